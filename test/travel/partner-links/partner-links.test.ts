import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, previewLink } from "../../../src/index.js";
import { SEED } from "../../support/arbitraries.js";
import { issues, rulesBroken } from "../../support/ask.js";
import { file, hotelList, listing, rate, rates } from "../../support/feeds.js";
import { feedlint, folderWith, PROJECT } from "../../support/run.js";
import {
  changedLink as changed,
  damaged,
  example,
  exampleText,
  expectLocated,
  expectToKeepSchema,
  link,
  verdicts,
} from "../../support/travel.js";

describe("links", () => {
  const CONNECTING = ["DUB LHR 02", "LHR LIS 03", "LIS DUB 06"];
  test.each([
    ["one flight, and no slices", link(["DUB LIS 03"])],
    ["a connection with no way back", link(["DUB LHR 02", "LHR LIS 03"])],
    ["a connection and a way back", link(CONNECTING)],
    ["two slices", link(CONNECTING, "&Slice1=1,2&Slice2=3")],
    ["an escaped comma", link(CONNECTING, "&Slice1=1%2C2&Slice2=3")],
    ["a stopover as a third slice", link(CONNECTING, "&Slice1=1&Slice2=2&Slice3=3")],
    ["a stopover of hours", link(["DUB LHR 03", "LHR LIS 03"], "&Slice1=1&Slice2=2")],
    [
      "a stopover of hours, and a way back",
      link(["DUB LHR 03", "LHR LIS 03", "LIS DUB 06"], "&Slice1=1&Slice2=2&Slice3=3"),
    ],
    [
      "a stay no longer than the connection",
      link(["DUB LHR 02", "LHR LIS 03", "LIS DUB 04"]).replace("Stay=3", "Stay=1"),
    ],
    ["one hub both ways", link(["DUB LHR 03", "LHR LIS 03", "LIS LHR 06", "LHR DUB 06"])],
    ["an open jaw", link(["DUB LIS 03", "OPO DUB 06"], "&Slice1=1&Slice2=2")],
    ["night flights", link(["BOS LIS 02", "LIS BOS 07"])],
    ["the samples' extras", link(undefined, "&Child=0&Infant=1&InfantLap=0&TripType=RoundTrip")],
    ["empty optional parameters", link(undefined, "&Child=&ReferralId=&BookingCode1=&Slice1=")],
    ["a higher cabin", changed("Economy", "Business")],
    ["ArrivalDate", changed("CheckinDate", "ArrivalDate")],
    ["both names for one date", link(undefined, "&ArrivalDate=2027-05-03")],
    ["a POST body", link().split("?")[1]],
    ["comments, blank lines and CRLF", `\uFEFF# spring\r\n\r\n  ${link()}\r\n`],
    ["UTF-16", Buffer.from(`\uFEFF${link()}`, "utf16le")],
  ])("%s is fine", async (_, content) => {
    const { files } = await check(file("a.txt", content));
    expect(files).toMatchObject([{ kind: "partner-links", issues: [] }]);
  });

  test.each([
    ["Country=IE", "Country=UK", "error invalid-country"],
    ["Country=IE", "Country=ie", "warning invalid-country"],
    ["UserCurrency=USD", "UserCurrency=US", "error invalid-currency"],
    ["=EN", "=ENG", "error invalid-language"],
    ["900.50", "900,50", "error invalid-number"],
    ["900.50", "-1", "error number-out-of-range"],
    ["Economy", "Coach", "error invalid-value"],
    ["Number1=71", "Number1=TP71", "error invalid-number"],
    ["Carrier1=TP", "Carrier1=TAP", "error flight-code-malformed"],
    ["Origin2=LIS", "Origin2=lis", "warning flight-code-malformed"],
    ["2027-05-06", "2027-02-30", "error invalid-date"],
    ["Stay=3", "Stay=0", "error number-out-of-range"],
    ["Id=H1", "Id=", "error empty-value"],
    ["&Origin2=LIS", "", "error link-parameter-missing"],
    ["Origin2", "Orign2", "error link-parameter-missing"],
    [/2=(?!2&)/g, "3=", "error link-numbering-broken"],
    ["Stay=3", "Stay=3&Slice1=1;2", "error slice-invalid"],
    ["Stay=3", "Stay=3&Slice1=1,2,1", "warning segment-not-in-one-slice"],
    ["Stay=3", "Stay=3&Adult=2", "warning link-parameter-repeated"],
    ["2027-05-06", "2027-05-02", "warning segments-out-of-order"],
    ["CheckinDate=2027-05-03", "CheckinDate=2027-05-02", "warning stay-misses-flights"],
    ["Stay=3", "Stay=1", "warning stay-misses-flights"],
    [/&/g, "&amp;", "error partner-link-malformed"],
    ["H1", "H%1", "error partner-link-malformed"],
    ["H1", "H%E9", "error partner-link-malformed"],
    ["H1", "H#1", "error partner-link-malformed"],
    ["https", "ftp", "error partner-link-malformed"],
  ])("%s as %s is one %s", async (from, to, verdict) => {
    expect(await verdicts(changed(from, to))).toEqual([verdict]);
  });

  test("a stay that ends after the return flight is reported on its own line", async () => {
    const invalid = link(["DUB LHR 02", "LHR LIS 03", "LIS DUB 04"], "&Slice1=1,2&Slice2=3");
    expect(await issues(file("a.txt", `${link()}\n ${invalid}`))).toMatchObject([
      {
        line: 2,
        column: invalid.indexOf("LengthOfStay") + 2,
        at: "link[H1 2027-05-03 DUB]/LengthOfStay",
        message: "check-out is on 2027-05-06, 2 days after segment 3 leaves LIS (2027-05-04)",
      },
    ]);
  });

  test("an error in the sale does not hide one in the trip", async () => {
    expect(await verdicts(changed("=IE", "=UK").replace("Stay=3", "Stay=9"))).toHaveLength(2);
  });

  test("the property is looked up only if there is a hotel list", async () => {
    const links = file("a.txt", link());
    expect(await rulesBroken([links, hotelList(listing("H2"))])).toEqual(["undefined-hotel"]);
    expect(await rulesBroken([links, hotelList(listing("H1"))])).toEqual([]);
    expect(await rulesBroken(links)).toEqual([]);
  });

  test("in a folder, only what is meant for checking is read", async () => {
    const others = folderWith({
      "README.md": `# Links\nOurs look like this:\n\n${link()}\n\nAsk the desk for more.`,
      "pages.txt": "https://book.example/?a=1&b=2",
      "package.json": '{ "BaseURL": "x", "PartnerName": "y" }',
    });
    const { files, summary } = await check([example(""), others]);
    expect(files.map(({ kind }) => kind).join(" ")).toBe(
      "offers-catalogue partner-links partner-config offers-request offers-response",
    );
    expect(summary).toMatchObject({ failures: 0, errors: 0, warnings: 0 });
  });
});

