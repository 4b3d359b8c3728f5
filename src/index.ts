export type {
  BidMatch,
  BidNode,
  BidNote,
  BidPreview,
  BidStep,
  BidTree,
  HotelBid,
} from "./ads/bid-trees/preview/result.js";
export type { Bid } from "./ads/bid-trees/tree.js";
export type { PreviewProblem } from "./ads/sheets/preview-problems.js";
export type { PreviewedAd, PreviewedLine } from "./ads/text/preview.js";
export type { PreviewedUrl } from "./ads/urls/preview.js";
export type { Calendar, CalendarRequest, CalendarStay } from "./commands/calendar/calendar.js";
export type { NotRun } from "./commands/check/across-files.js";
export type { BaseSummary } from "./commands/check/base.js";
export type { Fixed, FixedFile } from "./commands/check/fixing.js";
export type { CheckOptions } from "./commands/check/options.js";
export type { RuleStatistics } from "./commands/check/reports/lists.js";
export type { CheckResult, CheckSummary, FileResult } from "./commands/check/result.js";
export type { CompareRequest, Comparison, Miss } from "./commands/compare/compare.js";
export type { BetterSetting } from "./commands/compare/settings.js";
export type { ChangedEntry } from "./commands/diff/compare/edits.js";
export type { DeltaRequest, Diff, DiffRequest, Gate, Swept } from "./commands/diff/diff.js";
export type { ChangedStay } from "./commands/diff/examples.js";
export type { ChangedDay, ChangeGroup, Direction } from "./commands/diff/groups.js";
export type { RuleDescription } from "./commands/explain/explain.js";
export { explainRule, listRules } from "./commands/explain/explain.js";
export type { Feeds } from "./commands/feeds/feeds.js";
export type { MessageInput } from "./commands/feeds/message-names.js";
export type { History, HistoryRequest } from "./commands/history/history.js";
export type { HistoryEvent } from "./commands/history/replay.js";
export {
  calendar,
  check,
  compare,
  diff,
  history,
  loadFeeds,
  previewAd,
  previewBid,
  previewLink,
  previewOffers,
  previewUrl,
  serve,
  simulate,
} from "./commands/library/functions.js";
export type {
  AdPreview,
  AdRequest,
} from "./commands/preview/ad/preview-ad.js";
export type { BidRequest } from "./commands/preview/bid/preview-bid.js";
export type {
  LinkPreview,
  LinkRequest,
  PriceComparison,
} from "./commands/preview/link/preview-link.js";
export type { OffersOptions, OffersPreview } from "./commands/preview/offers/preview-offers.js";
export type { UrlPreview, UrlRequest } from "./commands/preview/url/preview-url.js";
export type { ReceivedMessage, ServeOptions, Server } from "./commands/serve/serve.js";
export type { AssumeOptions } from "./commands/shared/prices/assume.js";
export type { FeedInputs, ReadOptions } from "./commands/shared/reading/project.js";
export type { Skipped } from "./commands/shared/reading/read-feeds.js";
export type { SimulateRequest } from "./commands/simulate/simulate.js";
export type {
  AvailableOffer,
  Offer,
  Simulation,
  UnavailableOffer,
} from "./commands/simulate/simulation.js";
export type { ReadAs } from "./engine/files/read-as.js";
export type { Edit, IssueFix } from "./engine/fix/fix.js";
export type { FeedError, Issue, Status } from "./engine/issues/issue.js";
export type { BillLine } from "./hotel/pricing/explain/bill.js";
export type { Clue } from "./hotel/pricing/explain/difference.js";
export type { NotApplied } from "./hotel/pricing/explain/not-applied.js";
export type { Note } from "./hotel/pricing/explain/notes.js";
export type { RefundTerms } from "./hotel/pricing/explain/refunds.js";
export type { BookingLink } from "./hotel/pricing/landing-pages/booking-link.js";
export type { Alternative } from "./hotel/pricing/readings/alternatives.js";
export type { AssumptionName, Readings } from "./hotel/pricing/readings/assumptions.js";
export type { Reason, ReasonName } from "./hotel/pricing/reasons.js";
export type { Device, Refundability } from "./hotel/state/model.js";
export type { FeedInput, InMemoryFeed } from "./input/find-files.js";
export type {
  ListedOffer,
  OfferPlace,
  OfferResult,
  OffersAnswer,
} from "./travel/offers/search/answer.js";
export type { CountedFilter, FilterGroup } from "./travel/offers/search/filtering.js";
export type { Itinerary, Segment } from "./travel/partner-links/itinerary.js";
export type { Target } from "./values/platforms.js";
export type { Source } from "./values/source.js";
export { UsageError } from "./values/usage-error.js";
