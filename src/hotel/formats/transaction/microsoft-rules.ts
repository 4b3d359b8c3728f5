/** Rules for a `Result` that only Microsoft has. */

import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { invalidTimestamp } from "../../../engine/xml/structure/format-rules.js";
import { characterCount } from "../../../engine/xml/structure/value-formats.js";
import type { Element } from "../../../input/xml/element.js";
import { ensure } from "../../../values/collections.js";
import { decimal } from "../../../values/money.js";
import { code, groupDigits } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { afterPrice, elementXml, inResult, priceXml } from "./examples.js";
import { CUSTOM_FIELDS, roomOf } from "./read-results.js";

const KING = "<RoomID>king</RoomID><PackageID>flex</PackageID>";
const bundle = (ids = KING, base = 240, guests = 2) =>
  elementXml("RoomBundle", ids, priceXml(base), `<Occupancy>${guests}</Occupancy>`);
const withBundles = (...bundles: string[]) =>
  forMicrosoft(afterPrice(["<!-- the Result's Baserate is 240 -->", ...bundles].join("\n")));

const roomIdWithBundles = defineRule({
  code: 20540,
  name: "room-id-with-bundles",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "For Microsoft, a `Result` must not have both a `RoomID` and bundles.",
  why: "Each bundle names its own room.",
  page: PAGES.microsoftTransaction,
  wrong: forMicrosoft(inResult(`<RoomID>king</RoomID>\n${priceXml()}\n${bundle()}`)),
  right: withBundles(bundle()),
  check: onElement("Result", (result, report) => {
    const room = result.child("RoomID");
    if (!room || !result.child("RoomBundle")) return;
    const message = "`RoomID` cannot be used with `RoomBundle`";
    report(room, { message, help: "remove this `RoomID`" });
  }),
});

const bundleIdsMissing = defineRule({
  code: 20541,
  name: "bundle-ids-missing",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "For Microsoft, a bundle must have a `RoomID` and a `PackageID`.",
  why: "A missing `PackageID` is a warning, because price and promotion ads do not need it.",
  page: PAGES.microsoftTransaction,
  wrong: withBundles(bundle("<PackageID>flex</PackageID>")),
  right: withBundles(bundle()),
  check: onElement("RoomBundle", (element, report) => {
    const missing = ["Room", "Package"].find(
      (name) => !element.hasChild(`${name}ID`) && !element.hasChild(`${name}Id`),
    );
    const message = `\`RoomBundle\` has no \`${missing}ID\``;
    if (missing) report(element, { message, help: "add it", isUncertain: missing === "Package" });
  }),
});

const noBundleAtResultRate = defineRule({
  code: 20542,
  name: "no-bundle-at-result-rate",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "For Microsoft, one bundle must have the same rate as its `Result`.",
  why: "The advertised price must be that of a room that can be booked.",
  page: PAGES.microsoftTransaction,
  wrong: withBundles(bundle(KING, 260)),
  right: withBundles(bundle()),
  check: onElement("Result", (result, report) => {
    const base = result.child("Baserate");
    const rates = result.childrenNamed("RoomBundle").map((it) => it.textOf("Baserate"));
    if (!base?.text || rates.length === 0 || Number(base.text) < 0) return;
    const wanted = decimal(base.text);
    if (rates.some((rate) => rate === undefined || decimal(rate).eq(wanted))) return;
    const help = "use the rate of the cheapest bundle for two guests";
    report(base, { message: `no bundle has this rate, ${base.text}`, help });
  }),
});

const occupanciesShareRate = defineRule({
  code: 20543,
  name: "occupancies-share-rate",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "For Microsoft, bundles for different occupancies must have different rates.",
  why: "Microsoft does not say if this applies between different rooms, so that is a warning.",
  page: PAGES.microsoftTransaction,
  wrong: withBundles(bundle(), bundle(KING, 240, 3)),
  right: withBundles(bundle(), bundle(KING, 280, 3)),
  check: onElement("Result", (result, report) => {
    const firstAtRate = new Map<number, Element>();
    for (const element of result.childrenNamed("RoomBundle")) {
      const rate = Number(element.textOf("Baserate"));
      const guests = element.child("Occupancy");
      if (!(rate > 0) || !guests?.text) continue;
      const first = ensure(firstAtRate, rate, () => element);
      if (Number(first.textOf("Occupancy")) === Number(guests.text)) continue;
      const message = `the bundle on line ${first.line} has the same rate for another occupancy`;
      const help = "keep the larger occupancy only, or give each its own rate";
      report(guests, { message, help, isUncertain: roomOf(first) !== roomOf(element) });
    }
  }),
});

const MAX_CUSTOM_CHARACTERS = 1000;
const customOf = (length: number) =>
  forMicrosoft(
    afterPrice(`<!-- Custom1 and Custom2, of ${length} characters each -->`, () =>
      ["Custom1", "Custom2"].map((name) => `<${name}>${"x".repeat(length)}</${name}>`).join(""),
    ),
  );

const customFieldsTooLong = defineRule({
  code: 20544,
  name: "custom-fields-too-long",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "For Microsoft, `Custom1` to `Custom5` may have 1,000 characters in total.",
  why: "They become part of the landing page's URL.",
  page: PAGES.microsoftTransaction,
  wrong: customOf(501),
  right: customOf(500),
  check: onElement("Result", (result, report) => {
    const fields = result.children.filter(({ name }) => CUSTOM_FIELDS.includes(name));
    const length = characterCount(fields.map(({ text }) => text).join(""));
    if (length <= MAX_CUSTOM_CHARACTERS) return;
    const message = `the custom fields have ${groupDigits(length)} characters; the limit is 1,000`;
    report(fields.at(-1) ?? result, { message, help: "shorten them" });
  }),
});

const TIME_WITHOUT_SECONDS = /T\d\d:\d\d(?![:\d])/i;

/** Only Google's pages make the seconds optional. */
const secondsMissing = reuseRule(
  invalidTimestamp,
  onElement(["Transaction", "ExpirationTimestamp", "ExpirationTime"], (element, report) => {
    const attribute = element.parent ? undefined : "timestamp";
    const text = attribute ? element.attribute(attribute) : element.text;
    if (!text || !TIME_WITHOUT_SECONDS.test(text)) return;
    const message = `${code(attribute ?? element.name)} must have seconds for Microsoft`;
    const fix = { from: text, to: text.replace(TIME_WITHOUT_SECONDS, "$&:00") };
    report(element, { message, help: `write ${code(fix.to)}`, fix, attribute, isHarmless: true });
  }),
);

export const MICROSOFT_RULES = [
  secondsMissing,
  roomIdWithBundles,
  bundleIdsMissing,
  noBundleAtResultRate,
  occupanciesShareRate,
  customFieldsTooLong,
];
