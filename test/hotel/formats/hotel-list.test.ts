import { describe, expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues, rulesBroken } from "../../support/ask.js";
import { file, hotelList, listing, tag } from "../../support/feeds.js";
import { changesOf, edited, el, microsoft, ruleTable } from "./tables.js";

const hotel = (...rest) => hotelList(listing("H1", ...rest));
const PHONE = tag("phone", { type: "main" }, "021 555 0100");
const at = (latitude, longitude) => el("latitude", latitude) + el("longitude", longitude);
const located = (...parts) => edited(hotel(), PHONE, parts.join(""));
const addressed = (address) => edited(hotel(), el("address", "H1 Quay Street"), address);
const PARTS = { addr1: "1 Main St", city: "Boston", province: "MA", postal_code: "02110" };
const components = (changed, format) => {
  const parts = Object.entries({ ...PARTS, ...changed }).filter(([, text]) => text);
  return tag(
    "address",
    { format },
    parts.map(([name, text]) => tag("component", { name }, text)),
  );
};
const content = (text) => hotel(el("content", text));
const attribute = (name, value) => content(el("attributes", tag("attr", { name }, value)));

describe("the location of a listing", () => {
  ruleTable("duplicate-hotel-id", (...ids) => hotelList(...ids.map((id) => listing(id))), {
    error: [[7, 8, 7]],
    valid: [["07", 7]],
  });
  ruleTable("location-missing", located, {
    error: [[], at(1), at(undefined, 1)],
    warning: [[at(1), PHONE]],
    valid: [PHONE, at(1, 1)],
  });
  const fax = PHONE.replace("main", "fax");
  ruleTable("main-phone-missing", located, { warning: [fax], valid: [[fax, PHONE], at(1, 1)] });
  ruleTable("address-incomplete", addressed, {
    error: [
      ...Object.keys(PARTS).map((name) => components({ [name]: "" })),
      "<address/>",
      components({ province: "", State: "MA" }),
    ],
    warning: [components({ floor: "2" }), components({}, "long")],
    valid: [components({ addr2: "a", addr3: "b" }, "simple")],
    says: [
      [components({ postal_code: "", zip: "02110" }), "did you mean `postal_code`"],
      [components({ city: "", citty: "a" }), "did you mean `city`"],
    ],
  });
  ruleTable("po-box", (addr1) => addressed(components({ addr1 })), {
    warning: [
      "P.O. Box 1",
      "post office box #1",
      "Postfach 1",
      "Apartado postal 1",
      "Boîte postale 1",
    ],
    valid: ["1 Box Lane", "Tempo Box 1", "PO Box Road"],
  });
  const postal = (text) =>
    edited(addressed(components({ postal_code: text.slice(3) })), ">IE<", `>${text.slice(0, 2)}<`);
  ruleTable("postal-code-malformed", postal, {
    warning:
      "US 2110,US 021101,US 02110-123,CA K1A 0B,GB SW1A,NL 1012,JP 100-001,PT 1000-01,BR 01310,IN 11000,DE 1067,FR 750011,AT 101,NZ 60111".split(
        ",",
      ),
    valid:
      "US 02110,US 02110-1234,US 02110 1234,US 021101234,CA k1a 0b1,GB SW1A 1AA,GB M11AE,NL 1012 AB,JP 〒100-0001,PT 1000,PT 1000-001,BR 01310-100,IN 110 001,DE 01067,AT 1010,IE any".split(
        ",",
      ),
    says: [
      ["US 2110", "leading zero"],
      ["US 21", "the country"],
    ],
  });
  ruleTable("coordinates-zero", located, { warning: [at("0.0", 0)], valid: [at(0, 1), at(1, 0)] });
  const pair = (first, second) =>
    hotelList(listing("H1").replace(PHONE, first), listing("H2").replace(PHONE, second));
  const sameStreet = edited(pair(PHONE, PHONE), "H2 Quay", "h1, quay");
  ruleTable("duplicate-place", (feed) => feed, {
    warning: [pair(at(1, 2), at("1.0", 2)), sameStreet],
    valid: [
      pair(at(1, 2), at(2, 1)),
      pair(at(0, 0), at(0, 0)),
      pair(PHONE, PHONE),
      edited(sameStreet, /IE(?!.*\n)/g, "GB"),
    ],
    says: [[sameStreet, "hotel H1 has the same address"]],
  });
});

