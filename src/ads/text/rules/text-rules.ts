/** Rules on the text of one ad. */

import type { Example } from "../../../engine/rules/example.js";
import { adWith, bulkRecord, LANDING_PAGE } from "../../sheets/examples.js";
import { rulesByName } from "../../sheets/report.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";

const line = (text: string) => adWith({ "Description 1": text });
const lines = (first: string, second: string) =>
  adWith({ "Description 1": first, "Description 2": second });
const responsive = (text: string) =>
  adWith({ "Ad type": "Responsive search ad", "Description 1": text });
const headlines = (list: string) =>
  bulkRecord("Responsive Search Ad", { "Final Url": LANDING_PAGE, Headline: list });
const headline = (text: string) => headlines(JSON.stringify([{ text }]));
const inJune = (example: Example): Example => ({ ...example, options: { now: "2027-06-01" } });

const PRICE = line("Rooms from {CUSTOMIZER.Price:$89}");
const COUNTDOWN = "Ends in {COUNTDOWN(2027-05-03 18:00:00,5)}";

export const TEXT_RULES = rulesByName({
  "ad-tag-brace-unbalanced": {
    code: 22600,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "In ad text, each `{` has its `}`.",
    why: "The platform refuses an ad with an unpaired brace.",
    wrong: line("Rooms from {CUSTOMIZER.Price:$89"),
    right: PRICE,
  },
  "ad-tag-malformed": {
    code: 22601,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A customizer, a countdown or an `IF` keeps to its syntax.",
    why: "`IF` tests only `device=mobile` or `audience IN (…)`. An attribute needs its feed.",
    page: AD_PAGES.googleCustomizers,
    wrong: line("{=IF(device=tablet,Tap to book):Book online}"),
    right: line("{=IF(device=mobile,Tap to book):Book online}"),
  },
  "unknown-ad-tag": {
    code: 22602,
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "unverified",
    summary: "Ad text should use only tags that the platform knows.",
    why: "It refuses others. No closed list of them is published, so this is a warning.",
    wrong: line("Rooms from {CUSTOMISER.Price:$89}"),
    right: PRICE,
  },
  "ad-tags-nested": {
    code: 22603,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A tag in ad text does not hold another.",
    why: "Google refuses any nesting. Microsoft states it of an `IF` inside an `IF`.",
    wrong: line("Stay at {CUSTOMIZER.Hotel:{KeyWord:our hotel}}"),
    right: line("Stay at {CUSTOMIZER.Hotel:our hotel}"),
  },
  "ad-tags-adjacent": {
    code: 22604,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "At least one character stands between two customizers.",
    why: "Both platforms refuse customizers that touch.",
    wrong: line("{CUSTOMIZER.Room:Rooms}{CUSTOMIZER.Price:$89}"),
    right: line("{CUSTOMIZER.Room:Rooms} {CUSTOMIZER.Price:$89}"),
  },
  "ad-tag-default-empty": {
    code: 22605,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A colon in a tag is followed by a default.",
    why: "Google refuses an empty default.",
    wrong: line("Rooms from {CUSTOMIZER.Price:}"),
    right: PRICE,
  },
  "ad-tag-of-other-ad-type": {
    code: 22606,
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "unverified",
    summary: "A tag should be in the syntax of its type of ad, and of its platform.",
    why:
      "Google's responsive search ads drop the `=` of text ads, and have no feeds and no `IF`. " +
      "Microsoft's keep the `=`.",
    page: AD_PAGES.googleAttributes,
    wrong: responsive("Rooms from {=Offers.Price:$89}"),
    right: responsive("Rooms from {CUSTOMIZER.Price:$89}"),
  },
  "ad-defaults-mixed": {
    code: 22607,
    topic: AD_TOPICS.text,
    status: "warning",
    evidence: "unverified",
    summary: "In one ad, all feed attributes and `IF`s should have a default, or none.",
    why: "Both platforms list an error for it, though an example in Google's guide mixes them.",
    wrong: line("{=Offers.Room} from {=Offers.Price:$89}"),
    right: line("{=Offers.Room:Rooms} from {=Offers.Price:$89}"),
  },
  "ad-uses-several-feeds": {
    code: 22608,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "An ad takes its attributes from one feed.",
    why: "One row of one feed fills in the whole ad.",
    wrong: line("{=Rooms.Name} from {=Offers.Price}"),
    right: line("{=Offers.Room} from {=Offers.Price}"),
  },
  "ad-text-too-long": {
    code: 22609,
    topic: AD_TOPICS.text,
    status: "error",
    summary:
      "With its defaults, a headline has 30 characters at most, a description 90, a path 15.",
    why:
      "The limits hold after substitution, and a countdown counts as 8. They are Microsoft's " +
      "for responsive search ads. For other ads they are assumed, and a warning.",
    page: AD_PAGES.microsoftAds,
    wrong: headline("Book {KeyWord:Harbourside Hotels in Cork} Now"),
    right: headline("Book {KeyWord:Hotels in Cork} Now"),
  },
  "ad-text-list-malformed": {
    code: 22610,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "In a Bulk file, a responsive search ad's headlines and descriptions are JSON lists.",
    why: "All the headlines share one cell, as do the descriptions.",
    page: AD_PAGES.microsoftAds,
    wrong: headlines("Quay House"),
    right: headline("Quay House"),
  },
  "countdown-date-invalid": {
    code: 22620,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown ends on a date that exists, written year first.",
    why: "With no time it ends as that day starts. Microsoft wants slashes and double quotes.",
    page: AD_PAGES.googleCountdowns,
    wrong: line("Ends in {COUNTDOWN(03/05/2027,5)}"),
    right: line(COUNTDOWN),
  },
  "countdown-days-invalid": {
    code: 22621,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown starts a whole, positive number of days before its end.",
    why: "It is 5 unless given. Microsoft allows up to 999.",
    page: AD_PAGES.googleCountdowns,
    wrong: line("Ends in {COUNTDOWN(2027-05-03 18:00:00,0)}"),
    right: line(COUNTDOWN),
  },
  "countdown-language-invalid": {
    code: 22622,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "The language of a countdown is a code such as `es` or `en-US`.",
    why: "Microsoft has a list of them. For Google, any real language passes.",
    page: AD_PAGES.googleCustomizers,
    wrong: line("Quedan {=COUNTDOWN(Offers.Ends,'Spanish',3)}"),
    right: line("Quedan {=COUNTDOWN(Offers.Ends,'es',3)}"),
  },
  "countdown-has-default": {
    code: 22623,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "A countdown has no default.",
    why: "Outside its days, the line or the ad is not shown.",
    wrong: line("Ends in {COUNTDOWN(2027-05-03 18:00:00,5):a few days}"),
    right: line(COUNTDOWN),
  },
  "countdown-kinds-mixed": {
    code: 22624,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "An ad has `COUNTDOWN` or `GLOBAL_COUNTDOWN`, not both.",
    why: "One runs on the user's clock and the other on the account's. Google refuses the mix.",
    wrong: lines(COUNTDOWN, "Only {GLOBAL_COUNTDOWN(2027-05-03 18:00:00,5)} left"),
    right: lines(COUNTDOWN, "Only {COUNTDOWN(2027-05-03 18:00:00,5)} left"),
  },
  "countdown-ended": {
    code: 22625,
    topic: AD_TOPICS.text,
    status: "error",
    summary: "With `--now`, a countdown has not yet ended.",
    why: "The platforms refuse a date in the past. It is reported once it is past in every zone.",
    wrong: inJune(line(COUNTDOWN)),
    right: inJune(line("Ends in {COUNTDOWN(2027-07-03 18:00:00,5)}")),
  },
});
