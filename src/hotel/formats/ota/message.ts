import { byAttribute, type Identity, type MessageHeader } from "../../../engine/files/format.js";
import type { Element } from "../../../input/xml/element.js";
import { isDefined } from "../../../values/collections.js";
import { asHotel, type HotelFormat } from "../shared/hotel-format.js";
import { otherDialect } from "./other-dialect.js";
import { controlOf } from "./read.js";

/** "king/flex 2027-05-01..2027-05-31", which stays the same when the record moves in the file. */
export function recordId(room?: string, plan?: string, start?: string, end?: string): string {
  return `${[room, plan].filter(isDefined).join("/")} ${start ?? ""}..${end ?? ""}`.trim();
}

function byProductAndDates(noun: string): Identity {
  return {
    noun,
    id(record) {
      const control = controlOf(record);
      const written = (name: string) => control?.writtenAttribute(name);
      const plan = control?.attribute("RatePlanCode");
      return control && recordId(written("InvTypeCode"), plan, written("Start"), written("End"));
    },
  };
}

function header(root: Element): MessageHeader {
  const requestor = root.child("POS")?.child("Source")?.child("RequestorID");
  return {
    id: root.attribute("EchoToken"),
    partner: requestor?.attribute("ID"),
    timestamp: root.attribute("TimeStamp"),
    partnerLocation: requestor && { ...requestor.mark("ID"), at: "POS/Source/RequestorID" },
    timestampLocation: { ...root.mark("TimeStamp"), at: root.name },
  };
}

/** A record that removes rates, closes dates or sets a count of 0 may name a deleted room. */
function isOnSale({ parent: record, root }: Element): boolean {
  if (record?.name === RATES.record) return root.attributes.NotifType !== "Remove";
  const count = record?.child("InvCounts")?.child("InvCount")?.attribute("Count");
  const isClosing = record?.child("RestrictionStatus")?.attribute("Status") === "Close";
  return !isClosing && count !== "0";
}

/** The element names of an OTA message, and what its records are called in issues. */
export interface OtaLayout {
  readonly root: string;
  readonly container: string;
  readonly record: string;
  readonly noun: string;
}

export function otaMessage({ root, container, record, noun }: OtaLayout) {
  return {
    identities: {
      [container]: asHotel(byAttribute("hotel", "HotelCode")),
      [record]: byProductAndDates(noun),
    },
    response: { root: root.replace(/RQ$/, "RS"), style: "ota" },
    header,
    references: {
      [container]: [{ to: "hotel", attribute: "HotelCode" }],
      StatusApplicationControl: [
        { to: "room", attribute: "InvTypeCode", when: isOnSale },
        { to: "plan", attribute: "RatePlanCode", when: isOnSale },
      ],
    },
    affectsPrices: true,
    ignoresUnknown: "attributes",
    otherDialect,
    hasOneOwner: true,
    independentRecords: record,
  } satisfies Partial<HotelFormat>;
}

export const RATES: OtaLayout = {
  root: "OTA_HotelRateAmountNotifRQ",
  container: "RateAmountMessages",
  record: "RateAmountMessage",
  noun: "rates for",
};

export const AVAILABILITY: OtaLayout = {
  root: "OTA_HotelAvailNotifRQ",
  container: "AvailStatusMessages",
  record: "AvailStatusMessage",
  noun: "availability of",
};

export const INVENTORY: OtaLayout = {
  root: "OTA_HotelInvCountNotifRQ",
  container: "Inventories",
  record: "Inventory",
  noun: "inventory of",
};