describe("preview link", () => {
  const feeds = rates(rate({ 1: "80", 2: "100", 3: "130" }));
  const priced = (text, more = {}) =>
    previewLink({ link: text, feeds, booked: "2027-02-01", ...more });

  test("three nights at 100 leave 600.50 of 900.50", async () => {
    const preview = await priced(link());
    expect(preview.comparison).toEqual({
      currency: "USD",
      packagePrice: "900.50",
      hotelPrice: "300.00",
      remainder: "600.50",
    });
    expect(preview.stay).toMatchObject({ country: "IE", checkout: "2027-05-06" });
    expectToKeepSchema("preview-link", preview);
  });

  test("the guests come from the link, and each assumption gets a note", async () => {
    expect((await priced(changed("Adult=2", "Adult=1"))).comparison.hotelPrice).toBe("240.00");
    const family = changed("Adult=2", "Child=1&InfantLap=1");
    const { stay, notes } = await priced(family);
    expect(stay).toMatchObject({ adults: 2, childAges: [8, 1] });
    expect(notes.map(({ note }) => note)).toEqual(["adults-assumed", "child-ages-assumed"]);
    await expect(priced(family, { childAges: [4] })).rejects.toThrow("--child-ages has 1 age");
  });

  test.each([
    ["300.00", "0.00", []],
    ["299.99", "-0.01", ["hotel-exceeds-package"]],
  ])("a package for %s leaves %s", async (price, remainder, expected) => {
    const { comparison, notes } = await priced(changed("900.50", price));
    expect([comparison.remainder, notes.map(({ note }) => note)]).toEqual([remainder, expected]);
  });

  test("given ages replace the assumed ones, and a link needs an adult", async () => {
    const { stay, notes } = await priced(changed("Adult=2", "Adult=2&Infant=1"), {
      childAges: [0],
    });
    expect([stay.childAges, notes]).toEqual([[0], []]);
    await expect(priced(changed("Adult=2", "Adult=0"))).rejects.toThrow("has no adult");
  });

  test("two currencies are compared only at a given rate", async () => {
    const inEuros = changed("PriceCurrency=USD", "PriceCurrency=EUR");
    const without = await priced(inEuros);
    expect([without.comparison, without.notes[0].note]).toEqual([undefined, "no-exchange-rate"]);
    expect((await priced(inEuros, { fx: { EUR: "1.1" } })).comparison.remainder).toBe("690.55");
  });

  test("a link wrapped with backslashes is read whole", async () => {
    expect((await previewLink({ link: link().replaceAll("&", "& \\\n") })).link).toBe(link());
  });

  test.each([
    ['"origin": "DUB"', '"origin": "Dublin"', "flight-code-malformed"],
    ['"origin": "DUB"', '"orign": "DUB"', "not-well-formed"],
    ["https://", "", "not-well-formed"],
  ])("an itinerary with %s as %s gives no link", async (from, to, rule) => {
    const text = exampleText("itinerary.json");
    const line = text.slice(0, text.indexOf(from)).split("\n").length;
    const preview = await previewLink({ itinerary: file("i.json", text.replace(from, to)) });
    expect([preview.link, preview.issues]).toMatchObject([undefined, [{ rule, line }]]);
  });

  test("the command builds the example link, and has three exit codes", () => {
    const url = exampleText("links.txt").split("\n")[1];
    const hotel = [join(PROJECT, "examples/hotel"), "--booked", "2027-02-01"];
    const built = feedlint(["preview", "link", "--itinerary", example("itinerary.json"), ...hotel]);
    expect([built.status, built.stdout.split("\n")[0]]).toEqual([0, url]);
    expect(built.stdout).toMatch(/Left for the flights +419.62 EUR/);
    expect(feedlint(["preview", "link", url.replace("780", "300"), ...hotel]).status).toBe(1);
    expect(feedlint("preview link").status).toBe(2);
  });
});

