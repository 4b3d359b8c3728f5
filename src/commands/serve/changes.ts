/** What a message would do to prices, and what a stored one did. Both are worked out on demand. */

import { distinct } from "../../values/collections.js";
import { shellFlags } from "../../values/text/shell.js";
import { UsageError } from "../../values/usage-error.js";
import { type DeltaRequest, type Diff, diffIn, resolveDiff } from "../diff/diff.js";
import { withDelta } from "../diff/versions.js";
import type { Body, LiveStore } from "../feeds/live-store.js";
import { HotelStore } from "../shared/prices/hotel-store.js";
import type { Project } from "../shared/reading/project.js";
import { intoFeedSets } from "../shared/reading/read-feeds.js";
import type { Receiver } from "./receiver.js";
import type { ReceivedMessage } from "./types.js";

/** No folder holds the state that is compared, so a command for the store would show another price. */
function withoutPaths(project: Project): Project {
  const simulateCommand: Project["simulateCommand"] = (flags) =>
    ["feedlint simulate FEEDS", ...shellFlags(flags)].join(" ");
  return { ...project, simulateCommand };
}

export async function diffOfTrial(
  receiver: Receiver,
  live: LiveStore,
  body: Body,
  request: DeltaRequest,
): Promise<Diff> {
  const settings = resolveDiff(request);
  const read = await receiver.readTrial(live, body);
  const [failure] = read.files.flatMap(({ issues }) =>
    issues.listed().filter(({ status }) => status === "failure"),
  );
  if (failure) {
    const { line, message, help } = failure;
    throw new UsageError(`the message cannot be read, at line ${line}: ${message}; ${help}`);
  }
  const comparison = withDelta(live.store, read, request.hotel, withoutPaths(live.store.project));
  return diffIn(comparison, settings, { old: "the stored feeds", new: "the message" });
}

/** Compares the state just before a message arrived with the state just after. */
export function diffOfStored(
  receiver: Receiver,
  message: ReceivedMessage,
  request: DeltaRequest,
): Promise<Diff> {
  const settings = resolveDiff(request);
  const { number, path, target } = message;
  const { store } = receiver.platforms[target];
  const { feedSet } = store.loaded;
  const file = feedSet.file({ path, line: 1, column: 1 });
  if (!file) throw new UsageError(`message ${number} was not stored, so it changed no price`);

  const later = new Set(receiver.messages.flatMap((it) => (it.number >= number ? it.path : [])));
  const hotels = request.hotel === undefined ? [...file.owners] : [request.hotel];
  const files = distinct([
    ...hotels.flatMap((id) => feedSet.filesAbout(id)),
    ...feedSet.filesOfKind("rate-rules", "points-of-sale"),
  ]).filter((it) => !later.has(it.file.path));
  const project = withoutPaths(store.project);
  const before = new HotelStore(intoFeedSets(project, { files, skipped: [] }), project);
  const comparison = withDelta(before, { files: [file], skipped: [] }, request.hotel);
  const untouched = store.ids.filter((id) => !file.owners.has(id)).length;
  return diffIn({ ...comparison, untouched }, settings, {
    old: `the feeds before message ${number}`,
    new: path,
  });
}
