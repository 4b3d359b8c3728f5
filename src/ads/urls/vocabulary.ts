/** The tags that each platform knows, in lower case and without braces. */

import type { Target } from "../../values/platforms.js";

/** How many times each tag escapes the landing page. `{lpurl}` at the start does not escape it. */
export const LANDING_PAGE_TAGS: ReadonlyMap<string, number> = new Map([
  ["lpurl", 1],
  ["lpurl+2", 2],
  ["lpurl+3", 3],
  ["unescapedlpurl", 0],
  ["escapedlpurl", 1],
  ["escapedlpurl+2", 2],
  ["escapedlpurl+3", 3],
]);

const words = (...lines: string[]) => lines.join(" ").split(" ");

const SHARED = words(
  "campaignid adgroupid targetid matchtype network device keyword param1 param2 feeditemid",
  "loc_physical_ms loc_interest_ms product_channel product_country product_language ignore",
  "hotelcenter_id hotel_partition_id hotel_adtype advanced_booking_window date_type",
  "travel_start_day travel_start_month travel_start_year",
  "travel_end_day travel_end_month travel_end_year number_of_adults",
  "price_displayed_total price_displayed_tax user_currency user_language rate_rule_id",
  "ifmobile ifnotmobile ifsearch ifpla copy",
  ...LANDING_PAGE_TAGS.keys(),
);

export const KNOWN_TAGS: Readonly<Record<Target, ReadonlySet<string>>> = {
  google: new Set([
    ...SHARED,
    ...words(
      "assetgroupid creative devicemodel placement target extensionid gclid random sourceid",
      "adtype merchant_id product_id product_partition_id store_code product_feed_label",
      "product_store_id hotel_id adposition aceid campaigntype autotitle websitecallmetric idfa",
      "ifcontent iflia ifautolp",
    ),
  ]),
  microsoft: new Set([
    ...SHARED,
    ...words(
      "campaign adgroup bidmatchtype adid orderitemid querystring msclkid param3",
      "criterionid productid seller_name property_id ifnative",
    ),
  ]),
};

export function isCondition(name: string): boolean {
  return name.startsWith("if");
}

export function isCustomParameter(name: string): boolean {
  return name.startsWith("_");
}