describe("the content of a listing", () => {
  ruleTable("html-in-text", (text) => edited(hotel(), "Inn", `<![CDATA[${text}]]>`), {
    error: ["a<BR/>", "</p>", '<a href="x">', "m<sup>2", "a</o:p>", '<td data-x="1">'],
    valid: ["<5 km", "<a mile away>"],
  });
  const review = (type, part) => content(tag("review", { type }, part));
  const date = (day, name = "date", year = 2027) => tag(name, { year, month: 2, day });
  ruleTable("review-part-not-allowed", review, {
    error: [["user", el("title", "a")]],
    warning: [
      ["editorial", date(1)],
      ["editorial", date(1, "servicedate")],
    ],
    valid: [
      ["editorial", el("title", "a")],
      ["user", date(1)],
    ],
  });
  ruleTable("review-part-not-allowed", review, { error: [["editorial", date(1)]] }, microsoft);
  ruleTable("no-such-day", (...parts) => review("user", date(...parts)), {
    warning: [29, [30, "servicedate"]],
    valid: [28, 1, [29, "date", 2028]],
  });
  ruleTable("link-incomplete", content, {
    warning: [
      el("attributes", el("website", "a.example")),
      el("text", el("link", "/a") + el("body", "a")),
      tag("image", { url: "a.jpg" }),
    ],
    valid: [el("attributes", el("website", "http://a.example"))],
  });
  ruleTable("listing-attribute-value", attribute, {
    error: [
      ["num_reviews", 1.5],
      ["rating", "good"],
      ["lodging", "a!"],
    ],
    valid: [
      ["num_reviews", 0],
      ["rating", 8.5],
      ["lodging", "YQ=="],
      ["star_rating", 6],
    ],
  });
  ruleTable(
    "listing-attribute-value",
    attribute,
    {
      error: [
        ["star_rating", 0.9],
        ["star_rating", 5.1],
        ["has_spa", "true"],
        ["wifi_type", "Free"],
        ["number_of_rooms", "a"],
      ],
      valid: [
        ["star_rating", 1],
        ["star_rating", 4.5],
        ["star_rating", "5.0"],
        ["has_spa", "yes"],
        ["wifi_type", "Paid"],
      ],
    },
    microsoft,
  );
  ruleTable(
    "listing-attribute-unknown",
    (name) => attribute(name, 2),
    { warning: ["num_review"], valid: ["num_reviews", "number_of_bedrooms", "balcony"] },
    microsoft,
  );
  ruleTable(
    "phone-malformed",
    (number) => edited(hotel(), "021 555 0100", number),
    {
      error: ["1".repeat(18), "1 x12345678", "800-INN", "--", "1, 2"],
      valid: ["1".repeat(17), "1", "(+1) 555.0100 x1234567", "1 extn. 2"],
    },
    microsoft,
  );
  ruleTable(
    "category-malformed",
    (text) => hotel(el("category", text)),
    { warning: ["Inn", "hotel|", "hotels"], valid: ["Hotel", "vacation_rental | Villa"] },
    microsoft,
  );
  ruleTable(
    "empty-element",
    content,
    { error: ["", "<attributes/>", '<review type="user"/>'] },
    microsoft,
  );
});

test("a listing is read with its address in the usual order", async () => {
  const feed = edited(addressed(components({ addr2: "Rear" })), PHONE, at("42.50", -71));
  const expected = {
    name: "Inn",
    address: "1 Main St, Rear, Boston, MA, 02110",
    city: "Boston",
    province: "MA",
    coordinates: "42.5, -71",
  };
  expect(await changesOf(feed)).toMatchObject([{ hotel: "H1", listing: expected }]);
});

