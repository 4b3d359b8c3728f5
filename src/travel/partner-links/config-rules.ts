/** Faults of a partner configuration. `read-config.ts` reports them. */

import type { Example } from "../../engine/rules/example.js";
import type { Rule } from "../../engine/rules/rule.js";
import { defineRule } from "../../engine/rules/rule.js";
import { TRAVEL_TOPICS } from "../topics.js";

const SOUND = {
  PartnerName: "Quayside Holidays",
  SiteURL: "https://quayside.example",
  BaseURL: "https://quayside.example/package",
  RequestType: "get",
  CallCenterPhone: "+353 21 555 0100",
  AccountPOCName: "Partnerships desk",
  AccountPOCEmail: "partners@quayside.example",
  TechPOCName: "Integrations desk",
  TechPOCEmail: "integrations@quayside.example",
  HigherCabinSupport: false,
  MultiSliceSupport: true,
  PassengerTypeMap: "INF=0-1,CHD=2-15,ADT=16-120",
};

/** The two examples of a rule, which differ in one setting of a sound configuration. */
function examples(setting: keyof typeof SOUND, wrong: (line: string) => string) {
  const line = `"${setting}":${JSON.stringify(SOUND[setting])}`;
  const example = (shown: string): Example => ({
    shown: shown.replaceAll('":', '": '),
    files: () => [{ path: "partner.json", content: JSON.stringify(SOUND).replace(line, shown) }],
  });
  return { wrong: example(wrong(line)), right: example(line) };
}

export const settingMissing = defineRule({
  code: 23100,
  name: "partner-setting-missing",
  topic: TRAVEL_TOPICS.config,
  status: "error",
  summary: "A partner configuration has every mandatory setting.",
  why: "Only `ReferralId` and `OtherItineraryRestrictions` may be left out.",
  ...examples("BaseURL", (line) => line.replace("BaseURL", "BaseUrl")),
});

export const settingUnknown = defineRule({
  code: 23101,
  name: "partner-setting-unknown",
  topic: TRAVEL_TOPICS.config,
  status: "warning",
  evidence: "advice",
  summary: "Every setting should be one that Google asks for.",
  why: "Any other is lost, which matters when its name is a misspelling.",
  ...examples("RequestType", (line) => `${line},\n"ReferalId":"spring"`),
});

export const settingRepeated = defineRule({
  code: 23102,
  name: "partner-setting-repeated",
  topic: TRAVEL_TOPICS.config,
  status: "warning",
  evidence: "advice",
  summary: "A setting should be given once. Several names or sites go in a list.",
  why: "Readers of JSON keep only one of two values with the same key.",
  ...examples("RequestType", (line) => `${line},\n"RequestType":"post"`),
});

export const settingMalformed = defineRule({
  code: 23103,
  name: "partner-setting-malformed",
  topic: TRAVEL_TOPICS.config,
  status: "error",
  summary: "Each setting has its form: an email address, a URL, a phone number, true or false.",
  why: "Google builds links from them, and shows some. What is only doubtful gets a warning.",
  ...examples("CallCenterPhone", (line) => line.replace("0100", "0100 (weekdays only)")),
});

export const baseUrlNotHttps = defineRule({
  code: 23104,
  name: "base-url-not-https",
  topic: TRAVEL_TOPICS.config,
  status: "warning",
  evidence: "advice",
  summary: "The base URL should use HTTPS.",
  why: "Nothing else protects the traveller's itinerary on its way.",
  ...examples("BaseURL", (line) => line.replace("https", "http")),
});

export const passengerMapMalformed = defineRule({
  code: 23105,
  name: "passenger-map-malformed",
  topic: TRAVEL_TOPICS.config,
  status: "error",
  summary: "`PassengerTypeMap` gives each IATA passenger type a range of whole years.",
  why: "Partners draw these lines at different ages, so Google has no default.",
  ...examples("PassengerTypeMap", (line) => line.replace("16-120", "16+")),
});

export const passengerAgeUnclear = defineRule({
  code: 23106,
  name: "passenger-age-unclear",
  topic: TRAVEL_TOPICS.config,
  status: "warning",
  evidence: "advice",
  summary: "Every age up to 99 should have exactly one passenger type.",
  why: "A range includes its last year, so `0-2` and `2-15` both claim a child of two.",
  ...examples("PassengerTypeMap", (line) => line.replace("0-1", "0-2")),
});

export const CONFIG_RULES: readonly Rule[] = [
  settingMissing,
  settingUnknown,
  settingRepeated,
  settingMalformed,
  baseUrlNotHttps,
  passengerMapMalformed,
  passengerAgeUnclear,
];
