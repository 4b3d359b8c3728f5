export type { CountedFilter, FilterGroup } from "./ads/offers/filtering.js";
export type { Itinerary, Segment } from "./ads/partner-link/itinerary.js";
export type { ListedOffer, OfferPlace, OfferResult, OffersAnswer } from "./jobs/offers-answer.js";
export type { LinkPreview, LinkRequest, PriceComparison } from "./jobs/preview-link.js";
export { previewLink } from "./jobs/preview-link.js";
export type { OffersOptions, OffersPreview } from "./jobs/preview-offers.js";
export { previewOffers } from "./jobs/preview-offers.js";
