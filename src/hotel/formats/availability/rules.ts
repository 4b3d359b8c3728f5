import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { readInteger } from "../../../engine/xml/read-values.js";
import { minOf } from "../../../values/collections.js";
import { code, count } from "../../../values/text/words.js";
import { control, inAvailability } from "../ota/examples.js";
import { HOTEL_TOPICS } from "../topics.js";
import { readRestrictions } from "./read.js";

const inRecord = inAvailability.within(`<AvailStatusMessage>${control()}`);
const inLengths = inRecord.within("<LengthsOfStay>");
const limit = (type: string, nights: number) =>
  `<LengthOfStay MinMaxMessageType="${type}" Time="${nights}"/>`;

const availabilityWithoutEffect = defineRule({
  code: 20800,
  name: "availability-without-effect",
  topic: HOTEL_TOPICS.availability,
  status: "warning",
  evidence: "advice",
  summary: "An `AvailStatusMessage` should set something, and a `Restriction` needs a `Status`.",
  why: "Listing dates does not open them. A rate is closed until a `Status` opens it.",
  wrong: inRecord('<RestrictionStatus Restriction="Master"/>'),
  right: inRecord('<RestrictionStatus Restriction="Master" Status="Open"/>'),
  check: onElement("AvailStatusMessage", (record, report) => {
    const restriction = record.child("RestrictionStatus");
    const setsNothing = restriction
      ? Object.keys(restriction.attributes).every((name) => name === "Restriction")
      : !record.hasChild("LengthsOfStay") && !record.hasAttribute("BookingLimit");
    if (!setsNothing || record.holdsError) return;
    const help = 'give `RestrictionStatus` a `Status`, "Open" or "Close"';
    report(restriction ?? record, { message: "this neither opens nor closes anything", help });
  }),
});

const stayLimitIncomplete = defineRule({
  code: 20801,
  name: "stay-limit-incomplete",
  topic: HOTEL_TOPICS.availability,
  status: "warning",
  evidence: "advice",
  summary: "A stay limit should have a `Time`, and a stay pattern should have a `LOS_Pattern`.",
  why: "Without the value, the stored limit stays as it is.",
  wrong: inLengths('<LengthOfStay MinMaxMessageType="SetMinLOS"/>'),
  right: inLengths(limit("SetMinLOS", 2)),
  check: onElement("LengthOfStay", (length, report) => {
    const type = length.attribute("MinMaxMessageType");
    const isPattern = type === "FullPatternLOS";
    const isComplete = isPattern
      ? length.child("LOS_Pattern")?.hasAttribute("FullPatternLOS")
      : length.hasAttribute("Time");
    if (!type || isComplete || length.holdsError) return;
    const help = isPattern ? 'add `<LOS_Pattern FullPatternLOS="…"/>`' : "add `Time`, in nights";
    report(length, { message: `${code(type)} has no value`, help });
  }),
});

const pattern = (length: number) =>
  inRecord(`
    <LengthsOfStay FixedPatternLength="${length}">
      <LengthOfStay MinMaxMessageType="FullPatternLOS"><LOS_Pattern FullPatternLOS="NYYYY"/></LengthOfStay>
    </LengthsOfStay>`);

const patternLengthMismatch = defineRule({
  code: 20802,
  name: "pattern-length-mismatch",
  topic: HOTEL_TOPICS.availability,
  status: "warning",
  evidence: "unverified",
  summary: "A stay pattern should have as many letters as `FixedPatternLength` says.",
  why: "Google may reject the entry. feedlint uses the letters, and closes longer stays.",
  wrong: pattern(7),
  right: pattern(5),
  check: onElement("LOS_Pattern", (element, report) => {
    const letters = element.attribute("FullPatternLOS")?.length;
    const stated = readInteger(element.closest("LengthsOfStay")?.attribute("FixedPatternLength"));
    if (letters === undefined || stated === undefined || letters === stated) return;
    report(element, {
      message: `the pattern has ${count(letters, "letter")}, but the stated length is ${stated}`,
      help: "correct the pattern or `FixedPatternLength`",
      attribute: "FullPatternLOS",
    });
  }),
});

const stayLimitsConflict = defineRule({
  code: 20803,
  name: "stay-limits-conflict",
  topic: HOTEL_TOPICS.availability,
  status: "warning",
  evidence: "advice",
  summary: "A minimum stay should not be longer than the maximum.",
  why: "Otherwise no stay can be booked, although the dates look open.",
  wrong: inLengths(`${limit("SetMinLOS", 7)}\n${limit("SetMaxLOS", 3)}`),
  right: inLengths(`${limit("SetMinLOS", 3)}\n${limit("SetMaxLOS", 7)}`),
  check: onElement("AvailStatusMessage", (record, report) => {
    const lengths = record.child("LengthsOfStay");
    if (!lengths || lengths.children.length < 2) return;
    const { minStay, maxStay, minForwardStay, maxForwardStay } = readRestrictions(record);
    const min = Math.max(minStay ?? 0, minForwardStay ?? 0);
    const max = minOf([maxStay, maxForwardStay].map((it = 0) => (it > 0 ? it : Infinity)));
    if (min <= max) return;
    const message = `a stay must have at least ${min} nights, and at most ${max}`;
    report(lengths, { message, help: "swap the two limits, or write 0 for no limit" });
  }),
});

const MAX_STAY_NIGHTS = 999;

const stayLimitOutOfRange = defineRule({
  code: 20804,
  name: "stay-limit-out-of-range",
  topic: HOTEL_TOPICS.availability,
  status: "warning",
  evidence: "unverified",
  summary: `A stay limit should be from 1 to ${MAX_STAY_NIGHTS} nights, or 0 for no limit.`,
  why: "Google's schema allows any whole number here, but limits stay lengths elsewhere.",
  wrong: inLengths(limit("SetMaxLOS", -1)),
  right: inLengths(limit("SetMaxLOS", 0)),
  check: onElement("LengthOfStay", (length, report) => {
    const nights = readInteger(length.attribute("Time")) ?? 0;
    if (nights >= 0 && nights <= MAX_STAY_NIGHTS) return;
    const message = `Google may reject a limit of ${length.attribute("Time")} nights`;
    report(length, { message, help: "for no limit, write 0", attribute: "Time" });
  }),
});

export const AVAILABILITY_RULES = [
  availabilityWithoutEffect,
  stayLimitIncomplete,
  patternLengthMismatch,
  stayLimitsConflict,
  stayLimitOutOfRange,
];
