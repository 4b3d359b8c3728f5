import { expect, test } from "vitest";
import {
  ageBrackets,
  charges,
  fee,
  plans,
  range,
  rank,
  rooms,
  stayDates,
  tag,
  tax,
} from "../../support/feeds.js";
import { changesOf, ruleTable, times } from "./tables.js";

const taxed = (...content) => charges(tax(...content));
const brackets = (...starts) =>
  tag(
    "Brackets",
    {},
    starts.map((starts_at) => tag("Bracket", { starts_at, amount: 5 })),
  );
const byAge = (...ages) => ageBrackets(3, ...ages.map((max_age) => ({ max_age, amount: 1 })));
const nights = (values) => tag("ApplicableNights", values);
const dates = (application) => stayDates(application, range("2027-05-01"));
const NIGHTLY = "amount room night";
const PER_PERSON = "amount person night";
const PERCENT = "percent room night";
const CUMULATIVE = "cumulative_percent room night";

ruleTable("charge-needs-one-value", taxed, {
  error: [
    [NIGHTLY, rooms("a")],
    [NIGHTLY, 5, brackets(1)],
    [PER_PERSON, 5, byAge(5)],
  ],
  valid: [
    [NIGHTLY, 5],
    [NIGHTLY, brackets(1)],
    [PER_PERSON, byAge(5)],
  ],
});
ruleTable("cumulative-without-rank", (...it) => charges(fee(...it)), {
  error: [[CUMULATIVE, 5]],
  valid: [
    [CUMULATIVE, 5, rank(1)],
    [PERCENT, 5],
  ],
});
ruleTable("cumulative-with-brackets", taxed, {
  error: [
    [CUMULATIVE, brackets(1), rank(1)],
    [CUMULATIVE, byAge(5), rank(1)],
  ],
  valid: [[PERCENT, brackets(1)]],
});
ruleTable("brackets-need-night", taxed, {
  error: [["amount room stay", brackets(1)]],
  valid: [
    [NIGHTLY, brackets(1)],
    ["amount room stay", 5],
  ],
});
ruleTable("age-brackets-need-person", (kind) => taxed(kind, byAge(5)), {
  error: [NIGHTLY, "percent person night"],
  valid: [PER_PERSON],
  says: [
    [NIGHTLY, "the basis `room`"],
    [PERCENT, "the type `percent`"],
  ],
});
ruleTable("overlap-needs-night", (kind, application) => taxed(kind, 5, dates(application)), {
  error: [["amount room stay", "overlap"]],
  valid: [
    ["amount room stay", "any"],
    [NIGHTLY, "overlap"],
  ],
});
ruleTable("applicable-nights-both", (values) => taxed(NIGHTLY, 5, nights(values)), {
  error: [{ max: 7, excluded: 2 }],
  valid: [{ max: 7 }, { excluded: 2 }, {}],
});
ruleTable("brackets-out-of-order", (value) => taxed(PER_PERSON, value), {
  error: [brackets(100, 100), brackets(1, 100, 99), byAge(5, 5), byAge(6, 5)],
  valid: [brackets(100, 100.01), brackets(9, 10), byAge(5, 6)],
});
ruleTable(
  "too-many-charges",
  (count) => charges([fee(NIGHTLY, 1), ...times(count - 1, (it) => tax(NIGHTLY, it))]),
  { error: [301], valid: [300] },
);
ruleTable("applicable-nights-ignored", (kind) => taxed(kind, 5, nights({ max: 7 }), rank(1)), {
  warning: [PERCENT, CUMULATIVE, "amount room stay"],
  valid: [NIGHTLY],
});
ruleTable("person-basis-ignored", taxed, {
  warning: [["percent person night", 5]],
  valid: [
    [PER_PERSON, 5],
    [PERCENT, 5],
  ],
  otherError: [["percent person night", byAge(5)]],
});
ruleTable("charge-percent-implausible", taxed, {
  warning: [
    [PERCENT, 0.3],
    [PERCENT, 100.01],
    [PERCENT, brackets(1).replace('"5"', '"0.1"')],
  ],
  valid: [
    [PERCENT, 0],
    [PERCENT, 0.31],
    [PERCENT, 100],
    [NIGHTLY, 0.2],
  ],
  otherError: [[PERCENT, brackets(1).replace('"5"', '"x"')]],
  says: [
    [[PERCENT, 0.14], "write 14"],
    [[PERCENT, 150], "the type `amount`"],
  ],
});
ruleTable(
  "adult-charge-missing",
  (adult) => taxed(PER_PERSON, ageBrackets(adult, { max_age: 5, amount: 1 })),
  { warning: [undefined], valid: [0] },
);
ruleTable("product-id-characters", (list) => taxed(NIGHTLY, 5, list), {
  warning: [rooms("a b"), plans("a/b")],
  valid: [rooms("aZ9_.-")],
});

test.each([
  [
    tax(PER_PERSON, 5, nights({ max: 7 })),
    { kind: "tax", perPerson: true, perNight: true, firstNights: 7, exclusive: false },
  ],
  [
    fee(NIGHTLY, 5, nights({ excluded: 2 }), rank(3, true)),
    { kind: "fee", exceptFirstNights: 2, rank: 3, exclusive: true },
  ],
  [
    tax("percent person night", 5, nights({ max: 7 })),
    { perPerson: false, firstNights: undefined },
  ],
  [tax("amount room stay", 5, nights({ max: 7 })), { perNight: false, firstNights: undefined }],
  [tax(NIGHTLY, brackets(100)), { value: { base: "0", brackets: [{ from: "100", amount: "5" }] } }],
])("a charge replaces the stored ones, and is read from %s", async (entry, charge) => {
  expect(await changesOf(charges(entry))).toMatchObject([{ type: "clear" }, { charge }]);
});
