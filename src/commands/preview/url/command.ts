import type { Command } from "commander";
import { isError } from "../../../ads/sheets/preview-problems.js";
import { toJson } from "../../../render/json.js";
import { addAdFlags, nameAndValue, SHEETS_HELP } from "../../shared/cli/ad-flags.js";
import { exitWith } from "../../shared/cli/exit.js";
import { type FormatFlags, prepareOutput, type Renderers } from "../../shared/cli/output.js";
import { urlPreviewAsText } from "./pretty.js";
import { previewUrl, type UrlPreview, type UrlRequest } from "./preview-url.js";

const RENDERERS: Renderers<UrlPreview> = { pretty: urlPreviewAsText, json: toJson };

function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [name, value] = nameAndValue(text);
  return { ...earlier, [name]: value };
}

export function addPreviewUrl(preview: Command): void {
  const command = preview
    .command("url")
    .description("show the URL that a click goes to, and which level each part comes from")
    .argument("[sheets...]", `${SHEETS_HELP}, instead of --final`)
    .option("--final <url>", "the final URL")
    .option("--mobile-final <url>", "the final URL for mobile devices")
    .option("--template <template>", "the tracking template; with sheets, it is set on the account")
    .option("--suffix <query>", "the final URL suffix; with sheets, it is set on the account")
    .option("--param <name=value>", "a custom parameter; repeat it for more", assignment)
    .option("--set <tag=value>", "the value of a tag, such as keyword=shoes", assignment)
    .option("--network <network>", "search or content (default: search)");
  addAdFlags(command, RENDERERS).action(
    async (sheets: string[], flags: UrlRequest & FormatFlags) => {
      const write = prepareOutput(RENDERERS, flags);
      const result = await previewUrl(sheets, flags);
      const hasError = result.urls.some(({ problems }) => problems.some(isError));
      exitWith(hasError || !result.urls.some(({ servingUrl }) => servingUrl));
      await write(result);
    },
  );
}
