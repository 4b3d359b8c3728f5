import type { Location } from "../../../engine/issues/issue.js";
import { formatDay } from "../../../values/dates/days.js";
import type { Source } from "../../../values/source.js";
import type { Itinerary } from "../../state/itinerary-model.js";

export function resultId(hotel = "", checkin = "", nights = ""): string {
  return `${hotel} ${checkin}+${nights}`;
}

export function locationOfResult(
  hotel: string,
  itinerary: Itinerary,
  source = itinerary.source,
): Location & Source {
  const id = resultId(hotel, formatDay(itinerary.checkin), String(itinerary.nights));
  return { ...source, at: `Result[${id}]`, subject: `stay ${id}` };
}
