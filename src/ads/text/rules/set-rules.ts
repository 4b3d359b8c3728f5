/** Rules that need the ads and their data sheets together, or all the ads of an ad group. */

import { type CrossFileContext, onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { FileSet } from "../../../engine/files/file-set.js";
import { distinct, isDefined } from "../../../values/collections.js";
import { formatSource } from "../../../values/source.js";
import { count, list, quoted } from "../../../values/text/words.js";
import { adWith, googleSheet, IN_AD_GROUP, sheetNamed, sheets } from "../../sheets/examples.js";
import { findingOf, rulesByName } from "../../sheets/report.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { DataTables, type ReferenceFault } from "../data.js";
import { AD_FACTS, CUSTOMIZER_DATA } from "../facts.js";
import { totalOwnLength } from "../length.js";
import { LongestFinder } from "../longest.js";
import { attributeOf, LINE_LIMITS, tagsOf } from "../model.js";

const tablesOf = (set: FileSet) => new DataTables(set.dataOf(CUSTOMIZER_DATA));

/** The lines whose kind of data is at hand. */
function* linesToJudge(set: FileSet, { skip }: CrossFileContext) {
  const tables = set.derived(tablesOf);
  for (const { path, vendor, lines, overflowed } of set.dataOf(AD_FACTS)) {
    if (overflowed.has("lines")) skip(`${path} has more customized lines than are kept`);
    for (const line of lines) {
      const names = tagsOf(line.parts).map(attributeOf).filter(isDefined);
      if (!names.every((name) => tables.canJudge(name))) skip("no customizer data sheet");
      else yield { line, path, vendor, names, tables };
    }
  }
}

function checkReferences(name: ReferenceFault["rule"]) {
  return (set: FileSet, context: CrossFileContext) => {
    for (const { line, path, vendor, tables } of linesToJudge(set, context)) {
      const said = new Set<string>();
      for (const tag of tagsOf(line.parts)) {
        const attribute = attributeOf(tag);
        const fault = attribute && tables.faultOf(attribute, tag.type === "countdown");
        if (fault?.rule !== name || said.has(fault.message)) continue;
        said.add(fault.message);
        context.report({ ...line.place, path }, findingOf(fault, vendor));
      }
    }
  };
}

function checkLongest(set: FileSet, context: CrossFileContext): void {
  const finder = new LongestFinder();
  for (const { line, path, vendor, names, tables } of linesToJudge(set, context)) {
    const { parts, kind } = line;
    const [table, other] = distinct(names.map((name) => tables.tableOf(name)));
    const limit = LINE_LIMITS[kind];
    // A line that is too long without any data has been reported for that.
    if (!table || other || totalOwnLength(parts, vendor) > limit) continue;
    const longest = finder.find(parts, table, line, vendor);
    if (!longest?.from || longest.length <= limit) continue;
    const source = formatSource({ path: longest.from.path, line: longest.from.row.line });
    const size = count(longest.length, "character");
    const values = list(longest.values.map(quoted));
    context.report(
      { ...line.place, path },
      {
        message: `with ${values} (${source}), the ${kind} takes ${size}`,
        help: `shorten the text or the value, so that it comes to ${limit}`,
      },
    );
  }
}

function checkFallbacks(set: FileSet, context: CrossFileContext): void {
  const files = set.dataOf(AD_FACTS);
  for (const { path, vendor, unsureAds } of files) {
    const peers = files.filter((file) => file.vendor === vendor);
    if (unsureAds.size > 0 && peers.some(({ overflowed }) => overflowed.has("ad groups"))) {
      context.skip("there are more ad groups than are kept");
      continue;
    }
    for (const [adGroup, place] of unsureAds) {
      if (peers.some(({ withPlainAd }) => withPlainAd.has(adGroup))) continue;
      const message = "this ad does not always serve, and its ad group has no ad that does";
      const help = "add a plain ad or more plain lines, unless the account has such an ad";
      context.report({ ...place, path }, { message, help });
    }
  }
}

const withOffers = (headline: string, room = "Twin") =>
  sheets(
    adWith({ "Headline 1": headline }),
    sheetNamed("Offers.csv", [{ "Room (text)": room, "Ends (date)": "2027/05/03 18:00:00" }]),
  );
const ROOM = "{=Offers.Room} at Quay House";

export const AD_SET_RULES = rulesByName({
  "unknown-customizer-feed": {
    code: 22640,
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "advice",
    summary: "A feed that an ad names should be among the data sheets.",
    why:
      "The platform refuses an ad whose feed it does not have. A sheet does not hold its feed's " +
      "name, so the file's name stands for it.",
    page: AD_PAGES.googleCustomizers,
    wrong: withOffers("{=Ofers.Room} at Quay House"),
    right: withOffers(ROOM),
    check: onFileSet(checkReferences("unknown-customizer-feed")),
  },
  "unknown-customizer-attribute": {
    code: 22641,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "An attribute that an ad names is in its data sheet.",
    why:
      "The platform refuses the ad, default or not. For `{CUSTOMIZER.Name}` it is a warning, " +
      "since the account may have attributes that the sheet does not.",
    page: AD_PAGES.googleCustomizers,
    wrong: withOffers("{=Offers.Rooms} at Quay House"),
    right: withOffers(ROOM),
    check: onFileSet(checkReferences("unknown-customizer-attribute")),
  },
  "countdown-attribute-not-date": {
    code: 22642,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown counts down to an attribute of type date.",
    why: "Text that looks like a date is still text.",
    page: AD_PAGES.googleCustomizers,
    wrong: withOffers("Ends in {=COUNTDOWN(Offers.Room)}"),
    right: withOffers("Ends in {=COUNTDOWN(Offers.Ends)}"),
    check: onFileSet(checkReferences("countdown-attribute-not-date")),
  },
  "ad-text-too-long-with-data": {
    code: 22643,
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "advice",
    summary: "A line should fit its limit with the longest values that can reach its ad group.",
    why: "The ad is accepted, and then never shown with those values.",
    page: AD_PAGES.microsoftAds,
    wrong: withOffers(ROOM, "Harbour View Suite"),
    right: withOffers(ROOM, "Harbour Suite"),
    check: onFileSet(checkLongest),
  },
  "ad-group-lacks-plain-ad": {
    code: 22644,
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "advice",
    summary: "An ad group should have an ad that serves with no data and at any time.",
    why:
      "A tag with no default, or a countdown outside its days, keeps a text ad from serving. " +
      "A responsive ad still serves while three headlines and two descriptions are left.",
    page: AD_PAGES.googleCustomizers,
    wrong: googleSheet({ ...IN_AD_GROUP, "Headline 1": ROOM }),
    right: adWith({ "Headline 1": ROOM }),
    check: onFileSet(checkFallbacks),
  },
});
