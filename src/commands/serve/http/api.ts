/** The JSON API. Nothing here changes the state. */

import { Option } from "commander";
import { toJson } from "../../../render/json.js";
import { TARGETS, type Target } from "../../../values/platforms.js";
import { asPattern, quoted } from "../../../values/text/words.js";
import { oneOf, refuse } from "../../../values/usage-error.js";
import { type CalendarRequest, calendarSteps } from "../../calendar/calendar.js";
import { addCalendar } from "../../calendar/command.js";
import { addDiff } from "../../diff/command.js";
import type { DeltaRequest } from "../../diff/diff.js";
import { addHistory } from "../../history/command.js";
import { type HistoryRequest, historyIn } from "../../history/history.js";
import { integer } from "../../shared/cli/flags.js";
import { runWithPauses, type Steps } from "../../shared/prices/steps.js";
import type { TimeOptions } from "../../shared/reading/as-of.js";
import { addSimulate } from "../../simulate/command.js";
import { type SimulateRequest, simulateIn } from "../../simulate/simulate.js";
import { diffOfStored, diffOfTrial } from "../changes.js";
import { type Receiver, TRIAL_ENDING } from "../receiver.js";
import type { BodyReader } from "./body.js";
import { type App, type Exchange, HttpError, json } from "./context.js";
import { flagsOf, parametersOf } from "./parameters.js";
import type { Sweeps } from "./sweeps.js";

interface ForPlatform {
  readonly target?: Target;
}

interface MessagesRequest extends ForPlatform {
  readonly hotel?: string;
  readonly before?: number;
  readonly after?: number;
  readonly limit?: number;
}

const PAGE_SIZE = { usual: 100, max: 1000 };

export function addApi(app: App, receiver: Receiver, bodies: BodyReader, sweeps: Sweeps): void {
  const target = new Option("--target <platform>");
  const numbers = ["before", "after", "limit"].map((it) =>
    new Option(`--${it} <n>`).argParser(integer),
  );
  const flags = {
    messages: [target, new Option("--hotel <id>"), ...numbers],
    simulate: flagsOf(addSimulate),
    calendar: flagsOf(addCalendar),
    history: flagsOf(addHistory),
    diff: flagsOf(addDiff),
  };
  function asked<Request extends TimeOptions>(exchange: Exchange, known: readonly Option[]) {
    const request = parametersOf<Request & ForPlatform>(exchange, known);
    return [receiver.platform(request.target).store.at(request), request] as const;
  }

  const renameTrial = trialRenamer(receiver);

  app.get("/api/hotels", async (it) =>
    json(it, await runWithPauses(hotelsOf(receiver, parametersOf(it, [target])))),
  );
  app.get("/api/messages", (it) =>
    json(it, messagesOf(receiver, parametersOf(it, flags.messages))),
  );
  app.get("/api/simulate", (it) =>
    json(it, simulateIn(...asked<SimulateRequest>(it, flags.simulate))),
  );
  app.get("/api/history", (it) => json(it, historyIn(...asked<HistoryRequest>(it, flags.history))));
  app.get("/api/calendar", async (it) => {
    const steps = calendarSteps(...asked<CalendarRequest>(it, flags.calendar));
    const { result } = await sweeps.run(it, (signal) => runWithPauses(steps, signal));
    return json(it, result);
  });
  app.post("/api/check", (it) => {
    const live = receiver.platform(parametersOf<ForPlatform>(it, [target]).target);
    return bodies.with(it, async (body) =>
      json(it, await live.judgeWithPauses(await receiver.readTrial(live, body)), renameTrial),
    );
  });
  app.post("/api/diff", async (it) => {
    const request = parametersOf<DeltaRequest & ForPlatform>(it, flags.diff);
    const live = receiver.platform(request.target);
    const diff = await bodies.with(it, (body) =>
      sweeps.run(it, (signal) => diffOfTrial(receiver, live, body, { ...request, signal })),
    );
    return json(it, diff, renameTrial);
  });
  app.get("/api/messages/:number/diff", async (it) => {
    const request = parametersOf<DeltaRequest>(
      it,
      flags.diff.filter((flag) => flag.name() !== "target"),
    );
    const wanted = it.req.param("number");
    const message = receiver.messages.findLast(({ number }) => String(number) === wanted);
    if (!message) throw new HttpError(404, `there is no message ${quoted(wanted)}`);
    return json(
      it,
      await sweeps.run(it, (signal) => diffOfStored(receiver, message, { ...request, signal })),
    );
  });
}

/** In JSON text, it calls the message that is tried `message`, as `Feeds.check` does. */
function trialRenamer({ folders }: Receiver): (text: string) => string {
  const literals = folders.map((it) => asPattern(toJson(it).trim().slice(1, -1)));
  const name = `z*\\d{8,}\\.to-\\w+\\.${asPattern(TRIAL_ENDING)}`;
  const path = new RegExp(`(?:${literals.join("|")})${name}`, "g");
  return (text) => text.replace(path, "message");
}

function targetsOf({ target }: ForPlatform): readonly Target[] {
  return target === undefined ? TARGETS : [oneOf("--target", TARGETS, target)];
}

function* hotelsOf({ platforms }: Receiver, request: ForPlatform): Steps<object> {
  const hotels = [];
  for (const target of targetsOf(request)) {
    const { feedSet } = platforms[target].store.loaded;
    const hasNames = feedSet.filesOfKind("hotel-list").length > 0;
    for (const id of feedSet.hotelIds) {
      const listings = hasNames ? feedSet.hotel(id).changes("listing") : [];
      yield void hotels.push({ id, target, name: listings.at(-1)?.listing.name });
    }
  }
  return { version: 1, hotels };
}

/** The latest messages, or with `after` the earliest that follow it. Either way, oldest first. */
function messagesOf({ messages: all }: Receiver, request: MessagesRequest) {
  const { hotel, after, before = Infinity, limit = PAGE_SIZE.usual } = request;
  if (limit < 1 || limit > PAGE_SIZE.max)
    refuse("--limit", `a number from 1 to ${PAGE_SIZE.max}`, limit);
  const targets = targetsOf(request);
  const matching = all.filter(
    (it) =>
      it.number > (after ?? 0) &&
      it.number < before &&
      targets.includes(it.target) &&
      (hotel === undefined || it.hotels.includes(hotel)),
  );
  const messages = after === undefined ? matching.slice(-limit) : matching.slice(0, limit);
  return { version: 1, total: all.length, more: matching.length > limit, messages };
}
