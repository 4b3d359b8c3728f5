import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { offersAsXml } from "../../../src/commands/preview/offers/xml.js";
import { check, previewOffers } from "../../../src/index.js";
import { SEED } from "../../support/arbitraries.js";
import { issues, rulesBroken } from "../../support/ask.js";
import { file } from "../../support/feeds.js";
import { feedlint } from "../../support/run.js";
import {
  damaged,
  example,
  exampleText,
  expectLocated,
  expectToKeepSchema,
} from "../../support/travel.js";

const CATALOGUE = exampleText("catalogue.csv");
const element = (name, content) => `<${name}>${content}</${name}>`;
const request = (content) => file("request.xml", element("GetPrepackagedOffersRequest", content));
const filters = (ids) => element("filters", ids.replace(/\S+/g, '<filter id="$&"/>'));
const preview = (content = "", { sheet = CATALOGUE, ...options } = {}) =>
  previewOffers(request(content), { offers: file("catalogue.csv", sheet), ...options });
const answer = async (content, options = {}) => (await preview(content, options)).answer;
const idsOf = ({ results }) => results.map(({ offers }) => offers.map(({ id }) => id).join("+"));
const found = async (content, options = {}) => idsOf(await answer(content, options)).join(" ");
const countsOf = ({ filters }, ...types) =>
  filters
    .filter(({ type }) => types.includes(type))
    .flatMap((group) => group.filters.map((it) => `${it.id}=${it.offers}`))
    .join(" ");

const HEADER = "offer_id,supplier,price,currency,departure,nights,destination_country";
const sheetOf = (...rows) => [HEADER, ...rows].join("\n");

// By price, the example's offers are S4 260, S3 640, Q1 780, S1 815.50, S2 990, Q3 1120, Q2 1340.
describe("filters", () => {
  test.each([
    ["no filter gives all offers, cheapest first", "", "S4 S3 Q1 S1 S2 Q3 Q2"],
    ["two countries give the offers of either", "destRegTop.ES destRegTop.Canaries", "S3 S2"],
    [
      "a region and another country give the offers of either",
      "destRegMid.Algarve destRegTop.ES",
      "S4 S2 Q3",
    ],
    [
      "two facilities give the offers with either",
      "facil.bar facil.swimmingpool",
      "Q1 S1 S2 Q3 Q2",
    ],
    ["an offer must match every group", "destCoun.PT facil.swimmingpool supp.quayside", "Q3"],
    [
      "a week narrows its month only",
      "depMon.2027-05 depMon.2027-06 depWk.2027-6-23w",
      "S4 Q1 S1 S2 Q2",
    ],
    ["a day without offers narrows its month too", "depMon.2027-05 depDay.2027-05-20", ""],
    ["a resort narrows its country", "destRegTop.PT destRes.Lagos", "Q3"],
    ["ten nights are in the second week", "trpWks.2", "S2"],
    ["`trpDays` counts nights", "trpWks.1 trpDays.4", "S1"],
    ["a price range excludes its upper end", "prcRan.640-780", "S3"],
    ["a price range includes its lower end", "prcRan.780-781", "Q1"],
    ["half stars are rounded down", "star.4 origCit.ORK", "Q3"],
    ["the type of offer", "offerType.lmsFlight offerType.lmsUnSpec", "S4 S3"],
    ["a place with no offers matches nothing", "destRegTop.IT", ""],
  ])("%s", async (_, ids, expected) => {
    expect(await found(filters(ids))).toBe(expected);
  });

  test.each([
    [{ hotelName: "quay HOUSE" }, "Q1 S1 Q2"],
    [{ hotelDescription: "river" }, "Q1 Q2"],
    [{ hotelDescription: "wine river" }, ""],
    [{ hotelDescription: "beach with", hotelName: "pine" }, "S2 Q3"],
    [{ region: "Menorca", resort: "Lagos" }, "S2 Q3"],
    [{ country: "spain" }, "S2"],
    [{ month: "June" }, "S3 S2 Q3"],
    [{ hotelName: ".*" }, ""],
  ])("the free text %j", async (searches, expected) => {
    const each = Object.entries(searches).map(
      ([id, text]) => `<freeTextFilter id="freeText.${id}">${text}</freeTextFilter>`,
    );
    expect(await found(element("freeTextFilters", each.join("")))).toBe(expected);
  });

  const PLACES = ["destRegTop", "destRegMid", "destRegBot", "destRes"];
  test("only top levels and the children of what is selected are listed", async () => {
    const tops = "destRegTop.Canaries=1 destRegTop.PT=5 destRegTop.ES=1";
    expect(countsOf(await answer(""), ...PLACES)).toBe(tops);
    expect(countsOf(await answer(filters("destRegTop.ES destRegTop.Canaries")), ...PLACES)).toBe(
      `${tops} destRegMid.Balearics=1 destRes.Corralejo=1`,
    );
  });

  test("a count applies the filters of every group except its own", async () => {
    expect(countsOf(await answer(filters("supp.sunward star.4")), "supp", "star")).toBe(
      "supp.quayside=3 supp.sunward=1 star.3=2 star.4=1",
    );
  });

  test("a week is split between two months, and keeps its ISO number", async () => {
    const days = ["2027-01-01", "2027-05-31", "2027-06-01"];
    const sheet = sheetOf(...days.map((day) => `${day},s,1,EUR,${day},7,PT`));
    const months = filters("depMon.2027-01 depMon.2027-05 depMon.2027-06");
    expect(countsOf(await answer(months, { sheet }), "depWk")).toBe(
      "depWk.2027-1-53w=1 depWk.2027-5-22w=1 depWk.2027-6-22w=1",
    );
  });

  test("showall lists what goes with that filter alone", async () => {
    const asking = (attribute) =>
      answer(element("filters", `<filter id="star.3"/><filter id="supp.sunward" ${attribute}/>`));
    expect(countsOf(await asking(""), "facil")).toBe("facil.swimmingpool=1");
    expect(countsOf(await asking('showall="destCoun,facil"'), "destRegTop", "facil")).toBe(
      "destRegTop.Canaries=1 destRegTop.PT=0 destRegTop.ES=1 " +
        "facil.bar=0 facil.swimmingpool=1 facil.wifi=0",
    );
  });

  test("a filter of an unknown type gives no answer", async () => {
    expect(await preview(filters("stars.4"))).toEqual({
      version: 1,
      issues: [expect.objectContaining({ help: "did you mean `star`?" })],
      notes: [expect.objectContaining({ note: "filter-not-understood" })],
    });
  });
});

