/** Stays and offers in words, the same in every format. */

import type { BillLine } from "../../../hotel/pricing/explain/bill.js";
import type { Refundability } from "../../../hotel/state/model.js";
import { isDefined } from "../../../values/collections.js";
import { parseDay } from "../../../values/dates/days.js";
import { weekdayName } from "../../../values/dates/weekdays.js";
import { formatSource, type Source } from "../../../values/source.js";
import { count, list } from "../../../values/text/words.js";
import type { Offer, Simulation } from "../../simulate/simulation.js";

export function describeParty({
  adults,
  childAges,
}: Pick<Simulation, "adults" | "childAges">): string {
  const children =
    `${childAges.length === 1 ? "a child" : "children"} ` + `aged ${list(childAges.map(String))}`;
  return childAges.length > 0 ? `${count(adults, "adult")}, ${children}` : count(adults, "adult");
}

export function describeClock(clock: string): string {
  return clock.replace("T", " ").replace(/:00$/, "");
}

export function describeViewer({
  device,
  country,
  booked,
}: Pick<Simulation, "device" | "country" | "booked">): string {
  return `on ${device}${country ? `, in ${country}` : ""}, booked ${describeClock(booked)}`;
}

export function describeDate(date: string): string {
  return `${weekdayName(parseDay(date) ?? 0)} ${date}`;
}

export function describeNights({
  nights,
  checkin,
}: Pick<Simulation, "nights" | "checkin">): string {
  return `${count(nights, "night")} from ${describeDate(checkin)}`;
}

export function productName({ room, plan }: Pick<Offer, "room" | "plan">): string {
  return [room, plan].filter((id) => id !== null).join(" / ") || "any room";
}

export function fullNameOf({ roomName, planName }: Offer): string {
  return [roomName, planName].filter(isDefined).join(", ");
}

export function where(source: Source | undefined): string {
  return source ? formatSource(source) : "";
}

export function labelOf({ kind, id, date }: Pick<BillLine, "kind" | "id" | "date">): string {
  return date ?? [kind.replace("-", " "), id].filter(isDefined).join(" ");
}

export function describeRefund({
  available,
  untilDays = 0,
  untilTime = "00:00",
}: Refundability): string {
  const day =
    untilDays === 0 ? "on the day of check-in" : `${count(untilDays, "day")} before check-in`;
  return available ? `Refundable until ${untilTime}, ${day}` : "Not refundable";
}

export interface BillRow {
  readonly cells: readonly [label: string, description: string, amount: string, source: string];
  readonly isSum: boolean;
}

/** The lines of a bill with their sums. The last row is the total. */
export function billRowsOf(offer: Offer & { available: true }): BillRow[] {
  const linesOf = (part: BillLine["part"]) =>
    offer.bill
      .filter((line) => line.part === part)
      .map(
        (line): BillRow => ({
          cells: [labelOf(line), line.description, line.amount, where(line.source)],
          isSum: false,
        }),
      );
  const sum = (label: string, amount: string): BillRow => ({
    cells: [label, "", amount, ""],
    isSum: true,
  });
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
  "Faulty entries were left out, so the platform may show another price. Run `feedlint check`.";
