import type { Note } from "../../hotel/pricing/explain/notes.js";
import {
  indent,
  paragraphs,
  type Style,
  safe,
  section,
  table,
  wrap,
} from "../../render/terminal.js";
import { groupBy } from "../../values/collections.js";
import { formatSource, type Source } from "../../values/source.js";
import { count, list } from "../../values/text/words.js";
import type { Completeness } from "../shared/prices/hotel-store.js";
import * as words from "../shared/prices/stay-words.js";
import type { AvailableOffer, Offer, Simulation, UnavailableOffer } from "./simulation.js";

export function simulationAsText(simulation: Simulation, style: Style): string {
  const { hotel, checkout, offers, notes, complete } = simulation;
  const [cheapest, ...others] = offers.filter((offer) => offer.available);
  const refused = offers.filter((offer) => !offer.available);
  const dates = `${words.describeNights(simulation)} to ${words.describeDate(checkout)}`;
  const title = `Hotel ${hotel || "unknown"}, ${dates}`;
  const guests = `${words.describeParty(simulation)}, ${words.describeViewer(simulation)}`;
  const noOffer = `No bookable offer${complete ? "" : " (INCOMPLETE)"}.`;
  return paragraphs(
    [style.bold(safe(title)), guests],
    cheapest ? describeBill(cheapest, complete, style) : [style.red.bold(noOffer)],
    describeErrors(simulation, style),
    section("Not applied", cheapest ? describeNotApplied(cheapest, style) : [], style),
    section("Other offers", describeOthers(others, style), style),
    section("Not bookable", describeRefusals(refused, style), style),
    describeNotes(notes, style),
  );
}

function withSource(text: string, source: Source | undefined, style: Style): string {
  return source ? `${text}  ${style.dim(safe(formatSource(source)))}` : text;
}

export function describeBill(offer: AvailableOffer, complete: boolean, style: Style): string[] {
  const { currency, refundable, link } = offer;
  const rows = words.billRowsOf(offer);
  const lines = table(
    rows.map(({ cells }) => cells),
    [{}, {}, { align: "right" }, { style: style.dim }],
  );
  lines.push(`${lines.pop()} ${currency}${complete ? "" : style.red("  INCOMPLETE")}`);
  const bill = lines.map((line, index) => (rows[index]?.isSum ? style.bold(line) : line));
  for (const line of words.describeAlternatives(offer)) bill.push(style.yellow(line));
  if (refundable) bill.push(withSource(words.describeRefund(refundable), refundable.source, style));
  if (link) bill.push(withSource(`Book at ${safe(link.url)}`, link.source, style));
  const title = `${style.bold(safe(words.productName(offer)))}  ${safe(words.fullNameOf(offer))}`;
  return [title.trimEnd(), ...indent(bill)];
}

export function describeErrors({ errors, errorCount }: Completeness, style: Style): string[] {
  if (errorCount === 0) return [];
  const rows = errors.map((error) => [formatSource(error), `${error.rule}: ${error.message}`]);
  if (errorCount > rows.length) rows.push([`and ${errorCount - rows.length} more`]);
  return [
    style.red.bold(`Incomplete: ${count(errorCount, "error")} in the feeds`),
    ...indent([...table(rows), words.INCOMPLETE_ADVICE]),
  ];
}

export function describeNotes(notes: readonly Note[], style: Style): string[] {
  const items = notes.flatMap(({ message }) =>
    wrap(safe(message)).map((line, index) => (index ? "  " : "- ") + line),
  );
  return section("Notes", items, style);
}

function describeNotApplied({ notApplied }: AvailableOffer, style: Style): string[] {
  const lines = table(notApplied.map((entry) => [words.labelOf(entry), entry.message]));
  return lines.map((line, index) => withSource(line, notApplied[index]?.source, style));
}

function describeOthers(offers: readonly AvailableOffer[], style: Style): string[] {
  const rows = offers.map((offer) => {
    const promotions = offer.promotions.length > 0 ? [`with ${list(offer.promotions)}`] : [];
    const notes = offer.notes.length > 0 ? [count(offer.notes.length, "note")] : [];
    const remarks = [...promotions, ...notes].join("; ");
    return [words.productName(offer), `${offer.total} ${offer.currency}`, remarks];
  });
  if (rows.length === 0) return [];
  const hint = "Add --room and --plan to see the bill of one of these.";
  const lines = table(rows, [{}, { align: "right" }]);
  const entries = offers.flatMap((offer, index) => [
    lines[index] ?? "",
    ...alternativesUnder(offer, style),
  ]);
  return [...entries, style.dim(hint)];
}

function alternativesUnder(offer: Offer | undefined, style: Style): string[] {
  return indent(offer ? words.describeAlternatives(offer).map((line) => style.yellow(line)) : []);
}

/** Offers that fail for exactly the same reasons share one entry. */
export function describeRefusals(offers: readonly UnavailableOffer[], style: Style): string[] {
  const alike = groupBy(offers, (it) => JSON.stringify([it.reasons, it.alternatives, it.currency]));
  return [...alike.values()].flatMap((group) => [
    safe(list(group.map(words.productName))),
    ...(group[0]?.reasons ?? []).map(({ reason, message, source }) =>
      withSource(`  ${style.yellow(reason)}: ${safe(message)}`, source, style),
    ),
    ...alternativesUnder(group[0], style),
  ]);
}
