import { readInteger } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import type { Change, Reach } from "../../state/changes.js";
import type { Restrictions } from "../../state/model.js";
import { reachOf, reachOfCount, readTarget } from "../ota/read.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { holdsUnknownContent } from "../shared/left-out.js";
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

type Parts = Readonly<Record<string, keyof Restrictions>>;

const STATUSES: Parts = { Master: "open", Arrival: "openToArrival", Departure: "openToDeparture" };
const OFFSETS: Parts = {
  MinAdvancedBookingOffset: "minAdvance",
  MaxAdvancedBookingOffset: "maxAdvance",
};
const LENGTHS: Parts = {
  SetMinLOS: "minStay",
  SetMaxLOS: "maxStay",
  SetForwardMinStay: "minForwardStay",
  SetForwardMaxStay: "maxForwardStay",
  FullPatternLOS: "stayPattern",
};

/** Where the name of a restriction cannot be read, it may be any of its group. */
function partsNamed(group: Parts, name: string | undefined): string[] {
  return name === undefined ? Object.values(group) : [group[name] ?? name];
}

function partsOfStatus(status: Element): string[] {
  const offsets = Object.keys(OFFSETS).filter((name) => status.hasAttribute(name));
  const parts = offsets.flatMap((name) => partsNamed(OFFSETS, name));
  if (offsets.length > 0 && !status.hasAttribute("Status")) return parts;
  const name = status.hasAttribute("Restriction") ? status.attribute("Restriction") : "Master";
  return [...parts, ...partsNamed(STATUSES, name)];
}

export function reachOfAvailability(record: Element): Reach[] {
  const lengths = record.childrenNamed("LengthsOfStay").flatMap(({ children }) => children);
  const parts = holdsUnknownContent(record)
    ? [STATUSES, OFFSETS, LENGTHS].flatMap((group) => Object.values(group))
    : [
        ...record.childrenNamed("RestrictionStatus").flatMap(partsOfStatus),
        ...lengths.flatMap((length) => partsNamed(LENGTHS, length.attribute("MinMaxMessageType"))),
      ];
  const reach = { ...reachOf("availability", record), parts };
  // An entry that sets nothing is replaced by nothing, so it keeps its error.
  if (!record.hasAttribute("BookingLimit"))
    return [{ ...reach, isVague: reach.isVague || parts.length === 0 }];
  return [reach, reachOfCount(record)];
}