test.each([
  ["id,name,country,address,phone", []],
  ["id,name,country,address,latitude,longitude", []],
  ["id,name,country,address,city,phone", ["error address-in-two-forms"]],
  ["id,name,country,phone", ["error missing-column"]],
  ["id,country,address,phone", ["error missing-column"]],
  ["id,name,country,addr1,city,phone", ["error missing-column"]],
  ["id,name,country,address", ["error location-missing"]],
  ["id,name,country,address,latitude", ["error location-missing"]],
  ["id,name,country,address,latitude,phone", ["warning location-missing"]],
])("a sheet with the columns %s gets %j, and nothing for its rows", async (header, expected) => {
  const rows = [1, 2].map((cell) =>
    header.replace(/\w+/g, (it) => (it === "country" ? "IE" : cell)),
  );
  const found = await issues(file("hotels.csv", [header, ...rows].join("\n")));
  expect(found.map(({ status, rule }) => `${status} ${rule}`)).toEqual(expected);
});

ruleTable(
  "location-missing",
  (cells) =>
    file("hotels.csv", `id,name,country,address,latitude,longitude,phone\nH1,Inn,IE,Cork,${cells}`),
  { error: ["1,,"], warning: ["1,,555"], valid: [",,555", "1,1,"] },
);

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

  test("is checked with the rules of a listing, and each issue points at its cell", async () => {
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

  test("gets one issue for a missing column, and one for decimal commas", async () => {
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

describe("values that the schema or the page restricts", () => {
  const inLanguage = (language) => edited(hotel(), ">en<", `>${language}<`);
  ruleTable("list-language-invalid", inLanguage, {
    error: ["english", "eng", "jp", "EN", "en-IE", "pt-br"],
    warning: ["nb"],
    valid: ["en", "iw", "pt-BR"],
    says: [
      ["pt-br", "write `pt-BR`"],
      ["en-IE", "write `en`"],
    ],
  });
  ruleTable(
    "list-language-invalid",
    inLanguage,
    { error: ["english"], warning: ["en-US"], valid: ["EN", "nb"] },
    microsoft,
  );
  ruleTable("list-language-invalid", (language) => hotel(tag("category", { language }, "Inn")), {
    error: ["irish"],
    valid: ["ga"],
  });
  const withDatum = (datum, country) =>
    edited(edited(hotel(), "</language>", `</language>${el("datum", datum)}`), "IE", country);
  ruleTable("tokyo-datum-outside-japan", withDatum, {
    warning: [["tokyo", "IE"]],
    valid: [
      ["TOKYO", "JP"],
      ["WGS84", "IE"],
    ],
  });
  const related = (...parts) => edited(hotel(), "</id>", `</id>${el("relation", parts.join(""))}`);
  const [parent, type] = [el("parent_id", "chain"), el("relation_type", "member_of_chain")];
  ruleTable("element-out-of-order", related, { error: [[type, parent]], valid: [[parent, type]] });
  const phoned = (number, ...rest) => located(...rest, PHONE.replace("021 555 0100", number));
  ruleTable("phone-malformed", (number) => phoned(number, at(1, 1)), {
    warning: ["N/A", "123", "1".repeat(18)],
    valid: ["1-800-QUAY-INN", "1".repeat(17), "０２１５５５"],
  });
  ruleTable("location-missing", phoned, { error: ["N/A", ""], valid: [["N/A", at(1, 1)]] });
  ruleTable("invalid-value", (email) => content(el("attributes", el("email", email))), {
    error: ["desk", "@b.c", "a@.c", "a@b.", "a b@c.d"],
    valid: ["a@b.c"],
  });
  ruleTable(
    "service-date-missing",
    (type, part = "") => content(tag("review", { type }, el("body", "a") + part)),
    {
      warning: ["user"],
      valid: ["editorial", ["user", '<servicedate year="2026" month="1"/>']],
    },
  );
  ruleTable("missing-element", content, {
    error: [
      el("service", el("price", 1)),
      el("coupon", el("club_card", el("card_name", "a") + el("card_logo_url", "a"))),
    ],
    valid: [el("service", el("name", "Laundry"))],
  });
});

describe("text in a listing", () => {
  const described = (body) => content(el("text", el("body", body)));
  ruleTable("html-in-text", described, { warning: ["m&lt;sup&gt;2"] });
  ruleTable("html-in-text", described, { error: ["m&lt;sup&gt;2"] }, microsoft);
  ruleTable("text-escaped-twice", described, {
    warning: ["<![CDATA[a &amp; b]]>", "caf&amp;eacute;", "&amp;#39;", "&amp;lt;br&amp;gt;"],
    valid: ["<![CDATA[a & b]]>", "B&amp;B; garden"],
  });
  ruleTable("empty-element", content, { warning: ["", "<attributes/>"] });

  const blank = (name) => edited(addressed(components({ [name]: "?" })), ">?<", "><");
  const rated = (rating) => content(`<review type="editorial"><rating>${rating}</rating></review>`);
  const optional = [blank("addr2"), described(""), attribute("custom_0", ""), rated("")];
  ruleTable("invalid-number", rated, { error: ["good"], valid: ["8.9"] });
  ruleTable("number-out-of-range", rated, { error: ["-0.1", "10.1"], valid: ["0", "10"] });
  ruleTable("empty-value", (feed) => feed, { warning: optional, error: [blank("city")] });
  ruleTable("empty-value", (feed) => feed, { error: optional }, microsoft);

  test.each([{}, microsoft])(
    "an empty optional line leaves the listing whole, %j",
    async (options) => {
      expect(await changesOf(blank("addr2"), options)).toMatchObject([
        { listing: { address: "1 Main St, Boston, MA, 02110" } },
      ]);
    },
  );

  test("an error in an image leaves the listing's attributes", async () => {
    const alternate = tag("client_attr", { name: "alternate_hotel_id" }, "A7");
    const feed = content(`<image type="photo" url=""/>${el("attributes", alternate)}`);
    expect(await rulesBroken(feed)).toEqual(["empty-value"]);
    const [{ listing: read }] = await changesOf(feed);
    expect(read.attributes).toEqual({ alternate_hotel_id: "A7" });
  });

  const twice = (name, language = undefined) =>
    content(el("attributes", tag("attr", { name }, 1) + tag("attr", { name, language }, 2)));
  ruleTable("listing-part-repeated", (feed) => feed, {
    warning: [
      twice("hotel_brand"),
      edited(addressed(components({ addr2: "a" })), "addr2", "addr1"),
    ],
    valid: [twice("hotel_brand", "ga"), twice("amenity")],
  });
});

describe("a vacation rental", () => {
  const WEBSITE = el("website", "https://a.example");
  const named = (name, value) => tag("client_attr", { name }, value);
  const rental = (...parts) => el("content", el("attributes", parts.join("")));
  const CAPACITY = named("capacity", 4);
  ruleTable("rental-incomplete", (feed) => feed, {
    warning: [
      hotel(el("category", "Vacation Rental")),
      located(at(1, 1), el("location_precision", 0)),
      hotel(rental(CAPACITY)),
      hotel(rental(WEBSITE, named("number_of_bedrooms", 2))),
    ],
    valid: [hotel(el("category", "hotel"), rental(WEBSITE)), hotel(rental(WEBSITE, CAPACITY))],
  });
  ruleTable("listing-attribute-value", attribute, {
    warning: [
      ["capacity", 0],
      ["capacity", "4-6"],
      ["number_of_bedrooms", 1.5],
      ["number_of_bathrooms", "two"],
    ],
    valid: [
      ["capacity", 1],
      ["number_of_bedrooms", 0],
      ["number_of_bathrooms", 1.5],
    ],
  });
  ruleTable("listing-attribute-unknown", (name) => attribute(name, 2), {
    warning: ["capacty", "custom_5"],
    valid: ["custom_4", "number_of_beds"],
  });
  ruleTable("invalid-number", (metres) => located(at(1, 1), el("location_precision", metres)), {
    error: ["near"],
    warning: [1.5],
    valid: [100],
  });
});
