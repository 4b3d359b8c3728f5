import type { PreviewedAd } from "../../../ads/text/preview.js";
import { describeIssues } from "../../../render/issues.js";
import {
  indent,
  joinParagraphs,
  paragraphs,
  type Style,
  safe,
  table,
} from "../../../render/terminal.js";
import { quoted } from "../../../values/text/words.js";
import { heading, remarks } from "../../shared/ads/ad-parts.js";
import type { AdPreview } from "./preview-ad.js";

function verdictOn({ serves, paused }: PreviewedAd): string {
  if (!serves) return "ad does not serve";
  return paused
    ? `ad would serve, but ${paused === "ad" ? "it" : `its ${paused}`} is paused`
    : "ad serves";
}

function adBlock(ad: PreviewedAd, style: Style): string[] {
  const rows = ad.lines.flatMap(
    ({ field, served = "", length, limit, reason, insertions = [] }) => [
      reason ? [field, "", `not shown: ${reason.message}`] : [field, `${length}/${limit}`, served],
      ...insertions.map(({ text, from }) => ["", "", `  ${quoted(text)}: ${from}`]),
    ],
  );
  return [
    heading(verdictOn(ad), ad, style),
    ...indent([...table(rows, [{}, { style: style.dim }]), ...remarks(ad, style)]),
  ];
}

export function adPreviewAsText(preview: AdPreview, style: Style): string {
  const [ad] = preview.ads;
  const [line] = ad?.lines ?? [];
  const aboutSheets = [...describeIssues(preview.issues ?? [], style), ...remarks(preview, style)];
  if (!ad || !line || ad.source) {
    return joinParagraphs([...preview.ads.map((each) => adBlock(each, style)), aboutSheets]);
  }
  const { served = "", reason, insertions = [] } = line;
  const rows = insertions.map(({ text, from }) => [quoted(text), from]);
  return paragraphs(
    [reason ? `${style.red("the ad does not serve")}: ${safe(reason.message)}` : safe(served)],
    indent(table(rows, [{}, { style: style.dim }])),
    [...remarks(ad, style), ...aboutSheets],
  );
}
