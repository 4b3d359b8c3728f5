/** Issues for a page: counts by rule and by hotel, filters, and one block for each mistake. */

import type { Issue, Status } from "../../../engine/issues/issue.js";
import { IssueLog } from "../../../engine/issues/issue-log.js";
import type { Excerpt } from "../../../input/excerpts.js";
import * as filters from "../../../render/html/filters.js";
import { type Content, type Html, html, prose, section, table } from "../../../render/html/page.js";
import { blocksOf } from "../../../render/issue-blocks.js";
import { describeFix, describeOthers } from "../../../render/issues.js";
import { joinAcrossFiles } from "../../../render/spread-blocks.js";
import { distinct, groupBy, sumOf } from "../../../values/collections.js";
import { compareText, count, groupDigits } from "../../../values/text/words.js";
import { listRules, type RuleDescription } from "../../explain/explain.js";
import type { CheckResult } from "../result.js";
import { type Place, placesOf } from "./places.js";
import { type ShownBlock, STATUSES } from "./pretty.js";

const NO_HOTEL = "(no single hotel)";

interface Mistake extends ShownBlock {
  readonly places: readonly Place[];
}

/** The mistakes with one rule and one status. */
interface RuleGroup {
  readonly first: Issue;
  readonly rule: RuleDescription | undefined;
  readonly mistakes: readonly Mistake[];
  readonly times: number;
}

const hotelName = ({ hotel }: Place) => hotel || NO_HOTEL;
const timesOf = (parts: readonly { times: number }[]) => sumOf(parts, ({ times }) => times);

/** A result alone does not have the lines of source, or the hotel of each issue. */
function blocksOfResult({ files }: CheckResult): ShownBlock[] {
  const blocks = files.flatMap((result) => {
    const file = { log: new IssueLog(), owners: new Set<string>() };
    return blocksOf(result).map((block) => ({ ...block, path: result.path, file }));
  });
  return joinAcrossFiles(blocks).map((block) => ({ ...block, excerpt: undefined }));
}

/** The most serious status comes first, and then the most common rule. */
function groupByRule(blocks: readonly ShownBlock[]): RuleGroup[] {
  const rules = new Map(listRules().map((rule) => [rule.rule, rule]));
  const byRule = groupBy(blocks, ({ first }) => `${first.rule} ${first.status}`);
  const groups = [...byRule.values()].flatMap((own) =>
    own.slice(0, 1).map(({ first }) => ({
      first,
      rule: rules.get(first.rule),
      mistakes: own.map((block) => ({ ...block, places: placesOf(block) })),
      times: sumOf(own, ({ more }) => more + 1),
    })),
  );
  const rank = ({ first }: RuleGroup) => STATUSES.indexOf(first.status);
  return groups.sort((a, b) => rank(a) - rank(b) || b.times - a.times);
}

export function issuesView(
  result: CheckResult,
  blocks: readonly ShownBlock[] = blocksOfResult(result),
): Html {
  const groups = groupByRule(blocks);
  const { failures, errors, warnings } = result.summary;
  const unlisted = failures + errors + warnings - timesOf(groups);
  const remark =
    unlisted > 0 &&
    html`<p class="soft">Not listed, because of --quiet: ${count(unlisted, "warning")}.</p>`;
  if (groups.length === 0) return html`${remark || html`<p class="card fine">No issues.</p>`}`;

  const hotels = countByHotel(groups);
  const names = distinct(groups.map(({ first }) => first.rule));
  const controls = [
    filters.choice("rule", "Rule", names.toSorted(compareText)),
    filters.choice("hotel", "Hotel", hotels.map(({ hotel }) => hotel).sort(compareText)),
    filters.choice("status", "Status", distinct(groups.map(({ first }) => first.status))),
    filters.searchBox("File, id or word"),
  ];
  const counts = [
    section("By rule", ruleTable(groups, names.length > 1, hotels.length > 1)),
    section("By hotel", hotelTable(hotels)),
  ];
  return filters.filtered([
    html`<div class="counts">${counts}</div>`,
    remark,
    section("Issues", [
      filters.filterBar(controls, count(timesOf(groups), "issue")),
      filters.noMatch("No issue matches these filters."),
      groups.map(ruleAsHtml),
    ]),
  ]);
}

function ruleTable(groups: readonly RuleGroup[], canChoose: boolean, hasHotels: boolean): Html[] {
  const rows = groups.map(({ first: { rule: name, status }, rule, mistakes, times }) => {
    const files = new Set(mistakes.flatMap(({ parts }) => parts.map(({ file }) => file)));
    const hotels = new Set(mistakes.flatMap(({ places }) => places.map(({ hotel }) => hotel)));
    hotels.delete("");
    return [
      html`${canChoose ? filters.shortcut("rule", name) : name}
        <div class="soft detail">${prose(rule?.summary ?? "")}</div>`,
      html`<span class="${status}">${status}</span>`,
      html`<b>${groupDigits(times)}</b>`,
      groupDigits(files.size),
      ...(hasHotels ? [groupDigits(hotels.size)] : []),
    ];
  });
  return table(["Rule", "Status", ">Issues", ">Files", ...(hasHotels ? [">Hotels"] : [])], rows);
}

type HotelCounts = Record<Status, number> & { readonly hotel: string };

