import { byAttribute } from "../../../engine/files/format.js";
import { schema as microsoftSchema } from "../../../generated/microsoft-points-of-sale.js";
import { schema } from "../../../generated/points-of-sale.js";
import type { Target } from "../../../values/platforms.js";
import { MATCH_CRITERIA } from "../../state/partner-model.js";
import { rateRules } from "../rate-rules/index.js";
import { readRateRuleList } from "../rate-rules/read.js";
import { encodingNotUtf8 } from "../shared/file-rules.js";
import { googleHeader } from "../shared/google-message.js";
import { type ChangeReader, defineHotelFormat } from "../shared/hotel-format.js";
import { lowerCased, neverOnTablets, POINT_OF_SALE_RULES } from "./rules.js";

function readPointOfSale(platform: Target): ChangeReader {
  return (element, { owner: hotel, sourceOf }) => {
    const url = element.child("URL");
    if (element.isUnusable || !url?.text) return [];
    const matches = element.childrenNamed("Match").map((match) => {
      const given = MATCH_CRITERIA.filter((name) => match.hasAttribute(name));
      const criteria = Object.fromEntries(given.map((name) => [name, lowerCased(match, name)]));
      return { never: lowerCased(match, "status") === "never", criteria };
    });
    const id = element.attribute("id") ?? "";
    const pointOfSale = { id, platform, matches, url: url.text, source: sourceOf(url) };
    return [{ type: "pointOfSale", hotel, pointOfSale, source: sourceOf(element) }];
  };
}

export const googlePointsOfSale = defineHotelFormat({
  kind: "points-of-sale",
  target: "google",
  schema,
  rules: [...POINT_OF_SALE_RULES, ...rateRules.rules],
  records: { PointOfSale: readPointOfSale("google"), PrivateRates: readRateRuleList },
  leftOut: rateRules.leftOut,
  identities: { ...rateRules.identities, PointOfSale: byAttribute("point of sale", "id") },
  references: {
    ...rateRules.references,
    PointOfSale: [{ to: "point of sale", attribute: "id", defines: true }],
  },
  header: googleHeader,
});

export const microsoftPointsOfSale = defineHotelFormat({
  ...googlePointsOfSale,
  target: "microsoft",
  schema: microsoftSchema,
  rules: [...POINT_OF_SALE_RULES, neverOnTablets, encodingNotUtf8],
  records: { PointOfSale: readPointOfSale("microsoft") },
});
