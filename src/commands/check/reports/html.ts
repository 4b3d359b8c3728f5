import type { HotelFeeds } from "../../../hotel/cross-file/feed-set.js";
import { idsNamed } from "../../../hotel/pricing/products.js";
import { type Content, html, page, section, table } from "../../../render/html/page.js";
import { formatDay } from "../../../values/dates/days.js";
import { count, groupDigits, list } from "../../../values/text/words.js";
import { coverageOf, currenciesOf } from "../../shared/prices/sweep.js";
import type { CheckRun } from "../result.js";
import { issuesView } from "./issues-html.js";
import {
  blocksWithSource,
  countsOf,
  describeChecked,
  describeNotRun,
  describeReadAs,
} from "./pretty.js";

const MAX_HOTELS = 200;
const MAX_FILES = 2000;
/** A longer table starts closed. */
const MAX_OPEN_ROWS = 20;
const PRICE_HEADS = ["Hotel", ">Rooms", ">Plans", "Prices", "Currency"];
const HOTEL_HEADS = [...PRICE_HEADS, ">Promotions", ">Modifications", ">Taxes and fees"];

export async function checkAsHtml(run: CheckRun): Promise<string> {
  const { result } = run;
  const found = countsOf(result);
  const verdict = list(found.map(({ text }) => text)) || "no issues";
  const hidden = result.baseline && `, not counting ${count(result.baseline.known, "known issue")}`;
  const { base } = result;
  const against = base && ` against ${count(base.files, "stored message")}`;
  const unread =
    !!base?.unreadable &&
    html`<p class="card caution">${count(base.unreadable, "stored message")} could not be read.
      To see why, check the base by itself.</p>`;
  const notRun = describeNotRun(result).map((check) => html`<p>${check}</p>`);
  return page({
    title: "Feed check",
    subtitle: html`${describeChecked(result)}${against}:
      <b class="${found[0]?.status ?? "fine"}">${verdict}</b>${hidden}`,
    body: [
      unread,
      issuesView(result, await blocksWithSource(run)),
      section(
        "How the files were read",
        describeReadAs(result).map((it) => html`<p>${it}</p>`),
      ),
      section("Checks that could not run", notRun),
      section("What the feeds hold", contentsAsHtml(run)),
    ],
    isInteractive: true,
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
  const files = checked
    .slice(0, MAX_FILES)
    .map(({ header, result: { path, line, kind, issues, omitted } }) => {
      const found = Object.values(omitted).reduce((sum, more) => sum + more, issues.length);
      return [
        html`<code>${line ? `${path}:${line}` : path}</code>`,
        kind,
        header.timestamp,
        found > 0 ? html`<b>${groupDigits(found)}</b>` : html`<span class="soft">none</span>`,
      ];
    });
  return [
    listing(HOTEL_HEADS, hotels, feedSet.hotelIds.length, "hotel"),
    listing(["File", "Kind", "Timestamp", ">Issues"], files, checked.length, "file"),
  ];
}

function listing(
  heads: string[],
  rows: readonly Content[][],
  total: number,
  noun: string,
): Content {
  const more = total - rows.length;
  return (
    total > 0 &&
    html`<details class="card unbroken" ${total <= MAX_OPEN_ROWS && "open"}>
      <summary>${count(total, noun)}</summary>${table(heads, rows)}
      ${more > 0 && html`<p class="soft">and ${count(more, `more ${noun}`)}</p>`}</details>`
  );
}
