/** Describes stays and offers, in the same words for every output format. */

import type { BillLine } from "../../../hotel/pricing/explain/bill.js";
import type { RefundTerms } from "../../../hotel/pricing/explain/refunds.js";
import { isDefined } from "../../../values/collections.js";
import { parseDay } from "../../../values/dates/days.js";
import { weekdayName } from "../../../values/dates/weekdays.js";
import { formatSource } from "../../../values/source.js";
import { count, list } from "../../../values/text/words.js";
import type { Offer, Simulation } from "../../simulate/simulation.js";
import { describeCondition } from "./assume.js";

export function describeParty(party: Pick<Simulation, "adults" | "childAges">): string {
  const [adults, ages] = [count(party.adults, "adult"), party.childAges.map(String)];
  if (ages.length === 0) return adults;
  return `${adults}, ${ages.length === 1 ? "a child" : "children"} aged ${list(ages)}`;
}

export function describeClock(clock: string): string {
  return clock.replace("T", " ").replace(/:00$/, "");
}

export function describeViewer(viewer: Pick<Simulation, "device" | "country" | "booked">): string {
  const { device, country, booked } = viewer;
  return `on ${device}${country ? `, in ${country}` : ""}, booked ${describeClock(booked)}`;
}

export function describeDate(date: string): string {
  return `${weekdayName(parseDay(date) ?? 0)} ${date}`;
}

export function describeNights(stay: Pick<Simulation, "nights" | "checkin">): string {
  return `${count(stay.nights, "night")} from ${describeDate(stay.checkin)}`;
}

export function productName({ room, plan }: Pick<Offer, "room" | "plan">): string {
  return [room, plan].filter((id) => id !== null).join(" / ") || "any room";
}

export function fullNameOf({ roomName, planName }: Offer): string {
  return [roomName, planName].filter(isDefined).join(", ");
}

export function labelOf({ kind, id, date }: Pick<BillLine, "kind" | "id" | "date">): string {
  return date ?? [kind.replace("-", " "), id].filter(isDefined).join(" ");
}

export function describeRefund({ available, deadline }: RefundTerms): string {
  if (deadline === undefined) return "Not refundable";
  const [date = "", time = ""] = describeClock(deadline).split(" ");
  const when = `${describeDate(date)} ${time}`;
  return available
    ? `Refundable until ${when}`
    : `Not refundable: the deadline, ${when}, has passed`;
}

/** One line for each other reading that changes the offer. */
export function describeAlternatives(offer: Offer): string[] {
  return (offer.alternatives ?? []).map((other) => {
    const outcome = offer.available ? other.total : `Bookable at ${other.total} ${offer.currency}`;
    return `${other.available ? outcome : "Not bookable"} ${describeCondition(other)}`;
  });
}

interface BillRow {
  readonly cells: readonly [label: string, description: string, amount: string, source: string];
  readonly isSum: boolean;
}

function rowOf(line: BillLine): BillRow {
  const source = line.source ? formatSource(line.source) : "";
  return { cells: [labelOf(line), line.description, line.amount, source], isSum: false };
}

function sum(label: string, amount: string): BillRow {
  return { cells: [label, "", amount, ""], isSum: true };
}

/** The lines of a bill with their sums. The last row is the total. */
export function billRowsOf(offer: Offer & { available: true }): BillRow[] {
  const linesOf = (part: BillLine["part"]) =>
    offer.bill.filter((it) => it.part === part).map(rowOf);
  const charges = linesOf("taxesAndFees");
  if (charges.length > 0) charges.push(sum("Taxes and fees", offer.taxesAndFees));
  return [
    ...linesOf("roomTotal"),
    sum("Room total", offer.roomTotal),
    ...charges,
    sum("Total", offer.total),
  ];
}

export const INCOMPLETE_ADVICE =
  "Entries with errors were left out, or the platform refused them, so the real price may differ. Run `feedlint check`.";
