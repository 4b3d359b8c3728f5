import { indent, paragraphs, type Style, safe, table } from "../../../render/terminal.js";
import { quoted } from "../../../values/text/words.js";
import { heading, remarks } from "../../shared/ads/ad-parts.js";
import type { AdPreview, PreviewedAd } from "./preview-ad.js";

function adBlock(ad: PreviewedAd, style: Style): string[] {
  const rows = ad.lines.flatMap(
    ({ field, served = "", length, limit, reason, insertions = [] }) => [
      reason ? [field, "", `not shown: ${reason.message}`] : [field, `${length}/${limit}`, served],
      ...insertions.map(({ text, from }) => ["", "", `  ${quoted(text)}: ${from}`]),
    ],
  );
  return [
    heading(ad.serves ? "ad serves" : "ad does not serve", ad, style),
    ...indent([...table(rows, [{}, { style: style.dim }]), ...remarks(ad, style)]),
  ];
}

export function adPreviewAsText(preview: AdPreview, style: Style): string {
  const [ad] = preview.ads;
  const [line] = ad?.lines ?? [];
  if (!ad || !line || ad.source) {
    return paragraphs(...preview.ads.map((each) => adBlock(each, style)), remarks(preview, style));
  }
  const { served = "", reason, insertions = [] } = line;
  return paragraphs(
    [reason ? `${style.red("the ad does not serve")}: ${safe(reason.message)}` : safe(served)],
    indent(
      table(
        insertions.map(({ text, from }) => [quoted(text), from]),
        [{}, { style: style.dim }],
      ),
    ),
    [...remarks(ad, style), ...remarks(preview, style)],
  );
}
