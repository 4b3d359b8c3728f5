import { describe, expect, test } from "vitest";
import { ask, issues, notes } from "../../support/ask.js";
import * as f from "../../support/feeds.js";

const EARLIER = { sent: "2027-01-14T09:00:00Z" };
const LATER = { sent: "2027-01-16T09:00:00Z" };
const MAY = { from: "2027-05-01", to: "2027-05-31" };
const rates = () => f.rates(f.rate(100), EARLIER);
const edited = (feed, from, to) => ({ ...feed, content: feed.content.replace(from, to) });
const cutOff = (feed) => ({ ...feed, content: feed.content.slice(0, -12) });
const isComplete = async (...feeds) => (await ask([rates(), ...feeds])).complete;

async function why(feeds, request = {}) {
  const { offers } = await ask(feeds, request);
  return offers[0].reasons.map(({ reason, message }) => `${reason}: ${message}`).join("\n");
}

describe("an error that leaves no doubt", () => {
  test.each([
    ["a photo with no URL", "<PhotoURL/>"],
    ["an unknown bed", '<RoomFeatures><Beds><Bed size="sofa"/></Beds></RoomFeatures>'],
    ["a misplaced bed", '<Bed size="king"/>'],
    ["a second name", '<Name><Text text="King" language="en"/></Name>'],
    ["a bad language", '<Description><Text text="King" language="en_US"/></Description>'],
  ])("%s drops nothing", async (_, part) => {
    const feeds = [rates(), f.propertyData([f.room("king", part), f.plan("flex")])];
    expect((await issues(feeds)).map(({ status }) => status)).toContain("error");
    const result = await ask(feeds);
    expect(result).toMatchObject({ complete: true, errors: [], offers: [{ total: "100.00" }] });
    expect(result.notes.map(({ note }) => note)).toContain("harmless-error");
  });

  test.each([
    ["a bad capacity", "<Capacity>two</Capacity>"],
    ["a capacity among the features", "<RoomFeatures><Capacity>1</Capacity></RoomFeatures>"],
    ["an unknown element", "<Sleeps>1</Sleeps>"],
  ])("%s leaves the room out, and says so", async (_, part) => {
    const feeds = [rates(), f.propertyData([f.room("king", part), f.plan("flex")])];
    expect((await ask(feeds)).complete).toBe(false);
    expect(await why(feeds)).toMatch(/^unknown-room: room king was sent, but left out .*:3\)$/);
  });

  test("both allowable lists hold", async () => {
    const only = (what, id) =>
      f.tag(`Allowable${what}IDs`, {}, f.tag(`Allowable${what}ID`, {}, id));
    const data = (room) =>
      f.propertyData([f.room("king", only("Package", "flex")), f.plan("flex", only("Room", room))]);
    expect((await ask([rates(), data("king")])).offers[0].total).toBe("100.00");
    expect(await why([rates(), data("twin")])).toMatch(/^plan-not-allowed/);
  });

  test("a root attribute is harmless, unless it decides what is stored", async () => {
    const sale = (options = {}) => f.promotions(f.promotion("a", { percentage: 10 }), options);
    const undated = sale({ sent: "yesterday" });
    expect(await isComplete(sale({ partner: "" }))).toBe(true);
    expect(await isComplete(undated)).toBe(true);
    expect(await isComplete(undated, sale())).toBe(false);
    expect(await isComplete(f.rates(f.rate(90), { type: "remove" }))).toBe(false);
  });

  test("gives no note for another hotel", async () => {
    const other = f.propertyData(f.room("king", "<PhotoURL/>"), { hotel: "H2" });
    expect(await notes([rates(), other], { hotel: "H1" })).not.toContain("harmless-error");
  });
});

describe("what was sent and left out", () => {
  const closed = f.restrict(MAY, f.status("Closed", "Master"));

  test.each([
    ["closed: the availability", () => f.availability(closed), "no-availability-feed"],
    ["no-inventory: the inventory", () => f.inventory(f.roomsLeft("x", MAY)), "no-inventory-feed"],
  ])("%s is checked, and is not called missing", async (reason, feed, note) => {
    const feeds = [rates(), feed()];
    expect(await why(feeds)).toContain(`${reason} for 2027-05-03 was sent, but left out`);
    expect(await notes(feeds)).not.toContain(note);
  });

  test("a night is not open by default if its entry was left out", async () => {
    const assume = { "default-availability": "open" };
    const feeds = [rates(), f.availability(closed)];
    expect(await why(feeds, { assume })).toMatch(/^closed: the availability/);
    expect(await why(feeds, { assume, checkin: "2027-06-01" })).toBe("");
  });

  test("a night outside the entry was never sent", async () => {
    const feeds = [rates(), f.availability(closed)];
    expect(await why(feeds, { checkin: "2027-05-31", nights: 2 })).toMatch(
      /^closed: never opened for 2027-06-01; the availability for 2027-05-31 was sent/,
    );
  });

  test("a rate", async () => {
    expect(await why([f.rates(f.rate("1,5"))])).toMatch(
      /^no-rate: the rate for 2027-05-03 was sent/,
    );
  });

  test("a file that is cut off", async () => {
    expect(await why([rates(), cutOff(f.availability(f.open()))])).toMatch(/may be in an entry/);
    expect(await why([rates(), cutOff(f.propertyData(f.room("king")))])).toMatch(
      /room king may be in property data that was left out/,
    );
  });

  test("a file that names no hotel", async () => {
    const result = await ask([rates(), edited(f.availability(f.open()), ' HotelCode="H1"', "")]);
    const note = result.notes.find((it) => it.note === "no-availability-feed");
    expect(note.message).toMatch(/left out for an error, and its hotel is not known/);
  });

  test("valid entries under a faulty start tag", async () => {
    const data = f.propertyData([f.room("king"), f.plan("flex")], { action: "replace" });
    expect(await why([rates(), data])).toMatch(/room king was sent.*\n.*plan flex was sent/);
  });
});

