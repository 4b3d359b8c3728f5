/** The slices, the flights and the hotel stay of a link should make one journey. */

import type { Finding } from "../../engine/issues/issue.js";
import { defineHook } from "../../engine/rules/hooks.js";
import { defineRule } from "../../engine/rules/rule.js";
import { leastBy } from "../../values/collections.js";
import { type Day, formatDay, parseDay } from "../../values/dates/days.js";
import { count } from "../../values/text/words.js";
import { TRAVEL_TOPICS } from "../topics.js";
import { linkExamples, sliceExamples } from "./examples.js";
import type { Segment, Trip } from "./itinerary.js";
import { expectForm } from "./link-rules.js";

const topic = TRAVEL_TOPICS.links;

/** `key` names the parameter to point at. */
type TripFinding = Finding & { readonly key: string };
type Flight = Segment & { readonly number: number; readonly day: Day };

export const onSlices = defineHook<[Trip, (finding: TripFinding) => void]>();
/** Runs only if the checks of the slices found nothing. */
export const onFlights = defineHook<[Trip, (finding: TripFinding) => void]>();

/** The flights of each slice. A link without slices counts as one slice. */
function flightsBySlice({ segments, slices }: Trip): Flight[][] {
  const flights = segments.map((segment, index) => {
    return { ...segment, number: index + 1, day: parseDay(segment.departureDate) ?? 0 };
  });
  if (slices.length === 0) return [flights];
  return slices.map((slice) => slice.flatMap((number) => flights[number - 1] ?? []));
}

function consecutive(flights: readonly Flight[]): [Flight, Flight][] {
  return flights.slice(1).map((flight, index) => [flights[index] ?? flight, flight]);
}

const SEGMENT_NUMBERS = {
  test: (text: string) => text.split(",").every((it) => /^\d{1,4}$/.test(it)),
};

const sliceInvalid = defineRule({
  code: 23006,
  name: "slice-invalid",
  topic,
  status: "error",
  summary: "A slice must list numbers of the link's segments, separated by commas.",
  why: "A slice groups the flights in one direction. It cannot name a flight that is not there.",
  ...sliceExamples("Slice1=1&Slice2=2,3"),
  check: [
    expectForm("Slice", SEGMENT_NUMBERS, "a list of segment numbers", "1,2"),
    onSlices(({ slices, segments }, report) => {
      for (const [index, slice] of slices.entries()) {
        const unknown = slice.find((number) => !segments[number - 1]);
        if (unknown === undefined) continue;
        const key = `Slice${index + 1}`;
        const total = count(segments.length, "segment");
        const message = `\`${key}\` names segment ${unknown}, but the link has ${total}`;
        report({ key, message, help: "name only segments of this link, counting from 1" });
      }
    }),
  ],
});

const segmentNotInOneSlice = defineRule({
  code: 23007,
  name: "segment-not-in-one-slice",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "If a link has slices, each segment should be in exactly one of them.",
  why: "A page that books by slice would leave a flight out, or book it twice.",
  ...sliceExamples("Slice1=1"),
  check: onSlices(({ slices, segments }, report) => {
    const sliceOf = new Map<number, string>();
    let hasOtherIssue = false;
    for (const [index, slice] of slices.entries()) {
      const key = `Slice${index + 1}`;
      let message: string | undefined;
      for (const number of slice) {
        if (sliceOf.has(number))
          message ??= `segment ${number} is already in ${sliceOf.get(number)}`;
        sliceOf.set(number, `\`${key}\``);
      }
      const isValid = slice.every((number) => segments[number - 1]);
      if (message && isValid) report({ key, message, help: "name each segment once" });
      if (message || !isValid) hasOtherIssue = true;
    }
    const unused = segments.findIndex((_, index) => !sliceOf.has(index + 1)) + 1;
    if (slices.length === 0 || hasOtherIssue || unused === 0) return;
    const help = "add it to a slice, or send no slices";
    report({ key: `Slice${slices.length}`, message: `segment ${unused} is in no slice`, help });
  }),
});

const goesNowhere = ({ origin, destination }: Flight) => origin === destination;

const segmentGoesNowhere = defineRule({
  code: 23008,
  name: "segment-goes-nowhere",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A flight's origin and destination should be different airports.",
  why: "One of the two codes was probably copied from the other.",
  ...linkExamples("Origin1=DUB&Destination1=LIS", "Origin1=DUB&Destination1=DUB"),
  check: onFlights((trip, report) => {
    for (const { number, origin } of flightsBySlice(trip).flat().filter(goesNowhere)) {
      const message = `segment ${number} goes from ${origin} to ${origin}`;
      report({ key: `Destination${number}`, message, help: "correct one of the two airports" });
    }
  }),
});

