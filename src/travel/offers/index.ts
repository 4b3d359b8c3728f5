import { defineData } from "../../engine/files/data.js";
import { byAttribute, type XmlFormat } from "../../engine/files/format.js";
import { schema as detailsRequest } from "../../generated/offer-details-request.js";
import { schema as detailsResponse } from "../../generated/offer-details-response.js";
import { schema as request } from "../../generated/offers-request.js";
import { schema as response } from "../../generated/offers-response.js";
import { offersCatalogue } from "./read-catalogue.js";
import { readRequest } from "./read-request.js";
import { BOOKING_RULES, placeCodeMalformed } from "./rules/booking-rules.js";
import { HIERARCHY_RULES } from "./rules/hierarchy-rules.js";
import { ID_RULES } from "./rules/id-rules.js";
import { OFFER_RULES } from "./rules/offer-rules.js";
import { partDeprecated, REQUEST_RULES } from "./rules/request-rules.js";
import type { OffersRequest } from "./search/answer.js";

const MESSAGE = {
  // Paging and polling add more elements, which Travelfusion defines in another document.
  ignoresUnknown: "attributes and elements",
  identities: {
    group: byAttribute("group", "type"),
    filter: byAttribute("filter", "id"),
    freeTextFilter: byAttribute("filter", "id"),
  },
} as const;

export const OFFERS_REQUEST = defineData<OffersRequest>();

export const offersRequest: XmlFormat<OffersRequest> = {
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
  rules: [...ID_RULES, ...HIERARCHY_RULES, ...OFFER_RULES, ...BOOKING_RULES],
  records: { prepackagedOfferGroup: () => [] },
};

export const offerDetailsRequest: XmlFormat<OffersRequest> = {
  ...offersRequest,
  schema: detailsRequest,
  records: {},
  rules: [partDeprecated, placeCodeMalformed],
};

export const OFFER_FORMATS = [
  offersRequest,
  offerDetailsRequest,
  offersResponse,
  { ...offersResponse, schema: detailsResponse, rules: [partDeprecated] },
  offersCatalogue,
];
