/** Whether the slices, the flights and the hotel stay of a link make one journey. */

import { leastBy } from "../../values/collections.js";
import { type Day, formatDay, parseDay } from "../../values/dates/days.js";
import { count } from "../../values/text/words.js";
import type { Segment, Trip } from "./itinerary.js";

export interface TripFault {
  readonly kind: "no-such-segment" | "cover" | "circular" | "broken" | "backwards" | "stay";
  /** The parameter to point at. */
  readonly parameter: string;
  readonly message: string;
  readonly help: string;
  readonly isUncertain?: boolean;
}

interface Flight extends Segment {
  readonly number: number;
  readonly day: Day;
}

/** A place where the hotel may be. */
interface Stop {
  readonly arrival: Flight;
  readonly onward?: Flight;
}

/** A link has no times of arrival, and a long flight east lands two dates after it leaves. */
const MAX_DAYS_IN_THE_AIR = 2;

/** Each step rests on the one before, so the first that finds a fault is the last. */
export function faultsOfTrip(trip: Trip): TripFault[] {
  const ofSlices = [...sliceFaults(trip)];
  if (ofSlices.length > 0) return ofSlices;
  const flights = trip.segments.map((segment, index) => {
    return { ...segment, number: index + 1, day: parseDay(segment.departureDate) ?? 0 };
  });
  const slices = trip.slices.map((slice) => slice.flatMap((number) => flights[number - 1] ?? []));
  const stated = slices.length > 0 ? slices : [flights];
  const ofDates = [...dateFaults(stated.flat())];
  return [
    ...stated.flatMap((slice) => [...routeFaults(slice)]),
    ...ofDates,
    ...(ofDates.length > 0
      ? []
      : stayFaults(trip, slices.length > 0 ? stopsBetween(slices) : longestStops(flights))),
  ];
}

function neighbours<Item>(items: readonly Item[]): [Item, Item][] {
  return items.slice(1).map((item, index) => [items[index] ?? item, item]);
}

function* sliceFaults({ slices, segments }: Trip): Iterable<TripFault> {
  const owners = new Map<number, string>();
  const claim = (number: number, parameter: string): TripFault | undefined => {
    const owner = owners.get(number);
    owners.set(number, parameter);
    if (!segments[number - 1]) {
      const has = count(segments.length, "segment");
      const message = `\`${parameter}\` names segment ${number}, and the link has ${has}`;
      const help = "name only the link's own segments, counting from 1";
      return { kind: "no-such-segment", parameter, message, help };
    }
    const message = `segment ${number} is already in \`${owner}\``;
    return owner
      ? { kind: "cover", parameter, message, help: "name each segment once" }
      : undefined;
  };
  const faults = slices.flatMap((slice, index) => {
    const all = slice.flatMap((number) => claim(number, `Slice${index + 1}`) ?? []);
    return all.find(({ kind }) => kind === "no-such-segment") ?? all.slice(0, 1);
  });
  yield* faults;
  const leftOut = segments.findIndex((_, index) => !owners.has(index + 1)) + 1;
  if (slices.length === 0 || faults.length > 0 || leftOut === 0) return;
  const message = `segment ${leftOut} is in no slice`;
  const help = "add it to one, or send no slices";
  yield { kind: "cover", parameter: `Slice${slices.length}`, message, help };
}

function* routeFaults(flights: readonly Flight[]): Iterable<TripFault> {
  const circular = flights.filter(({ origin, destination }) => origin === destination);
  for (const { number, origin } of circular) {
    const message = `segment ${number} goes from ${origin} to ${origin}`;
    const help = "correct one of the two airports";
    yield { kind: "circular", parameter: `Destination${number}`, message, help };
  }
  for (const [before, { number, origin }] of circular.length > 0 ? [] : neighbours(flights)) {
    if (before.destination === origin) continue;
    const lands = `segment ${before.number} lands at ${before.destination}`;
    yield {
      kind: "broken",
      parameter: `Origin${number}`,
      message: `segment ${number} leaves from ${origin}, but ${lands}`,
      help: "correct the airport; a trip that goes on from elsewhere needs a slice for each part",
    };
  }
}

function* dateFaults(flights: readonly Flight[]): Iterable<TripFault> {
  for (const [before, { number, day, departureDate }] of neighbours(flights)) {
    if (day >= before.day) continue;
    const earlier = `segment ${before.number} (${before.departureDate})`;
    yield {
      kind: "backwards",
      parameter: `DepartureDate${number}`,
      message: `segment ${number} leaves on ${departureDate}, before ${earlier}`,
      help: "correct the date, or put the segments in the order in which they are flown",
      // Dates are local, so one is won back by crossing the date line eastwards.
      isUncertain: before.day - day === 1,
    };
  }
}

function endsAtHome(flights: readonly Flight[]): boolean {
  return flights[0]?.origin === flights.at(-1)?.destination;
}

/** The end of each slice, but not the homecoming. */
function stopsBetween(slices: readonly (readonly Flight[])[]): Stop[] {
  const isRound = slices.length > 1 && endsAtHome(slices.flat());
  return slices.flatMap((slice, index) => {
    const [arrival, onward] = [slice.at(-1), slices[index + 1]?.[0]];
    return arrival && (onward || !isRound) ? { arrival, onward } : [];
  });
}

/** Without slices, the way back starts after a longest wait, unless that is a mere connection. */
function longestStops(flights: readonly Flight[]): Stop[] {
  const stops = neighbours(flights).map(([arrival, onward]) => {
    return { arrival, onward, days: onward.day - arrival.day };
  });
  const longest = leastBy(stops, (a, b) => b.days - a.days);
  if (!longest || (!endsAtHome(flights) && longest.days <= MAX_DAYS_IN_THE_AIR)) {
    return stopsBetween([flights]);
  }
  return stops.filter(({ days }) => days === longest.days);
}

/** None if the stay fits any stop. Otherwise that of the stop nearest to check-in. */
function stayFaults(trip: Trip, stops: readonly Stop[]): TripFault[] {
  const checkin = parseDay(trip.checkinDate) ?? 0;
  const faultAt = (stop: Stop) => misfit(stop, checkin, checkin + trip.lengthOfStay);
  const offBy = ({ arrival }: Stop) => Math.abs(checkin - arrival.day);
  const nearest = leastBy(stops, (a, b) => offBy(a) - offBy(b));
  const fault = nearest && stops.every(faultAt) && faultAt(nearest);
  return fault ? [fault] : [];
}

function misfit({ arrival, onward }: Stop, checkin: Day, checkout: Day): TripFault | undefined {
  const fault = (parameter: string, what: string, day: Day, flight: Flight): TripFault => {
    const side = day < flight.day ? "before" : "after";
    const gap = `${count(Math.abs(day - flight.day), "day")} ${side}`;
    const leaves = `segment ${flight.number} leaves ${flight.origin} (${flight.departureDate})`;
    const message = `${what} is on ${formatDay(day)}, ${gap} ${leaves}`;
    return { kind: "stay", parameter, message, help: "correct the stay, or the flight's date" };
  };
  if (checkin < arrival.day || checkin > arrival.day + MAX_DAYS_IN_THE_AIR) {
    return fault("CheckinDate", "check-in", checkin, arrival);
  }
  // A flight soon after midnight leaves on the day after check-out.
  if (!onward || checkout === onward.day || checkout === onward.day - 1) return undefined;
  return fault("LengthOfStay", "check-out", checkout, onward);
}
