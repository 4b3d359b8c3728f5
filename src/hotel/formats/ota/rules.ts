/** Rules for all three OTA messages. */

import { wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { codes, quoted } from "../../../values/text/words.js";
import { ARI_RULES } from "../shared/ari-rules.js";
import { EXAMPLE_TIME } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { control, inAvailability, inventoryXml, KING_FLEX } from "./examples.js";
import { AVAILABILITY, INVENTORY, RATES } from "./message.js";
import { dateRangesOverlap } from "./overlap-rule.js";
import { controlOf } from "./read.js";

const rootWith = (attributes: string) => {
  const start = `<${INVENTORY.root} ${attributes}TimeStamp="${EXAMPLE_TIME}">`;
  const record = inventoryXml("2027-03-01", "2027-03-31", 5);
  const content = `<Inventories HotelCode="H1">${record}</Inventories>`;
  return wholeFile(start, () => `${start}${content}</${INVENTORY.root}>`);
};

const otaHeaderIncomplete = defineRule({
  code: 20700,
  name: "ota-header-incomplete",
  topic: HOTEL_TOPICS.ota,
  status: "warning",
  evidence: "unverified",
  summary: "An OTA message should have `EchoToken` and `Version`.",
  why: "Google's pages require both, but its schemas do not.",
  page: PAGES.rates,
  wrong: rootWith(""),
  right: rootWith('EchoToken="m1" Version="3.0" '),
  check: onElement([RATES.root, AVAILABILITY.root, INVENTORY.root], (root, report) => {
    const missing = ["EchoToken", "Version"].filter((name) => !root.hasAttribute(name));
    if (missing.length === 0) return;
    const help = 'give a unique `EchoToken`, and `Version="3.0"`';
    report(root, { message: `the message has no ${codes(missing, "and no")}`, help });
  }),
});

const opening = (product: string) =>
  inAvailability.within('<AvailStatusMessage><RestrictionStatus Status="Open"/>')(control(product));

const ratePlanMissing = defineRule({
  code: 20702,
  name: "rate-plan-missing",
  topic: HOTEL_TOPICS.ota,
  status: "warning",
  evidence: "unverified",
  summary: "Rates and restrictions should name a `RatePlanCode`.",
  why:
    "Google's schema makes it optional, but prices are stored by room and plan. feedlint assumes " +
    "that restrictions without it apply to every plan of the room.",
  page: PAGES.availability,
  wrong: opening('InvTypeCode="king"'),
  right: opening(KING_FLEX),
  check: onElement([RATES.record, AVAILABILITY.record], (record, report) => {
    const element = controlOf(record);
    const isCountOnly = record.hasAttribute("BookingLimit") && record.children.length === 1;
    if (!element || isCountOnly || element.hasAttribute("RatePlanCode")) return;
    report(element, { message: "`RatePlanCode` is missing", help: "add the plan's `PackageID`" });
  }),
});

const ratePlanTypeUnknown = defineRule({
  code: 20703,
  name: "rate-plan-type-unknown",
  topic: HOTEL_TOPICS.ota,
  status: "warning",
  evidence: "unverified",
  summary: "`RatePlanType` should be 26, for length-of-stay rates, or absent.",
  why: "Google documents no other code, so feedlint reads such rates as per-date rates.",
  page: PAGES.rates,
  wrong: opening(`${KING_FLEX} RatePlanType="BAR"`),
  right: opening(KING_FLEX),
  check: onElement("StatusApplicationControl", (element, report) => {
    const type = element.attribute("RatePlanType");
    if (type === undefined || type === "26") return;
    const message = `the \`RatePlanType\` ${quoted(type)} is not one that Google documents`;
    const help = "write 26 for length-of-stay rates, and otherwise leave it out";
    report(element, { message, help, attribute: "RatePlanType" });
  }),
});

export const OTA_RULES = [
  ...ARI_RULES,
  otaHeaderIncomplete,
  dateRangesOverlap,
  ratePlanMissing,
  ratePlanTypeUnknown,
];
