/** Rules on custom parameters, and on a row's URL fields taken together. */

import { bulkRecord, campaignWith, keywordWith, LANDING_PAGE } from "../../sheets/examples.js";
import { rulesByName } from "../../sheets/report.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";

const parameters = (text: string) => campaignWith({ "Custom parameters": text });
const several = (times: number, item: (number: number) => string) =>
  Array.from({ length: times }, (_, index) => item(index + 1)).join("; ");
const finalUrls = (times: number) =>
  bulkRecord("Keyword", {
    Keyword: "cork",
    "Final Url": several(times, (number) => `https://example.com/${number}`),
  });
const MOBILE = { "Final mobile URL": "https://m.example.com/rooms" };
const SEASONAL = { "Tracking template": "{lpurl}?s={_season}" };

export const URL_ROW_RULES = rulesByName({
  "custom-parameters-malformed": {
    code: 22530,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "Custom parameters are written `{_name}=value`, with semicolons between them.",
    why: "In a Bulk file, a semicolon inside a value is written `\\;`.",
    wrong: parameters("{_season}:spring"),
    right: parameters("{_season}=spring"),
  },
  "custom-parameter-name-invalid": {
    code: 22531,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "The name of a custom parameter is 1 to 16 letters and digits.",
    why: "Both platforms state the length. Only Google states which characters it takes.",
    wrong: parameters("{_promo-code}=A1"),
    right: parameters("{_promocode}=A1"),
  },
  "custom-parameter-value-too-long": {
    code: 22532,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "The value of a custom parameter has at most 250 characters (Microsoft: bytes).",
    why: "Google's older guide says 200 bytes. Only what every source forbids is reported.",
    wrong: parameters(`{_id}=${"x".repeat(251)}`),
    right: parameters(`{_id}=${"x".repeat(250)}`),
  },
  "too-many-custom-parameters": {
    code: 22533,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A record has at most 8 custom parameters.",
    why: "Google's older guide says 3. Only what every source forbids is reported.",
    wrong: parameters(several(9, (number) => `{_p${number}}=${number}`)),
    right: parameters(several(8, (number) => `{_p${number}}=${number}`)),
  },
  "custom-parameter-repeated": {
    code: 22534,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A record should give each custom parameter once.",
    why: "Only one value can be used. Names are compared whatever their case.",
    wrong: parameters("{_season}=spring; {_season}=summer"),
    right: parameters("{_season}=spring"),
  },
  "custom-parameter-undefined": {
    code: 22535,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A custom parameter that is used should be defined somewhere in the sheet.",
    why:
      "Neither platform objects: Google puts nothing in its place, and Microsoft may leave the " +
      "tag in the URL. It may be defined in the account already, which a sheet does not show.",
    wrong: campaignWith({ ...SEASONAL, "Custom parameters": "{_saeson}=spring" }),
    right: campaignWith({ ...SEASONAL, "Custom parameters": "{_season}=spring" }),
  },
  "destination-url-beside-upgraded": {
    code: 22540,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A record has a destination URL or final URLs, not both.",
    why: "Final URLs replace it. Microsoft also forbids it beside a template or custom parameters.",
    wrong: keywordWith({ "Destination URL": LANDING_PAGE, "Final URL": LANDING_PAGE }),
    right: keywordWith({ "Destination URL": "[]", "Final URL": LANDING_PAGE }),
  },
  "mobile-url-without-final-url": {
    code: 22541,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A mobile final URL needs a final URL.",
    why: "Where a blank cell may leave an earlier final URL in place, it is a warning.",
    wrong: keywordWith({ "Final URL": "[]", ...MOBILE }),
    right: keywordWith({ "Final URL": LANDING_PAGE, ...MOBILE }),
  },
  "url-field-at-wrong-level": {
    code: 22542,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "unverified",
    summary: "Final URLs belong to ads, keywords and sitelinks, and an account has no parameters.",
    why: "Campaigns and ad groups have no such field, so nothing inherits the cell.",
    wrong: campaignWith({ "Final URL": LANDING_PAGE }),
    right: keywordWith({ "Final URL": LANDING_PAGE }),
  },
  "too-many-final-urls": {
    code: 22543,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "In a Bulk file, a list of final URLs has at most 10.",
    why: "That is Microsoft's limit. Google states none.",
    page: AD_PAGES.microsoftUrls,
    wrong: finalUrls(11),
    right: finalUrls(10),
  },
});
