import { findHeader, type HeaderTest } from "../../input/sheet.js";

const TELLING_COLUMNS = ["offer_id", "supplier", "departure", "nights", "destination_country"];

/** One of the columns may be missing or misspelt, which is then reported. */
export const isCatalogueHeader: HeaderTest = (has) =>
  TELLING_COLUMNS.filter(has).length >= TELLING_COLUMNS.length - 1;

export function isCatalogue(head: string): boolean {
  return findHeader(head, isCatalogueHeader) !== undefined;
}
