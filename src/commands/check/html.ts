import type { Issue } from "../../engine/issues/issue.js";
import type { HotelFeeds } from "../../hotel/cross-file/feed-set.js";
import { idsNamed } from "../../hotel/pricing/products.js";
import type { Excerpt } from "../../input/excerpts.js";
import { type Content, html, page, prose, section, table } from "../../render/html/page.js";
import { describeRest } from "../../render/issues.js";
import { groupBy, sumOf } from "../../values/collections.js";
import { formatDay } from "../../values/dates/days.js";
import { count, groupDigits, list } from "../../values/text/words.js";
import { listRules, type RuleDescription } from "../explain/explain.js";
import { coverageOf, currenciesOf } from "../shared/prices/sweep.js";
import type { CheckRun } from "./check.js";
import {
  blocksWithSource,
  countsOf,
  describeChecked,
  describeNotRun,
  type ShownBlock,
  STATUSES,
} from "./pretty.js";

const MAX_HOTELS = 200;
const PRICE_HEADS = ["Hotel", ">Rooms", ">Plans", "Prices", "Currency"];
const HOTEL_HEADS = [...PRICE_HEADS, ">Promotions", ">Modifications", ">Taxes and fees"];

export async function checkAsHtml(run: CheckRun): Promise<string> {
  const { result } = run;
  const shown = await blocksWithSource(run);
  shown.sort((a, b) => STATUSES.indexOf(a.first.status) - STATUSES.indexOf(b.first.status));
  const rules = new Map(listRules().map((rule) => [rule.rule, rule]));
  const byRule = [...groupBy(shown, ({ first }) => first.rule)].map(([rule, blocks]) =>
    ruleAsHtml(rules.get(rule), blocks),
  );

  const found = countsOf(result);
  const verdict = list(found.map(({ text }) => text)) || "no issues";
  const hidden = result.baseline && `, not counting ${count(result.baseline.known, "known issue")}`;
  const notRun = describeNotRun(result).map((check) => html`<p>${check}</p>`);
  return page({
    title: "Feed check",
    subtitle: html`${describeChecked(result)}:
      <b class="${found[0]?.status ?? "fine"}">${verdict}</b>${hidden}`,
    body: [
      section("What the feeds hold", contentsAsHtml(run)),
      section("Issues", byRule),
      section("Checks that could not run", notRun),
    ],
  });
}

function hotelRow(hotel: HotelFeeds): Content[] {
  const { stored } = hotel;
  const covered = coverageOf([stored]);
  return [
    html`<b>${stored.id}</b> ${stored.listing?.name}`,
    stored.rooms.size || idsNamed(stored, "room").length,
    stored.plans.size || idsNamed(stored, "plan").length,
    covered ? `${formatDay(covered.first)} to ${formatDay(covered.last)}` : "none",
    list(currenciesOf(hotel)),
    stored.promotions.size,
    stored.modifications.size,
    stored.charges.length,
  ];
}

function contentsAsHtml({ feedSet, files: checked }: CheckRun): Content[] {
  const hotels = feedSet.hotelIds.slice(0, MAX_HOTELS).map((id) => hotelRow(feedSet.hotel(id)));
  const files = checked.map(({ header, result: { path, line, kind, issues, omitted } }) => {
    const found = Object.values(omitted).reduce((sum, more) => sum + more, issues.length);
    return [
      html`<code>${line ? `${path}:${line}` : path}</code>`,
      kind,
      header.timestamp,
      found > 0 ? html`<b>${groupDigits(found)}</b>` : html`<span class="soft">none</span>`,
    ];
  });
  const more = feedSet.hotelIds.length - hotels.length;
  return [
    table(HOTEL_HEADS, hotels),
    html`<p class="soft">${more > 0 && `and ${count(more, "more hotel")}`}</p>`,
    table(["File", "Kind", "Timestamp", ">Issues"], files),
  ];
}

function ruleAsHtml(rule: RuleDescription | undefined, blocks: readonly ShownBlock[]): Content {
  const first = blocks[0]?.first;
  const times = sumOf(blocks, ({ more }) => more + 1);
  return html`<div class="card">
    <h3><span class="${first?.status}">${first?.status} ${first?.code}</span> ${first?.rule}
      ${times > 1 && html`<span class="soft">· ${count(times, "time")}</span>`}</h3>
    <p class="soft">${prose(`${rule?.summary} ${rule?.why}`)}</p>
    ${blocks.map(blockAsHtml)}</div>`;
}

function blockAsHtml(block: ShownBlock): Content {
  const { message, line, column, subject, help, command } = block.first;
  return html`<div class="issue"><b>${prose(message)}</b><br>
    <span class="source">${block.path}:${line}:${column}</span> <span class="soft">${subject}</span>
    ${block.excerpt?.text.trim() ? excerptAsHtml(block.first, block.excerpt) : html`<br>`}
    Help: ${prose(help)}
    ${command && html`<pre>${command}</pre>`}
    ${describeRest(block).map((text) => html`<div class="soft">${text}</div>`)}</div>`;
}

function excerptAsHtml({ column, length = 1 }: Issue, excerpt: Excerpt): Content {
  const text = excerpt.text.replaceAll("\t", " ");
  const start = column - excerpt.column;
  const before = text.slice(0, start).trimStart();
  const [marked, after] = [text.slice(start, start + length), text.slice(start + length)];
  const [lead, trail] = [excerpt.column > 1 && "…", excerpt.continues && "…"];
  return html`<pre>${lead}${before}<mark>${marked}</mark>${after}${trail}</pre>`;
}
