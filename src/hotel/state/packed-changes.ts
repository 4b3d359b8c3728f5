import type { Packer, Unpacker } from "../../values/packed.js";
import { comparePositions } from "../../values/source.js";
import type { Change } from "./changes.js";
import { PackedItinerary, packItinerary } from "./packed-itinerary.js";
import { PackedRates, packRates } from "./packed-rates.js";

export function packingSavesMemory({ type }: Change): boolean {
  return type === "rates" || type === "itinerary";
}

/**
 * A change of another type is written as it is. A source inside it is not corrected, so such
 * a change must not come from an independent record.
 */
export function packChange(change: Change, packer: Packer): void {
  packer.value(change.type);
  if (change.type === "rates") packRates(change, packer);
  else if (change.type === "itinerary") packItinerary(change, packer);
  else packer.value(change);
}

export function unpackChange(rows: Unpacker): Change {
  const type = rows.value<Change["type"]>();
  if (type === "rates") return new PackedRates(rows);
  if (type === "itinerary") return new PackedItinerary(rows);
  const change = rows.value<Change>();
  const source = rows.sourceAt(change.source.line, change.source.column);
  // A change may share its source with its entry, and rules rely on that.
  return comparePositions(source, change.source) === 0 ? change : Object.assign(change, { source });
}
