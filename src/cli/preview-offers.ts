import type { Command } from "commander";
import {
  DEFAULT_PAGE_SIZE,
  type OffersOptions,
  type OffersPreview,
  previewOffers,
} from "../jobs/preview-offers.js";
import { toJson } from "../report/json.js";
import { offersAsText } from "../report/offers-pretty.js";
import { offersAsXml } from "../report/offers-xml.js";
import { formatSource } from "../values/source.js";
import { exitWith, notify } from "./exit.js";
import { exchangeRates, integer } from "./flags.js";
import { type FormatFlags, formatOption, prepareOutput, type Renderers } from "./output.js";

const RENDERERS: Renderers<OffersPreview> = {
  pretty: offersAsText,
  json: toJson,
  xml(preview) {
    // A response has no place for these.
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
    .option("--page <n>", "(default: 1)", integer)
    .option("--page-size <n>", `results on a page (default: ${DEFAULT_PAGE_SIZE})`, integer)
    .option(
      "--fx <currency=rate>",
      "SEK=0.09: one krona is 0.09 of the request's currency",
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
