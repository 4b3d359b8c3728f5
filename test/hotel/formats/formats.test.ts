import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues, rulesBroken } from "../../support/ask.js";
import {
  file,
  hotelList,
  listing,
  pointOfSale,
  pointsOfSale,
  price,
  propertyData,
  result,
  room,
  tag,
  transaction,
} from "../../support/feeds.js";

const microsoft = { target: "microsoft" };
const statuses = async (feed, options) =>
  (await issues(feed, options)).map((it) => `${it.status} ${it.rule}`);
const edited = ({ path, content }, from, to) => file(path, content.replaceAll(from, to));

test("a Transaction's kind is told by what it holds", async () => {
  const { files } = await check([
    propertyData(room("king")),
    transaction(result(price(100, 0, 0))),
  ]);
  expect(files.map(({ kind }) => kind)).toEqual(["property-data", "transaction"]);
});

describe("the platforms differ", () => {
  const plain = transaction(result(price(100, 10, 0)));
  const [base, tax, fees] = price(100, 10, 0).split(/(?<=<\/\w+>)/);

  test.each([
    ["on order", transaction(result([tax, base, fees])), [], ["error element-out-of-order"]],
    [
      "on a missing tax",
      transaction(result([base, fees])),
      ["warning price-incomplete"],
      ["error missing-element"],
    ],
    ["on -1", transaction(result(price(-1, 0, 0))), [], ["error removal-inconsistent"]],
    [
      "on 15 nights",
      transaction(result(price(100, 0, 0), { nights: 15 })),
      [],
      ["error number-out-of-range"],
    ],
    [
      "on 331 days ahead",
      transaction(result(price(100, 0, 0), { checkin: "2027-12-12" })),
      ["warning beyond-horizon"],
      ["error beyond-horizon"],
    ],
    [
      "on a repeated stay",
      transaction([1, 2].map((it) => result(price(it, 0, 0)))),
      ["warning duplicate-itinerary"],
      ["error duplicate-itinerary"],
    ],
    [
      "on a timestamp without offset",
      edited(plain, ":00Z", ":00"),
      ["error invalid-timestamp"],
      [],
    ],
    [
      "on an invented element",
      edited(plain, "</Result>", "<Board/></Result>"),
      ["error unknown-element"],
      ["warning ignored-element"],
    ],
    [
      "on a misspelt required one",
      edited(plain, "OtherFees", "OtherFee"),
      ["error unknown-element"],
      ["error unknown-element"],
    ],
    [
      "on letter case",
      pointsOfSale(pointOfSale("web", "https://a.example/", { device: "Mobile" })),
      ["error invalid-value"],
      [],
    ],
    [
      "on Google's variables",
      pointsOfSale(pointOfSale("web", "https://a.example/(PACKAGE-ID)")),
      [],
      ["warning unknown-link-variable"],
    ],
    [
      "on a long name",
      edited(hotelList(listing("H1")), "Inn", "n".repeat(201)),
      [],
      ["error value-too-long"],
    ],
  ])("%s", async (_, feed, forGoogle, forMicrosoft) => {
    expect(await statuses(feed)).toEqual(forGoogle);
    expect(await statuses(feed, microsoft)).toEqual(forMicrosoft);
  });
});

test.each([
  [price("1,5", 0, 0), 1005],
  [price(100, 5, 0).replace('<Tax currency="USD"', '<Tax currency="usd"'), 1002],
  [price(100, 5, 0) + tag("PackageID", {}, "flex"), 1009],
])("Google's own code for %s is %i, and Microsoft has none", async (content, code) => {
  const codes = async (options) =>
    (await issues(transaction(result(content)), options)).map((it) => it.vendorCode);
  expect(await codes({})).toEqual([code]);
  expect(await codes(microsoft)).toEqual([undefined]);
});

test("one swapped pair in a hotel list is one issue for each listing", async () => {
  const swapped = edited(
    hotelList(listing("H1"), listing("H2")),
    /(<id>\w+<\/id>)(<name>Inn<\/name>)/g,
    "$2$1",
  );
  expect(await issues(swapped)).toMatchObject([
    { line: 2, at: "listing[H1]/id", message: "`id` must come before `name`" },
    { line: 3 },
  ]);
});

test("elements that only Google's schema knows are accepted", async () => {
  const relation =
    "</id><relation><parent_id>1</parent_id><relation_type>inside</relation_type></relation>";
  const feed = hotelList(
    listing("H1", "<content><coupon><offer>Free drink</offer></coupon></content>"),
  );
  expect(await issues(edited(feed, "</id>", relation))).toEqual([]);
});

describe("a property sheet", () => {
  const HEADER = "id,name,addr1,city,province,postal_code,country,latitude,longitude";
  const ROW = "H1,Inn,1 Main St,Boston,MA,02110,US,42.36,-71.05";
  const sheet = (...lines) => file("hotels.csv", lines.join("\n"));

  test.each([
    ["tabs", sheet(HEADER.replaceAll(",", "\t"), ROW.replaceAll(",", "\t"))],
    [
      "another order and case",
      sheet(
        ...[HEADER.toUpperCase().replace("_", " "), ROW].map((line) =>
          line.split(",").reverse().join(),
        ),
      ),
    ],
    [
      "a byte order mark, CRLF and empty lines at the end",
      file("hotels.csv", `\uFEFF${HEADER}\r\n${ROW}\r\n\r\n`),
    ],
  ])("may have %s", async (_, feed) => {
    expect((await check(feed)).files).toMatchObject([{ kind: "hotel-list", issues: [] }]);
  });

  test("gets the rules of a listing, at the cell", async () => {
    const twoLines = ROW.replace("Inn", '"The\n""Old"" Inn"').replace("US", "UK");
    expect(
      await issues(
        sheet(HEADER, twoLines, ROW.replace("1 Main", "2 Main").replace("42.36", "142.36")),
      ),
    ).toMatchObject([
      { rule: "invalid-country", line: 3, column: 40, length: 2, at: "listing[H1]/country" },
      { rule: "duplicate-hotel-id", line: 4, column: 1 },
      { rule: "number-out-of-range", line: 4, column: 37 },
    ]);
  });

  test("is told once of a missing column, and of decimal commas", async () => {
    const rows = [1, 2].map((id) => `H${id},Inn,${id} Main St,Boston,MA,US,"42,3${id}","-71,05"`);
    expect(await rulesBroken(sheet(HEADER.replace("postal_code,", ""), ...rows))).toEqual([
      "missing-column",
      "cell-spelling",
    ]);
  });

  test("is read across chunks, and fails at a quote that is never closed", async () => {
    const rows = [...Array(3000).keys()].map(
      (id) => `H${id},"Inn,\n${id}",${id} Main St,Boston,MA,02110,US,42.${id}1,-71`,
    );
    expect(await issues(sheet(HEADER, ...rows, 'H,"Inn'))).toMatchObject([
      { rule: "not-well-formed", line: 6002 },
    ]);
  });
});
