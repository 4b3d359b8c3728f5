import { expect, test } from "vitest";
import { rulesBroken } from "../../../support/ask.js";
import {
  plan,
  price,
  propertyData,
  rate,
  rateElement,
  rateRecord,
  rates,
  result,
  room,
  tag,
  transaction,
} from "../../../support/feeds.js";

const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });

test("a bundle for more guests than its room holds", async () => {
  const bundle = tag(
    "RoomBundle",
    {},
    "<RoomID>king</RoomID>",
    price(100, 0, 0),
    "<Occupancy>3</Occupancy>",
  );
  const feeds = [propertyData(room("king", "<Capacity>2</Capacity>")), transaction(result(bundle))];
  expect(await rulesBroken(feeds)).toEqual(["rate-exceeds-capacity"]);
});

const kingWith = (...content) => propertyData([room("king", ...content), plan("flex")]);
const minOccupancy = (guests) => tag("OccupancySettings", {}, tag("MinOccupancy", {}, guests));
const both = (AmountBeforeTax, AmountAfterTax) => ({ AmountBeforeTax, AmountAfterTax });

test.each([
  [{ 2: 100, 3: 120 }, ["<Capacity>3</Capacity>"], []],
  [{ 2: 100, 4: 120 }, ["<Capacity>3</Capacity>"], ["rate-exceeds-capacity"]],
  [{ 3: 120 }, [], ["only-large-parties-priced"]],
  [{ 3: 120 }, [minOccupancy(2)], ["only-large-parties-priced"]],
  [{ 3: 120 }, [minOccupancy(3)], []],
  [{ 1: 80 }, ["<Capacity>2</Capacity>"], ["only-singles-priced"]],
  [{ 1: 80 }, ["<Capacity>2</Capacity>", "<AdultCapacity>1</AdultCapacity>"], []],
  [{ 1: 100, 2: "99.99" }, [], ["price-falls-with-guests"]],
  [{ 1: 100, 2: 100 }, [], []],
  [{ 1: both(90, 110), 2: both(95, 109) }, [], ["price-falls-with-guests"]],
  [{ 1: both(90, 110), 2: both(89, 110) }, [], []],
])("rates of %j in a room with %j give %j", async (amounts, content, expected) => {
  expect(await rulesBroken([rates(rate(amounts)), kingWith(...content)])).toEqual(expected);
});

test.each([
  [{ 1: 100 }, { 2: "99.99" }, ["price-falls-with-guests"]],
  [{ 1: 100 }, { 2: 100 }, []],
  [{ 1: 100, 2: 120 }, { 1: "120.01", 3: 150 }, ["price-falls-with-guests"]],
  [{ 1: 100, 2: 120 }, { 1: 120, 3: 150 }, []],
])(
  "a delta of %j and then one of %j for the same days give %j",
  async (first, second, expected) => {
    const later = rates(rate(second), { sent: "2027-01-15T10:00:00Z" });
    expect(await rulesBroken([rates(rate(first)), later])).toEqual(expected);
  },
);

test("a rate for one needs no rate for two if it has an extra adult amount", async () => {
  const extras = [{ AgeQualifyingCode: 10, Amount: 20 }];
  expect(await rulesBroken(rates(rate({ 1: 80 }, { extras })))).toEqual([]);
});

test("a mistake on many dates is reported once for a room and plan", async () => {
  const feed = rates([rate({ 3: 100 }, may(10, 11)), rate({ 3: 110 }, may(12, 13))], {
    type: "Overlay",
  });
  expect(await rulesBroken(feed)).toEqual(["only-large-parties-priced"]);
});

test.each([
  [2, 0],
  [3, 1],
])("two bundles for %i guests in a room for 2 give %i issues", async (guests, issueCount) => {
  const bundle = tag(
    "RoomBundle",
    {},
    "<RoomID>king</RoomID>",
    price(100, 0, 0),
    tag("Occupancy", {}, guests),
  );
  const results = transaction([result(bundle), result(bundle, { checkin: "2027-05-04" })]);
  expect(await rulesBroken([kingWith("<Capacity>2</Capacity>"), results])).toHaveLength(issueCount);
});

// One night is 100, so two nights look like a total from 2 × 100 × 0.85 = 170.
test.each([
  [{ 2: 170 }, ["stay-rate-looks-total"]],
  [{ 2: "169.99" }, []],
  [{ 2: 100, 3: 170 }, []],
  [{ 2: 90, 3: 95 }, []],
])("a two-night rate of %j gives %j", async (amounts, expected) => {
  const record = rateRecord(
    { RatePlanType: 26 },
    rateElement(100, { nights: 1 }),
    rateElement(amounts, { nights: 2 }),
  );
  expect(await rulesBroken(rates(record))).toEqual(expected);
});
