/** Callers in plain JavaScript get a `UsageError` for an option of the wrong type, and no crash. */

import { UsageError } from "../values/usage-error.js";

const TEXTS = [
  ...["as", "baseline", "booked", "checkin", "checkout", "config", "country", "currency", "device"],
  ...["from", "hotel", "language", "now", "plan", "room", "target", "to", "zone"],
];
const LISTS = ["childAges", "member", "userList"];

export function expectOptionTypes(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    let wanted: string | undefined;
    if (value === null) wanted = "left out instead of null";
    else if (TEXTS.includes(name) && typeof value !== "string") wanted = "a string";
    else if (LISTS.includes(name) && !Array.isArray(value)) wanted = "an array";
    if (wanted && value !== undefined) throw new UsageError(`the option ${name} must be ${wanted}`);
  }
}
