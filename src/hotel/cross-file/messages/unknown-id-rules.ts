/** A message that names something that is not stored. */

import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { FileSet } from "../../../engine/files/file-set.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { distinct, distinctBy } from "../../../values/collections.js";
import { nearest, suggest } from "../../../values/text/spelling.js";
import { list, quoted } from "../../../values/text/words.js";
import { CHANGES } from "../../formats/shared/hotel-format.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import type { Change, Message } from "../../state/changes.js";
import { type HotelFeeds, hotelsPricedBy, onHotel } from "../feed-set.js";
import { inOrderOfArrival } from "./arrival.js";
import { against, NEXT_DAY, percentOff, promotionsOf, sentAt } from "./examples.js";
import { entryKindOf, locateChange } from "./locate-change.js";

function idStoredBy(change: Change, collection: "promotions" | "modifications") {
  if (collection === "promotions") return change.type === "promotion" && change.promotion.id;
  return change.type === "modification" && change.modification.id;
}

/** Each judged deletion that finds nothing, with the ids that were stored at that time. */
function* deletionsInVain(hotel: HotelFeeds, collection: "promotions" | "modifications") {
  const ids = new Set<string>();
  // A base is the whole state. In a folder, all ids are known only after an overlay.
  let areAllKnown = hotel.set.isTrial && hotel.files.some((file) => !hotel.set.isJudged(file));
  for (const message of inOrderOfArrival(hotel)) {
    for (const change of message.changes) {
      const stored = idStoredBy(change, collection);
      if (stored !== false) ids.add(stored);
      if (!("collection" in change) || change.collection !== collection) continue;
      if (change.type === "clear") {
        ids.clear();
        areAllKnown = true;
      } else if (!ids.delete(change.id) && areAllKnown && hotel.isJudged(message)) {
        yield { change, ids: [...ids] };
      }
    }
  }
}

const deleting = (id: string) =>
  together([
    promotionsOf('hotel_id="H1" action="overlay"', percentOff("early", 10)),
    sentAt(NEXT_DAY, promotionsOf('hotel_id="H1"', `<Promotion id="${id}" action="delete"/>`)),
  ]);

export const deletesUnknownId = defineRule({
  code: 21301,
  name: "deletes-unknown-id",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary: "A promotion or modification that is deleted should be stored.",
  why:
    "The deletion does nothing, and the entry that was meant stays live. Without `--base`, this " +
    "is checked only after an overlay, because only then are all stored ids known.",
  wrong: deleting("erly"),
  right: deleting("early"),
  check: onHotel((hotel, { report }) => {
    const deletes = ({ changes }: Message) => changes.some(({ type }) => type === "delete");
    if (!hotel.judgedMessages.some(deletes)) return;
    for (const collection of ["promotions", "modifications"] as const) {
      // The id may belong to an entry with an error, which is not a second mistake.
      const fileKind = collection === "promotions" ? collection : "rate-modifications";
      if (!hotel.set.isTrial && hotel.hasErrorsIn(fileKind)) continue;
      const kind = entryKindOf(collection);
      for (const { change, ids } of deletionsInVain(hotel, collection)) {
        // If a newer message of the base stores the id, the deletion is only too old.
        const newer = hotel.stored[collection].get(change.id);
        if (newer && !hotel.isJudged(newer.source)) continue;
        const meant = suggest(change.id, ids);
        const stored = ids.length > 0 ? `has ${list(ids.map(quoted))}` : "has none";
        report(locateChange(change), {
          message: `${kind} ${quoted(change.id)} is not stored, so nothing is deleted; the hotel ${stored}`,
          help: meant ? `did you mean ${quoted(meant)}?` : "check the id and the hotel",
        });
      }
    }
  }),
});

function introduces(hotel: string, { data }: LintedFile): boolean {
  return data.of(CHANGES).some((it) => it.hotel === hotel && ["room", "plan"].includes(it.type));
}

const promotionFor = (hotel: string) =>
  against(
    promotionsOf('hotel_id="harbour"', percentOff("early", 10)),
    sentAt(NEXT_DAY, promotionsOf(`hotel_id="${hotel}"`, percentOff("early", 15))),
  );

export const hotelNotInBase = defineRule({
  code: 21305,
  name: "hotel-not-in-base",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary: "A new message should be for a stored hotel, unless it is that hotel's property data.",
  why:
    "With a wrong hotel id, the hotel that was meant keeps its old prices. If there is a hotel " +
    "list, `undefined-hotel` checks the id instead. This rule needs `--base`.",
  wrong: promotionFor("harbor"),
  right: promotionFor("harbour"),
  check: onFileSet((set, { report, skip }) => {
    if (!set.isTrial || set.filesOfKind("hotel-list").some((it) => it.isFullyRead)) return;
    const isKnown = (id: string) =>
      set
        .filesAbout(id)
        .some((it) => it.owners.has(id) && (!set.isJudged(it) || introduces(id, it)));
    for (const file of set.judged.filter((it) => hotelsPricedBy(it).length > 0)) {
      const named = file.references.filter(({ to }) => to === "hotel");
      for (const { id, location } of distinctBy(named, (it) => it.id)) {
        if (isKnown(id)) continue;
        const closest = nearest(id, set.derived(hotelsInBase));
        if (closest === undefined) return skip("the base has no hotels");
        const meant = suggest(id, [closest]) && `did you mean ${quoted(closest)}?`;
        report(
          { ...location, path: file.file.path },
          {
            message: `hotel ${quoted(id)} is not in the base; the nearest is ${quoted(closest)}`,
            help: meant ?? "check the id; for a new hotel, send its property data first",
          },
        );
      }
    }
  }),
});

function hotelsInBase(set: FileSet): string[] {
  return distinct(set.files.filter((file) => !set.isJudged(file)).flatMap(hotelsPricedBy));
}
