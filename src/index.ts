export type { Bid } from "./ads/listing-tree.js";
export type { CountedFilter, FilterGroup } from "./ads/offers/filtering.js";
export type { Itinerary, Segment } from "./ads/partner-link/itinerary.js";
export type { FeedInput, InMemoryFeed } from "./input/find-files.js";
export type {
  BidMatch,
  BidNode,
  BidNote,
  BidPreview,
  BidStep,
  BidTree,
  HotelBid,
} from "./jobs/bid-preview.js";
export {
  type Calendar,
  type CalendarRequest,
  type CalendarStay,
  calendar,
} from "./jobs/calendar.js";
export type { CheckOptions, CheckResult, CheckSummary, FileResult } from "./jobs/check.js";
export { check } from "./jobs/check.js";
export { type CompareRequest, type Comparison, compare, type Miss } from "./jobs/compare.js";
export { type Diff, type DiffRequest, diff, type Swept } from "./jobs/diff.js";
export type { ChangeGroup, Direction } from "./jobs/diff-groups.js";
export type { RuleDescription } from "./jobs/explain.js";
export { explainRule, listRules } from "./jobs/explain.js";
export type { FeedError } from "./jobs/hotel-store.js";
export type { ListedOffer, OfferPlace, OfferResult, OffersAnswer } from "./jobs/offers-answer.js";
export type { AdPreview, AdRequest, PreviewedAd, PreviewedLine } from "./jobs/preview-ad.js";
export { previewAd } from "./jobs/preview-ad.js";
export type { BidRequest } from "./jobs/preview-bid.js";
export { previewBid } from "./jobs/preview-bid.js";
export type { LinkPreview, LinkRequest, PriceComparison } from "./jobs/preview-link.js";
export { previewLink } from "./jobs/preview-link.js";
export type { OffersOptions, OffersPreview } from "./jobs/preview-offers.js";
export { previewOffers } from "./jobs/preview-offers.js";
export type { PreviewProblem } from "./jobs/preview-problem.js";
export type { PreviewedUrl, UrlPreview, UrlRequest } from "./jobs/preview-url.js";
export { previewUrl } from "./jobs/preview-url.js";
export type { FeedInputs, ReadOptions } from "./jobs/project.js";
export type { Skipped } from "./jobs/read-feeds.js";
export type { Feeds, SimulateRequest } from "./jobs/simulate.js";
export { loadFeeds, simulate } from "./jobs/simulate.js";
export type { AvailableOffer, Offer, Simulation, UnavailableOffer } from "./jobs/simulation.js";
export type { Issue, Status } from "./lint/issue.js";
export type { NotRun } from "./lint/lint-set.js";
export type { Target } from "./lint/settings.js";
export type { BillLine } from "./pricing/bill.js";
export type { BookingLink } from "./pricing/booking-link.js";
export type { Clue } from "./pricing/difference.js";
export type { Device, Refundability } from "./pricing/model.js";
export type { NotApplied } from "./pricing/not-applied.js";
export type { Note } from "./pricing/notes.js";
export type { Reason, ReasonName } from "./pricing/reasons.js";
export type { Source } from "./values/source.js";
export { UsageError } from "./values/usage-error.js";
