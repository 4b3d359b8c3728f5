import { describe, expect, test } from "vitest";
import { check } from "../../../../src/index.js";
import { issues, rulesBroken, total } from "../../../support/ask.js";
import {
  file,
  hotelList,
  listing,
  price,
  result,
  tag,
  transaction,
} from "../../../support/feeds.js";
import { edited, el, microsoft, ruleTable } from "../tables.js";

let files = 0;
const message = (root, content, values = {}) => file(`${files++}.xml`, tag(root, values, content));
const properties = (...ids) => ids.map((id) => el("Property", id)).join("");
const hotels = (...ids) => el("PropertyList", properties(...ids));
const may = (day) => `2027-05-${String(day).padStart(2, "0")}`;
const range = (first, last) => el("FirstDate", may(first)) + el("LastDate", may(last));
const stay = (day = 3, nights = 1) => el("Checkin", may(day)) + el("Nights", nights);
const query = (...parts) => message("Query", parts.join(""));
const H1 = hotels("H1");
const NIGHTS = el("Nights", 2);
const AFFECTED = el("AffectedNights", 2);
const CONTEXT = el("Context", el("UserCountry", "IE"));
const WITH_CONTEXT = el("PropertyContextList", el("PropertyContext", properties("H1") + CONTEXT));
const metadata = (...ids) => el("HotelInfoProperties", properties(...ids));

describe("a query", () => {
  ruleTable("query-form-invalid", query, {
    valid: [
      [stay(), H1],
      [stay(), el("DeadlineMs", 500), H1, CONTEXT, CONTEXT],
      [range(3, 4), NIGHTS, H1],
      [range(3, 4), AFFECTED, WITH_CONTEXT],
      metadata("H1"),
    ],
    error: [
      [],
      H1,
      stay(),
      [el("Checkin", may(3)), H1],
      [range(3, 4), H1],
      [el("FirstDate", may(3)), NIGHTS, H1],
      [el("LastDate", may(3)), NIGHTS, H1],
      [stay(), range(3, 4), H1],
      [stay(), AFFECTED, H1],
      [range(3, 4), NIGHTS, AFFECTED, H1],
      [stay(), H1, WITH_CONTEXT],
      [stay(), WITH_CONTEXT, CONTEXT],
      [metadata("H1"), NIGHTS],
    ],
    otherError: [[stay(3, 0), H1], [stay().replaceAll("Checkin", "CheckIn"), H1], metadata()],
  });
  ruleTable("last-date-before-first", (...days) => query(range(...days), NIGHTS, H1), {
    warning: [[4, 3]],
    valid: [[3, 3]],
  });
  const party = (guests) => {
    const details = el("NumAdults", 2) + el("Children", '<Child age="3"/>');
    return query(
      stay(),
      H1,
      el("Context", el("Occupancy", guests) + el("OccupancyDetails", details)),
    );
  };
  ruleTable("context-occupancy-differs", party, { warning: [2, 4], valid: [3] });

  test("with an error does not make a price incomplete", async () => {
    expect(await total([query(H1), transaction(result(price(100, 10, 0)))])).toBe("110.00");
  });
});

describe("a hint", () => {
  const hint = (...parts) => message("Hint", el("Item", properties("H1") + parts.join("")));
  const hinted = (nights = 1) => el("Stay", el("CheckInDate", may(3)) + el("LengthOfStay", nights));
  const including = (dates) => el("StaysIncludingRange", dates);
  const FIRST = el("FirstDate", may(3));

  ruleTable("hint-form-invalid", hint, {
    valid: [hinted(), range(3, 4), including(range(3, 4)), including(FIRST)],
    error: [
      [],
      FIRST,
      el("LastDate", may(3)),
      [hinted(), range(3, 4)],
      [hinted(), including(FIRST)],
    ],
  });
  ruleTable(
    "last-date-missing",
    (dates) => hint(including(dates)),
    { error: [FIRST], valid: [range(3, 3)] },
    microsoft,
  );
  ruleTable("last-date-before-first", hint, { warning: [range(4, 3), including(range(4, 3))] });
  const lasting = (nights) => hint(hinted(nights));
  ruleTable("hinted-stay-too-long", lasting, { warning: [15], valid: [14] });
  ruleTable("hinted-stay-too-long", lasting, { error: [15], valid: [14] }, microsoft);
  const ofTwo = (stays) => hint(properties("H2"), stays);
  ruleTable("stay-of-several-hotels", ofTwo, { warning: [hinted()], valid: [range(3, 4)] });
  ruleTable("stay-of-several-hotels", ofTwo, { valid: [hinted()] }, microsoft);
  ruleTable("hinted-hotel-unlisted", (id) => [hint(hinted()), hotelList(listing(id))], {
    warning: ["h1"],
    valid: ["H1"],
  });

  test("may be empty, when nothing has changed", async () => {
    expect((await check(message("Hint", ""))).files).toMatchObject([{ kind: "hint", issues: [] }]);
  });
});

ruleTable(
  "last-fetch-unusable",
  (time) =>
    message("HintRequest", el("LastFetchTime", time), { timestamp: "2027-01-15T09:00:00Z" }),
  {
    warning: [[], "2027-01-15T09:00:01Z"],
    valid: ["2027-01-15T09:00:00Z", "2027-01-15T10:00:00+01:00"],
    otherError: ["yesterday"],
  },
);

