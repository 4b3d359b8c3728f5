/** Rules on the text of one final URL, tracking template or suffix. */

import { bulkRecord, campaignWith, keywordWith, LANDING_PAGE } from "../../sheets/examples.js";
import { rulesByName } from "../../sheets/report.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import type { UrlFault } from "../faults.js";

const template = (text: string) => campaignWith({ "Tracking template": text });
const suffix = (text: string) => campaignWith({ "Final URL suffix": text });
const final = (text: string) => keywordWith({ "Final URL": text });
const TRACKER = "https://track.example/?u=";

export const URL_RULES = rulesByName<UrlFault["rule"]>({
  "url-brace-unbalanced": {
    code: 22500,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "In a URL, each `{` has its `}`.",
    why: "Braces are only for tags, and a tag that has lost one is never filled in.",
    page: AD_PAGES.microsoftUrls,
    wrong: template("{lpurl}?kw={keyword&d={device}"),
    right: template("{lpurl}?kw={keyword}&d={device}"),
  },
  "url-tags-nested-too-deep": {
    code: 22501,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "URL tags are nested at most four levels deep.",
    why: "That is Google's limit. Microsoft states none, so there it is a warning.",
    wrong: template("{lpurl}?k={ifmobile:{ifsearch:{param1:{keyword:{device}}}}}"),
    right: template("{lpurl}?k={ifmobile:{ifsearch:{keyword:{device}}}}"),
  },
  "url-condition-inside-itself": {
    code: 22502,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A conditional tag does not stand inside the same condition.",
    why: "Google refuses it as a redundant nested tag.",
    page: AD_PAGES.googleUrlErrors,
    wrong: template("{lpurl}?d={ifmobile:m{ifmobile:obile}}"),
    right: template("{lpurl}?d={ifmobile:mobile}"),
  },
  "unknown-url-tag": {
    code: 22503,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "unverified",
    summary: "A URL should use only tags that its platform fills in.",
    why:
      "Google refuses an unknown tag, and Microsoft leaves it in the URL as it is. " +
      "Neither publishes a closed list.",
    page: AD_PAGES.googleTemplates,
    wrong: template("{lpurl}?kw={keywrod}"),
    right: template("{lpurl}?kw={keyword}"),
  },
  "url-scheme-invalid": {
    code: 22504,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A URL starts with `http://` or `https://`. A template may start with `{lpurl}`.",
    why: "The platforms add no scheme, and take no other.",
    page: AD_PAGES.googleUrlErrors,
    wrong: final("example.com/rooms"),
    right: final(LANDING_PAGE),
  },
  "url-host-invalid": {
    code: 22505,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A URL has a host with a top-level domain.",
    why: "The platform has to reach the page. Whether the domain exists is not checked.",
    page: AD_PAGES.googleUrlErrors,
    wrong: final("https://staging/rooms"),
    right: final(LANDING_PAGE),
  },
  "escaped-landing-page-first": {
    code: 22506,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A template does not start with `{escapedlpurl}`, `{lpurl+2}` or `{lpurl+3}`.",
    why: "Those are escaped wherever they stand, and a browser cannot follow an escaped URL.",
    wrong: template("{escapedlpurl}?src=ads"),
    right: template("{lpurl}?src=ads"),
  },
  "template-lacks-landing-page": {
    code: 22507,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "The template of an account, campaign or ad group has `{lpurl}` or a variant of it.",
    why:
      "The template takes the place of the final URL of every ad below it. " +
      "Google asks the same of a dynamic search ad's own template.",
    page: AD_PAGES.googleTemplates,
    wrong: template("https://track.example/?c={campaignid}"),
    right: template("https://track.example/?c={campaignid}&u={lpurl}"),
  },
  "landing-page-tag-misplaced": {
    code: 22508,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "`{lpurl}` and its variants stand only in tracking templates.",
    why: "They stand for the final URL with its suffix, so they cannot be part of either.",
    wrong: suffix("from={lpurl}"),
    right: template(`${TRACKER}{lpurl}`),
  },
  "ignore-tag-misplaced": {
    code: 22509,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "`{ignore}` stands only in final URLs, and not inside another tag.",
    why:
      "It tells the crawler where the part that decides the page ends. " +
      "Google states this only of suffixes, so elsewhere it is a warning there.",
    page: AD_PAGES.microsoftUrls,
    wrong: suffix("{ignore}src=ads"),
    right: final(`${LANDING_PAGE}?{ignore}src=ads`),
  },
  "url-suffix-malformed": {
    code: 22510,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A final URL suffix is a bare query, with no `?`, `&` or `#` before it.",
    why: "The platform chooses between `?` and `&` for each final URL.",
    page: AD_PAGES.microsoftUrls,
    wrong: suffix("?src=ads"),
    right: suffix("src=ads"),
  },
  "url-too-long": {
    code: 22511,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A final URL or a tracking template has at most 2,048 characters.",
    why: "That is Microsoft's limit. For Google and for suffixes it is assumed, and a warning.",
    page: AD_PAGES.microsoftUrls,
    wrong: bulkRecord("Keyword", { Keyword: "cork", "Final Url": LANDING_PAGE + "x".repeat(2048) }),
    right: bulkRecord("Keyword", { Keyword: "cork", "Final Url": LANDING_PAGE }),
  },
  "url-tag-escaped": {
    code: 22512,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A tag's braces should not be escaped.",
    why: "Browsers and URL builders turn them into `%7B` and `%7D`, which are then plain text.",
    wrong: template("{lpurl}?kw=%7Bkeyword%7D"),
    right: template("{lpurl}?kw={keyword}"),
  },
  "url-has-html-entity": {
    code: 22513,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A URL in a sheet should have `&`, not `&amp;`.",
    why: "It comes from a web page's source or an XML feed. Nothing turns it back in a sheet.",
    wrong: suffix("src=ads&amp;kw={keyword}"),
    right: suffix("src=ads&kw={keyword}"),
  },
  "url-has-odd-character": {
    code: 22514,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A URL should have no white space, curly quotes or invisible characters.",
    why: "They come with pasting, and end up in the address or cut it short.",
    wrong: suffix("src=spring sale"),
    right: suffix("src=spring%20sale"),
  },
  "url-query-key-repeated": {
    code: 22515,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A query should have each key once.",
    why: "Some servers read the first value and some the last.",
    wrong: suffix("src=ads&kw={keyword}&src=cpc"),
    right: suffix("src=ads&kw={keyword}"),
  },
  "question-mark-after-escaped-url": {
    code: 22516,
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "What is added to an escaped landing page should be escaped as often.",
    why: "The platform escapes the final URL, but not the text that follows the tag.",
    page: AD_PAGES.microsoftUrls,
    wrong: template(`${TRACKER}{lpurl}?src=ads`),
    right: template(`${TRACKER}{lpurl}%3Fsrc%3Dads`),
  },
  "ad-tag-not-allowed-here": {
    code: 22517,
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "Customizers stand in headlines and descriptions, not in URLs.",
    why:
      "Google forbids them in final and display URLs. Microsoft allows them in paths; " +
      "Google is said not to, which is a warning.",
    page: AD_PAGES.googleCustomizers,
    wrong: final(`${LANDING_PAGE}/{=Offers.Room}`),
    right: final(`${LANDING_PAGE}/{keyword}`),
  },
});
