import type { Command } from "commander";
import { toJson } from "../../../render/json.js";
import { formatSource } from "../../../values/source.js";
import { exitWith, notify } from "../../shared/cli/exit.js";
import { exchangeRates, integer } from "../../shared/cli/flags.js";
import type { FormatFlags, Renderers } from "../../shared/cli/output.js";
import { formatOption, prepareOutput } from "../../shared/cli/output.js";
import { offersAsText } from "./pretty.js";
import type { OffersOptions, OffersPreview } from "./preview-offers.js";
import { DEFAULT_PAGE_SIZE, previewOffers } from "./preview-offers.js";
import { offersAsXml } from "./xml.js";

const RENDERERS: Renderers<OffersPreview> = {
  pretty: offersAsText,
  json: toJson,
  xml(preview) {
    // A response has no elements for issues and notes, so they go to stderr.
    for (const it of preview.issues) notify(`${formatSource(it)}: ${it.status}: ${it.message}`);
    for (const { message } of preview.notes) notify(message);
    return offersAsXml(preview);
  },
};

export function addPreviewOffers(preview: Command): void {
  preview
    .command("offers")
    .description("answer a request for package offers from a catalogue")
    .argument("<request>", "a GetPrepackagedOffersRequest, or - for stdin")
    .requiredOption("--offers <file>", "the catalogue, as CSV or TSV")
    .option("--page <n>", "the page to show (default: 1)", integer)
    .option("--page-size <n>", `results on a page (default: ${DEFAULT_PAGE_SIZE})`, integer)
    .option(
      "--fx <currency=rate>",
      "SEK=0.09 means 1 SEK is 0.09 in the request's currency",
      exchangeRates,
    )
    .option("--target <platform>", "google or microsoft; the answer is the same for both")
    .addOption(formatOption(RENDERERS))
    .action(async (request: string, flags: OffersOptions & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const result = await previewOffers(request, flags);
      exitWith(!result.answer?.totalOffers);
      await write(result);
    });
}