describe("an error stops counting when it is replaced", () => {
  const bad = f.promotion("a", { percentage: 200 });
  const good = (id) => f.promotion(id, { percentage: 10 });
  const overlay = { ...LATER, action: "overlay" };

  test.each([
    ["the same id", true, () => f.promotions(good("a"), LATER)],
    ["a deletion", true, () => f.promotions('<Promotion id="a" action="delete"/>', LATER)],
    ["an overlay", true, () => f.promotions(good("b"), overlay)],
    ["another id", false, () => f.promotions(good("b"), LATER)],
    ["an earlier overlay", false, () => f.promotions(good("a"), { ...overlay, ...EARLIER })],
    ["an overlay with no time", false, () => f.promotions(good("a"), { ...overlay, sent: "" })],
    ["other messages' overlay", false, () => f.modifications(f.modification("a", "1"), overlay)],
  ])("a promotion, then %s: %s", async (_, expected, later) => {
    expect(await isComplete(f.promotions(bad), later())).toBe(expected);
  });

  test("a broken file needs an overlay", async () => {
    const broken = cutOff(f.promotions(good("a")));
    expect(await isComplete(broken, f.promotions(good("a"), LATER))).toBe(false);
    expect(await isComplete(broken, f.promotions(good("a"), overlay))).toBe(true);
  });

  test("taxes are always replaced whole", async () => {
    const vat = (amount, options = {}) => f.charges(f.tax("percent room stay", amount), options);
    expect(await isComplete(vat("x"), vat(5, LATER))).toBe(true);
    expect(await isComplete(vat("x"), vat(5, EARLIER))).toBe(false);
  });

  test("the error that stands is named, although more than ten came before it", async () => {
    const ids = [..."abcdefghijkl"];
    const all = f.promotions(ids.map((id) => f.promotion(id, { percentage: 200 })));
    const result = await ask([rates(), all, f.promotions(ids.slice(0, 11).map(good), LATER)]);
    expect(result).toMatchObject({ errorCount: 1, errors: [{ line: 14 }] });
  });

  test.each([
    ["the same occupancies", true, [f.rate({ 1: 80, 2: 90 }, MAY)], undefined],
    ["one occupancy", false, [f.rate(90, MAY)], undefined],
    ["an overlay of one occupancy", true, [f.rate(90, MAY)], "Overlay"],
    ["a day less", false, [f.rate(90, { ...MAY, to: "2027-05-30" })], "Overlay"],
    ["another plan", false, [f.rate(90, { ...MAY, plan: "other" })], "Overlay"],
    ["no Sundays", false, [f.rate(90, { ...MAY, Sun: false })], "Overlay"],
    ["two parts", true, [f.rate(90, { Sun: false }), f.rate(95, { Sun: true })], "Overlay"],
  ])("rates, then %s: %s", async (_, expected, records, type) => {
    const faulty = f.rates(f.rate({ 1: 80, 2: "x" }, MAY));
    expect(await isComplete(faulty, f.rates(records, { ...LATER, type }))).toBe(expected);
  });

  test("an entry whose dates cannot be read is never replaced", async () => {
    const faulty = f.rates(f.rate(90, { to: "2027-02-30" }));
    expect(await isComplete(faulty, f.rates(f.rate(90), { ...LATER, type: "Overlay" }))).toBe(
      false,
    );
  });

  test.each([
    ["the same restriction", true, f.restrict({}, f.stayLimit("SetMinLOS", 1))],
    ["it for every plan", true, f.restrict({ plan: null }, f.stayLimit("SetMinLOS", 1))],
    ["another restriction", false, f.open()],
  ])("a minimum stay, then %s: %s", async (_, expected, record) => {
    const faulty = f.availability(f.restrict(MAY, f.stayLimit("SetMinLOS", "x")));
    expect(await isComplete(faulty, f.availability(record, LATER))).toBe(expected);
  });

  test("a booking limit is also inventory", async () => {
    const faulty = f.availability(f.open(MAY).replace(">", ' BookingLimit="x">'));
    const reopened = f.availability(f.open(), LATER);
    expect(await isComplete(faulty, reopened)).toBe(false);
    expect(await isComplete(faulty, reopened, f.inventory(f.roomsLeft(2), LATER))).toBe(true);
  });
});
