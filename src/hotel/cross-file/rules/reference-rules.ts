/** Ids that one file uses and another must define. */

import type { LintedFile } from "../../../engine/files/lint-file.js";
import type { LinkedThing } from "../../../engine/files/references.js";
import { besideDiscount, together } from "../../../engine/rules/example.js";
import type { Rule, SetContext } from "../../../engine/rules/rule.js";
import { suggest } from "../../../values/text/spelling.js";
import { count, list, quoted } from "../../../values/text/words.js";
import { listingWith } from "../../formats/hotel-list/examples.js";
import { inPointsOfSale, pointOfSaleXml } from "../../formats/points-of-sale/rules.js";
import { inModification } from "../../formats/rate-modifications/rules.js";
import { inRateRules, rateRuleXml } from "../../formats/rate-rules/rules.js";
import { PAGES } from "../../formats/topics.js";
import { afterPrice } from "../../formats/transaction/examples.js";
import { KING_AND_FLEX, propertyData } from "../examples.js";
import type { FeedSetFacts, FileLink, HotelFacts } from "../feed-set.js";

const documentedError = { status: "error", evidence: "documented" } as const;
/** Comparing each missing id with each defined one must not become the slow part. */
const MOST_COMPARISONS = 100_000;

function reportUndefined(
  uses: readonly FileLink[],
  defined: ReadonlySet<string>,
  where: string,
  { report }: SetContext,
  isUncertain = false,
): void {
  const missing = uses.filter(({ id }) => !defined.has(id));
  for (const { to, id, mentions, place, file } of missing) {
    const isWorthGuessing = defined.size * missing.length <= MOST_COMPARISONS;
    const meant = isWorthGuessing ? suggest(id, defined) : undefined;
    const times = mentions > 1 ? `; this file names it ${count(mentions, "time")}` : "";
    const choices =
      defined.size > 0 && defined.size <= 8 ? `, which has ${list([...defined])}` : "";
    const unless = isUncertain ? "unless an earlier message defined it, " : "";
    report(
      { ...place, path: file.file.path },
      {
        message: `${to} ${quoted(id)} is not in the ${where}${times}`,
        help: meant
          ? `did you mean ${quoted(meant)}?`
          : `${unless}add it to the ${where}${choices}`,
        isUncertain,
      },
    );
  }
}

function usesOf(to: LinkedThing, links: readonly FileLink[]): FileLink[] {
  return links.filter((link) => link.to === to && !link.defines);
}

function idsDefined(to: LinkedThing, links: readonly FileLink[]): string[] {
  return links.filter((link) => link.to === to && link.defines).map(({ id }) => id);
}

/**
 * An error that belongs to no one hotel, such as a ragged row, may hide the very id that is
 * missed.
 */
function mayHaveLostIds({ findings }: LintedFile): boolean {
  return findings.faultsOfUnknownHotel.count > 0;
}

/** For what is defined once for the partner, in a list that is always complete. */
function checkAgainstList(to: LinkedThing, kind: string, where: string) {
  return (set: FeedSetFacts, context: SetContext): void => {
    const uses = usesOf(to, set.links);
    const lists = set.filesOfKind(kind);
    const defined = new Set(
      to === "hotel" ? lists.flatMap(({ hotels }) => [...hotels]) : idsDefined(to, set.links),
    );
    if (uses.length === 0) return;
    if (lists.length === 0 && defined.size === 0) context.skip(`no ${where}`);
    else if (lists.some(({ isWhole }) => !isWhole)) context.skip(`the ${where} could not be read`);
    else if (lists.some(mayHaveLostIds)) context.skip(`errors in the ${where}`);
    else reportUndefined(uses, defined, where, context);
  };
}

const PROPERTY_KINDS = ["property-data", "transaction"];

