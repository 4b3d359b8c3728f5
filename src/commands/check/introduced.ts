/** Runs the rules across files on new messages, and keeps only what those messages introduce. */

import {
  CrossFileChecks,
  type CrossFileFinding,
  onFileSet,
} from "../../engine/files/cross-file-checks.js";
import type { LintedFile } from "../../engine/files/linted-file.js";
import {
  type FeedSet,
  type HotelFeeds,
  hotelsPricedBy,
  onHotel,
} from "../../hotel/cross-file/feed-set.js";
import { arrivalsAt, onArrival } from "../../hotel/cross-file/messages/arrival.js";
import { MESSAGE_EFFECT_RULES } from "../../hotel/cross-file/messages/index.js";
import { locateChange } from "../../hotel/cross-file/messages/locate-change.js";
import { append, distinct, sumOf } from "../../values/collections.js";
import { formatSource } from "../../values/source.js";
import type { Steps } from "../shared/prices/steps.js";
import { type NotRun, notRunOf, rulesFor } from "./across-files.js";

/** A finding about a hotel's state after the new messages. The base may have had it already. */
interface Candidate {
  /** The hotel's id. */
  readonly hotel: string;
  /** Located in a new message. */
  readonly shown: CrossFileFinding;
  readonly wasIn: (base: CrossFileFinding) => boolean;
}

/** Each step adds the new files again, so their number is limited. */
const MAX_STEPS = 40;
const IN_ONE_STEP = { hotels: 20, bytes: 200_000 };

function hotelsInOneStep(hotels: number, files: readonly LintedFile[]): number {
  const bytes = sumOf(files, ({ size }) => size);
  const steps = Math.max(hotels / IN_ONE_STEP.hotels, bytes / IN_ONE_STEP.bytes);
  return Math.ceil(hotels / Math.min(Math.ceil(steps), MAX_STEPS)) || 1;
}

/**
 * Adds the issues to the new files, and leaves the base as it was, also between the steps.
 * @param hasPauses without pauses, all hotels are judged in one step
 */
export function* checkAgainstBase(
  base: FeedSet,
  files: readonly LintedFile[],
  hasPauses: boolean,
): Steps<NotRun[]> {
  const checks = new CrossFileChecks(base, rulesFor(files));
  const ids = distinct(files.flatMap(hotelsPricedBy));
  const size = hasPauses ? hotelsInOneStep(ids.length, files) : Infinity;
  const introduced: CrossFileFinding[] = [];
  for (let start = 0; ; start += size) {
    const candidates = base.withTrial(files, () => {
      if (start === 0) checks.record(checks.runner(onFileSet)(base));
      return judgeHotels(base, checks, ids.slice(start, start + size));
    });
    for (const ofHotel of candidates) append(introduced, withoutThoseOf(base, ofHotel));
    if (start + size >= ids.length) break;
    yield;
  }
  if (introduced.length > 0) base.withTrial(files, () => checks.record(introduced));
  return notRunOf(checks);
}

/** Records what is surely about the new messages, and returns the other findings of each hotel. */
function judgeHotels(set: FeedSet, checks: CrossFileChecks, ids: readonly string[]): Candidate[][] {
  const [checkHotel, checkArrival] = [checks.runner(onHotel), checks.runner(onArrival)];
  return ids.map((id) => {
    const hotel = set.hotel(id);
    for (const arrival of arrivalsAt(hotel)) checks.record(checkArrival(arrival, id));
    const found = checkHotel(hotel, id);
    checks.record(found.filter(isAboutItsMessage));
    return found.flatMap((it) => (isAboutItsMessage(it) ? [] : candidateOf(it, hotel)));
  });
}

/** Such a finding is the new message's own, even if a stored message made the same mistake. */
function isAboutItsMessage({ rule }: CrossFileFinding): boolean {
  return rule.status === "error" || MESSAGE_EFFECT_RULES.includes(rule);
}

/** The base is checked only if there is something to compare, which a routine delta has not. */
function withoutThoseOf(base: FeedSet, candidates: readonly Candidate[]): CrossFileFinding[] {
  const [first] = candidates;
  if (!first) return [];
  const checks = new CrossFileChecks(base, distinct(candidates.map(({ shown }) => shown.rule)));
  const known = checks.runner(onHotel)(base.hotel(first.hotel));
  return candidates
    .filter(({ shown, wasIn }) => !known.some((it) => it.rule === shown.rule && wasIn(it)))
    .map(({ shown }) => shown);
}

/** The entry, or the room and plan, that a finding is about. */
function subjectOf({ place }: CrossFileFinding): string {
  return place.at.replace(/ [\d-]+\.\.[\d-]+\]/, "]");
}

/** What a finding says, without the places that it cites. Those move when an entry is sent again. */
function claimOf({ finding }: CrossFileFinding): string {
  return finding.message.replace(/\([^()]*:\d+\)|\S+:\d+|line \d+/g, "");
}

function candidateOf(found: CrossFileFinding, hotel: HotelFeeds): Candidate[] {
  const { place, finding, causes } = found;
  const hasSameSubject = (other: CrossFileFinding) => subjectOf(other) === subjectOf(found);
  const isSame = (other: CrossFileFinding) =>
    hasSameSubject(other) && claimOf(other) === claimOf(found);
  if (hotel.isJudged(place)) return [{ hotel: hotel.id, shown: found, wasIn: isSame }];

  const changes = [...hotel.judgedChanges];
  const cause = changes.find(({ source }) => causes.includes(source));
  const change = cause ?? changes[0];
  if (!change) return [];
  const stored = `${place.subject ?? place.at} (stored at ${formatSource(place)})`;
  const message = `this causes a problem for ${stored}: ${finding.message}`;
  const shown = { ...found, place: locateChange(change), finding: { ...finding, message } };
  // Without a known cause, a stored problem whose dates or counts have changed is not a new one.
  const wasIn = cause
    ? isSame
    : (other: CrossFileFinding) => hasSameSubject(other) || claimOf(other) === claimOf(found);
  return [{ hotel: hotel.id, shown, wasIn }];
}
