/** The page at `/`, its files, and the fragments that it asks for. Nothing here changes the state. */

import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { Option } from "commander";
import type { Html } from "../../../render/html/page.js";
import { SCRIPT } from "../../../render/html/script.js";
import { STYLE } from "../../../render/html/style.js";
import { packagePath } from "../../../values/package.js";
import type { Target } from "../../../values/platforms.js";
import type { CalendarRequest } from "../../calendar/calendar.js";
import { addCalendar } from "../../calendar/command.js";
import { integer } from "../../shared/cli/flags.js";
import { runWithPauses } from "../../shared/prices/steps.js";
import { addSimulate } from "../../simulate/command.js";
import type { SimulateRequest } from "../../simulate/simulate.js";
import type { BodyReader } from "../http/body.js";
import type { App, Exchange } from "../http/context.js";
import { flagsOf, parametersOf } from "../http/parameters.js";
import type { Sweeps } from "../http/sweeps.js";
import type { Receiver } from "../receiver.js";
import { type MessageRequest, messageEffect, messageList, messageView } from "./messages.js";
import { newsOf } from "./news.js";
import { daySteps, pricesSteps } from "./prices.js";
import { shell } from "./shell.js";
import { pastedView, promotionView } from "./trial.js";
import { pageWording } from "./wording.js";

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The package ships this folder as it is, so the browser runs the code that is in the repository. */
const BROWSER_FOLDER = "src/commands/serve/page/browser";
const BROWSER_FILES = [
  ...["main.js", "address.js", "region.js", "days.js", "arrivals.js", "message-text.js"],
  ...["page.css", "forms.css", "icon.svg"],
];
const TYPES: Record<string, string> = {
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

function addFile(app: App, name: string, read: () => string | Promise<string>): void {
  const headers = { "Content-Type": TYPES[extname(name)] ?? "text/plain" };
  app.get(`/page/${name}`, async (it) => it.body(await read(), 200, headers));
}

export function addPage(app: App, receiver: Receiver, bodies: BodyReader, sweeps: Sweeps): void {
  app.get("/", ({ env, html }) => {
    env.outgoing.setHeader("Content-Security-Policy", POLICY);
    return html(shell(receiver.platform().store.project).markup);
  });
  addFile(app, "views.js", () => SCRIPT);
  addFile(app, "views.css", () => STYLE);
  for (const name of BROWSER_FILES) {
    addFile(app, name, () => readFile(packagePath(`${BROWSER_FOLDER}/${name}`), "utf8"));
  }

  const reword = pageWording(receiver.folders);
  const sweep = async (it: Exchange, view: (signal: AbortSignal) => Promise<Html>) =>
    it.html(reword(await sweeps.run(it, view)));
  const liveFor = ({ req }: Exchange) => receiver.platform(req.query("target") as Target);
  const flags = {
    prices: flagsOf(addCalendar),
    day: flagsOf(addSimulate),
    list: [new Option("--before <n>").argParser(integer), new Option("--hotel <id>")],
    news: [new Option("--known <n>").argParser(integer)],
    message: [
      new Option("--message <n>").argParser(integer).makeOptionMandatory(),
      ...["--hotel <id>", "--every-party", "--brief"].map((it) => new Option(it)),
    ],
  };

  app.get("/page/news", (it) =>
    it.json(newsOf(receiver, parametersOf<{ known?: number }>(it, flags.news).known)),
  );
  app.get("/page/prices", (it) => {
    const request = parametersOf<CalendarRequest>(it, flags.prices);
    return sweep(it, (signal) => runWithPauses(pricesSteps(liveFor(it).store, request), signal));
  });
  app.get("/page/day", (it) => {
    const request = parametersOf<SimulateRequest>(it, flags.day);
    return sweep(it, (signal) => runWithPauses(daySteps(liveFor(it).store, request), signal));
  });
  app.get("/page/messages", (it) =>
    it.html(messageList(receiver.messages, parametersOf(it, flags.list)).markup),
  );
  app.get("/page/message", (it) =>
    it.html(reword(messageView(receiver, parametersOf(it, flags.message)))),
  );
  app.get("/page/effect", (it) => {
    const request = parametersOf<MessageRequest>(it, flags.message);
    return sweep(it, (signal) => messageEffect(receiver, request, signal));
  });

  const trialOf = (it: Exchange, signal: AbortSignal) => {
    const { hotel, "every-party": everyParty } = it.req.query();
    return { receiver, live: liveFor(it), hotel, everyParty: everyParty === "1", signal };
  };
  app.get("/page/promotion", (it) =>
    sweep(it, (signal) => promotionView(trialOf(it, signal), it.req.query())),
  );
  app.post("/page/pasted", (it) =>
    bodies.with(it, (body) => sweep(it, (signal) => pastedView(trialOf(it, signal), body))),
  );
}