function checkAgainstPropertyData(to: "room" | "plan") {
  return (hotel: HotelFacts, context: SetContext): void => {
    const links = hotel.set.linksOf(hotel.id);
    const uses = usesOf(to, links);
    if (uses.length === 0) return;
    if (hotel.set.filesOfKind(...PROPERTY_KINDS).some(({ isWhole }) => !isWhole)) {
      context.skip("the property data could not be read");
    } else if (!links.some(({ defines }) => defines)) {
      context.skip("no property data");
    } else {
      // An entry with an error is not stored, but what names it is not wrong as well.
      const faulty = links.filter(({ file }) => file.findings.faultsByHotel.has(hotel.id));
      const stored = to === "room" ? hotel.stored.rooms : hotel.stored.plans;
      const defined = new Set([...stored.keys(), ...idsDefined(to, faulty)]);
      const isComplete = hotel.changes("clear").some(({ collection }) => collection === "property");
      reportUndefined(uses, defined, "property data", context, !isComplete);
    }
  };
}

const listed = (id: string) =>
  together([
    listingWith({ id: `<id>${id}</id>` }),
    besideDiscount('<!-- HotelPromotions with hotel_id="H1" -->'),
  ]);

const undefinedHotel: Rule = {
  code: 21000,
  name: "undefined-hotel",
  ...documentedError,
  summary: "Every hotel that has prices is in the hotel list.",
  why:
    "Prices for any other are dropped. Ids are text, " +
    "so a lost leading zero makes another hotel.",
  page: PAGES.hotelList,
  wrong: listed("H01"),
  right: listed("H1"),
  set: checkAgainstList("hotel", "hotel-list", "hotel list"),
};

const naming = (kind: string, id: string) =>
  together([
    propertyData("overlay", KING_AND_FLEX),
    besideDiscount(`<${kind}s><${kind} id="${id}"/></${kind}s>`),
  ]);
const AGAINST_A_DELTA =
  "Against a delta it is a warning, since an earlier message may have defined it.";

const undefinedRoom: Rule = {
  code: 21001,
  name: "undefined-room",
  ...documentedError,
  summary: "Every room that is named is in the hotel's property data.",
  why: `Nothing for an undefined room is sold. ${AGAINST_A_DELTA}`,
  page: PAGES.propertyData,
  wrong: naming("RoomType", "King"),
  right: naming("RoomType", "king"),
  hotel: checkAgainstPropertyData("room"),
};

const undefinedPlan: Rule = {
  code: 21002,
  name: "undefined-plan",
  ...documentedError,
  summary: "Every rate plan that is named is a package in the hotel's property data.",
  why: `Nothing for an undefined plan is sold. ${AGAINST_A_DELTA}`,
  page: PAGES.propertyData,
  wrong: naming("RatePlan", "flexible"),
  right: naming("RatePlan", "flex"),
  hotel: checkAgainstPropertyData("plan"),
};

const usingRule = (id: string) =>
  together([
    inRateRules(rateRuleXml("mobile")),
    inModification(`<ModificationActions><RateRule id="${id}"/></ModificationActions>`),
  ]);

const undefinedRateRule: Rule = {
  code: 21003,
  name: "undefined-rate-rule",
  ...documentedError,
  summary: "Every rate rule that is named is in the rate rules.",
  why: "A rate whose rule is unknown is shown to nobody.",
  page: PAGES.rateModifications,
  wrong: usingRule("phones"),
  right: usingRule("mobile"),
  set: checkAgainstList("rate rule", "rate-rules", "rate rules"),
};

const allowing = (id: string) =>
  together([
    inPointsOfSale(pointOfSaleXml("web")),
    afterPrice(`<AllowablePointsOfSale><PointOfSale id="${id}"/></AllowablePointsOfSale>`),
  ]);

const undefinedPointOfSale: Rule = {
  code: 21004,
  name: "undefined-point-of-sale",
  ...documentedError,
  summary: "Every point of sale that is named is in the landing pages.",
  why: "A price that is allowed only there has nowhere to send the guest.",
  page: PAGES.microsoftTransaction,
  wrong: allowing("desktop"),
  right: allowing("web"),
  set: checkAgainstList("point of sale", "points-of-sale", "landing pages"),
};

export const REFERENCE_RULES = [
  undefinedHotel,
  undefinedRoom,
  undefinedPlan,
  undefinedRateRule,
  undefinedPointOfSale,
];
