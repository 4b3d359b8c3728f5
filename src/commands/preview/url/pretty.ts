import type { Inherited } from "../../../ads/urls/levels.js";
import type { PreviewedUrl } from "../../../ads/urls/preview.js";
import { describeIssues } from "../../../render/issues.js";
import { indent, paragraphs, type Style, safe, table } from "../../../render/terminal.js";
import { formatSource } from "../../../values/source.js";
import { quoted } from "../../../values/text/words.js";
import { heading, remarks } from "../../shared/ads/ad-parts.js";
import type { UrlPreview } from "./preview-url.js";

function urlBlock(url: PreviewedUrl, style: Style): string[] {
  const named = (noun: string, name?: string) => (name ? `${noun} ${quoted(name)}` : noun);
  const what = named(url.level, url.name) + (url.ad ? `, with ${named("ad", url.ad.name)}` : "");
  const origin = ({ level, source }: Inherited) => {
    if (!source) return "from the command line";
    const isSameFile = source.path === url.source?.path;
    return `from ${level}, ${isSameFile ? `line ${source.line}` : formatSource(source)}`;
  };
  const fields = [
    ["final URL", url.finalUrl],
    ["mobile URL", url.mobileUrl],
    ["template", url.template],
    ["suffix", url.suffix],
    ...url.parameters.map((parameter) => [`{_${parameter.name}}`, parameter] as const),
  ] as const;
  const rows = fields.flatMap(([name, field]) =>
    field ? [[name, origin(field), field.value]] : [],
  );
  return [
    heading(what, url, style),
    ...indent([
      url.servingUrl ? style.green(safe(url.servingUrl)) : style.red("no serving URL"),
      ...table(rows, [{}, { style: style.dim }]),
      ...remarks(url, style),
    ]),
  ];
}

export function urlPreviewAsText({ urls, issues = [] }: UrlPreview, style: Style): string {
  const [url] = urls;
  if (!url || url.source) {
    return paragraphs(...urls.map((each) => urlBlock(each, style)), describeIssues(issues, style));
  }
  const { servingUrl, landingPage = "" } = url;
  const isTracked = servingUrl !== undefined && !servingUrl.startsWith(landingPage);
  return paragraphs(servingUrl ? [safe(servingUrl)] : [], [
    ...(isTracked ? [`landing page: ${safe(landingPage)}`] : []),
    ...remarks(url, style),
  ]);
}