describe("properties", () => {
  const matching = (pattern) => fc.stringMatching(pattern);
  const text = fc.string({ unit: "grapheme", minLength: 1 });
  const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const date = (day) => new Date(Date.UTC(2027, 0, day)).toISOString().slice(0, 10);
  const segment = fc.record({
    cabin: fc.constantFrom("Economy", "PremiumEconomy", "Business", "First"),
    carrier: matching(/^[A-Z][A-Z\d]$/),
    origin: matching(/^[A-Z]{3}$/),
    destination: matching(/^[A-Z]{3}$/),
    bookingCode: optional(matching(/^[A-Z]$/)),
    flightNumber: fc.integer({ min: 1, max: 9999 }),
  });
  const itinerary = fc
    .record({
      baseUrl: optional(fc.constantFrom("https://a.example/go", "http://b.example:81/a%20b")),
      adult: optional(fc.nat(9)),
      infantLap: optional(fc.nat(2)),
      pointOfSaleCountry: fc.constantFrom("IE", "JP"),
      userCurrency: fc.constantFrom("EUR", "JPY"),
      displayedPrice: matching(/^\d{1,5}(\.\d\d)?$/),
      displayedPriceCurrency: fc.constantFrom("EUR", "KWD"),
      userLanguage: fc.constantFrom("EN", "pt"),
      referralId: optional(text),
      segments: fc.array(segment, { minLength: 1, maxLength: 12, size: "max" }),
      slices: fc.boolean(),
      propertyId: text,
      checkinDate: fc.nat(700).map(date),
      lengthOfStay: fc.integer({ min: 1, max: 30 }),
    })
    .map(({ segments, slices, ...rest }) => ({
      ...rest,
      segments: segments.map((it, at) => ({ ...it, departureDate: date(at + 1) })),
      slices: slices ? [segments.map((_, at) => at + 1)] : [],
    }));

  test("an itinerary comes back from its link, and the link from that", async () => {
    const build = (data) => previewLink({ itinerary: file("i.json", JSON.stringify(data)) });
    const property = fc.asyncProperty(itinerary, async (given) => {
      const built = await build(given);
      const read = await previewLink({ link: built.link });
      expect(read.itinerary).toEqual(given);
      expect((await build(read)).link).toBe(built.link);
    });
    await fc.assert(property, { seed: SEED, numRuns: 200 });
  }, 30_000);

  const checked = (as) => (content) => issues(file("a", content), { as });
  const built = async (content) => (await previewLink({ itinerary: file("a", content) })).issues;
  test.each([
    ["links.txt", checked("partner-links")],
    ["partner.json", checked("partner-config")],
    ["itinerary.json", built],
  ])("damage to %s gives located issues", { timeout: 30_000 }, async (name, issuesIn) => {
    let noticed = 0;
    const property = fc.asyncProperty(damaged(exampleText(name)), async (content) => {
      const found = await issuesIn(content);
      expectLocated(found, content);
      noticed += Math.sign(found.length);
    });
    await fc.assert(property, { seed: SEED, numRuns: 400 });
    expect(noticed).toBeGreaterThan(300);
  });
});
