import { readInteger } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import type { Change } from "../../state/changes.js";
import type { Restrictions } from "../../state/model.js";
import { readTarget } from "../ota/read.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { readLead } from "../shared/read-conditions.js";

export function readRestrictions(record: Element): Restrictions {
  const restriction = record.child("RestrictionStatus");
  const status = restriction?.attribute("Status");
  const statusOf = (name: string) =>
    status && (restriction?.attribute("Restriction") ?? "Master") === name
      ? status === "Open"
      : undefined;
  const lengths = record.items("LengthsOfStay") ?? [];
  const lengthOf = (type: string) =>
    lengths.findLast((length) => length.attribute("MinMaxMessageType") === type);
  const nightsOf = (type: string) => readInteger(lengthOf(type)?.attribute("Time"));
  return {
    open: statusOf("Master"),
    openToArrival: statusOf("Arrival"),
    openToDeparture: statusOf("Departure"),
    minStay: nightsOf("SetMinLOS"),
    maxStay: nightsOf("SetMaxLOS"),
    minForwardStay: nightsOf("SetForwardMinStay"),
    maxForwardStay: nightsOf("SetForwardMaxStay"),
    stayPattern: lengthOf("FullPatternLOS")?.child("LOS_Pattern")?.attribute("FullPatternLOS"),
    minAdvance: readLead(restriction?.attribute("MinAdvancedBookingOffset")),
    maxAdvance: readLead(restriction?.attribute("MaxAdvancedBookingOffset")),
  };
}

export const readAvailability: ChangeReader = (record, context) => {
  const target = readTarget(record, context);
  if (!target) return [];
  const change: Change = {
    type: "availability",
    ...target,
    restrictions: readRestrictions(record),
  };
  const count = readInteger(record.attribute("BookingLimit"));
  if (count === undefined) return [change];
  return [change, { type: "inventory", ...target, count, isBookingLimit: true }];
};
