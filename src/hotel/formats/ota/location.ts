import type { Location } from "../../../engine/issues/issue.js";
import { formatDay } from "../../../values/dates/days.js";
import type { Source } from "../../../values/source.js";
import type { AvailabilityChange, InventoryChange, RatesChange } from "../../state/changes.js";
import { AVAILABILITY, INVENTORY, RATES, recordId } from "./message.js";

export type DatedChange = RatesChange | AvailabilityChange | InventoryChange;

const LAYOUTS = { rates: RATES, availability: AVAILABILITY, inventory: INVENTORY };

/** The location of the record that a change came from, named as in the record's own issues. */
export function locationOfRecord(change: DatedChange, source = change.source): Location & Source {
  const { container, record, noun } =
    change.type === "inventory" && change.isBookingLimit ? AVAILABILITY : LAYOUTS[change.type];
  const id = recordId(change.room, change.plan, formatDay(change.from), formatDay(change.to));
  return {
    ...source,
    length: (source === change.source ? record : "BaseByGuestAmt").length + 1,
    at: `${container}[${change.hotel}]/${record}[${id}]`,
    subject: `hotel ${change.hotel}, ${noun} ${id}`,
  };
}
