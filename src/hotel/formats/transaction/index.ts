import { byChild } from "../../../engine/files/format.js";
import type { ReferenceSite } from "../../../engine/files/references.js";
import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { schema as microsoftSchema } from "../../../generated/microsoft-transaction.js";
import { schema } from "../../../generated/transaction.js";
import type { Element } from "../../../input/xml/element.js";
import { parseDay } from "../../../values/dates/days.js";
import type { Reach } from "../../state/changes.js";
import { itineraryId } from "../../state/replacements.js";
import { duplicateId, ENTRY_RULES, hotelReplaced } from "../shared/entry-rules.js";
import { encodingNotUtf8, MESSAGE_RULES } from "../shared/file-rules.js";
import { googleMessage } from "../shared/google-message.js";
import {
  asHotel,
  defineHotelFormat,
  googleCodeOf,
  type HotelFormat,
} from "../shared/hotel-format.js";
import { leftOut, onlyTextOf } from "../shared/left-out.js";
import { definesId } from "../shared/references.js";
import { REFUND_RULES } from "../shared/refund-rules.js";
import { ARI_STRUCTURE_RULES } from "./ari-demands.js";
import { MICROSOFT_RULES } from "./microsoft-rules.js";
import { baseRateForOne, PRICE_RULES, priceIncomplete } from "./price-rules.js";
import { capacityInconsistent, PROPERTY_DATA_RULES } from "./property-rules.js";
import { readPropertyData } from "./read-property-data.js";
import { readResult } from "./read-results.js";
import { idOfResult, labelOfResult, propertyHeaderIncomplete, STAY_RULES } from "./stay-rules.js";

/** An id is defined in property data, and used by a price. */
function idReferences(to: "room" | "plan"): ReferenceSite[] {
  return [
    { to, defines: true, when: definesId },
    { to, when: ({ parent }) => parent?.name === "Result" || parent?.name === "RoomBundle" },
  ];
}

function reachOfResult(result: Element): Reach {
  const checkin = parseDay(onlyTextOf(result, "Checkin"));
  const nights = onlyTextOf(result, "Nights");
  const isKnown = checkin !== undefined && nights !== undefined;
  return { type: "itinerary", id: isKnown ? itineraryId(checkin, Number(nights)) : undefined };
}

const COMMON = {
  kind: "transaction",
  independentRecords: "Result",
  otherKind: { kind: "property-data", applies: (root) => !root.hasChild("Result") },
  leftOut: {
    RoomData: leftOut((room) => ({ type: "room", id: onlyTextOf(room, "RoomID") })),
    PackageData: leftOut((plan) => ({ type: "plan", id: onlyTextOf(plan, "PackageID") })),
    Result: leftOut(reachOfResult),
  },
  identities: {
    PropertyDataSet: asHotel(byChild("hotel", "Property")),
    RoomData: byChild("room", "RoomID"),
    PackageData: byChild("plan", "PackageID"),
    Result: {
      noun: "stay",
      id: idOfResult,
      label: labelOfResult,
      owner: (it) => it.textOf("Property") || undefined,
    },
    RoomBundle: byChild("room", "RoomID"),
  },
  references: {
    Property: [{ to: "hotel" }],
    RoomID: idReferences("room"),
    RoomId: idReferences("room"),
    PackageID: idReferences("plan"),
    PackageId: idReferences("plan"),
    AllowableRoomID: [{ to: "room" }],
    AllowablePackageID: [{ to: "plan" }],
    Rate: [{ to: "rate rule", attribute: "rate_rule_id" }],
    PointOfSale: [{ to: "point of sale", attribute: "id" }],
  },
  ...googleMessage(schema.root),
} satisfies Partial<HotelFormat>;

const CURRENCY_CODES: Record<string, number> = { Tax: 1002, OtherFees: 1003 };
const MISPLACED_CODES: Record<string, number> = {
  Result: 1007,
  RoomID: 1008,
  PackageID: 1009,
  RatePlanID: 1010,
};

/** The issue codes that Google uses only for a `Transaction`. */
function transactionCodeOf({ name: rule }: Rule, { name }: Element, { attribute }: Finding) {
  if (rule === "misplaced-element") return MISPLACED_CODES[name];
  if (rule === "invalid-currency") return CURRENCY_CODES[name];
  const isAmount = !attribute && ["Baserate", "Tax", "OtherFees"].includes(name);
  const isInvalid = ["invalid-number", "number-out-of-range", "empty-value"].includes(rule);
  return isAmount && isInvalid ? 1005 : undefined;
}

const SHARED_RULES = [...MESSAGE_RULES, ...STAY_RULES, ...PRICE_RULES];

export const googleTransaction = defineHotelFormat({
  ...COMMON,
  target: "google",
  schema,
  rules: [
    ...SHARED_RULES,
    ...ENTRY_RULES,
    ...REFUND_RULES,
    ...PROPERTY_DATA_RULES,
    ...ARI_STRUCTURE_RULES,
    priceIncomplete,
    baseRateForOne,
    propertyHeaderIncomplete,
  ],
  records: { PropertyDataSet: readPropertyData, Result: readResult("google") },
  vendorCode: (...issue) => transactionCodeOf(...issue) ?? googleCodeOf(...issue),
});

export const microsoftTransaction = defineHotelFormat({
  ...COMMON,
  target: "microsoft",
  schema: microsoftSchema,
  rules: [
    ...SHARED_RULES,
    ...MICROSOFT_RULES,
    encodingNotUtf8,
    duplicateId,
    hotelReplaced,
    capacityInconsistent,
  ],
  records: { PropertyDataSet: readPropertyData, Result: readResult("microsoft") },
  ignoresUnknown: "attributes and elements",
});
