import { expect, test } from "vitest";
import { previewOffers } from "../../../src/index.js";
import { file } from "../../support/feeds.js";

const VALID = {
  supplier: "s",
  price: "640",
  currency: "EUR",
  departure: "2027-05-06",
  nights: "7",
  destination_country: "PT",
};

/** Each argument is one row, given as its changes to a valid row. */
function preview(...changes) {
  const rows = changes.map((change, index) => ({ offer_id: `A${index}`, ...VALID, ...change }));
  const names = [...new Set(rows.flatMap(Object.keys))];
  const lines = [names, ...rows.map((row) => names.map((name) => row[name] ?? ""))];
  const offers = file("a.tsv", lines.map((cells) => cells.join("\t")).join("\n"));
  return previewOffers(file("a.xml", "<GetPrepackagedOffersRequest/>"), { offers });
}
const found = async (...rows) =>
  (await preview(...rows)).issues.map((it) => `${it.rule} ${it.at.split("/")[1]}`);
const listed = async (row) => (await preview(row)).answer.results[0].offers[0];

test.each([
  ["2027-05-06 12:00 AM", "2027-05-06 00:00"],
  ["2027-05-06 12:30 am", "2027-05-06 00:30"],
  ["2027-05-06 11:59 AM", "2027-05-06 11:59"],
  ["2027-05-06 12:00 PM", "2027-05-06 12:00"],
  ["2027-05-06 1:05PM", "2027-05-06 13:05"],
  ["2027-05-06T23:59:30Z", "2027-05-06 23:59"],
  ["6 May 2027", "2027-05-06"],
])("the departure %s is %s", async (departure, expected) => {
  expect((await listed({ departure })).departure).toBe(expected);
});

test.each([
  [{ departure: "2027-05-06T23:30+02:00" }, "invalid-date departure"],
  [{ return: "2027-05-13 23:30:00-05:00" }, "invalid-date return"],
  [{ departure: "2027-05-06 13:00 PM" }, "invalid-time departure"],
  [{ departure: "2027-05-06 24:00" }, "invalid-time departure"],
  [{ departure: "06/05/2027 9:00" }, "catalogue-cell-ambiguous departure"],
  [{ return: "2027-05-05" }, "return-misses-nights return"],
  [{ return: "2027-05-11" }, "return-misses-nights return"],
  [{ return: "2027-05-12" }],
  [{ return: "2027-05-15" }],
  [{ return: "2027-05-16" }, "return-misses-nights return"],
  [{ return: "2027-05-06", nights: "1" }],
  [{ return: "2027-05-20", nights: "x" }, "invalid-number nights"],
  [{ nights: "0" }, "number-out-of-range nights"],
  [{ nights: "999" }],
  [{ nights: "1000" }, "number-out-of-range nights"],
  [{ nights: "1.5" }, "invalid-number nights"],
  [{ price: "0" }, "offer-price-zero price"],
  [{ price: "0.01" }],
  [{ price: "-0.01" }, "number-out-of-range price"],
  [{ price: "1000000000000" }],
  [{ price: "1000000000001" }, "number-out-of-range price"],
  [{ price: "1.250", currency: "KWD" }],
  [{ currency: "EURO" }, "invalid-currency currency"],
  [{ stars: "7", distance_km: "0" }],
  [{ stars: "7.5" }, "number-out-of-range stars"],
  [{ popularity: "-1" }, "number-out-of-range popularity"],
  [{ offer_type: "cheap" }, "invalid-value offer_type"],
  [{ offer_type: "lmsSpec", hotel_id: "H" }],
  [{ offer_type: "lmsUnSpec", hotel_id: "H" }, "invalid-value hotel_id"],
  [{ offer_type: "lmsFlight", hotel_id: "H" }, "invalid-value hotel_id"],
])("the row %j", async (row, ...expected) => {
  expect(await found(row)).toEqual(expected);
});

test.each([
  [{ offer_id: "B" }, { offer_id: "B" }, "duplicate-offer-id offer_id"],
  [{ resort: "Lagos" }, { resort: "LAGOS", destination_country: "pt" }],
  [{ resort: "Lagos" }, { resort: "lagos", region: "Algarve" }, "place-has-two-parents resort"],
  [
    { origin_city: "ORK" },
    { origin_city: "ORK", origin_country: "IE" },
    "place-has-two-parents origin_city",
  ],
  [
    { resort: "Lagos", destination_country: "" },
    { resort: "Lagos" },
    "empty-value destination_country",
  ],
])("the rows %j and %j", async (first, second, ...expected) => {
  expect(await found(first, second)).toEqual(expected);
});

test.each([
  [{}, { type: "lmsFlight", to: "Portugal" }],
  [
    { hotel_id: "H", resort: "ES" },
    { type: "regular", to: "ES, Portugal" },
  ],
  [{ destination_country: "PT=Portuguese coast" }, { to: "Portuguese coast" }],
  [
    { origin_country: "IE", origin_city: "ORK=Cork" },
    { from: "Cork, Ireland", origin: { type: "city", code: "ORK" } },
  ],
  [
    { origin_city: "London", origin_airport: "LGW" },
    { from: "London", origin: { type: "airport", code: "LGW" } },
  ],
  [
    { supplier: "Sun Ward", price: "1.2E+3" },
    { supplier: "SunWard", price: "1200.00" },
  ],
])("the row %j is listed as %j", async (row, expected) => {
  expect(await listed(row)).toMatchObject(expected);
});
