/** `preview url` and `preview ad`, for a terminal. */

import type { PreviewNote } from "../ads/fault.js";
import type { Inherited } from "../ads/urls/levels.js";
import type { AdPreview, PreviewedAd } from "../jobs/preview-ad.js";
import type { PreviewProblem } from "../jobs/preview-problem.js";
import type { PreviewedUrl, UrlPreview } from "../jobs/preview-url.js";
import { formatSource, type Source } from "../values/source.js";
import { quoted } from "../values/words.js";
import { indent, paragraphs, type Style, safe, table } from "./terminal.js";

function remarks(
  { problems = [], notes }: { problems?: readonly PreviewProblem[]; notes: readonly PreviewNote[] },
  style: Style,
): string[] {
  return [
    ...problems.flatMap(({ status, code, rule, field, message, help }) => {
      const colour = status === "warning" ? style.yellow : style.red;
      return [
        `${colour(`${status}[${code}]`)} ${rule}: ${safe(`${field}: ${message}`)}`,
        `  help: ${safe(help)}`,
      ];
    }),
    ...notes.map(({ message }) => `${style.cyan("note")}: ${safe(message)}`),
  ];
}

function heading(
  what: string,
  { campaign, adGroup, source }: { campaign?: string; adGroup?: string; source?: Source },
  style: Style,
): string {
  const place = [campaign, adGroup].filter(Boolean).join(" > ");
  const where = [place, source && formatSource(source)].filter(Boolean).join("  ");
  return `${style.bold(safe(what))}  ${style.dim(safe(where))}`;
}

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

export function urlPreviewAsText({ urls }: UrlPreview, style: Style): string {
  const [url] = urls;
  if (!url || url.source) return paragraphs(...urls.map((each) => urlBlock(each, style)));
  const { servingUrl, landingPage = "" } = url;
  const isTracked = servingUrl !== undefined && !servingUrl.startsWith(landingPage);
  return paragraphs(servingUrl ? [safe(servingUrl)] : [], [
    ...(isTracked ? [`landing page: ${safe(landingPage)}`] : []),
    ...remarks(url, style),
  ]);
}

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
