import { type Command, InvalidArgumentError } from "commander";
import { type AdPreview, type AdRequest, previewAd } from "../jobs/preview-ad.js";
import { isError } from "../jobs/preview-problem.js";
import { previewUrl, type UrlPreview, type UrlRequest } from "../jobs/preview-url.js";
import { adPreviewAsText, urlPreviewAsText } from "../report/ad-previews-pretty.js";
import { toJson } from "../report/json.js";
import { exitWith } from "./exit.js";
import { type FormatFlags, formatOption, prepareOutput, type Renderers } from "./output.js";

const URL_RENDERERS: Renderers<UrlPreview> = { pretty: urlPreviewAsText, json: toJson };
const AD_RENDERERS: Renderers<AdPreview> = { pretty: adPreviewAsText, json: toJson };
const SHEETS_HELP = "Google Ads sheets or Microsoft Bulk files";

function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...earlier, [name]: value };
}

function another(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function addCommonFlags(command: Command, renderers: Renderers<never>): Command {
  return command
    .option("--campaign <name>", "the campaign")
    .option("--ad-group <name>", "the ad group")
    .option("--device <device>", "desktop, tablet or mobile (default: desktop)")
    .option("--target <platform>", "google or microsoft (default: the sheet's, or google)")
    .addOption(formatOption(renderers));
}

export function addPreviewUrl(preview: Command): void {
  const command = preview
    .command("url")
    .description("show the URL that a click goes to, and which level each part is from")
    .argument("[sheets...]", `${SHEETS_HELP}, in place of --final`)
    .option("--final <url>", "the final URL")
    .option("--mobile-final <url>", "the final URL for mobile devices")
    .option("--template <template>", "the tracking template; with sheets, the account's")
    .option("--suffix <query>", "the final URL suffix; with sheets, the account's")
    .option("--param <name=value>", "a custom parameter; repeat it for more", assignment)
    .option("--set <tag=value>", "the value of a tag, such as keyword=shoes", assignment)
    .option("--network <network>", "search or content (default: search)");
  addCommonFlags(command, URL_RENDERERS).action(
    async (sheets: string[], flags: UrlRequest & FormatFlags) => {
      const write = prepareOutput(URL_RENDERERS, flags);
      const result = await previewUrl(sheets, flags);
      const hasError = result.urls.some(({ problems }) => problems.some(isError));
      exitWith(hasError || !result.urls.some(({ servingUrl }) => servingUrl));
      await write(result);
    },
  );
}

export function addPreviewAd(preview: Command): void {
  const command = preview
    .command("ad")
    .description("show an ad's text as it is served, or why it is not")
    .argument("[sheets...]", `${SHEETS_HELP}, in place of --text`)
    .option("--text <text>", "one line of an ad")
    .option("--field <field>", "headline, description or path (default: description)")
    .option("--data <sheet>", "a customizer data sheet; repeat it for more", another)
    .option("--now <date[Ttime]>", "the time of the search, on the user's clock (default: now)")
    .option("--zone <zone>", "the user's time zone, such as Europe/Lisbon (default: UTC)")
    .option("--account-zone <zone>", "for GLOBAL_COUNTDOWN (default: the user's)")
    .option("--audience <name>", "a list that the user is on; repeat it for more", another)
    .option("--keyword <text>", "the keyword that the search matches");
  addCommonFlags(command, AD_RENDERERS).action(
    async (sheets: string[], flags: AdRequest & FormatFlags) => {
      const write = prepareOutput(AD_RENDERERS, flags);
      const result = await previewAd(sheets, flags);
      exitWith(result.ads.some(({ serves }) => !serves));
      await write(result);
    },
  );
}
