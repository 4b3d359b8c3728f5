import { byAttribute, type TextFormat, type XmlFormat } from "../../engine/files/format.js";
import { schema as detailsRequest } from "../../generated/offer-details-request.js";
import { schema as detailsResponse } from "../../generated/offer-details-response.js";
import { schema as request } from "../../generated/offers-request.js";
import { schema as response } from "../../generated/offers-response.js";
import { readCatalogue } from "./read-catalogue.js";
import { isCatalogue } from "./recognise.js";
import { CATALOGUE_RULES } from "./rules/catalogue-rules.js";
import { HIERARCHY_RULES } from "./rules/hierarchy-rules.js";
import { ID_RULES } from "./rules/id-rules.js";
import { OFFER_RULES, priceZero, returnMissesNights } from "./rules/offer-rules.js";
import { partDeprecated, REQUEST_RULES } from "./rules/request-rules.js";

const title = "Package offers";

const MESSAGE = {
  title,
  isForThirdParty: true,
  // Paging and polling add elements that only another of Travelfusion's documents defines.
  ignoresUnknown: "attributes and elements",
  identities: {
    group: byAttribute("group", "type"),
    filter: byAttribute("filter", "id"),
    freeTextFilter: byAttribute("filter", "id"),
  },
} as const;

export const offersRequest: XmlFormat = {
  ...MESSAGE,
  kind: "offers-request",
  schema: request,
  rules: [...ID_RULES, ...REQUEST_RULES],
  records: {},
};

const offersResponse: XmlFormat = {
  ...MESSAGE,
  kind: "offers-response",
  schema: response,
  rules: [...ID_RULES, ...HIERARCHY_RULES, ...OFFER_RULES],
  records: { prepackagedOfferGroup: () => [] },
};

export const offersCatalogue: TextFormat = {
  kind: "offers-catalogue",
  title,
  rules: [...CATALOGUE_RULES, priceZero, returnMissesNights],
  recognises: isCatalogue,
  async read(text, reading) {
    if (!reading.purpose.pricesOnly) await readCatalogue(text, reading);
  },
};

export const OFFER_FORMATS = [
  offersRequest,
  { ...offersRequest, schema: detailsRequest, rules: [partDeprecated] },
  offersResponse,
  { ...offersResponse, schema: detailsResponse, rules: [partDeprecated] },
  offersCatalogue,
];
