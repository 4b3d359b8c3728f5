import { describe, expect, test } from "vitest";
import { openProject } from "../../../src/commands/shared/reading/project.js";
import { readFiles } from "../../../src/commands/shared/reading/read-feeds.js";
import { HotelLogs, MAX_LISTINGS_SPLIT } from "../../../src/hotel/cross-file/hotel-logs.js";
import { hotelList, listing, rate, rates } from "../../support/feeds.js";

const read = async (feed) => (await readFiles(await openProject(feed, {}), {})).files[0];
const typesOf = (log) =>
  log.messages.map(({ changes }) => changes.map(({ type, hotel }) => `${type} ${hotel}`));

describe.each([MAX_LISTINGS_SPLIT, MAX_LISTINGS_SPLIT + 1])(
  "a list of %d hotels",
  async (length) => {
    const listings = Array.from({ length }, (_, index) => listing(`H${index}`));
    const [list, prices] = await Promise.all([hotelList(...listings), rates(rate(100))].map(read));

    test.each([
      ["before", [list, prices]],
      ["after", [prices, list]],
    ])("that comes %s the rates is in each log, until it is taken back", (_, [first, second]) => {
      const logs = new HotelLogs();
      for (const file of [first, second]) logs.add(file, () => undefined);
      // A list has no timestamp, so it takes effect last.
      expect(typesOf(logs.of("H1"))).toEqual([["rates H1"], ["listing H1"]]);
      expect(typesOf(logs.of("H2"))).toEqual([["listing H2"]]);
      expect(typesOf(logs.of("other"))).toEqual([]);

      logs.removeLast(second);
      expect(typesOf(logs.of("H1"))).toEqual([[first === list ? "listing H1" : "rates H1"]]);
      logs.removeLast(first);
      expect([logs.of("H1"), logs.of("H2")].map(typesOf)).toEqual([[], []]);
    });
  },
);
