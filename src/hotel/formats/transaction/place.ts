import type { Place } from "../../../engine/rules/rule.js";
import { formatDay } from "../../../values/dates/days.js";
import type { Source } from "../../../values/source.js";
import type { Itinerary } from "../../state/model.js";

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
