import { type Command, InvalidArgumentError } from "commander";
import type { BidPreview } from "../../../ads/bid-trees/preview/result.js";
import { toJson } from "../../../render/json.js";
import { nameAndValue } from "../../shared/cli/ad-flags.js";
import { exitWith } from "../../shared/cli/exit.js";
import { addReadFlags, PATHS_HELP } from "../../shared/cli/flags.js";
import {
  type FormatFlags,
  formatOption,
  prepareOutput,
  type Renderers,
} from "../../shared/cli/output.js";
import { bidPreviewAsText } from "./pretty.js";
import { type BidRequest, previewBid } from "./preview-bid.js";

const RENDERERS: Renderers<BidPreview> = { pretty: bidPreviewAsText, json: toJson };

type Attributes = Record<string, string>;

function attribute(text: string, earlier: Attributes = {}): Attributes {
  const [name, value] = nameAndValue(text);
  if (Object.hasOwn(earlier, name))
    throw new InvalidArgumentError("This attribute is given twice.");
  return { ...earlier, [name]: value };
}

export function addPreviewBid(preview: Command): void {
  const command = preview
    .command("bid")
    .description("draw the trees of a Bulk file or request, and show which bid wins")
    .argument("[paths...]", PATHS_HELP)
    .option("--attr <name=value>", "an attribute of a hotel or product (repeatable)", attribute)
    .option("--hotels <list>", "show the bid for each hotel of this hotel list")
    .option("--ad-group <id or name>", "show only this ad group's tree")
    .addOption(formatOption(RENDERERS));
  addReadFlags(command).action(
    async (paths: string[], flags: BidRequest & FormatFlags & { attr?: Attributes }) => {
      const write = prepareOutput(RENDERERS, flags);
      const result = await previewBid(paths, { ...flags, attributes: flags.attr });
      exitWith(!result.complete);
      await write(result);
    },
  );
}
