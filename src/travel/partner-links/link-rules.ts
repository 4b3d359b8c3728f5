/** Faults of a partner link. `read-link.ts` reports them. */

import type { Example } from "../../engine/rules/example.js";
import type { Rule } from "../../engine/rules/rule.js";
import { defineRule } from "../../engine/rules/rule.js";
import { TRAVEL_TOPICS } from "../topics.js";
import type { TripFault } from "./trip.js";

const flight = (number: number, date: string, from: string, to: string) =>
  `Cabin${number}=Economy&Carrier${number}=EI&FlightNumber${number}=48${number}` +
  `&DepartureDate${number}=${date}&Origin${number}=${from}&Destination${number}=${to}`;

const LINK = [
  "https://book.example/package?Adult=2&PointOfSaleCountry=IE&UserCurrency=EUR&UserLanguage=EN",
  "DisplayedPrice=780.00&DisplayedPriceCurrency=EUR",
  flight(1, "2027-05-06", "DUB", "LIS"),
  flight(2, "2027-05-09", "LIS", "DUB"),
  "PropertyId=H1&CheckinDate=2027-05-06&LengthOfStay=3",
].join("&");

/** The two examples of a rule, which differ in one stretch of a sound link. */
function examples(stretch: string, wrong: string, right = stretch) {
  const example = (shown: string): Example => ({
    shown: `…&${shown}&…`,
    files: () => [{ path: "links.txt", content: LINK.replace(stretch, shown) }],
  });
  return { wrong: example(wrong), right: example(right) };
}

const withSlices = (wrong: string) =>
  examples("PropertyId=H1", `${wrong}&PropertyId=H1`, "Slice1=1&Slice2=2&PropertyId=H1");

export const linkMalformed = defineRule({
  code: 23000,
  name: "partner-link-malformed",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "A partner link is a web address with an escaped query, or that query as a POST body.",
  why: "Its parameters cannot be told apart otherwise, so nothing else is said of such a link.",
  ...examples("PropertyId=H1", "PropertyId=Quay House", "PropertyId=Quay%20House"),
});

export const parameterMissing = defineRule({
  code: 23001,
  name: "link-parameter-missing",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "A partner link has every mandatory parameter, for the sale, each flight and the hotel.",
  why: "The booking page is built from them. Check-in may be `CheckinDate` or `ArrivalDate`.",
  ...examples("PropertyId=H1", "PropertyID=H1"),
});

export const parameterUnknown = defineRule({
  code: 23002,
  name: "link-parameter-unknown",
  topic: TRAVEL_TOPICS.links,
  status: "warning",
  evidence: "advice",
  summary: "Every parameter of a partner link should be one that Google sends.",
  why: "A page that needs any other will not get it from a real link.",
  ...examples("PropertyId=H1", "PropertyId=H1&Referral=spring", "PropertyId=H1&ReferralId=spring"),
});

export const parameterRepeated = defineRule({
  code: 23003,
  name: "link-parameter-repeated",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "A parameter has one value. Those that repeat are numbered.",
  why: "Servers differ in which value they take. Where the two are the same, this is a warning.",
  ...examples("CheckinDate=2027-05-06", "CheckinDate=2027-05-06&ArrivalDate=2027-05-07"),
});

export const flightCodeMalformed = defineRule({
  code: 23004,
  name: "flight-code-malformed",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "Airports and carriers are IATA codes, and a booking code is one character.",
  why: "Only the form of a code is checked. One in small letters gets a warning.",
  ...examples("Origin1=DUB", "Origin1=EIDW"),
});

export const numberingBroken = defineRule({
  code: 23005,
  name: "link-numbering-broken",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "Segments and slices are numbered 1, 2, 3 and so on.",
  why: "A page that counts up from 1 stops at the first gap.",
  ...withSlices("Slice1=1&Slice3=2"),
});

export const sliceInvalid = defineRule({
  code: 23006,
  name: "slice-invalid",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "A slice lists the numbers of the link's own segments, with commas between.",
  why: "It groups the flights of one way, and cannot name a flight that is not there.",
  ...withSlices("Slice1=1&Slice2=2,3"),
});

const segmentNotInOneSlice = defineRule({
  code: 23007,
  name: "segment-not-in-one-slice",
  topic: TRAVEL_TOPICS.links,
  status: "warning",
  evidence: "advice",
  summary: "Where a link has slices, each segment should be in exactly one.",
  why: "A page that books by slice would leave a flight out, or book it twice.",
  ...withSlices("Slice1=1"),
});

const segmentGoesNowhere = defineRule({
  code: 23008,
  name: "segment-goes-nowhere",
  topic: TRAVEL_TOPICS.links,
  status: "warning",
  evidence: "advice",
  summary: "A flight should land at another airport than it left.",
  why: "One of the two codes was probably copied from the other.",
  ...examples("Origin1=DUB&Destination1=LIS", "Origin1=DUB&Destination1=DUB"),
});

const segmentsDoNotConnect = defineRule({
  code: 23009,
  name: "segments-do-not-connect",
  topic: TRAVEL_TOPICS.links,
  status: "warning",
  evidence: "advice",
  summary: "Each flight should leave from where the one before it landed.",
  why: "A change of airport is possible, but rare. A new slice may start anywhere.",
  ...examples("Origin2=LIS", "Origin2=OPO"),
});

const segmentsOutOfOrder = defineRule({
  code: 23010,
  name: "segments-out-of-order",
  topic: TRAVEL_TOPICS.links,
  status: "error",
  summary: "No flight leaves before the one that it follows.",
  why: "Dates are local, so a single day may be the date line, and gets a warning.",
  ...examples("DepartureDate2=2027-05-09", "DepartureDate2=2027-04-09"),
});

const stayMissesFlights = defineRule({
  code: 23011,
  name: "stay-misses-flights",
  topic: TRAVEL_TOPICS.links,
  status: "warning",
  evidence: "advice",
  summary: "The hotel stay should fill the time between the flight there and the flight back.",
  why:
    "Otherwise the traveller pays for nights away, or has none booked. Check-in may be up to " +
    "two days after the last flight there leaves, and check-out a day before the flight back.",
  ...examples("LengthOfStay=3", "LengthOfStay=7"),
});

export const TRIP_RULES: Readonly<Record<TripFault["kind"], Rule>> = {
  "no-such-segment": sliceInvalid,
  cover: segmentNotInOneSlice,
  circular: segmentGoesNowhere,
  broken: segmentsDoNotConnect,
  backwards: segmentsOutOfOrder,
  stay: stayMissesFlights,
};

export const LINK_RULES: readonly Rule[] = [
  linkMalformed,
  parameterMissing,
  parameterUnknown,
  parameterRepeated,
  flightCodeMalformed,
  numberingBroken,
  ...Object.values(TRIP_RULES),
];
