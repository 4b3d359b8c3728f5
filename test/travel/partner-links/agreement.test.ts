import { expect, test } from "vitest";
import { VALID_CONFIG } from "../../../src/travel/partner-links/config-rules.js";
import { issues } from "../../support/ask.js";
import { file } from "../../support/feeds.js";
import { changedLink, link, verdicts } from "../../support/travel.js";

const config = (settings, path = "partner.json") =>
  file(path, JSON.stringify({ ...VALID_CONFIG, BaseURL: "https://book.example/p", ...settings }));
const BODY = link().split("?")[1];
const SLICED = `${link()}&Slice1=1&Slice2=2`;

async function conflicts(links, ...configs) {
  const found = await issues([file("links.txt", links), ...configs]);
  return found.filter(({ code }) => code === 23013).map(({ message }) => message);
}

test.each([
  [link(), {}, undefined],
  [link(), { BaseURL: "https://BOOK.example:443/p/" }, undefined],
  [link(), { BaseURL: "https://other.example/p" }, "BaseURL"],
  [link(), { BaseURL: "https://book.example/P" }, "BaseURL"],
  [link(), { BaseURL: "http://book.example/p" }, "BaseURL"],
  [link(), { BaseURL: "book" }, undefined],
  [link(), { RequestType: "POST" }, "a URL for GET"],
  [link(), { RequestType: "put" }, undefined],
  [BODY, { RequestType: "post" }, undefined],
  [BODY, {}, "a POST body"],
  [link(), { ReferralId: "MAY" }, "no `ReferralId`"],
  [`${link()}&ReferralId=JUNE`, { ReferralId: "MAY" }, "JUNE"],
  [`${link()}&ReferralId=MAY`, { ReferralId: "MAY" }, undefined],
  [`${link()}&ReferralId=MAY`, {}, undefined],
  [SLICED, { MultiSliceSupport: "False" }, "has slices"],
  [SLICED, {}, undefined],
  [link(), { MultiSliceSupport: false }, undefined],
  [changedLink("Economy", "First"), { HigherCabinSupport: false }, undefined],
])("link %# with %j contradicts: %s", async (text, settings, part) => {
  const expected = part ? [expect.stringContaining(part)] : [];
  expect(await conflicts(text, config(settings))).toEqual(expected);
});

test("links with the same conflict give one issue", async () => {
  const links = [BODY, link(), BODY.replace("H1", "H2"), BODY].join("\n");
  expect(await conflicts(links, config({}))).toEqual([expect.stringContaining("2 more links")]);
});

test("a link needs to fit only one of several configurations", async () => {
  const post = config({ RequestType: "post" }, "post.json");
  expect(await conflicts(`${link()}\n${BODY}`, config({}), post)).toEqual([]);
});

test.each([
  ["Adult=0", true],
  ["Adult=0&Child=2", true],
  ["Adult=1&InfantLap=1", false],
  ["Adult=1&InfantLap=2", true],
  ["Child=1", false],
])("a link with %s lacks adults: %s", async (passengers, lacks) => {
  const expected = lacks ? ["warning link-lacks-adults"] : [];
  expect(await verdicts(changedLink("Adult=2", passengers))).toEqual(expected);
});
