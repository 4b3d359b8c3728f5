import type { Place } from "../../../engine/files/cross-file-checks.js";
import { locationOfRecord } from "../../formats/ota/location.js";
import { locationOfResult } from "../../formats/transaction/location.js";
import type { Change, Collection } from "../../state/changes.js";
import { locateCharge, locateEntry } from "../entries.js";

const CONTAINERS: Record<Collection, string> = {
  property: "PropertyDataSet",
  promotions: "HotelPromotions",
  modifications: "HotelRateModifications",
  charges: "Property",
  guestCharges: "HotelExtraGuestCharges",
};

/** Locates any change as an issue on its element would. */
export function locateChange(change: Change): Place {
  const { hotel, source } = change;
  const inHotel = (collection: Collection, element?: string, id?: string): Place => ({
    ...source,
    length: (element ?? CONTAINERS[collection]).length + 1,
    at: `${CONTAINERS[collection]}[${hotel}]${element ? `/${element}` : ""}${id ? `[${id}]` : ""}`,
    subject: `hotel ${hotel}`,
  });
  switch (change.type) {
    case "rates":
    case "availability":
    case "inventory":
      return locationOfRecord(change);
    case "itinerary":
      return locationOfResult(hotel, change.itinerary);
    case "promotion":
      return locateEntry(hotel, "promotion", change.promotion);
    case "modification":
      return locateEntry(hotel, "modification", change.modification);
    case "delete":
      return locateEntry(hotel, entryKindOf(change.collection), change);
    case "charge":
      return locateCharge(hotel, change.charge);
    case "clear":
      return inHotel(change.collection);
    case "room":
      return inHotel("property", "RoomData", change.room.id);
    case "plan":
      return inHotel("property", "PackageData", change.plan.id);
    case "guestCharge":
      return inHotel("guestCharges", "ExtraGuestCharge");
    default:
      return { ...source, at: `listing[${hotel}]`, subject: `hotel ${hotel}` };
  }
}

/** Only promotions and modifications can be deleted by their id. */
export function entryKindOf(collection: Collection): "promotion" | "modification" {
  return collection === "promotions" ? "promotion" : "modification";
}
