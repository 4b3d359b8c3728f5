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
import { distinct } from "../../values/collections.js";
import { formatSource } from "../../values/source.js";
import { type NotRun, notRunOf, rulesFor } from "./across-files.js";

/** A finding about a hotel's state after the new messages. The base may have had it already. */
interface Candidate {
  /** The hotel's id. */
  readonly hotel: string;
  /** Located in a new message. */
  readonly shown: CrossFileFinding;
  readonly wasIn: (base: CrossFileFinding) => boolean;
}

/** Adds the issues to the new files, and leaves the base as it was. */
export function checkAgainstBase(base: FeedSet, files: readonly LintedFile[]): NotRun[] {
  const candidates: Candidate[][] = [];
  const notRun = base.withTrial(files, () => {
    const checks = new CrossFileChecks(base, rulesFor(files));
    checks.record(checks.runner(onFileSet)(base));
    const [checkHotel, checkArrival] = [checks.runner(onHotel), checks.runner(onArrival)];
    for (const id of distinct(files.flatMap(hotelsPricedBy))) {
      const hotel = base.hotel(id);
      for (const arrival of arrivalsAt(hotel)) checks.record(checkArrival(arrival, id));
      const found = checkHotel(hotel, id);
      checks.record(found.filter(isAboutItsMessage));
      candidates.push(found.flatMap((it) => (isAboutItsMessage(it) ? [] : candidateOf(it, hotel))));
    }
    return notRunOf(checks);
  });
  const introduced = candidates.flatMap((ofHotel) => withoutThoseOf(base, ofHotel));
  if (introduced.length > 0) {
    base.withTrial(files, () => new CrossFileChecks(base, []).record(introduced));
  }
  return notRun;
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
