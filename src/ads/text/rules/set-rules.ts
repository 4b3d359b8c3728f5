/** Rules that need the ads and their data sheets together, or all the ads of an ad group. */

import { type CrossFileContext, onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { FileSet } from "../../../engine/files/file-set.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { distinct, distinctBy, isDefined } from "../../../values/collections.js";
import { formatSource } from "../../../values/source.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes, count, list, quoted } from "../../../values/text/words.js";
import { accountsOf, isUpload } from "../../account/account.js";
import { namesOf } from "../../account/model.js";
import { isRemoved, stopOf } from "../../account/status.js";
import { adWith, googleSheet, IN_AD_GROUP, sheetNamed, sheets } from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { LATEST_ZONE } from "../countdown.js";
import { DataTables } from "../data.js";
import { AD_FACTS, CUSTOMIZER_DATA } from "../facts.js";
import { onDataReference } from "../hooks.js";
import { totalOwnLength } from "../length.js";
import { LongestFinder } from "../longest.js";
import { type AdTag, type AttributeName, attributeOf, LINE_LIMITS, tagsOf } from "../model.js";
import { whyNeverServed } from "../never-serves.js";

const tablesOf = (set: FileSet) => new DataTables(set.dataOf(CUSTOMIZER_DATA));

/** The customized ads of uploads, each with the names of its campaign and ad group. */
function* customizedAds(set: FileSet, { skip }: CrossFileContext) {
  for (const account of accountsOf(set)) {
    for (const { file, data, issues } of account.files.filter(isUpload)) {
      const [facts] = data.of(AD_FACTS);
      const { path } = file;
      if (facts?.overflowed.has("lines")) skip(`${path} has more customized lines than are kept`);
      for (const ad of facts?.ads ?? []) {
        const owner = account.owner(ad.owner);
        const stop = stopOf(owner);
        if (stop?.value === "removed") continue;
        // What is paused is not meant to serve now, so it does not matter that its dates are past.
        const now = stop || ad.isPaused ? undefined : issues.settings.now;
        yield { ad, scope: namesOf(owner), path, target: account.target, now };
      }
    }
  }
}

/** The lines with attributes for which the right kind of data sheet was given. */
function* linesWithData(set: FileSet, context: CrossFileContext) {
  const tables = set.derived(tablesOf);
  for (const { ad, scope, path, target } of customizedAds(set, context)) {
    for (const line of ad.lines) {
      const names = tagsOf(line.parts).map(attributeOf).filter(isDefined);
      if (!line.location || names.length === 0) continue;
      if (!names.every((name) => tables.hasKindFor(name))) context.skip("no customizer data sheet");
      else yield { line, scope, location: { ...line.location, path }, target, names, tables };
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
const offerFor = (adGroup: string) =>
  sheets(
    adWith({ "Headline 1": ROOM }),
    sheetNamed("Offers.csv", [{ "Room (text)": "Twin", "Target ad group": adGroup }]),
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
      for (const { line, scope, location, target, names, tables } of linesWithData(set, context)) {
        const { parts, kind } = line;
        const [table, other] = distinct(names.map((name) => tables.tableOf(name)));
        const limit = LINE_LIMITS[kind];
        // A line that is too long without any data has been reported already.
        if (!table || other || totalOwnLength(parts, target) > limit) continue;
        const longest = finder.find(parts, table, scope, target);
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
      for (const account of accountsOf(set)) {
        const facts = account.files.flatMap(({ data }) => data.of(AD_FACTS));
        if (facts.every(({ conditionalAds }) => conditionalAds.size === 0)) continue;
        if (facts.some(({ overflowed }) => overflowed.has("ad groups"))) {
          context.skip("there are more ad groups than are kept");
          continue;
        }
        const plain = facts.flatMap(({ withPlainAd }) => [...withPlainAd]);
        const settled = new Set(plain.map((adGroup) => account.owner(adGroup)));
        for (const { file, data } of account.files.filter(isUpload)) {
          for (const [inFile, location] of data.of(AD_FACTS)[0]?.conditionalAds ?? []) {
            const adGroup = account.owner(inFile);
            if (settled.has(adGroup) || isRemoved(adGroup)) continue;
            settled.add(adGroup);
            const message = "this ad does not always serve, and its ad group has no ad that does";
            const help = "add a plain ad or more plain lines, unless the account has such an ad";
            context.report({ ...location, path: file.path }, { message, help });
          }
        }
      }
    }),
  }),
  defineRule({
    code: 22645,
    name: "ad-never-serves",
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "documented",
    summary: "There should be a search for which an ad has all its values, within its countdowns.",
    why:
      "The ad is accepted, and then never shown. feedlint tries each row of data that reaches the " +
      "ad group. With `--now`, rows and countdowns that have ended in every time zone do not count.",
    page: AD_PAGES.googleCustomizers,
    wrong: offerFor("Quays"),
    right: offerFor("Quay"),
    check: onFileSet((set, context) => {
      const data = set.derived(tablesOf);
      for (const { ad, scope, path, target, now } of customizedAds(set, context)) {
        if (ad.hasError) continue;
        const earliest = now === undefined ? undefined : now - LATEST_ZONE;
        const obstacle = whyNeverServed(ad, { ...scope, target, data, earliest });
        if (!obstacle?.line.location) continue;
        const help =
          obstacle.reason === "no-value"
            ? "add a row of data for this ad group, correct its targets and dates, or give the tag a default"
            : "change the dates, or remove the countdown";
        const message = `the ad can never serve: ${obstacle.message.replace(" (UTC)", "")}`;
        context.report({ ...obstacle.line.location, path }, { message, help });
      }
    }),
  }),
];
