import { expect, test } from "vitest";
import { check } from "../../../src/index.js";
import { issues } from "../../support/ask.js";
import { file } from "../../support/feeds.js";
import { changedLink as changed, link, verdicts } from "../../support/travel.js";

const found = (content) => issues(file("a.txt", content), { as: "partner-links" });
const adding = (more) => link(undefined, more);

test.each([
  ["Adult=2", "Adult=1&Child=0"],
  ["Adult=2", "Adult=-1", "error number-out-of-range"],
  ["Adult=2", "Adult=99"],
  ["Adult=2", "Adult=100", "error number-out-of-range"],
  ["Adult=2", "InfantLap=1.5", "error invalid-number"],
  ["900.50", "0"],
  ["900.50", "-0.01", "error number-out-of-range"],
  ["Number1=71", "Number1=1"],
  ["Number1=71", "Number1=0", "error number-out-of-range"],
  ["Number1=71", "Number1=9999"],
  ["Number1=71", "Number1=10000", "error number-out-of-range"],
  ["Stay=3", "Stay=999", "warning stay-misses-flights"],
  ["Stay=3", "Stay=1000", "error number-out-of-range"],
  ["Carrier1=TP", "Carrier1=U2"],
  ["Carrier1=TP", "Carrier1=2U"],
  ["Carrier1=TP", "Carrier1=22", "error flight-code-malformed"],
  ["Carrier1=TP", "Carrier1=T", "error flight-code-malformed"],
  ["Origin1=DUB", "Origin1=DU", "error flight-code-malformed"],
  ["Destination2=DUB", "Destination2=EIDW", "error flight-code-malformed"],
  ["Adult=2", "BookingCode1=y"],
  ["Adult=2", "BookingCode1=YY", "error flight-code-malformed"],
  ["=EN", "=en"],
  ["=EN", "=XX", "error invalid-language"],
  ["=EN", "=en-GB", "error invalid-language"],
  ["PriceCurrency=USD", "PriceCurrency=US", "error invalid-currency"],
  ["CheckinDate=2027-05-03", "CheckinDate=May", "error invalid-date"],
  ["Stay=3", "Stay=3#top"],
  ["Stay=3", "Stay=3&Adult=3", "error link-parameter-repeated"],
  ["Stay=3", "Stay=3&ArrivalDate=2027-05-04", "error link-parameter-repeated"],
  ["Stay=3", "Stay=9&LengthOfStay=3", "error link-parameter-repeated"],
  ["Stay=3", "Stay=9&Adult=3", "warning stay-misses-flights", "error link-parameter-repeated"],
])("%s written as %s", async (from, to, ...expected) => {
  expect(await verdicts(changed(from, to))).toEqual(expected);
});

test.each([
  [`${link()}\\`, "the link ends in `\\`"],
  [changed("H1", "H 1"), "the link has a space or a control character"],
  [changed("&", "&amp;"), "the link is escaped for HTML"],
  [changed("H1", "H%1"), "a `%` is not followed by two hex digits"],
  [changed("H1", "H#1"), "a `#` cuts off the parameters after it"],
  [changed("https://", ""), "the link is not a web address"],
  [changed("?", "&"), "the link has no query"],
  ["https://book.example/p?plain", "the link has no query"],
  [changed("H1", "%E9"), "the `%` escapes here are not UTF-8"],
  [changed("&PropertyId=H1", ""), "the link has no `PropertyId`"],
  [link().replaceAll(/2=(?!2&)/g, "3="), "there is a segment 3, but no segment 2"],
  [adding("&Slice0=1&Slice1=2"), "there is a slice 0, but counting starts at 1"],
  [adding("&Slice1=1&Slice3=2"), "there is a slice 3, but no slice 2"],
  [adding("&Adult=3"), '`Adult` is "3", but the link already has `Adult=2`'],
])("%#: the message is $1", async (content, message) => {
  expect(await found(content)).toMatchObject([{ message }]);
});

test.each([
  [changed("PropertyId", "PropertyID"), "link-parameter-missing", "did you mean `PropertyId`?"],
  [changed("Origin1", "Origin"), "link-parameter-missing", "did you mean `Origin1`?"],
  [changed("Origin2", "Origin02"), "link-parameter-missing", "did you mean `Origin2`?"],
  [adding("&Referral=a"), "link-parameter-unknown", "did you mean `ReferralId`?"],
  [adding("&Adults=2"), "link-parameter-unknown", "remove it, unless your own site adds it"],
  [changed("Origin1=DUB", "Origin1=dub"), "flight-code-malformed", "write `DUB`"],
  [link([]), "link-parameter-missing", "add them"],
  [changed("&UserLanguage=EN", ""), "link-parameter-missing", "add it"],
])("%#: the help is $2", async (content, rule, help) => {
  expect(await found(content)).toMatchObject([{ rule, help }]);
});

test("a syntax error points at its characters", async () => {
  const content = changed("H1", "%E9");
  const column = content.indexOf("PropertyId") + 1;
  expect(await found(content)).toMatchObject([{ at: "link", column, length: 14 }]);
});

test.each([
  ["Cabin1=First&Carrier1=TP", 1],
  ["Cabin1=First&Origin1=DUB", 0],
  [`${link()}\nsome text`, 1],
  [`${link()}\nsome text\nmore text`, 0],
])("%#: a file of links is recognised by its typical parameters", async (content, expected) => {
  const { files } = await check(file("a.txt", content));
  expect(files.filter(({ kind }) => kind === "partner-links")).toHaveLength(expected);
});