describe("grouping, ranking and paging", () => {
  const GROUPED = element("groupByHotelAndSupplier", true);
  test.each([
    [GROUPED, "S4 S3 Q1+Q2 S1 S2 Q3"],
    [element("groupByHotel", true), "S4 S3 Q1+S1+Q2 S2 Q3"],
    [element("dateWeight", 1), "Q1 S1 S4 Q2 Q3 S2 S3"],
    [element("starRatingWeight", 1), "Q3 Q1 S1 Q2 S4 S3 S2"],
    [element("distanceFromCityWeight", 1), "Q1 S1 Q2 Q3 S4 S3 S2"],
    [element("mostPopularWeight", 1), "Q3 Q1 S1 Q2 S2 S3 S4"],
    [element("bestOfferWeight", 1), "S4 S3 S2 Q3 S1 Q1 Q2"],
  ])("%s", async (content, expected) => {
    expect(await found(content)).toBe(expected);
  });

  test("weights add up", async () => {
    const weights = element("priceWeight", 1) + element("starRatingWeight", 0.5);
    const { results } = await answer(filters("supp.quayside") + weights);
    // Q3 is 220 below the highest price, of a spread of 560, and has the most stars.
    expect(results.map(({ offers }) => offers[0].score)).toEqual(["1.000", "0.893", "0.000"]);
  });

  test("a hotel filter gives a plain list, with every supplier's description", async () => {
    const result = await answer(GROUPED + filters("hotel.quay-house supp.quayside"));
    expect(idsOf(result)).toEqual(["Q1", "Q2"]);
    expect([result.results[0].hotel, countsOf(result, "hotel")]).toEqual([undefined, ""]);
    expect(result.hotelDescriptions.map((it) => it.supplier)).toEqual(["quayside", "sunward"]);
  });

  test("a flight has no hotel, and an unnamed hotel is empty", async () => {
    const [flight, unnamed, named] = (await answer("")).results.map(({ hotel }) => hotel);
    expect([flight, unnamed, named.id]).toEqual([undefined, {}, "quay-house"]);
  });

  test("a group holds its best 25", async () => {
    const rows = Array.from({ length: 30 }, (_, at) => `A${at},s,${99 - at},EUR,2027-05-06,7,PT,H`);
    const sheet = sheetOf(...rows).replace("\n", ",hotel_id\n");
    const [{ totalOffers, offers }] = (await answer(GROUPED, { sheet })).results;
    expect([totalOffers, offers.length, offers[0].price]).toEqual([30, 25, "70.00"]);
  });

  test("pages", async () => {
    expect(await found("", { pageSize: 3, page: 2 })).toBe("S1 S2 Q3");
    await expect(preview("", { pageSize: 3, page: 4 })).rejects.toThrow("fill 3 pages");
  });

  test("the last page may be partly filled, and a filter without offers gets a note", async () => {
    expect(await found("", { pageSize: 3, page: 3 })).toBe("Q2");
    const { notes } = await preview(filters("destRegTop.IT destRegTop.PT"));
    expect(notes).toMatchObject([
      { note: "filter-unmatched", message: expect.stringContaining(".IT") },
    ]);
  });

  test("equal scores are sorted by price and then by id, and numbers in ids by size", async () => {
    const rows = ["C,s,1000", "B,s,900", "A,s,1000"].map((row) => `${row},EUR,2027-05-06,7,PT`);
    const result = await answer(element("dateWeight", 1), { sheet: sheetOf(...rows) });
    expect(idsOf(result)).toEqual(["B", "A", "C"]);
    expect(countsOf(result, "prcRan")).toBe("prcRan.900-1000=1 prcRan.1000-1100=2");
  });

  test("a catalogue in two currencies needs a request with a currency", async () => {
    const sheet = sheetOf("A,s,1,EUR,2027-05-06,7,PT", "B,s,1,SEK,2027-05-06,7,PT");
    await expect(preview("", { sheet })).rejects.toThrow("needs a currency");
  });

  test("prices are converted before they are filtered, and only at a given rate", async () => {
    const inPounds = element("currency", "GBP") + filters("prcRan.200-250");
    const { results } = await answer(inPounds, { fx: { EUR: "0.85" } });
    expect(results).toMatchObject([{ offers: [{ id: "S4", price: "221.00" }] }]);
    await expect(preview(inPounds)).rejects.toThrow("add --fx EUR=RATE");
  });
});