const segmentsDoNotConnect = defineRule({
  code: 23009,
  name: "segments-do-not-connect",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "Each flight should leave from the airport where the previous flight landed.",
  why: "A change of airport is possible, but rare. A new slice may start anywhere.",
  ...linkExamples("Origin2=LIS", "Origin2=OPO"),
  check: onFlights((trip, report) => {
    const slices = flightsBySlice(trip).filter((flights) => !flights.some(goesNowhere));
    for (const [previous, { number, origin }] of slices.flatMap(consecutive)) {
      if (previous.destination === origin) continue;
      const arrival = `segment ${previous.number} lands at ${previous.destination}`;
      const message = `segment ${number} leaves from ${origin}, but ${arrival}`;
      const help = "correct the airport; if the trip continues from there, start a new slice";
      report({ key: `Origin${number}`, message, help });
    }
  }),
});

function pairsOutOfOrder(trip: Trip): [Flight, Flight][] {
  return consecutive(flightsBySlice(trip).flat()).filter(([first, next]) => next.day < first.day);
}

const segmentsOutOfOrder = defineRule({
  code: 23010,
  name: "segments-out-of-order",
  topic,
  status: "error",
  summary: "A flight must not leave before the previous flight.",
  why: "Dates are local, so the date line can explain one day. That case is only a warning.",
  ...linkExamples("DepartureDate2=2027-05-09", "DepartureDate2=2027-04-09"),
  check: onFlights((trip, report) => {
    for (const [previous, { number, day, departureDate }] of pairsOutOfOrder(trip)) {
      const earlier = `segment ${previous.number} (${previous.departureDate})`;
      const message = `segment ${number} leaves on ${departureDate}, before ${earlier}`;
      const help = "correct the date, or put the segments in the order in which they are flown";
      const isUncertain = previous.day - day === 1;
      report({ key: `DepartureDate${number}`, message, help, isUncertain });
    }
  }),
});

/** A link has no arrival times, and a long flight can land two calendar days after it leaves. */
const MAX_DAYS_IN_THE_AIR = 2;

/** A break in the journey, where the hotel may be. */
type Stop = [arrival: Flight, onward: Flight | undefined];

function possibleStops(trip: Trip): Stop[] {
  const slices = flightsBySlice(trip);
  const flights = slices.flat();
  const endsAtHome = flights[0]?.origin === flights.at(-1)?.destination;
  if (trip.slices.length === 0) {
    // The hotel is at the longest wait, unless that is only a connection on a one-way trip.
    const wait = ([arrival, onward]: [Flight, Flight]) => onward.day - arrival.day;
    const longest = leastBy(consecutive(flights), (a, b) => wait(b) - wait(a));
    if (longest && (endsAtHome || wait(longest) > MAX_DAYS_IN_THE_AIR)) {
      return consecutive(flights).filter((pair) => wait(pair) === wait(longest));
    }
  }
  const isRoundTrip = slices.length > 1 && endsAtHome;
  return slices.flatMap((slice, index): Stop[] => {
    const [arrival, onward] = [slice.at(-1), slices[index + 1]?.[0]];
    return arrival && (onward || !isRoundTrip) ? [[arrival, onward]] : [];
  });
}

function describeGap(key: string, event: string, day: Day, flight: Flight): TripFinding {
  const side = day < flight.day ? "before" : "after";
  const gap = `${count(Math.abs(day - flight.day), "day")} ${side}`;
  const leaves = `segment ${flight.number} leaves ${flight.origin} (${flight.departureDate})`;
  const message = `${event} is on ${formatDay(day)}, ${gap} ${leaves}`;
  return { key, message, help: "correct the stay, or the date of the flight" };
}

function checkStayAt([arrival, onward]: Stop, checkin: Day, checkout: Day) {
  if (checkin < arrival.day || checkin > arrival.day + MAX_DAYS_IN_THE_AIR) {
    return describeGap("CheckinDate", "check-in", checkin, arrival);
  }
  // A flight soon after midnight leaves on the day after check-out.
  if (!onward || checkout === onward.day || checkout === onward.day - 1) return undefined;
  return describeGap("LengthOfStay", "check-out", checkout, onward);
}

const stayMissesFlights = defineRule({
  code: 23011,
  name: "stay-misses-flights",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "The hotel stay should fill the time between the outbound and the return flight.",
  why:
    "Otherwise the traveller pays for unused nights, or has no room. Check-in may be up to two " +
    "days after the last outbound flight leaves. Check-out may be a day before the return.",
  ...linkExamples("LengthOfStay=3", "LengthOfStay=7"),
  check: onFlights((trip, report) => {
    if (pairsOutOfOrder(trip).length > 0) return;
    const checkin = parseDay(trip.checkinDate) ?? 0;
    const check = (stop: Stop) => checkStayAt(stop, checkin, checkin + trip.lengthOfStay);
    const distance = ([arrival]: Stop) => Math.abs(checkin - arrival.day);
    // The stay may fit any stop. If it fits none, the issue is about the stop nearest to check-in.
    const stops = possibleStops(trip);
    const nearest = leastBy(stops, (a, b) => distance(a) - distance(b));
    const finding = nearest && stops.every(check) && check(nearest);
    if (finding) report(finding);
  }),
});

export const TRIP_RULES = [
  sliceInvalid,
  segmentNotInOneSlice,
  segmentGoesNowhere,
  segmentsDoNotConnect,
  segmentsOutOfOrder,
  stayMissesFlights,
];
