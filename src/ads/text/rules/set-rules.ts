/** Rules that need the ads and their data sheets together, or all the ads of an ad group. */

import { type CrossFileContext, onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { FileSet } from "../../../engine/files/file-set.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { distinct, distinctBy, isDefined } from "../../../values/collections.js";
import { formatSource } from "../../../values/source.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes, count, list, quoted } from "../../../values/text/words.js";
import { adWith, googleSheet, IN_AD_GROUP, sheetNamed, sheets } from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { DataTables } from "../data.js";
import { AD_FACTS, CUSTOMIZER_DATA } from "../facts.js";
import { onDataReference } from "../hooks.js";
import { totalOwnLength } from "../length.js";
import { LongestFinder } from "../longest.js";
import { type AdTag, type AttributeName, attributeOf, LINE_LIMITS, tagsOf } from "../model.js";

const tablesOf = (set: FileSet) => new DataTables(set.dataOf(CUSTOMIZER_DATA));

/** The customized lines for which the right kind of data sheet was given. */
function* linesWithData(set: FileSet, { skip }: CrossFileContext) {
  const tables = set.derived(tablesOf);
  for (const { path, target, lines, overflowed } of set.dataOf(AD_FACTS)) {
    if (overflowed.has("lines")) skip(`${path} has more customized lines than are kept`);
    for (const line of lines) {
      const names = tagsOf(line.parts).map(attributeOf).filter(isDefined);
      if (!names.every((name) => tables.hasKindFor(name))) skip("no customizer data sheet");
      else yield { line, location: { ...line.location, path }, target, names, tables };
    }
  }
}

/** Checks each tag that names an attribute, both in `preview ad` and across the files of `check`. */
function onAttributeName(
  find: (name: AttributeName, tables: DataTables, tag: AdTag) => Finding | undefined,
) {
  const findIn = (tags: AdTag[], tables: DataTables) => {
    const found = tags.flatMap((tag) => {
      const name = attributeOf(tag);
      return (name && find(name, tables, tag)) ?? [];
    });
    return distinctBy(found, ({ message }) => message);
  };
  return [
    onDataReference(({ tag, tables }, report) => findIn([tag], tables).forEach(report)),
    onFileSet((set, context) => {
      for (const { line, location, tables } of linesWithData(set, context)) {
        for (const finding of findIn(tagsOf(line.parts), tables)) context.report(location, finding);
      }
    }),
  ];
}

const withOffers = (headline: string, room = "Twin") =>
  sheets(
    adWith({ "Headline 1": headline }),
    sheetNamed("Offers.csv", [{ "Room (text)": room, "Ends (date)": "2027/05/03 18:00:00" }]),
  );
const ROOM = "{=Offers.Room} at Quay House";

export const AD_SET_RULES = [
  defineRule({
    code: 22640,
    name: "unknown-customizer-feed",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "advice",
    summary: "A feed that an ad names should be among the data sheets.",
    why:
      "The platform refuses an ad whose feed it does not have. A sheet does not contain the " +
      "name of its feed, so feedlint uses the name of the file.",
    page: AD_PAGES.googleCustomizers,
    wrong: withOffers("{=Ofers.Room} at Quay House"),
    right: withOffers(ROOM),
    check: onAttributeName((name, tables) => {
      if (!name.feed || !tables.hasKindFor(name) || tables.tableOf(name)) return;
      const meant = suggest(name.feed, tables.feeds);
      const known = `a feed is named after its file; the feeds are ${codes(tables.feeds)}`;
      const help = meant ? `did you mean ${code(meant)}?` : known;
      return { message: `no data sheet is named ${code(name.feed)}`, help };
    }),
  }),
  defineRule({
    code: 22641,
    name: "unknown-customizer-attribute",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "An attribute that an ad names is in its data sheet.",
    why:
      "The platform refuses the ad, even if the tag has a default. For `{CUSTOMIZER.Name}` this " +
      "is a warning, because the account may have attributes that are not in the sheet.",
    page: AD_PAGES.googleCustomizers,
    wrong: withOffers("{=Offers.Rooms} at Quay House"),
    right: withOffers(ROOM),
    check: onAttributeName(({ feed, name }, tables) => {
      const attributes = tables.tableOf({ feed, name })?.attributes;
      if (!attributes || attributes.has(name.toLowerCase())) return;
      const names = [...attributes.values()].map((known) => known.name);
      const meant = suggest(name, names);
      return {
        message: `${feed ? `the feed ${code(feed)}` : "the data"} has no attribute ${code(name)}`,
        help: meant ? `did you mean ${code(meant)}?` : `add it; it has ${codes(names) || "none"}`,
        isUncertain: feed === undefined,
      };
    }),
  }),
  defineRule({
    code: 22642,
    name: "countdown-attribute-not-date",
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown counts down to an attribute of type date.",
    why: "Text that looks like a date is still text.",
    page: AD_PAGES.googleCustomizers,
    wrong: withOffers("Ends in {=COUNTDOWN(Offers.Room)}"),
    right: withOffers("Ends in {=COUNTDOWN(Offers.Ends)}"),
    check: onAttributeName(({ feed, name }, tables, tag) => {
      const attribute = tables.tableOf({ feed, name })?.attributes.get(name.toLowerCase());
      if (tag.type !== "countdown" || !attribute?.type || attribute.type === "date") return;
      return {
        message: `a countdown needs a date, but ${code(name)} is of type ${attribute.type}`,
        help: `use a date attribute, or name the column ${code(`${attribute.name} (date)`)}`,
      };
    }),
  }),
  defineRule({
    code: 22643,
    name: "ad-text-too-long-with-data",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "advice",
    summary: "A line should fit its limit with the longest values that apply to its ad group.",
    why: "The ad is accepted, and then never shown with those values.",
    page: AD_PAGES.microsoftAds,
    wrong: withOffers(ROOM, "Harbour View Suite"),
    right: withOffers(ROOM, "Harbour Suite"),
    check: onFileSet((set, context) => {
      const finder = new LongestFinder();
      for (const { line, location, target, names, tables } of linesWithData(set, context)) {
        const { parts, kind } = line;
        const [table, other] = distinct(names.map((name) => tables.tableOf(name)));
        const limit = LINE_LIMITS[kind];
        // A line that is too long without any data has been reported already.
        if (!table || other || totalOwnLength(parts, target) > limit) continue;
        const longest = finder.find(parts, table, line, target);
        if (!longest?.from || longest.length <= limit) continue;
        const source = formatSource({ path: longest.from.path, line: longest.from.row.line });
        const size = count(longest.length, "character");
        const values = list(longest.values.map(quoted));
        const message = `with ${values} (${source}), the ${kind} has ${size}`;
        context.report(location, {
          message,
          help: `shorten the text or the value to fit ${limit}`,
        });
      }
    }),
  }),
  defineRule({
    code: 22644,
    name: "ad-group-lacks-plain-ad",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "advice",
    summary: "An ad group should have an ad that serves with no data and at any time.",
    why:
      "A text ad does not serve if a tag has no value and no default, or outside its countdown. " +
      "A responsive ad still serves while three headlines and two descriptions are left.",
    page: AD_PAGES.googleCustomizers,
    wrong: googleSheet({ ...IN_AD_GROUP, "Headline 1": ROOM }),
    right: adWith({ "Headline 1": ROOM }),
    check: onFileSet((set, context) => {
      const files = set.dataOf(AD_FACTS);
      for (const { path, target, conditionalAds } of files) {
        const peers = files.filter((file) => file.target === target);
        if (
          conditionalAds.size > 0 &&
          peers.some(({ overflowed }) => overflowed.has("ad groups"))
        ) {
          context.skip("there are more ad groups than are kept");
          continue;
        }
        for (const [adGroup, location] of conditionalAds) {
          if (peers.some(({ withPlainAd }) => withPlainAd.has(adGroup))) continue;
          const message = "this ad does not always serve, and its ad group has no ad that does";
          const help = "add a plain ad or more plain lines, unless the account has such an ad";
          context.report({ ...location, path }, { message, help });
        }
      }
    }),
  }),
];
