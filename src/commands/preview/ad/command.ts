import type { Command } from "commander";
import { toJson } from "../../../render/json.js";
import { addAdFlags, SHEETS_HELP } from "../../shared/cli/ad-flags.js";
import { exitWith } from "../../shared/cli/exit.js";
import { type FormatFlags, prepareOutput, type Renderers } from "../../shared/cli/output.js";
import { adPreviewAsText } from "./pretty.js";
import { type AdPreview, type AdRequest, previewAd } from "./preview-ad.js";

const RENDERERS: Renderers<AdPreview> = { pretty: adPreviewAsText, json: toJson };

function another(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function addPreviewAd(preview: Command): void {
  const command = preview
    .command("ad")
    .description("show an ad's text as it is served, or why it is not served")
    .argument("[sheets...]", `${SHEETS_HELP}, instead of --text`)
    .option("--text <text>", "one line of an ad to preview")
    .option("--field <field>", "headline, description or path (default: description)")
    .option("--data <sheet>", "a customizer data sheet; repeat it for more", another)
    .option("--now <date[Ttime]>", "the time of the search, on the user's clock (default: now)")
    .option("--zone <zone>", "the user's time zone, such as Europe/Lisbon (default: UTC)")
    .option("--account-zone <zone>", "the account's time zone (default: the same as --zone)")
    .option(
      "--audience <name>",
      "an audience list that the user is on; repeat it for more",
      another,
    )
    .option("--keyword <text>", 'the keyword that the search matches: [exact], "phrase" or broad');
  addAdFlags(command, RENDERERS).action(
    async (sheets: string[], flags: AdRequest & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const result = await previewAd(sheets, flags);
      exitWith(result.ads.some(({ serves }) => !serves));
      await write(result);
    },
  );
}