describe("the catalogue", () => {
  test("is read as a spreadsheet saves it", async () => {
    const header = HEADER.toUpperCase().replaceAll(",", ";").replaceAll("_", " ");
    const saved = `\uFEFFSummer\r\n${header}\r\n\r\nA;s;1.250,5;eur;31.05.2027 7:15 PM;7,0;PT\r\n`;
    const clean = sheetOf("A,s,1250.50,EUR,2027-05-31 19:15,7,PT");
    expect(await preview("", { sheet: Buffer.from(saved, "utf16le") })).toEqual(
      await preview("", { sheet: clean }),
    );
  });

  test.each([
    ['A,s,"1,250",EUR,2027-05-06,7,PT', "catalogue-cell-ambiguous", "price"],
    ["A,s,1.250,EUR,2027-05-06,7,PT", "catalogue-cell-ambiguous", "price"],
    ["A,s,$900,EUR,2027-05-06,7,PT", "invalid-number", "price"],
    ["A,s,900,EUR,2027-02-30,7,PT", "invalid-date", "departure"],
    ["A,s,900,EUR,2027-05-06 25:00,7,PT", "invalid-time", "departure"],
    ["A,,900,EUR,2027-05-06,7,PT", "empty-value", "supplier"],
  ])("with the row %s gives no answer", async (row, rule, column) => {
    const result = await preview("", { sheet: sheetOf(row) });
    expect(result.issues).toMatchObject([{ rule, line: 2, at: `offer[A]/${column}` }]);
    expect(result.answer).toBeUndefined();
  });
});

