import { defineData } from "../../engine/files/data.js";
import { byAttribute, type TextFormat, type XmlFormat } from "../../engine/files/format.js";
import { schema as detailsRequest } from "../../generated/offer-details-request.js";
import { schema as detailsResponse } from "../../generated/offer-details-response.js";
import { schema as request } from "../../generated/offers-request.js";
import { schema as response } from "../../generated/offers-response.js";
import { readCatalogue } from "./read-catalogue.js";
import { type OffersQuery, readRequest } from "./read-request.js";
import { isCatalogue } from "./recognise.js";
import { CATALOGUE_RULES } from "./rules/catalogue-rules.js";
import { HIERARCHY_RULES } from "./rules/hierarchy-rules.js";
import { ID_RULES } from "./rules/id-rules.js";
import { OFFER_RULES, priceZero, returnMissesNights } from "./rules/offer-rules.js";
import { partDeprecated, REQUEST_RULES } from "./rules/request-rules.js";

const MESSAGE = {
  // Paging and polling add elements that only another of Travelfusion's documents defines.
  ignoresUnknown: "attributes and elements",
  identities: {
    group: byAttribute("group", "type"),
    filter: byAttribute("filter", "id"),
    freeTextFilter: byAttribute("filter", "id"),
  },
} as const;

export const OFFERS_REQUEST = defineData<OffersQuery>();

export const offersRequest: XmlFormat<OffersQuery> = {
  ...MESSAGE,
  kind: "offers-request",
  schema: request,
  rules: [...ID_RULES, ...REQUEST_RULES],
  data: OFFERS_REQUEST,
  records: { [request.root]: (root) => [readRequest(root)] },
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
  rules: [...CATALOGUE_RULES, priceZero, returnMissesNights],
  recognises: isCatalogue,
  async read(text, reading) {
    if (!reading.request.dataOnly) await readCatalogue(text, reading);
  },
};

export const OFFER_FORMATS = [
  offersRequest,
  { ...offersRequest, schema: detailsRequest, records: {}, rules: [partDeprecated] },
  offersResponse,
  { ...offersResponse, schema: detailsResponse, rules: [partDeprecated] },
  offersCatalogue,
];
