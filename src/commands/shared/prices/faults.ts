/** Decides which errors in the feeds bear on one hotel's prices and links. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import type { ErrorSample } from "../../../engine/issues/file-issues.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import type { FeedSet } from "../../../hotel/cross-file/feed-set.js";
import { replyReportsError } from "../../../hotel/formats/replies/rules.js";
import {
  hotelFormatOf,
  messageOf,
  reachesOfFile,
} from "../../../hotel/formats/shared/hotel-format.js";
import { checkoutOf, type Stay } from "../../../hotel/pricing/stay.js";
import type { LeftOutChange, Reach } from "../../../hotel/state/changes.js";
import { itineraryId, reachesOf } from "../../../hotel/state/replacements.js";
import type { StoredHotel } from "../../../hotel/state/stored-hotel.js";
import { append, distinct, groupBy, isDefined, sumOf } from "../../../values/collections.js";

export interface HotelErrors {
  readonly count: number;
  /** The first few of each file. */
  readonly first: readonly FeedError[];
}

const MAX_NAMED_IN_FILE = 30;

/** The errors that leave a doubt about the hotel's prices, or about those of one stay. */
export function errorsInPrices(hotel: StoredHotel, set: FeedSet, stay?: Stay): HotelErrors {
  const inFile = (entries: readonly LeftOutChange[]) =>
    groupBy(entries, (it) => set.file(it.source));
  const replaced = inFile(hotel.leftOut.replaced);
  const standing = inFile(hotel.leftOut.standing);
  const files = set.filesAbout(hotel.id).filter((file) => bearsOnPrices(file, hotel));
  return joined(
    files.map((file) => {
      const samples = errorsAffecting(hotel.id, file).filter(
        (sample) => !isFromReply(sample) || restsOn(file, hotel, stay),
      );
      if (hasUnknownOrder(file, hotel.id, set))
        append(samples, harmlessIn(file, hotel.id, [undefined]));
      if (samples.length === 0 || isReplaced(file, hotel)) return named(file, []);
      const gone = (replaced.get(file) ?? []).map(ownErrors);
      const count = sumOf(samples, (it) => it.count) - sumOf(gone, (it) => it.count);
      // The file's first errors may all be replaced, so the entries that stand add their own.
      const more = gone.length > 0 ? (standing.get(file) ?? []).map(ownErrors) : [];
      const goneIssues = new Set(gone.flatMap(({ first }) => first));
      const first = distinct([...samples, ...more].flatMap((it) => it.first))
        .filter((issue) => !goneIssues.has(issue))
        .slice(0, MAX_NAMED_IN_FILE);
      return named(file, [{ count, first }]);
    }),
  );
}

/** The errors for which nothing was left out, because they change no price and no link. */
export function harmlessErrors(hotel: StoredHotel, set: FeedSet): HotelErrors {
  const forAllHotels = set.filesOfKind("rate-rules", "points-of-sale");
  const files = distinct([...set.filesAbout(hotel.id), ...forAllHotels]).filter(
    (file) =>
      file.issues.harmlessErrors.size > 0 &&
      (bearsOnPrices(file, hotel) || ["hotel-list", "points-of-sale"].includes(file.kind)) &&
      !isReplaced(file, hotel),
  );
  return joined(
    files.map((file) => {
      const owners = hasUnknownOrder(file, hotel.id, set) ? [hotel.id] : [undefined, hotel.id];
      return named(file, harmlessIn(file, hotel.id, owners));
    }),
  );
}

/** The errors for which this hotel's listing, or a whole hotel list, may have been left out. */
export function errorsInListing(hotel: StoredHotel, set: FeedSet): HotelErrors {
  return joined(
    set.filesOfKind("hotel-list").map((file) => {
      const { errorsByOwner, errorsOfUnknownOwner } = file.issues;
      const unknown = hotel.listing && file.isFullyRead ? undefined : errorsOfUnknownOwner;
      return named(file, [errorsByOwner.get(hotel.id), unknown].filter(isDefined));
    }),
  );
}