describe("check", () => {
  test.each([
    ["Request", "<hotelId>H1</hotelId><departureDate>2027-05-06</departureDate>"],
    ["Response", '<hotel id="H1"><name>Quay House</name></hotel><prepackagedOffer/>'],
  ])("the details %s is deprecated", async (half, content) => {
    const xml = element(`GetPrepackagedOfferDetails${half}`, content);
    expect((await check(file("a.xml", xml))).files).toMatchObject([
      { kind: `offers-${half.toLowerCase()}`, issues: [{ rule: "offers-part-deprecated" }] },
    ]);
  });

  test.each([
    ['totalResults="3"', 'totalResults="2"', "offer-total-below-listed"],
    ['parent="destRegTop.PT"', 'parent="destRegTop.PR"', "offer-filter-parent-wrong"],
    ['parent="destRegTop.PT"', 'parent="origCoun.IE"', "offer-filter-parent-wrong"],
    ['offers="4"', 'offers="many"', "invalid-number"],
    ['"EUR"', "”EUR”", "not-well-formed"],
    ["780.00", "-780", "number-out-of-range"],
    ["2027-05-09 18:40", "2027-05-19 18:40", "return-misses-nights"],
    ['type="airport"', 'type="port"', "invalid-value"],
  ])("a response with %s as %s", async (from, to, rule) => {
    const xml = exampleText("response.xml").replace(from, to);
    expect(await rulesBroken(file("a.xml", xml))).toEqual([rule]);
  });

  test("no issue has a Google error code", async () => {
    const [issue] = await issues(request(element("groupByHotelAndSupplier", "yes")));
    expect([issue.rule, issue.vendorCode]).toEqual(["invalid-boolean", undefined]);
  });

  test.each([
    ["request.xml", "offers-request"],
    ["response.xml", "offers-response"],
    ["catalogue.csv", "offers-catalogue"],
  ])("damage to %s gives located issues", { timeout: 30_000 }, async (name, as) => {
    let noticed = 0;
    const message = exampleText(name).replace(/^<\?xml.*\n/, "");
    const property = fc.asyncProperty(damaged(message), async (content) => {
      const all = await issues(file("a", content), { as });
      expectLocated(all, content);
      noticed += Math.sign(all.length);
    });
    await fc.assert(property, { seed: SEED, numRuns: 400 });
    expect(noticed).toBeGreaterThan(200);
  });
});

test("any answer passes check, and a filter's count is what choosing it gives", async () => {
  const ids = fc.subarray(
    (
      "destRegTop.PT destRegTop.ES destRegBot.Menorca destRes.Porto destRes.Nowhere origCoun.GB " +
      "origApt.DUB depMon.2027-06 depWk.2027-5-19w depDay.2027-07-01 trpDays.7 prcRan.500-1000 " +
      "supp.sunward star.4 facil.wifi hotel.quay-house"
    ).split(" "),
    { maxLength: 4 },
  );
  const property = fc.asyncProperty(ids, async (chosen) => {
    const result = await preview(filters(chosen.join(" ")));
    expect(await issues(file("a.xml", offersAsXml(result)))).toEqual([]);
    const months = result.answer.filters.find(({ type }) => type === "depMon")?.filters ?? [];
    const others = chosen.filter((id) => !id.startsWith("dep"));
    for (const { id, offers } of months) {
      expect((await answer(filters([...others, id].join(" ")))).totalOffers).toBe(offers);
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 150 });
}, 30_000);

test("the command prints the example response, and exits 1 if nothing matches", () => {
  const run = (path, format, input = undefined) =>
    feedlint(["preview", "offers", path, "--offers", example("catalogue.csv"), "-f", format], {
      input,
    });
  const xml = run(example("request.xml"), "xml");
  expect([xml.status, xml.stdout]).toEqual([0, exampleText("response.xml")]);
  expectToKeepSchema("preview-offers", JSON.parse(run(example("request.xml"), "json").stdout));
  const none = run("-", "pretty", request(filters("star.1")).content);
  expect([none.status, none.stdout.split("\n")[0]]).toEqual([1, "No offer matches."]);
});
