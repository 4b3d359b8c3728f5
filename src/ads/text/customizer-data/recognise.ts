import { columnKey, findHeader, type HeaderTest } from "../../../input/sheet.js";

/** `Price (price)`, in a feed for text ads. */
export const TYPED_COLUMN = /\((text|number|price|date)\)$/i;
/** `Customizer:Price`, in a sheet of attributes for responsive search ads. */
export const VALUE_COLUMN = /^customizer\s*:/i;

export const FEED_LIMITS = [
  "Target location",
  "Target location restriction",
  "Device preference",
  "Scheduling",
];
export const FEED_COLUMNS = [
  ...["Target campaign", "Target ad group", "Target keyword"],
  ...FEED_LIMITS,
  ...["Start date", "End date", "Custom ID", "Target keyword text", "Target keyword match type"],
  ...["Action", "Status", "Item ID"],
];
const FEED_KEYS = new Set(FEED_COLUMNS.map(columnKey));
export const isFeedColumn = (name: string) => FEED_KEYS.has(columnKey(name));

export const ATTRIBUTE_TARGETS = ["Campaign", "Ad group", "Keyword"];

const MAX_LINES = 21;

/** Users choose most column names, so the test uses the names found at the start of the file. */
export function headerTestFor(head: string): HeaderTest {
  const cells = head.split("\n", MAX_LINES).flatMap((line) => line.split(/[,;\t"]/));
  const like = (form: RegExp) => cells.filter((cell) => form.test(cell.trim()));
  const [typed, valued] = [like(TYPED_COLUMN), like(VALUE_COLUMN)];
  return (has) =>
    typed.some(has) ||
    (has("Attribute") && has("Data type") && has("Account value")) ||
    (valued.some(has) && ["Attribute", ...ATTRIBUTE_TARGETS].some(has));
}

export function isCustomizerData(head: string): boolean {
  const names = findHeader(head, headerTestFor(head))?.names.filter(Boolean) ?? [];
  if (!names.some((name) => TYPED_COLUMN.test(name))) return names.length > 0;
  // One column such as `Created (date)` does not make a sheet a feed.
  const isTargeted = names.some((name) =>
    /^target[\s_]?(campaign|ad|keyword|location)/i.test(name),
  );
  const isOfFeed = (name: string) => TYPED_COLUMN.test(name) || isFeedColumn(name);
  return isTargeted || (names.length > 1 && names.every(isOfFeed));
}
