import type { AvailableOffer, Offer, Simulation, UnavailableOffer } from "../jobs/simulation.js";
import type { BillLine } from "../pricing/bill.js";
import type { Refundability } from "../pricing/model.js";
import { groupBy, isDefined } from "../values/collections.js";
import { parseDay } from "../values/days.js";
import { formatSource, type Source } from "../values/source.js";
import { weekdayName } from "../values/weekdays.js";
import { count, list } from "../values/words.js";
import { indent, paragraphs, type Style, safe, table, wrap } from "./terminal.js";

export function simulationAsText(simulation: Simulation, style: Style): string {
  const { offers, notes, complete } = simulation;
  const [cheapest, ...others] = offers.filter((offer) => offer.available);
  const refused = offers.filter((offer) => !offer.available);
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [style.bold(title), ...indent(lines)] : [];
  const noOffer = `No bookable offer${complete ? "" : " (INCOMPLETE)"}.`;
  return paragraphs(
    describeStay(simulation, style),
    cheapest ? describeBill(cheapest, complete, style) : [style.red.bold(noOffer)],
    describeErrors(simulation, style),
    section("Not applied", cheapest ? describeNotApplied(cheapest, style) : []),
    section("Other offers", describeOthers(others, style)),
    section("Not bookable", describeRefusals(refused, style)),
    section(
      "Notes",
      notes.flatMap(({ message }) =>
        wrap(safe(message)).map((line, at) => (at ? "  " : "- ") + line),
      ),
    ),
  );
}

export function describeParty({
  adults,
  childAges,
}: Pick<Simulation, "adults" | "childAges">): string {
  const children = `${childAges.length === 1 ? "a child" : "children"} aged ${list(childAges.map(String))}`;
  return childAges.length > 0 ? `${count(adults, "adult")}, ${children}` : count(adults, "adult");
}

function describeStay(simulation: Simulation, style: Style): string[] {
  const { hotel, checkin, checkout, nights, device, country, booked } = simulation;
  const day = (date: string) => `${weekdayName(parseDay(date) ?? 0)} ${date}`;
  const when = `${count(nights, "night")} from ${day(checkin)} to ${day(checkout)}`;
  const who = [describeParty(simulation), `on ${device}`, country && `in ${country}`].filter(
    Boolean,
  );
  return [
    style.bold(safe(`Hotel ${hotel || "unknown"}, ${when}`)),
    `${who.join(", ")}, booked ${booked.replace("T", " ").replace(/:00$/, "")}`,
  ];
}

export function productName({ room, plan }: Pick<Offer, "room" | "plan">): string {
  return [room, plan].filter((id) => id !== null).join(" / ") || "any room";
}

function where(source: Source | undefined): string {
  return source ? formatSource(source) : "";
}

function labelOf({ kind, id, date }: Pick<BillLine, "kind" | "id" | "date">): string {
  return date ?? [kind.replace("-", " "), id].filter(isDefined).join(" ");
}

function describeBill(offer: AvailableOffer, complete: boolean, style: Style): string[] {
  const rowsOf = (part: BillLine["part"]) =>
    offer.bill
      .filter((line) => line.part === part)
      .map((line) => [labelOf(line), line.description, line.amount, where(line.source)]);
  const room = [...rowsOf("roomTotal"), ["Room total", "", offer.roomTotal, ""]];
  const charges = rowsOf("taxesAndFees");
  if (charges.length > 0) charges.push(["Taxes and fees", "", offer.taxesAndFees, ""]);
  const rows = [...room, ...charges, ["Total", "", offer.total, ""]];
  const sums = [room.length - 1, room.length + charges.length - 1, rows.length - 1];
  const lines = table(rows, [{}, {}, { align: "right" }, { style: style.dim }]);
  const flag = complete ? "" : style.red("  INCOMPLETE");
  lines.push(`${lines.pop()} ${offer.currency}${flag}`);

  const names = [offer.roomName, offer.planName].filter(isDefined).join(", ");
  return [
    style.bold(safe(productName(offer))) + (names && safe(`  ${names}`)),
    ...indent(lines.map((line, index) => (sums.includes(index) ? style.bold(line) : line))),
    ...indent(offer.refundable ? [describeRefund(offer.refundable, style)] : []),
    ...indent(
      offer.link
        ? [`Book at ${safe(offer.link.url)}  ${style.dim(safe(where(offer.link.source)))}`]
        : [],
    ),
  ];
}

function describeRefund(
  { available, untilDays = 0, untilTime, source }: Refundability,
  style: Style,
) {
  const day =
    untilDays === 0 ? "on the day of check-in" : `${count(untilDays, "day")} before check-in`;
  const terms = available ? `Refundable until ${untilTime ?? "00:00"}, ${day}` : "Not refundable";
  return `${terms}  ${style.dim(safe(where(source)))}`;
}

export function describeErrors(
  { errors, errorCount }: Pick<Simulation, "errors" | "errorCount">,
  style: Style,
): string[] {
  if (errorCount === 0) return [];
  const rows = errors.map((error) => [formatSource(error), `${error.rule}: ${error.message}`]);
  if (errorCount > rows.length) rows.push([`and ${errorCount - rows.length} more`]);
  return [
    style.red.bold(`Incomplete: ${count(errorCount, "error")} in the feeds for this hotel`),
    ...indent(table(rows)),
    "  Faulty entries were left out, so Google may show another price. Run `feedlint check`.",
  ];
}

function describeNotApplied({ notApplied }: AvailableOffer, style: Style): string[] {
  const labels = table(notApplied.map((entry) => [labelOf(entry), entry.message]));
  return notApplied.map(({ source }, at) => `${labels[at]}  ${style.dim(safe(where(source)))}`);
}

function describeOthers(offers: readonly AvailableOffer[], style: Style): string[] {
  const rows = offers.map((offer) => {
    const promotions = offer.promotions.length > 0 ? [`with ${list(offer.promotions)}`] : [];
    const notes = offer.notes.length > 0 ? [count(offer.notes.length, "note")] : [];
    return [
      productName(offer),
      `${offer.total} ${offer.currency}`,
      [...promotions, ...notes].join("; "),
    ];
  });
  if (rows.length === 0) return [];
  const lines = table(rows, [{}, { align: "right" }]);
  return [...lines, style.dim("Add --room and --plan for the bill of one.")];
}

/** Offers that fail for the very same reasons share one entry. */
function describeRefusals(offers: readonly UnavailableOffer[], style: Style): string[] {
  const alike = groupBy(offers, ({ reasons }) => JSON.stringify(reasons));
  return [...alike.values()].flatMap((group) => [
    safe(list(group.map(productName))),
    ...(group[0]?.reasons ?? []).map(({ reason, message, source }) =>
      `  ${style.yellow(reason)}: ${safe(message)}  ${style.dim(safe(where(source)))}`.trimEnd(),
    ),
  ]);
}
