import type { Packer, Unpacker } from "../../values/packed.js";
import type { Change } from "./changes.js";
import { PackedItinerary, packItinerary } from "./packed-itinerary.js";
import { PackedRates, packRates } from "./packed-rates.js";

export function packingSavesMemory({ type }: Change): boolean {
  return type === "rates" || type === "itinerary";
}

/** A change of another type is written as it is. Nothing inside it may have a source of its own. */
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
  const { line, column } = change.source;
  return Object.assign(change, { source: rows.sourceAt(line, column) });
}
