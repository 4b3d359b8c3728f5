/** An option of the wrong type, from plain JavaScript, gives a `UsageError` instead of a crash. */

import { UsageError } from "../../../values/usage-error.js";

const TYPES = [
  {
    name: "a string",
    fits: (value: unknown) => typeof value === "string",
    options: [
      ...["as", "baseline", "booked", "checkin", "checkout", "config", "country", "currency"],
      ...["device", "from", "hotel", "language", "now", "plan", "room", "target", "to", "zone"],
      ...["asOf", "date", "promotion"],
    ],
  },
  { name: "an array", fits: Array.isArray, options: ["childAges", "member", "userList"] },
  {
    name: "an object",
    fits: (value: unknown) => value === Object(value) && !Array.isArray(value),
    options: ["assume", "fx"],
  },
];

export function expectOptionTypes(given: object): void {
  for (const [option, value] of Object.entries(given)) {
    const type = TYPES.find(({ options }) => options.includes(option));
    if (type && value !== undefined && !type.fits(value)) {
      throw new UsageError(`the option ${option} must be ${type.name}`);
    }
  }
}
