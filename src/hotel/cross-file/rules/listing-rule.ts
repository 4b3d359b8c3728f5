import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { ensure } from "../../../values/collections.js";
import { formatSource, type Source } from "../../../values/source.js";
import { quoted } from "../../../values/text/words.js";
import { listingWith } from "../../formats/hotel-list/examples.js";
import { CHANGES } from "../../formats/shared/hotel-format.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import type { Listing } from "../../state/model.js";

/** Differences in case, spaces and punctuation do not make a different address. */
function addressKey({ country, address }: Listing): string {
  return `${country} ${address}`.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

const alsoAt = (address: string) =>
  together(
    ["1 Quay Street, Cork", address].map((text) =>
      listingWith({ id: "<id>H1</id>", address: `<address>${text}</address>` }),
    ),
  );

export const hotelListsDisagree = defineRule({
  code: 21014,
  name: "hotel-lists-disagree",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "advice",
  summary: "A hotel id that is in two lists should have the same address in both.",
  why:
    "Otherwise two hotels share the id, or one list is out of date. " +
    "Lists in different languages, or for different platforms, are not compared.",
  wrong: alsoAt("9 Hill Road, Cobh"),
  right: alsoAt("1 Quay Street Cork"),
  check: onFileSet((set, { report }) => {
    const lists = set.filesOfKind("hotel-list");
    if (lists.length < 2) return;
    const firsts = new Map<string, { listing: Listing; source: Source }>();
    for (const { data, format } of lists) {
      for (const change of data.of(CHANGES).filter((it) => it.type === "listing")) {
        const { hotel, listing, source } = change;
        const key = JSON.stringify([format?.target, listing.language ?? "en", hotel]);
        const first = ensure(firsts, key, () => change);
        if (set.file(first.source) === set.file(source)) continue;
        if (addressKey(first.listing) === addressKey(listing)) continue;
        const [here, there] = [listing, first.listing].map(({ address, country }) =>
          quoted(`${address}, ${country}`),
        );
        const other = formatSource(first.source);
        const message = `the hotel is at ${here} here, but at ${there} in ${other}`;
        const help = "give each hotel its own id, or keep one listing";
        report(
          { ...source, at: `listing[${hotel}]`, subject: `hotel ${hotel}` },
          { message, help },
        );
      }
    }
  }),
});
