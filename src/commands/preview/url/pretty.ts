import type { Inherited } from "../../../ads/urls/levels.js";
import type { PreviewedUrl } from "../../../ads/urls/preview.js";
import { describeIssues } from "../../../render/issues.js";
import { indent, paragraphs, type Style, safe, table } from "../../../render/terminal.js";
import { distinct, distinctBy, groupBy, tally } from "../../../values/collections.js";
import { formatSource, type Source } from "../../../values/source.js";
import { count, groupDigits, list, quoted } from "../../../values/text/words.js";
import { heading, remarks } from "../../shared/ads/ad-parts.js";
import type { UrlPreview } from "./preview-url.js";

const MAX_LISTED = 3;
const MAX_REMARKS = 10;

type Group = readonly [PreviewedUrl, ...PreviewedUrl[]];

function describeClick({ level, name, ad }: PreviewedUrl): string {
  const named = (noun: string, text?: string) => (text ? `${noun} ${quoted(text)}` : noun);
  return named(level, name) + (ad ? `, with ${named("ad", ad.name)}` : "");
}

function fieldsOf(url: PreviewedUrl) {
  const fields = [
    ["final URL", url.finalUrl],
    ["mobile URL", url.mobileUrl],
    ["destination URL", url.destinationUrl],
    ["template", url.template],
    ["suffix", url.suffix],
    ...url.parameters.map((parameter) => [`{_${parameter.name}}`, parameter] as const),
  ] as const;
  return fields.flatMap(([name, field]) => (field ? { ...field, name } : []));
}

const placeOf = ({ source }: { source?: Source }) => source && formatSource(source);

/** One row for each field, with the level and the line that it comes from. */
function fieldRows(group: Group): string[][] {
  const byName = groupBy(group.flatMap(fieldsOf), ({ name }) => name);
  return [...byName].flatMap(([name, uses]) => {
    const [first, ...others] = distinctBy(uses, placeOf);
    if (!first) return [];
    if (others.length === 0) return [[name, originOf(first, group[0]), first.value]];
    const levels = list(distinct(uses.map(({ level }) => level)), "or");
    const { length } = distinct(uses.map(({ value }) => value));
    const shown = length > 1 ? `${count(length, "value")}, such as ${first.value}` : first.value;
    return [[name, `from ${levels}, ${count(others.length + 1, "row")}`, shown]];
  });
}

function originOf({ level, source }: Inherited, url: PreviewedUrl): string {
  if (!source) return "from the command line";
  const isSameFile = source.path === url.source?.path;
  return `from ${level}, ${isSameFile ? `line ${source.line}` : formatSource(source)}`;
}

/** Counts each keyword once, however many ads it is shown with. */
function describeGroup(records: readonly PreviewedUrl[]): string {
  const levels = [...tally(records.map(({ level }) => level))];
  return list(levels.map(([level, times]) => count(times, level)));
}

function remarksOn(group: Group, style: Style): string[] {
  const all = {
    problems: distinctBy(
      group.flatMap((it) => it.problems),
      (it) => JSON.stringify(it),
    ),
    notes: distinctBy(
      group.flatMap((it) => it.notes),
      ({ message }) => message,
    ),
  };
  if (group.length === 1) return remarks(all, style);
  const shown = {
    problems: all.problems.slice(0, MAX_REMARKS),
    notes: all.notes.slice(0, MAX_REMARKS),
  };
  const hidden =
    all.problems.length + all.notes.length - shown.problems.length - shown.notes.length;
  return [
    ...remarks(shown, style),
    ...(hidden > 0 ? [style.dim(`and ${count(hidden, "more remark")}`)] : []),
  ];
}

function urlBlock(group: Group, style: Style): string[] {
  const [url] = group;
  const isAlone = group.length === 1;
  const listed = isAlone ? [] : group.slice(0, MAX_LISTED);
  const rest = group.length - MAX_LISTED;
  return [
    isAlone
      ? heading(describeClick(url), url, style)
      : style.bold(describeGroup(distinctBy(group, placeOf))),
    ...indent([
      url.servingUrl ? style.green(safe(url.servingUrl)) : style.red("no serving URL"),
      ...table(fieldRows(group), [{}, { style: style.dim }]),
      ...listed.map((each) => heading(describeClick(each), each, style)),
      ...(rest > 0
        ? [style.dim(`and ${groupDigits(rest)} more; --format json lists them all`)]
        : []),
      ...remarksOn(group, style),
    ]),
  ];
}

/** Clicks that lead to the same URL, or that have none for the same reason. */
function groupsOf(urls: readonly PreviewedUrl[]): Group[] {
  const groups = groupBy(urls, ({ servingUrl, problems, notes }) => {
    const reasons = notes.filter(({ note }) => !note.endsWith("-paused"));
    return servingUrl ?? JSON.stringify([problems, reasons]);
  });
  return [...groups.values()].flatMap(([first, ...rest]) =>
    first ? [[first, ...rest] as const] : [],
  );
}

export function urlPreviewAsText({ urls, issues = [] }: UrlPreview, style: Style): string {
  const [url] = urls;
  if (!url || url.source) {
    const blocks = groupsOf(urls).map((group) => paragraphs(urlBlock(group, style)));
    return [...blocks, paragraphs(describeIssues(issues, style))].filter(Boolean).join("\n");
  }
  const { servingUrl, landingPage = "" } = url;
  const isTracked = servingUrl !== undefined && !servingUrl.startsWith(landingPage);
  return paragraphs(servingUrl ? [safe(servingUrl)] : [], [
    ...(isTracked ? [`landing page: ${safe(landingPage)}`] : []),
    ...remarks(url, style),
  ]);
}
