/** Ids that one file uses and another must define. */

import { type CrossFileContext, onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { FileReference, FileSet } from "../../../engine/files/file-set.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { suggest } from "../../../values/text/spelling.js";
import { count, list, quoted } from "../../../values/text/words.js";
import { listingWith } from "../../formats/hotel-list/examples.js";
import { inPointsOfSale, pointOfSaleXml } from "../../formats/points-of-sale/rules.js";
import { inHint, itemXml } from "../../formats/pull/examples.js";
import { inModification } from "../../formats/rate-modifications/rules.js";
import { inRateRules, rateRuleXml } from "../../formats/rate-rules/rules.js";
import { besideDiscount } from "../../formats/shared/examples.js";
import { CHANGES } from "../../formats/shared/hotel-format.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { afterPrice } from "../../formats/transaction/examples.js";
import { KING_AND_FLEX, propertyData } from "../examples.js";
import { type HotelFeeds, onHotel } from "../feed-set.js";
import { IdHistory } from "../id-history.js";

/** Suggestions compare each missing id with each defined one, which is slow for long lists. */
const MAX_COMPARISONS = 100_000;

function reportUndefined(
  missing: readonly FileReference[],
  definedIds: () => ReadonlySet<string>,
  where: string,
  { report }: CrossFileContext,
  isUncertain = false,
): void {
  if (missing.length === 0) return;
  const defined = definedIds();
  for (const { to, id, mentions, location, file, owner } of missing) {
    const isWorthGuessing = defined.size * missing.length <= MAX_COMPARISONS;
    const meant = isWorthGuessing ? suggest(id, defined) : undefined;
    const times = mentions > 1 ? `; this file names it ${count(mentions, "time")}` : "";
    const choices =
      defined.size > 0 && defined.size <= 8 ? `, which has ${list([...defined])}` : "";
    const unless = isUncertain ? "unless an earlier message defined it, " : "";
    const message = `${to} ${quoted(id)} is not in the ${where}${times}`;
    const help = meant
      ? `did you mean ${quoted(meant)}?`
      : `${unless}add it to the ${where}${choices}`;
    report({ ...location, path: file.file.path, owner }, { message, help, isUncertain });
  }
}

function usesOf(to: string, references: readonly FileReference[]): FileReference[] {
  return references.filter((it) => it.to === to && !it.defines);
}

function idsDefined(to: string, references: readonly FileReference[]): string[] {
  return references.filter((it) => it.to === to && it.defines).map(({ id }) => id);
}

/** An error with no known hotel, such as a row with too few cells, may hide an id. */
function mayHaveLostIds({ issues }: LintedFile): boolean {
  return issues.errorsOfUnknownOwner.count > 0;
}

/** The files of a base are read without their references, so their ids come from their data. */
function idsStoredBy({ data }: LintedFile): Set<string> {
  return new Set(
    data.of(CHANGES).flatMap((change) => {
      if (change.type === "rateRule") return change.rule.id;
      return change.type === "pointOfSale" ? change.pointOfSale.id : [];
    }),
  );
}

/** For ids that a partner defines in one list, which is always sent complete. */
function checkAgainstList(to: string, kind: string, where: string) {
  return (set: FileSet, context: CrossFileContext): void => {
    const uses = usesOf(to, set.references);
    if (uses.length === 0) return;
    const lists = set.filesOfKind(kind);
    // A list of hotels may be long, so it is copied only if an id is missing.
    const idSets =
      kind === "hotel-list"
        ? lists.map(({ owners }) => owners)
        : [new Set(idsDefined(to, set.references)), ...lists.map(idsStoredBy)];
    const missing = uses.filter(({ id }) => !idSets.some((ids) => ids.has(id)));
    const defined = () => new Set(idSets.flatMap((ids) => [...ids]));
    if (lists.length === 0 && idSets.every(({ size }) => size === 0)) context.skip(`no ${where}`);
    else if (lists.some(({ isFullyRead }) => !isFullyRead))
      context.skip(`the ${where} could not be read`);
    else if (lists.some(mayHaveLostIds)) context.skip(`errors in the ${where}`);
    else reportUndefined(missing, defined, where, context);
  };
}

const PROPERTY_KINDS = ["property-data", "transaction"];

function checkAgainstPropertyData(to: "room" | "plan") {
  return (hotel: HotelFeeds, context: CrossFileContext): void => {
    const references = hotel.set.referencesOf(hotel.id);
    const uses = usesOf(to, references);
    if (uses.length === 0) return;
    if (hotel.set.unreadable.some(({ kind }) => PROPERTY_KINDS.includes(kind))) {
      context.skip("the property data could not be read");
    } else if (!hotel.stored.hasPropertyData && !references.some(({ defines }) => defines)) {
      context.skip("no property data");
    } else {
      // An entry with an error is not stored, but a reference to it is not a second error.
      const inFilesWithErrors = references.filter(({ file }) =>
        file.issues.errorsByOwner.has(hotel.id),
      );
      const stored = to === "room" ? hotel.stored.rooms : hotel.stored.plans;
      const defined = new Set([...stored.keys(), ...idsDefined(to, inFilesWithErrors)]);
      const isComplete = hotel.changes("clear").some(({ collection }) => collection === "property");
      const unknown = uses.filter(({ id }) => !defined.has(id));
      if (unknown.length === 0) return;
      const history = new IdHistory(hotel, to);
      const missing = unknown.filter(({ file, id }) => !history.excuses(file, id));
      reportUndefined(missing, () => defined, "property data", context, !isComplete);
    }
  };
}

const listed = (id: string) =>
  together([
    listingWith({ id: `<id>${id}</id>` }),
    besideDiscount('<!-- HotelPromotions with hotel_id="H1" -->'),
  ]);

const undefinedHotel = defineRule({
  code: 21000,
  name: "undefined-hotel",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "error",
  summary: "Every hotel that has prices is in the hotel list.",
  why: "Prices for other hotels are dropped. Ids are text, so `012` and `12` are different hotels.",
  page: PAGES.hotelList,
  wrong: listed("H01"),
  right: listed("H1"),
  check: onFileSet(checkAgainstList("hotel", "hotel-list", "hotel list")),
});

const naming = (kind: string, id: string) =>
  together([
    propertyData("overlay", KING_AND_FLEX),
    besideDiscount(`<${kind}s><${kind} id="${id}"/></${kind}s>`),
  ]);
const AFTER_A_DELTA =
  "If the property data is a delta, this is a warning: an earlier message may define the id.";

const undefinedRoom = defineRule({
  code: 21001,
  name: "undefined-room",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "error",
  summary: "Every room that is named is in the hotel's property data.",
  why: `An undefined room is not sold. ${AFTER_A_DELTA}`,
  page: PAGES.propertyData,
  wrong: naming("RoomType", "King"),
  right: naming("RoomType", "king"),
  check: onHotel(checkAgainstPropertyData("room")),
});

const undefinedPlan = defineRule({
  code: 21002,
  name: "undefined-plan",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "error",
  summary: "Every rate plan that is named is a package in the hotel's property data.",
  why: `An undefined plan is not sold. ${AFTER_A_DELTA}`,
  page: PAGES.propertyData,
  wrong: naming("RatePlan", "flexible"),
  right: naming("RatePlan", "flex"),
  check: onHotel(checkAgainstPropertyData("plan")),
});

const usingRule = (id: string) =>
  together([
    inRateRules(rateRuleXml("mobile")),
    inModification(`<ModificationActions><RateRule id="${id}"/></ModificationActions>`),
  ]);

const undefinedRateRule = defineRule({
  code: 21003,
  name: "undefined-rate-rule",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "error",
  summary: "Every rate rule that is named is in the rate rules.",
  why: "A rate whose rule is unknown is shown to nobody.",
  page: PAGES.rateModifications,
  wrong: usingRule("phones"),
  right: usingRule("mobile"),
  check: onFileSet(checkAgainstList("rate rule", "rate-rules", "rate rules")),
});

const allowing = (id: string) =>
  together([
    inPointsOfSale(pointOfSaleXml("web")),
    afterPrice(`<AllowablePointsOfSale><PointOfSale id="${id}"/></AllowablePointsOfSale>`),
  ]);

const undefinedPointOfSale = defineRule({
  code: 21004,
  name: "undefined-point-of-sale",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "error",
  summary: "Every point of sale that is named is in the landing pages.",
  why: "A price that allows only an undefined point of sale has no booking link.",
  page: PAGES.microsoftTransaction,
  wrong: allowing("desktop"),
  right: allowing("web"),
  check: onFileSet(checkAgainstList("point of sale", "points-of-sale", "landing pages")),
});

const hinted = (id: string) => together([listingWith({ id: `<id>${id}</id>` }), inHint(itemXml())]);

const hintedHotelUnlisted = defineRule({
  code: 21210,
  name: "hinted-hotel-unlisted",
  topic: HOTEL_TOPICS.pull,
  status: "warning",
  evidence: "advice",
  summary: "Every hotel in a `Hint` should be in the hotel list.",
  why: "The platform shows no prices for other hotels, so the change that you meant is missed.",
  wrong: hinted("H01"),
  right: hinted("H1"),
  check: onFileSet(checkAgainstList("hinted hotel", "hotel-list", "hotel list")),
});

export const REFERENCE_RULES = [
  undefinedHotel,
  undefinedRoom,
  undefinedPlan,
  undefinedRateRule,
  undefinedPointOfSale,
  hintedHotelUnlisted,
];
