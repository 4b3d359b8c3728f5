export type { Bid } from "./ads/listing-tree.js";
export type {
  BidMatch,
  BidNode,
  BidNote,
  BidPreview,
  BidStep,
  BidTree,
  HotelBid,
} from "./jobs/bid-preview.js";
export type { BidRequest } from "./jobs/preview-bid.js";
export { previewBid } from "./jobs/preview-bid.js";