/** The hotel with the most serious issues comes first. */
function countByHotel(groups: readonly RuleGroup[]): HotelCounts[] {
  const hotels = new Map<string, HotelCounts>();
  for (const { first, places } of groups.flatMap(({ mistakes }) => mistakes)) {
    for (const place of places) {
      const hotel = hotelName(place);
      const counts = hotels.get(hotel) ?? { hotel, failure: 0, error: 0, warning: 0 };
      counts[first.status] += place.times;
      hotels.set(hotel, counts);
    }
  }
  return [...hotels.values()].sort(
    (a, b) =>
      b.failure - a.failure ||
      b.error - a.error ||
      b.warning - a.warning ||
      compareText(a.hotel, b.hotel),
  );
}

function hotelTable(hotels: readonly HotelCounts[]): Html[] {
  if (hotels.every(({ hotel }) => hotel === NO_HOTEL)) return [];
  const heads = { failure: ">Failures", error: ">Errors", warning: ">Warnings" };
  const statuses = STATUSES.filter((status) => hotels.some((counts) => counts[status] > 0));
  const rows = hotels.map((counts) => [
    hotels.length > 1 ? filters.shortcut("hotel", counts.hotel) : counts.hotel,
    ...statuses.map((status) =>
      counts[status] > 0
        ? html`<b class="${status}">${groupDigits(counts[status])}</b>`
        : html`<span class="soft">0</span>`,
    ),
  ]);
  const named = hotels.filter(({ hotel }) => hotel !== NO_HOTEL);
  return table(
    [`${count(named.length, "hotel")} with issues`, ...statuses.map((status) => heads[status])],
    rows,
  );
}

function ruleAsHtml({ first, rule, mistakes, times }: RuleGroup): Html {
  return html`<div class="card" ${filters.group()}>
    <h3><span class="${first.status}">${first.status} ${first.code}</span> ${first.rule}
      ${times > 1 && html`<span class="soft">· ${count(times, "time")} in all</span>`}</h3>
    ${rule && html`<p class="soft">${prose(`${rule.summary} ${rule.why}`)}</p>`}
    ${mistakes.map(mistakeAsHtml)}</div>`;
}

function mistakeAsHtml(mistake: Mistake): Html {
  const { first, places, path, excerpt, more } = mistake;
  const { rule, status, code, message, line, column, subject, help, command } = first;
  const itemFor = (own: readonly Place[], times: number) =>
    filters.item({ rule, status, hotel: own.map(hotelName) }, times);
  const isSpread = places.length > 1;
  const rows = places.map((it) => html`<li ${itemFor([it], it.times)}>${placeAsHtml(it)}</li>`);

  const rest = isSpread
    ? html`<details data-opens-for="hotel text"><summary>${describeReach(mistake)}</summary>
        <ul class="places">${rows}</ul></details>`
    : more > 0 && html`<p class="soft">${describeOthers(mistake)}</p>`;
  // The example is hidden with its own place, so that a filter never shows another hotel's line.
  return html`<div class="issue" ${filters.group(`${status} ${code} ${rule}`)}>
    <div ${itemFor(places.slice(0, 1), isSpread ? 0 : more + 1)}><b>${prose(message)}</b>
    <div><span class="source">${path}:${line}:${column}</span>
    <span class="soft">${subject}</span></div>
    ${excerpt?.text.trim() && excerptAsHtml(first, excerpt)}
    <p>Help: ${prose(help)}</p>
    ${first.fix && html`<p>Fix: ${prose(describeFix(first.fix))}</p>`}
    ${command && html`<pre>${command}</pre>`}</div>
    ${rest}</div>`;
}

function describeReach({ parts, places, more }: Mistake): string {
  const files = distinct(parts.map(({ file }) => file));
  const isInLog = distinct(parts.map(({ path }) => path)).length < files.length;
  const hotels = distinct(places.map(({ hotel }) => hotel)).filter(Boolean);
  const owners = hotels.length > 1 ? `, for ${count(hotels.length, "hotel")}` : "";
  return `${count(more + 1, "time")} in ${count(files.length, isInLog ? "message" : "file")}${owners}`;
}

function placeAsHtml({ hotel, path, issue, times }: Place): Html {
  const owner = issue?.subject ?? (hotel && `hotel ${hotel}`);
  if (path === undefined) {
    return html`<span class="soft">${owner}</span> ${groupDigits(times)} more in other files`;
  }
  return html`<span class="source">${path}${issue && `:${issue.line}:${issue.column}`}</span>
    <span class="soft">${owner}</span> ${times > 1 && html`<b>${count(times, "time")}</b>`}
    ${issue && html`<div>${prose(issue.message)}. Help: ${prose(issue.help)}</div>`}`;
}

function excerptAsHtml({ column, length = 1 }: Issue, excerpt: Excerpt): Content {
  const text = excerpt.text.replaceAll("\t", " ");
  const start = column - excerpt.column;
  const before = text.slice(0, start).trimStart();
  const [marked, after] = [text.slice(start, start + length), text.slice(start + length)];
  const [lead, trail] = [excerpt.column > 1 && "…", excerpt.continues && "…"];
  return html`<pre>${lead}${before}<mark>${marked}</mark>${after}${trail}</pre>`;
}
