import { expect, test } from "vitest";
import { checkValue } from "../../../src/engine/xml/structure/value-rules.js";
import { issues } from "../../support/ask.js";
import * as f from "../../support/feeds.js";

test.each([
  ["integer", "2.00", "2"],
  ["integer", "2.000", undefined],
  ["integer", "2.5", undefined],
  ["decimal", "€ 1,5", "1.5"],
  ["boolean", "True", "true"],
  ["boolean", "YES", "true"],
  ["boolean", "n", "false"],
  ["boolean", "none", undefined],
  ["date", "2027-05-03 09:00", "2027-05-03"],
  ["date-or-local-time", "2027-05-03 09:00", "2027-05-03T09:00"],
  ["date-or-local-time", "31/05/2027", "2027-05-31"],
  ["date-or-local-time", "2027-05-03T09:00Z", undefined],
  ["timestamp", "2027-05-03 09:00:00+0130", "2027-05-03T09:00:00+01:30"],
  ["time", "9:30", "09:30"],
  ["time-with-seconds", "09:30", "09:30:00"],
  ["language", "en_US", "en"],
  ["entry-id", "a  b c", "a-b-c"],
  ["entry-id", "a/b", undefined],
])("for the %s %j, the suggestion is %s", (format, text, meant) => {
  const [{ finding }] = checkValue("a", text, { format });
  expect(/did you mean `(.*)`/.exec(finding.help)?.[1]).toBe(meant);
});

test.each([
  ["0", { format: "decimal", exclusiveMinimum: 0 }, /more than 0/],
  ["0.01", { format: "decimal", exclusiveMinimum: 0 }, /^$/],
  ["0", { format: "integer", minimum: 1 }, /1 or more/],
  ["2", { format: "integer", maximum: 1 }, /1 or less/],
  ["9", { format: "integer", minimum: 0, maximum: 5 }, /from 0 to 5/],
  ["🏨🏨", { maxLength: 2 }, /^$/],
  ["🏨🏨🏨", { maxLength: 2 }, /3 characters, .* 2/],
  ["a bc", { format: "entry-id", maxLength: 4 }, /`a-bc`/],
  ["a bc", { format: "entry-id", maxLength: 3 }, /use letters/],
  ["ON", { values: ["on"], isAnyCase: true }, /^$/],
  ["ON", { values: ["on"] }, /did you mean `on`/],
  ["1\u00A0", { format: "integer" }, /no-break space/],
])("%j as %j", (text, shape, words) => {
  expect(
    checkValue("a", text, shape)
      .map(({ finding }) => `${finding.message}; ${finding.help}`)
      .join(),
  ).toMatch(words);
});

const inPromotion = (content) => f.promotions(f.promotion("p", { percentage: 10 }, content));

test.each([
  [
    inPromotion(`${f.rooms("a")}\n${f.rooms("b")}`),
    "repeated-element",
    4,
    /every `RoomType` in one `RoomTypes`/,
  ],
  [
    inPromotion(`${f.stacking("any")}\n${f.stacking("any")}`),
    "repeated-element",
    4,
    /its own `Promotion`/,
  ],
  [inPromotion("<RoomTypes></RoomTypes>"), "missing-element", 3, /add one/],
  [inPromotion("<RoomTypes/>"), "missing-element", 3, /add one/],
  [
    inPromotion("<RoomTypes><Zzz/></RoomTypes>"),
    "unknown-element",
    3,
    /allowed here are `RoomType`/,
  ],
  [inPromotion("<Stacking/>"), "missing-attribute", 3, /`base`, `second`/],
  [inPromotion('<Stacking type="any"><Zzz/></Stacking>'), "unknown-element", 3, /no element/],
  [inPromotion('<Stacking type="any" rank="1"/>'), "unknown-attribute", 3, /only `Discount`/],
  [inPromotion('<Stacking type="any" zzz="1"/>'), "unknown-attribute", 3, /allows only `type`/],
  [inPromotion('<Stacking type="any" tpye="x"/>'), "unknown-attribute", 3, /did you mean `type`/],
  [
    inPromotion('<Stacking type="any" ceiling="1"/>'),
    "unknown-attribute",
    3,
    /the element `Ceiling`/,
  ],
  [inPromotion("stray"), "unexpected-text", 3, /move the text/],
])("%#: $1 is the only issue, and says $3", async (feed, rule, line, words) => {
  expect(await issues(feed)).toMatchObject([{ rule, line, help: expect.stringMatching(words) }]);
});

test("with --as, a wrong root is reported, and its content is still checked", async () => {
  const content = inPromotion('<Stacking type="x"/>').content.replace(/\bPromotions\b/g, "Deals");
  expect(await issues(f.file("a.xml", content), { as: "promotions" })).toMatchObject([
    { rule: "unknown-element", at: "Deals" },
    { rule: "invalid-value" },
  ]);
});
