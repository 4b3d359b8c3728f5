import type { Place } from "../../lint/rule.js";
import type { Itinerary } from "../../pricing/model.js";
import { formatDay } from "../../values/days.js";
import type { Source } from "../../values/source.js";

export function resultId(hotel = "", checkin = "", nights = ""): string {
  return `${hotel} ${checkin}+${nights}`;
}

export function placeOfResult(
  hotel: string,
  itinerary: Itinerary,
  source = itinerary.source,
): Place & Source {
  const id = resultId(hotel, formatDay(itinerary.checkin), String(itinerary.nights));
  return { ...source, at: `Result[${id}]`, subject: `stay ${id}` };
}
