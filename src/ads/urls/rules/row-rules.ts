/** Rules about how the URL fields of one row fit together. */

import { defineRule } from "../../../engine/rules/rule.js";
import { code, count } from "../../../values/text/words.js";
import { isAboveAds } from "../../account/model.js";
import { ERASE } from "../../sheets/columns.js";
import {
  bulkRecord,
  campaignWith,
  keywordWith,
  LANDING_PAGE,
  several,
} from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { onUrlRow } from "../hooks.js";
import { splitUrls } from "../lists.js";
import { parseUrl } from "../tags.js";
import { isCustomParameter, LANDING_PAGE_TAGS } from "../vocabulary.js";

const MAX_FINAL_URLS = 10;
const FINAL_COLUMNS = ["final", "mobile"] as const;
const DESTINATION_CODES = { final: 4618, mobile: undefined, template: 4621, parameters: 4619 };

const finalUrls = (times: number) =>
  bulkRecord("Keyword", {
    Keyword: "cork",
    "Match Type": "Exact",
    "Final Url": several(times, (number) => `https://example.com/${number}`),
  });
const MOBILE = { "Final mobile URL": "https://m.example.com/rooms" };

export const URL_ROW_RULES = [
  defineRule({
    code: 22540,
    name: "destination-url-beside-upgraded",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A record has a destination URL or final URLs, not both.",
    why: "Final URLs replace it. Microsoft also forbids it with a template or custom parameters.",
    wrong: keywordWith({ "Destination URL": LANDING_PAGE, "Final URL": LANDING_PAGE }),
    right: keywordWith({ "Destination URL": "[]", "Final URL": LANDING_PAGE }),
    check: onUrlRow(({ cells, columns, target }, report) => {
      const other =
        cells.destination &&
        ([...FINAL_COLUMNS, "template", "parameters"] as const).find((it) => cells[it]);
      if (!other) return;
      report({
        column: "destination",
        message: `a destination URL cannot be used with ${code(columns.get(other) ?? other)}`,
        help: `erase it with ${code(ERASE[target])}`,
        isUncertain: target === "google" && (other === "template" || other === "parameters"),
        vendorCode: DESTINATION_CODES[other],
      });
    }),
  }),
  defineRule({
    code: 22541,
    name: "mobile-url-without-final-url",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A mobile final URL needs a final URL.",
    why: "If a blank cell may keep an earlier final URL, this is only a warning.",
    wrong: keywordWith({ "Final URL": "[]", ...MOBILE }),
    right: keywordWith({ "Final URL": LANDING_PAGE, ...MOBILE }),
    check: onUrlRow(({ row, level, cells, columns, target }, report) => {
      if (!level || isAboveAds(level) || !cells.mobile || cells.final || cells.destination) return;
      const isErased = row.get(columns.get("final") ?? "Final Url") !== undefined;
      const isNew = target === "microsoft" && !/^\d/.test(row.get("Id") ?? "");
      const message = `the ${level} has a mobile final URL but no final URL`;
      const isUncertain = !isErased && !isNew;
      report({ column: "mobile", message, help: "add a final URL", isUncertain, vendorCode: 4616 });
    }),
  }),
  defineRule({
    code: 22542,
    name: "url-field-at-wrong-level",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "unverified",
    summary: "Final URLs belong to ads, keywords and sitelinks, and an account has no parameters.",
    why: "Campaigns and ad groups have no such field, so nothing inherits the cell.",
    wrong: campaignWith({ "Final URL": LANDING_PAGE }),
    right: keywordWith({ "Final URL": LANDING_PAGE }),
    check: onUrlRow(({ level, cells }, report) => {
      const parameters = level === "account" && cells.parameters && "parameters";
      const column = FINAL_COLUMNS.find((it) => cells[it]) ?? parameters;
      if (!column || !isAboveAds(level)) return;
      const help = `move it to ${column === "parameters" ? "the campaigns" : "the ads or keywords"}`;
      report({ column, message: `this row is for the ${level}, which has no such field`, help });
    }),
  }),
  defineRule({
    code: 22543,
    name: "too-many-final-urls",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "In a Bulk file, a list of final URLs has at most 10 URLs.",
    why: "That is Microsoft's limit. Google states no limit.",
    page: AD_PAGES.microsoftUrls,
    wrong: finalUrls(11),
    right: finalUrls(10),
    check: onUrlRow(({ cells, target }, report) => {
      for (const column of FINAL_COLUMNS) {
        const { length } = splitUrls(cells[column] ?? "");
        if (target === "google" || length <= MAX_FINAL_URLS) continue;
        const help = `keep at most ${MAX_FINAL_URLS}`;
        report({ column, message: `the list has ${count(length, "URL")}`, help });
      }
    }),
  }),
  defineRule({
    code: 22544,
    name: "destination-url-has-upgraded-tag",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "documented",
    summary: "A destination URL should have no custom parameter, `{ignore}` or `{lpurl}`.",
    why: "These work only in the fields that replace the destination URL.",
    wrong: keywordWith({ "Destination URL": `${LANDING_PAGE}?s={_season}` }),
    right: keywordWith({ "Destination URL": `${LANDING_PAGE}?s=spring` }),
    check: onUrlRow(({ cells: { destination } }, report) => {
      if (!destination?.includes("{")) return;
      const tag = parseUrl(destination).tags.find(
        ({ name }) => isCustomParameter(name) || name === "ignore" || LANDING_PAGE_TAGS.has(name),
      );
      if (!tag) return;
      const message = `${code(tag.written)} does not work in a destination URL`;
      const help = "remove the tag, or use a final URL and a tracking template instead";
      report({ column: "destination", message, help });
    }),
  }),
];
