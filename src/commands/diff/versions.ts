/** Reads the two versions of the feeds. */

import type { LintedFile } from "../../engine/files/linted-file.js";
import { hotelsPricedBy } from "../../hotel/cross-file/feed-set.js";
import { inOrderOfEffect } from "../../hotel/cross-file/messages/arrival.js";
import type { Note } from "../../hotel/pricing/explain/notes.js";
import { EVERY_HOTEL } from "../../hotel/state/changes.js";
import { StoredHotel } from "../../hotel/state/stored-hotel.js";
import { StoredPartner } from "../../hotel/state/stored-partner.js";
import { filesInGit, revisionOf } from "../../input/git.js";
import { append, distinct } from "../../values/collections.js";
import { UsageError } from "../../values/usage-error.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import {
  type FeedInputs,
  openProject,
  type Project,
  type ReadOptions,
} from "../shared/reading/project.js";
import {
  expectFeeds,
  type FilesRead,
  intoFeedSets,
  readFiles,
} from "../shared/reading/read-feeds.js";
import type { Stores } from "./compare/plan.js";
import { deltaNotes, orderNotes } from "./notes.js";

export interface Comparison {
  readonly stores: Stores;
  /** For a delta: the hotels that it can touch, and the number of the others. */
  readonly only?: readonly string[];
  readonly untouched: number;
  /** Notes on the inputs as a whole. */
  readonly notes: readonly Note[];
}

type Options = ReadOptions & { readonly hotel?: string; readonly apply?: boolean };

export async function readVersions(
  oldInputs: FeedInputs,
  newInputs: FeedInputs,
  options: Options,
): Promise<Comparison> {
  const [olds, news] = [[oldInputs].flat(), [newInputs].flat()];
  if (olds.includes("-") && news.includes("-"))
    throw new UsageError("standard input can be OLD or NEW, but not both");
  if (news.some(revisionOf))
    throw new UsageError("only OLD can be git:REF; NEW must be a folder or a file");
  const [first] = olds;
  const revision = olds.length === 1 && first ? revisionOf(first) : undefined;
  if (revision !== undefined && options.apply) {
    throw new UsageError(
      "--apply cannot go with git:REF, which already gives the same files as NEW",
    );
  }
  const request = { dataOnly: true, onlyOwner: options.hotel };
  const [oldProject, newProject] = [
    await openProject(oldInputs, options),
    await openProject(newInputs, options),
  ];
  const found = revision === undefined ? undefined : await filesInGit(revision, newProject.inputs);
  // The config's overrides go by the path in the working tree.
  const settingsFor = (path: string) =>
    oldProject.settingsFor(found ? path.slice(`git:${revision}:`.length) : path);
  const oldRead = await readFiles({ ...oldProject, settingsFor }, request, found);
  // Feeds that a revision does not have yet are all new.
  const before = storeOf(oldProject, found ? oldRead : expectFeeds(oldProject, oldRead));
  const read = expectFeeds(newProject, await readFiles(newProject, request));
  if (options.apply)
    return withDelta(before, read, options.hotel, await openProject([...olds, ...news], options));
  const stores = [before, storeOf(newProject, read)] as const;
  return { stores, untouched: 0, notes: found ? [] : deltaNotes(stores) };
}

function storeOf(project: Project, read: FilesRead): HotelStore {
  return new HotelStore(intoFeedSets(project, read), project);
}

/**
 * The hotels that a delta touches, without it and with it. Both stores are new, so the given one
 * may change while they are compared.
 * @param project the one whose commands read both the stored feeds and the delta
 */
export function withDelta(
  store: HotelStore,
  delta: FilesRead,
  wanted: string | undefined,
  project = store.project,
): Comparison {
  const { feedSet, skipped } = store.loaded;
  const fresh = delta.files.filter(({ issues }) => issues.settings.target === feedSet.target);
  const named = distinct(fresh.flatMap(hotelsPricedBy));
  const ids = distinct([
    ...(fresh.some(isForAllHotels) ? store.ids : []),
    ...named,
    ...(wanted === undefined ? [] : [wanted]),
  ]);
  // An unknown hotel is refused later, with the nearest of all the names.
  const isUnknown = wanted !== undefined && !store.ids.includes(wanted) && !named.includes(wanted);
  const files = isUnknown
    ? feedSet.files
    : distinct([
        ...ids.flatMap((id) => feedSet.filesAbout(id)),
        ...feedSet.filesOfKind("rate-rules", "points-of-sale"),
      ]);

  const loaded = intoFeedSets(project, { files, skipped: delta.skipped });
  const set = loaded.feedSet;
  const notes: Note[] = [];
  // As in `check --base`, a new message follows a stored one that has the same timestamp.
  const hotels = set.withTrial(fresh, () => {
    const partner = new StoredPartner(inOrderOfEffect(set.hotel(EVERY_HOTEL)));
    const feeds = ids.map((id) => set.hotel(id));
    append(notes, orderNotes(feeds));
    return feeds.map((hotel) => new StoredHotel(hotel.id, inOrderOfEffect(hotel), partner));
  });
  for (const file of fresh) set.add(file);
  const before = storeOf(project, { files, skipped });
  const after = new HotelStore(loaded, project, hotels);
  return {
    stores: [before, after],
    only: ids,
    untouched: store.ids.length - ids.filter((id) => store.ids.includes(id)).length,
    notes,
  };
}

/** A rate rule is for all hotels, and a file that cannot be read may be for any of them. */
function isForAllHotels(file: LintedFile): boolean {
  return (
    file.kind === "rate-rules" || !file.isFullyRead || file.issues.errorsOfUnknownOwner.count > 0
  );
}
