import { expect, test } from "vitest";
import { check, loadFeeds } from "../../../src/index.js";
import { ask, issues, STAY } from "../../support/ask.js";
import { file, promotion, promotions, rate, rates, tag } from "../../support/feeds.js";

const at = (minute) => `2027-01-15T09:0${minute}:00Z`;
const oneLine = ({ content }, id) =>
  content.replace(/\n/g, " ").replace(/ (id|EchoToken)="[^"]*"/, ` $1="${id}"`);
const sent = (id, minute = 0, percentage = 10) =>
  oneLine(promotions([promotion("p", { percentage })], { sent: at(minute) }), id);
const answer = (id, status, minute = 0) =>
  tag(
    "PromotionsResponse",
    { id, timestamp: at(minute) },
    status ? `<Issues><Issue code="7" status="${status}">Why</Issue></Issues>` : "<Success/>",
  ).replace(/\n/g, " ");
const log = (...lines) => file("a.log", lines.join("\n"));
const fromReplies = async (feeds) =>
  (await issues(feeds)).filter(({ code }) => code >= 21400 && code < 21500);
const linesOf = async (feeds) => (await fromReplies(feeds)).map(({ line }) => line);

test.each([
  [undefined, 10, [], true],
  [undefined, 110, ["accepted-despite-errors"], false],
  ["warning", 10, ["reply-reports-warning"], true],
  ["error", 10, ["reply-reports-error"], false],
  ["failure", 10, ["reply-reports-error"], false],
  ["failure", 110, ["reply-reports-error"], false],
])("the status %s for a discount of %d", async (status, percentage, rules, complete) => {
  const feeds = log(sent("a", 0, percentage), answer("a", status));
  expect((await fromReplies(feeds)).map(({ rule }) => rule)).toEqual(rules);
  expect((await ask(feeds, { rate: 100 })).complete).toBe(complete);
});

test("an error has Google's words and code, and says whether feedlint agrees", async () => {
  const [differs] = await fromReplies(log(sent("a"), answer("a", "failure")));
  expect(differs).toMatchObject({ line: 1, vendorCode: 7 });
  expect(differs.message).toBe("Google did not process this message: Why (code 7)");
  expect(differs.help).toMatch(/a\.log:2; the verdicts differ/);
  const [agrees] = await fromReplies(log(sent("a", 0, 110), answer("a", "failure")));
  expect(agrees.help).not.toMatch(/differ/);
});

const OTA_ERROR = '<Errors><Error Code="450" Status="NotProcessed" ShortText="Bad"/></Errors>';
const otaAnswer = (id, body = OTA_ERROR) =>
  `<o:OTA_HotelRateAmountNotifRS xmlns:o="urn:x" EchoToken="${id}">${body}</o:OTA_HotelRateAmountNotifRS>`;
const sentRates = (id, minute, where = {}) =>
  oneLine(rates([rate({ 2: 100 }, where)], { sent: at(minute) }), id);

test("an OTA reply is matched by its token and its root", async () => {
  const feeds = log(sentRates("a", 0), sent("a"), otaAnswer("a"));
  expect(await fromReplies(feeds)).toMatchObject([{ line: 1, vendorCode: 450 }]);
  expect((await ask(feeds)).complete).toBe(false);
});

test("repeated ids are matched by order", async () => {
  const [message, good, bad] = [sent("a"), answer("a"), answer("a", "error")];
  expect(await linesOf(log(message, bad, message, good))).toEqual([1]);
  expect(await linesOf(log(message, good, message, bad))).toEqual([3]);
  expect(await linesOf(log(message, message, bad, good))).toEqual([1]);
  expect(await linesOf(log(message, message, bad))).toEqual([2]);
  expect(await linesOf(log(good + message, bad + message, good + message))).toEqual([2]);
});

test("between files, repeated ids are matched by time", async () => {
  const { files } = await check([
    file("replies.log", answer("a", undefined, 3) + answer("a", "error", 1)),
    file("late.xml", sent("a", 2)),
    file("early.xml", sent("a", 0)),
  ]);
  const rejected = files.filter((it) => it.issues.some(({ code }) => code === 21400));
  expect(rejected.map(({ path }) => path)).toEqual(["early.xml"]);
  expect(files).toHaveLength(2);
});

test("a reply that is cut off or has no message leaves quotes complete", async () => {
  const feeds = log(sent("a"), answer("b", "failure"), answer("a").slice(0, -9));
  const rules = (await issues(feeds)).map(({ rule }) => rule);
  expect(rules).toEqual(["reply-without-message", "not-well-formed"]);
  expect((await ask(feeds, { rate: 100 })).complete).toBe(true);
});

test("`asOf` leaves out the reply together with its message", async () => {
  const feeds = log(sent("a"), sent("b", 5), answer("b", "failure", 5));
  expect(await issues(feeds, { asOf: at(4) })).toEqual([]);
});

test("a reply that is applied after its message makes its quotes incomplete", async () => {
  const feeds = await loadFeeds(null);
  const isComplete = () => feeds.simulate({ ...STAY, nights: 1, rate: 100 }).complete;
  await feeds.apply(sent("a"));
  const { files } = await feeds.check(answer("a", "failure"));
  expect(files).toMatchObject([{ kind: "reply", issues: [{ rule: "reply-reports-error" }] }]);
  expect(isComplete()).toBe(true);
  await feeds.apply(answer("a", "failure"));
  expect(isComplete()).toBe(false);
});

test("only the stays that touch the dates of an unprocessed message are incomplete", async () => {
  const days = { from: "2027-05-10", to: "2027-05-11" };
  const feeds = log(sentRates("all", 0), sentRates("a", 1, days), otaAnswer("a"));
  const marks = [];
  for (const checkin of ["2027-05-08", "2027-05-09", "2027-05-11", "2027-05-12"]) {
    marks.push((await ask(feeds, { checkin })).complete);
  }
  expect(marks).toEqual([true, false, false, true]);
});

test("a retry makes quotes complete again, if it replaces all and is processed", async () => {
  const isComplete = async (...retry) =>
    (await ask(log(sentRates("a", 0), otaAnswer("a"), ...retry))).complete;
  expect(await isComplete(sentRates("a", 0), otaAnswer("a", "<Success/>"))).toBe(true);
  expect(await isComplete(sentRates("a", 0), otaAnswer("a"))).toBe(false);
  expect(await isComplete(sentRates("b", 1, { from: "2027-06-01" }))).toBe(false);
  const promoted = log(sent("a"), answer("a", "error"), sent("a"), answer("a"));
  expect((await ask(promoted, { rate: 100 })).complete).toBe(true);
});

test.each([
  ["a", undefined, 10, []],
  ["a", undefined, 110, ["accepted-despite-errors"]],
  ["a", "error", 10, ["reply-reports-error"]],
  ["b", "error", 10, ["reply-without-message"]],
])("a reply to %s with the status %s, for a base with %d", async (id, status, value, rules) => {
  const base = log(sent("a", 0, value));
  const found = await issues(file("reply.xml", answer(id, status)), { base });
  expect(found.map(({ rule }) => rule)).toEqual(rules);
});
