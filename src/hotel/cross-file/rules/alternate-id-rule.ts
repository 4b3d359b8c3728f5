import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatSource } from "../../../values/source.js";
import { inContent, inListing } from "../../formats/hotel-list/examples.js";
import { withQuery } from "../../formats/points-of-sale/rules.js";
import { CHANGES } from "../../formats/shared/hotel-format.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import type { Change } from "../../state/changes.js";

const LANDING_PAGE = withQuery("hotel=(ALTERNATE-HOTEL-ID)");
const ALTERNATE_ID = '<client_attr name="alternate_hotel_id">quay-house</client_attr>';

export const alternateIdMissing = defineRule({
  code: 21021,
  name: "alternate-id-missing",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "advice",
  summary: "If a landing page uses `(ALTERNATE-HOTEL-ID)`, each hotel should have that id.",
  why: "The id comes from the hotel list. Without it, the link does not say which hotel was clicked.",
  page: PAGES.hotelList,
  wrong: together([LANDING_PAGE, inListing("<!-- no alternate_hotel_id -->")]),
  right: together([LANDING_PAGE, inContent(`<attributes>${ALTERNATE_ID}</attributes>`)]),
  check: onFileSet((set, { report }) => {
    const changesIn = (kind: string): Change[] =>
      set.filesOfKind(kind).flatMap(({ data }) => data.of(CHANGES));
    const pages = changesIn("points-of-sale")
      .flatMap((change) => (change.type === "pointOfSale" ? change.pointOfSale : []))
      .filter(({ url }) => url.includes("(ALTERNATE-HOTEL-ID)"));
    if (pages.length === 0) return;
    const listings = changesIn("hotel-list").filter((change) => change.type === "listing");
    const done = new Set(
      listings.filter(({ listing }) => listing.attributes.alternate_hotel_id).map((it) => it.hotel),
    );
    for (const { hotel, listing, source } of listings) {
      // A page for one brand is never opened for the other hotels.
      const brand = listing.brand?.toLowerCase();
      const page = pages.find(({ matches }) =>
        matches.some(({ never, criteria }) => !never && (criteria.brand ?? brand) === brand),
      );
      if (!page || done.has(hotel)) continue;
      done.add(hotel);
      report(
        { ...source, at: `listing[${hotel}]`, subject: `hotel ${hotel}`, owner: hotel },
        {
          message: `the hotel has no alternate id, which the link in ${formatSource(page.source)} needs`,
          help: 'add `<client_attr name="alternate_hotel_id">` to the `attributes` in its `content`',
        },
      );
    }
  }),
});
