import { describeIssues } from "../../../render/issues.js";
import { paragraphs, type Style, safe, section, table } from "../../../render/terminal.js";
import type { Itinerary } from "../../../travel/partner-links/itinerary.js";
import { formatDay, parseDay } from "../../../values/dates/days.js";
import { weekdayName } from "../../../values/dates/weekdays.js";
import { formatAmount } from "../../../values/money.js";
import { count } from "../../../values/text/words.js";
import { productName } from "../../shared/prices/stay-words.js";
import { describeNotes, simulationAsText } from "../../simulate/pretty.js";
import type { LinkPreview } from "./preview-link.js";

export function linkAsText(preview: LinkPreview, style: Style): string {
  const { link, itinerary, stay, issues, notes } = preview;
  if (!link || !itinerary) return paragraphs(describeIssues(issues, style));
  return paragraphs(
    [safe(link)],
    describeSale(itinerary, style),
    section("Flights", describeFlights(itinerary), style),
    section("Hotel", [describeHotel(itinerary)], style),
    section("Price", describePrices(preview), style),
    stay ? [simulationAsText({ ...stay, notes: [] }, style).trimEnd()] : [],
    describeIssues(issues, style),
    describeNotes([...notes, ...(stay?.notes ?? [])], style),
  );
}

function describeDay(date: string, daysLater = 0): string {
  const day = (parseDay(date) ?? 0) + daysLater;
  return `${weekdayName(day)} ${formatDay(day)}`;
}

function displayed({ displayedPrice, displayedPriceCurrency: currency }: Itinerary): string {
  return `${formatAmount(displayedPrice, currency)} ${currency}`;
}

function describeSale(itinerary: Itinerary, style: Style): string[] {
  const { adult, child, infant, infantLap, referralId, tripType } = itinerary;
  const party = [
    adult && count(adult, "adult"),
    child && count(child, "child", "children"),
    infant && count(infant, "infant"),
    infantLap && count(infantLap, "infant on a lap", "infants on laps"),
  ].filter(Boolean);
  const sale = [
    `sold in ${itinerary.pointOfSaleCountry}`,
    `language ${itinerary.userLanguage}`,
    `currency ${itinerary.userCurrency}`,
    tripType && `trip type ${tripType}`,
    referralId && `referral ${referralId}`,
  ];
  const who = party.length > 0 ? ` for ${party.join(", ")}` : "";
  return [
    style.bold(`Package${who}, shown at ${displayed(itinerary)}`),
    safe(sale.filter(Boolean).join(", ")),
  ];
}

function describeFlights({ segments, slices }: Itinerary): string[] {
  const sliceOf = new Map(slices.flatMap((slice, at) => slice.map((number) => [number, at + 1])));
  const rows = segments.map((segment, index) => [
    String(index + 1),
    describeDay(segment.departureDate),
    `${segment.origin} to ${segment.destination}`,
    `${segment.carrier} ${segment.flightNumber}`,
    segment.cabin + (segment.bookingCode ? ` (${segment.bookingCode})` : ""),
    sliceOf.has(index + 1) ? `slice ${sliceOf.get(index + 1)}` : "",
  ]);
  return table(rows);
}

function describeHotel({ propertyId, checkinDate, lengthOfStay }: Itinerary): string {
  const when = `from ${describeDay(checkinDate)} to ${describeDay(checkinDate, lengthOfStay)}`;
  return safe(`${propertyId}, ${count(lengthOfStay, "night")} ${when}`);
}

function describePrices({ itinerary, stay, comparison }: LinkPreview): string[] {
  const cheapest = stay?.offers[0];
  if (!itinerary || !cheapest?.available) return [];
  const { currency, total } = cheapest;
  const isConverted = comparison && currency !== itinerary.displayedPriceCurrency;
  const rows = [
    ["Package, as shown", displayed(itinerary)],
    ...(isConverted ? [["Package, converted", `${comparison.packagePrice} ${currency}`]] : []),
    [`Hotel, ${productName(cheapest)}`, `${total} ${currency}`],
    ...(comparison ? [["Left for the flights", `${comparison.remainder} ${currency}`]] : []),
  ];
  return table(rows, [{}, { align: "right" }]);
}
