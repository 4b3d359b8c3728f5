import { type Command, InvalidArgumentError } from "commander";
import { isError } from "../jobs/preview-problem.js";
import { previewUrl, type UrlPreview, type UrlRequest } from "../jobs/preview-url.js";
import { toJson } from "../report/json.js";
import { urlPreviewAsText } from "../report/url-pretty.js";
import { addAdFlags, SHEETS_HELP } from "./ad-flags.js";
import { exitWith } from "./exit.js";
import { type FormatFlags, prepareOutput, type Renderers } from "./output.js";

const RENDERERS: Renderers<UrlPreview> = { pretty: urlPreviewAsText, json: toJson };

function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...earlier, [name]: value };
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
