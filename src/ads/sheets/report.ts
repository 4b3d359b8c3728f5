import type { Finding, Rule } from "../../engine/rules/rule.js";
import { unknownColumn } from "../../engine/sheet/layout-rules.js";
import type { SheetLinter } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import { code } from "../../values/text/words.js";
import type { Fault, Vendor } from "./fault.js";

/** Rules by name, so that the compiler sees to it that every fault has one. */
export function rulesByName<Name extends string>(
  rules: Readonly<Record<Name, Omit<Rule, "name">>>,
): Readonly<Record<Name, Rule>> {
  const entries = Object.entries<Omit<Rule, "name">>(rules);
  const named = entries.map(([name, rule]) => [name, { ...rule, name }]);
  return Object.fromEntries(named);
}

/** Google's numbers repeat from one enumeration to the next, so only Microsoft's are given. */
export function findingOf(fault: Fault, vendor: Vendor): Finding {
  const { message, help, isUncertain, microsoftCode } = fault;
  const vendorCode = vendor === "microsoft" && !isUncertain ? microsoftCode : undefined;
  return { message, help, isUncertain, vendorCode };
}

export function reportMisspeltColumn(sheet: SheetLinter, header: Row, name: string, meant: string) {
  sheet.report(unknownColumn, header, name, {
    message: `the column ${code(name)} is not known`,
    help: `did you mean ${code(meant)}?`,
  });
}

export const documentedError = { status: "error", evidence: "documented" } as const;
export const advice = { status: "warning", evidence: "advice" } as const;
export const unverified = { status: "warning", evidence: "unverified" } as const;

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
  microsoftUrls: "https://learn.microsoft.com/advertising/guides/url-tracking-upgraded-urls",
  microsoftAds: "https://learn.microsoft.com/advertising/bulk-service/responsive-search-ad",
} as const;
