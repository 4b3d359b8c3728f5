/** The pages of the manual for ad-side rules, and the vendors' pages that the rules cite. */

import type { Topic } from "../engine/rules/rule.js";

const MICROSOFT = "https://learn.microsoft.com/advertising";
const GOOGLE_ERRORS =
  "https://github.com/googleapis/googleapis/blob/master/google/ads/googleads/v25/errors";

export const AD_PAGES = {
  googleUrls: "https://developers.google.com/adwords/api/docs/guides/upgraded-urls",
  googleTemplates: "https://support.google.com/google-ads/answer/6305348",
  googleCustomizers: "https://developers.google.com/adwords/api/docs/guides/ad-customizers",
  googleAttributes:
    "https://developers.google.com/google-ads/api/docs/ads/customize-responsive-search-ads",
  googleCountdowns: "https://support.google.com/google-ads/answer/6193743",
  googleUrlErrors: `${GOOGLE_ERRORS}/url_field_error.proto`,
  googleAdErrors: `${GOOGLE_ERRORS}/ad_error.proto`,
  microsoftUrls: `${MICROSOFT}/guides/url-tracking-upgraded-urls`,
  microsoftAds: `${MICROSOFT}/bulk-service/responsive-search-ad`,
  bulkFile: `${MICROSOFT}/bulk-service/bulk-file-schema`,
  bulkUpload: `${MICROSOFT}/guides/bulk-download-upload`,
  hotelTree: `${MICROSOFT}/bulk-service/ad-group-hotel-listing-group`,
  productTree: `${MICROSOFT}/bulk-service/ad-group-product-partition`,
  treeRequest: `${MICROSOFT}/campaign-management-service/applyhotelgroupactions`,
} as const;

export const AD_TOPICS = {
  bulk: { slug: "bulk", title: "Microsoft Advertising Bulk files", page: AD_PAGES.bulkFile },
  bidTrees: { slug: "bid-trees", title: "Bid trees", page: AD_PAGES.hotelTree },
  treeRequests: {
    slug: "hotel-group-actions",
    title: "ApplyHotelGroupActions requests",
    page: AD_PAGES.treeRequest,
  },
  urls: { slug: "tracking-urls", title: "Tracking URLs", page: AD_PAGES.googleUrls },
  text: { slug: "ad-text", title: "Ad text", page: AD_PAGES.googleAdErrors },
  customizerData: {
    slug: "customizer-data",
    title: "Ad customizer data",
    page: AD_PAGES.googleAttributes,
  },
} satisfies Record<string, Topic>;
