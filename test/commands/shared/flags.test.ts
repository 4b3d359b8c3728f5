import { expect, test } from "vitest";
import { nightlyAmounts } from "../../../src/commands/shared/cli/flags.js";

test.each(["12,000", "1,250", "12,500.50", "1,250,500", "1,25,500", "99,05", "120,00", "10,101"])(
  "--rate %s may be one amount, so it is refused",
  (text) => expect(() => nightlyAmounts(text)).toThrow(/comma separates nights/),
);

test.each(["100", "100,110,120", "95,120", "10,100", "100,0", "100,0.5", "9.00,250.00"])(
  "--rate %s is an amount for each night",
  (text) => expect(nightlyAmounts(text)).toEqual(text.split(",")),
);
