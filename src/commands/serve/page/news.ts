/** Tells an open page what has arrived, so that it asks again only for what may have changed. */

import { START_OF_FILE } from "../../../engine/issues/issue.js";
import { distinct, sumOf } from "../../../values/collections.js";
import type { Receiver } from "../receiver.js";
import type { ReceivedMessage } from "../types.js";

export interface News {
  /** Another value means that the server was started again. */
  readonly run: string;
  /** How many messages there are, which is the `known` of the next question. */
  readonly total: number;
  /** The number of hotels with prices. It only grows while a server runs. */
  readonly hotelCount: number;
  /** The hotels whose prices the new messages may have changed. */
  readonly changed: readonly string[] | "all";
}

/** @param known how many messages the page has heard of. The first question gives none. */
export function newsOf({ messages, platforms, run }: Receiver, known: number | undefined): News {
  const stored = messages.slice(known ?? Infinity).filter(({ status }) => status === "stored");
  const mayAffectAll = ({ path, target, hotels }: ReceivedMessage) => {
    const file = platforms[target].store.loaded.feedSet.file({ ...START_OF_FILE, path });
    return hotels.length === 0 || file?.issues.errorsOfUnknownOwner.count !== 0;
  };
  return {
    run,
    total: messages.length,
    hotelCount: sumOf(Object.values(platforms), ({ store }) => store.ids.length),
    changed: stored.some(mayAffectAll) ? "all" : distinct(stored.flatMap(({ hotels }) => hotels)),
  };
}