/** Every error that may have left out a change, even one that a later message has replaced. */
export function errorsInHistory(hotel: StoredHotel, set: FeedSet): HotelErrors {
  const files = set.filesAbout(hotel.id).filter((file) => bearsOnPrices(file, hotel));
  return joined(
    files.map((file) => {
      const onTime = hasUnknownOrder(file, hotel.id, set) ? [undefined] : [];
      return named(file, [
        ...errorsAffecting(hotel.id, file),
        ...harmlessIn(file, hotel.id, onTime),
      ]);
    }),
  );
}

/** The stored state sees only the positions of these issues, because it does not know the engine. */
function ownErrors({ errors }: LeftOutChange): ErrorSample {
  return errors as ErrorSample;
}

function named({ file: { path } }: LintedFile, samples: readonly ErrorSample[]): HotelErrors {
  return {
    count: sumOf(samples, ({ count }) => count),
    first: samples.flatMap(({ first }) => first.map((issue) => ({ path, ...issue }))),
  };
}

function joined(all: readonly HotelErrors[]): HotelErrors {
  return { count: sumOf(all, ({ count }) => count), first: all.flatMap(({ first }) => first) };
}

function bearsOnPrices(file: LintedFile, hotel: StoredHotel): boolean {
  if (!file.format || hotelFormatOf(file)?.affectsPrices) return true;
  return file.kind === "rate-rules" && usesRateRules(hotel);
}

function usesRateRules({ modifications, itineraries }: StoredHotel): boolean {
  const entries = [...modifications.values(), ...itineraries.flatMap(({ prices }) => prices)];
  return entries.some(({ rateRule }) => rateRule !== undefined);
}

/** An error outside any hotel's element bears on the hotels that the file names. */
function isAbout(hotel: string, file: LintedFile): boolean {
  return file.owners.has(hotel) || !hotelFormatOf(file)?.affectsPrices;
}

function errorsAffecting(hotel: string, file: LintedFile): ErrorSample[] {
  const { errorsOnRoot, errorsByOwner, errorsOfUnknownOwner } = file.issues;
  const onRoot = isAbout(hotel, file) ? errorsOnRoot : undefined;
  const samples = [onRoot, errorsByOwner.get(hotel), errorsOfUnknownOwner].filter(isDefined);
  return samples.filter(({ count }) => count > 0);
}

/** A message's own errors come before those of its reply. */
function isFromReply({ first }: ErrorSample): boolean {
  return first[0]?.rule === replyReportsError.name;
}

/** Whether anything that a message sets still stands, and may bear on the stay. */
function restsOn(file: LintedFile, hotel: StoredHotel, stay: Stay | undefined): boolean {
  const message = messageOf(file);
  const isNear = ({ type, id, days, isVague }: Reach) => {
    if (!stay || isVague) return true;
    if (type === "itinerary" && id) return id === itineraryId(stay.checkin, stay.nights);
    // The day of departure can be closed too.
    return !days || (days.from <= checkoutOf(stay) && days.to >= stay.checkin);
  };
  return message.changes
    .filter((change) => change.hotel === hotel.id)
    .flatMap(reachesOf)
    .some((reach) => isNear(reach) && !hotel.leftOut.isReplaced(reach, message));
}

function harmlessIn(file: LintedFile, hotel: string, owners: readonly (string | undefined)[]) {
  const samples = owners.map((owner) => file.issues.harmlessErrors.get(owner)).filter(isDefined);
  return isAbout(hotel, file) ? samples : [];
}

/** A faulty timestamp is not harmless where it decides which of two messages is the later one. */
function hasUnknownOrder(file: LintedFile, hotel: string, set: FeedSet): boolean {
  if (file.header.timestamp !== undefined || !file.issues.harmlessErrors.has(undefined))
    return false;
  if (!hotelFormatOf(file)?.affectsPrices) return false;
  const types = reachesOfFile(file).map(({ type }) => type);
  return set
    .filesAbout(hotel)
    .some(
      (other) =>
        other !== file &&
        other.owners.has(hotel) &&
        reachesOfFile(other).some(({ type }) => types.includes(type)),
    );
}

/** Whether later messages have replaced all that any message of this kind can set. */
function isReplaced(file: LintedFile, { leftOut }: StoredHotel): boolean {
  // The part of a `Transaction` that could not be read may hold prices.
  if (file.kind === "property-data" && !file.isFullyRead) return false;
  const reaches = reachesOfFile(file);
  return reaches.length > 0 && reaches.every((it) => leftOut.isReplaced(it, messageOf(file)));
}