describe("the answer to a query", () => {
  const answer = (day, nights, hotel = "H1", content = price(100 * nights, 0, 0)) =>
    result(content, { checkin: may(day), nights }).replace(">H1<", `>${hotel}<`);
  const reply = (results, sent = "2027-04-01T09:00:00Z") => ({
    ...transaction(results, { sent }),
    path: `${files++}.xml`,
  });
  async function unanswered(feeds, options = {}) {
    const found = (await issues(feeds, options)).filter(({ rule }) => rule === "stay-not-answered");
    return found.map(({ subject, message }) => `${subject}: ${message.split("check-in ")[1]}`);
  }
  const notRun = async (feeds) =>
    (await check(feeds)).notRun.filter(({ rule }) => rule === "stay-not-answered");

  test.each([
    ["a price", price(100, 0, 0)],
    ["a rate of -1", price(-1, -1, -1)],
    ["`Unavailable`", el("Unavailable", "<NoVacancy/>")],
  ])("may be %s", async (_, content) => {
    const feeds = [query(stay(), hotels("H1", "H2", "H2")), reply(answer(3, 1, "H1", content))];
    expect(await unanswered(feeds)).toEqual(["hotel H2: 2027-05-03 for 1 night"]);
  });

  test("to a range of check-in dates has every length up to `Nights`", async () => {
    const results = [answer(3, 1), answer(5, 1), answer(5, 1), answer(3, 2), answer(6, 2)];
    const feeds = [query(range(3, 5), NIGHTS, WITH_CONTEXT), reply(results)];
    expect(await unanswered(feeds)).toEqual([
      "hotel H1: 2027-05-04 for 1 night and 2027-05-04 to 2027-05-05 for 2 nights",
    ]);
    expect((await issues(feeds))[0].message).toContain("3 of the 6 stays");
  });

  test("to `AffectedNights` has the earlier stays that reach into the range", async () => {
    const asked = query(range(3, 3), AFFECTED, H1);
    const results = [answer(3, 1), answer(3, 2)];
    expect(await unanswered([asked, reply(results)])).toEqual([
      "hotel H1: 2027-05-02 for 2 nights",
    ]);
    expect(await unanswered([asked, reply([...results, answer(2, 2)])])).toEqual([]);
    expect(await unanswered([asked, reply(results, "2027-05-02T23:59:00Z")])).toHaveLength(1);
    expect(await unanswered([asked, reply(results, "2027-05-03T00:00:00Z")])).toEqual([]);
  });

  test("needs no stay that Microsoft would refuse", async () => {
    const other = answer(3, 1, "H2");
    const missing = async (nights, sent = undefined) =>
      (await unanswered([query(stay(3, nights), H1), reply(other, sent)], microsoft)).length;
    expect([await missing(14), await missing(15)]).toEqual([1, 0]);
    // 3 May is 179 days after 5 November.
    expect(await missing(1, "2026-11-05T09:00:00Z")).toBe(1);
    expect(await missing(1, "2026-11-04T09:00:00Z")).toBe(0);
  });

  test("is reported if it is empty, or has only other stays", async () => {
    for (const results of [[], answer(4, 1), answer(3, 2), answer(3, 1, "h1")]) {
      expect(await unanswered([query(stay(), H1), reply(results)])).toHaveLength(1);
    }
  });

  test("may be split, or shared with another query", async () => {
    const split = [reply(answer(3, 1)), reply(answer(3, 1, "H2"))];
    expect(await unanswered([query(stay(), hotels("H1", "H2")), ...split])).toEqual([]);
    const queries = [query(stay(3), hotels("H1", "H2")), query(stay(4), hotels("H1", "H3"))];
    expect(await unanswered([...queries, reply([answer(3, 1), answer(4, 1)])])).toEqual([
      "hotel H2: 2027-05-03 for 1 night",
      "hotel H3: 2027-05-04 for 1 night",
    ]);
  });

  test("is not taken for the answer to a wider query", async () => {
    const feeds = [query(stay(), hotels("H1", "H2")), query(stay(), H1), reply(answer(3, 1))];
    expect(await unanswered(feeds)).toEqual([]);
    expect(await notRun(feeds)).toMatchObject([
      { reason: "no Transaction that answers the query" },
    ]);
  });

  test("is not called missing if it has an error, or cannot be read", async () => {
    const whole = reply(answer(3, 1));
    for (const broken of [edited(whole, "USD", "US"), edited(whole, "</Transaction>", "")]) {
      expect(await unanswered([query(stay(), H1), broken])).toEqual([]);
    }
  });

  test("with an error hides no other missing stay, unless its own stay is unknown", async () => {
    const asked = query(range(3, 4), el("Nights", 1), H1);
    const whole = reply(answer(3, 1));
    expect(await unanswered([asked, edited(whole, "USD", "US")])).toEqual([
      "hotel H1: 2027-05-04 for 1 night",
    ]);
    const undated = [asked, edited(whole, may(3), "soon")];
    expect(await unanswered(undated)).toEqual([]);
    expect(await notRun(undated)).toMatchObject([{ reason: "errors in a Transaction" }]);
  });

  test("to a range of any length is counted, not listed", async () => {
    const years = el("FirstDate", may(1)) + el("LastDate", "9999-12-31");
    const [issue] = await issues([query(years, el("Nights", 1e9), H1), reply(answer(1, 1))]);
    expect(issue.message).toMatch(/check-in 2027-05-02 to 9999-12-31 for 1 night, .* more stays$/);
  });

  test("for property data has a set for each hotel, and answers no query for prices", async () => {
    const room = el("RoomID", "a") + el("Name", '<Text text="A" language="en"/>');
    const set = el("PropertyDataSet", properties("H1") + el("RoomData", room));
    const data = edited(reply(set), "<Transaction", '<Transaction partner="p"');
    expect(await issues([query(metadata("H1", "H2")), data])).toMatchObject([
      { rule: "property-not-answered", at: "Property[H2]" },
    ]);
    expect(await rulesBroken([query(stay(), H1), data])).toEqual([]);
    expect(await rulesBroken([query(metadata("H1")), reply(answer(3, 1))])).toEqual([]);
  });
});
