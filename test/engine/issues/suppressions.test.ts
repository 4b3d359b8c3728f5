import { expect, test } from "vitest";
import { issues } from "../../support/ask.js";
import { promotion, promotions, rooms } from "../../support/feeds.js";

const RULE = "percentage-as-fraction";
const IGNORE = `<!-- feedlint-ignore ${RULE} -->`;
const fraction = (id) => promotion(id, { percentage: "0.2" }, rooms(id));
const found = async (feed) => (await issues(feed)).map(({ rule, line }) => `${line} ${rule}`);

test("an outer comment still applies after the element of an inner one has ended", async () => {
  const { path, content } = promotions([fraction("a"), IGNORE + fraction("b"), fraction("c")]);
  const ignored = content.replace("<HotelPromotions", `${IGNORE}<HotelPromotions`);
  expect(await found({ path, content })).toEqual([`3 ${RULE}`, `5 ${RULE}`]);
  expect(await found({ path, content: ignored })).toEqual([]);
});

test.each([
  ["<!--feedlint-ignore 20215-->", []],
  ["<!-- feedlint-ignore Percentage-As-Fraction: rate-gap is not a rule here -->", []],
  [`<!-- feedlint-ignored ${RULE} -->`, [`3 ${RULE}`]],
  [`<!-- do not feedlint-ignore ${RULE} -->`, [`3 ${RULE}`]],
])("%s leaves %j", async (comment, expected) => {
  expect(await found(promotions(comment + fraction("a")))).toEqual(expected);
});

test("a comment covers an issue at the very start of its element, but not of the next", async () => {
  const entry = promotion("a", { percentage: 10 }, "<!-- feedlint-ignore unknown-element --><X/>");
  expect(await found(promotions(entry))).toEqual([]);
  expect(await found(promotions(entry.replace("<X/>", "<X/><Y/>")))).toEqual(["3 unknown-element"]);
});

test("a comment at the end of its parent does not cover the element after that parent", async () => {
  const first = promotion("a", { percentage: 10 }, rooms("a"), IGNORE);
  expect(await found(promotions([first, fraction("b")]))).toEqual(["3 unused-ignore", `4 ${RULE}`]);
});

test.each([
  ["", "the comment names no rule"],
  ["percentage-fraction", 'there is no rule "percentage-fraction"'],
  ["we agreed on this", 'there is no rule "we agreed on this"'],
  [RULE, `the next element has no ${RULE} issue`],
])("a comment that names %j and hides nothing gets one warning", async (words, message) => {
  const feed = promotions(`<!-- feedlint-ignore ${words} -->${promotion("a", { percentage: 10 })}`);
  expect(await issues(feed)).toMatchObject([{ rule: "unused-ignore", message }]);
});
