/** Rules about listings that repeat an earlier one. */

import { onFile } from "../../../engine/files/linted-file.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import { quoted } from "../../../values/text/words.js";
import type { Listing } from "../../state/model.js";
import { CHANGES } from "../shared/hotel-format.js";
import { HOTEL_TOPICS } from "../topics.js";
import { inListings, listingXml } from "./examples.js";

const ELSEWHERE = { address: "<address>9 Hill Road, Cobh</address>", coordinates: "" };
const secondListing = (shown: string, parts: Parameters<typeof listingXml>[0]) =>
  inListings(shown, () => listingXml({}) + listingXml({ ...ELSEWHERE, ...parts }));
const secondWithId = (id: string) =>
  secondListing(`<listing><id>H1</id>…</listing>\n<listing><id>${id}</id>…</listing>`, {
    id: `<id>${id}</id>`,
  });

const ids = new FirstSeen("hotel ids");

export const duplicateHotelId = defineRule({
  code: 20900,
  name: "duplicate-hotel-id",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "Each listing must have a unique id.",
  why: "Prices refer to a hotel by its id. An id is text, so 0773 and 773 are different.",
  wrong: secondWithId("H1"),
  right: secondWithId("H2"),
  check: onElement("id", (id, report) => {
    if (id.parent?.name !== "listing") return;
    const line = id.text && ids.earlier(id.root, id.text, id);
    if (!line) return;
    const message = `the id ${quoted(id.text ?? "")} is already used on line ${line}`;
    report(id, { message, help: "give each hotel its own id, and never reuse one" });
  }),
});

function secondAt(text: string) {
  const address = `<address>${text}</address>`;
  const shown = "<address>1 Quay Street, Cork</address>\n<!-- and in another listing -->\n";
  return secondListing(shown + address, { id: "<id>H2</id>", address });
}

/** Letter case, commas and full stops make no difference. */
function addressKeyOf({ country, address }: Listing): string | undefined {
  return address && `${country} ${address}`.toLowerCase().replace(/[\s,.]{2,}|[^\S ]|[,.]/g, " ");
}

/** The hotel of an earlier listing at this place. If there is none, this hotel is remembered. */
function earlierAt(place: string | undefined, hotel: string, firstHotels: Map<string, string>) {
  const first = place ? firstHotels.get(place) : undefined;
  if (place && first === undefined) firstHotels.set(place, hotel);
  return first;
}

export const duplicatePlace = defineRule({
  code: 20907,
  name: "duplicate-place",
  topic: HOTEL_TOPICS.hotelList,
  status: "warning",
  evidence: "advice",
  summary: "Two listings should not have the same address or the same coordinates.",
  why: "Hotel Center reports both. Usually a hotel is listed twice, or many use the town centre.",
  wrong: secondAt("1 quay street Cork"),
  right: secondAt("2 Quay Street, Cork"),
  check: onFile(({ data }, report) => {
    const [byAddress, byCoordinates] = [new Map<string, string>(), new Map<string, string>()];
    for (const change of data.of(CHANGES)) {
      if (change.type !== "listing") continue;
      const { hotel, source, listing } = change;
      const coordinates = listing.coordinates === "0, 0" ? undefined : listing.coordinates;
      const atAddress = earlierAt(addressKeyOf(listing), hotel, byAddress);
      const first = earlierAt(coordinates, hotel, byCoordinates);
      if ((atAddress ?? first) === undefined) continue;
      const what = atAddress === undefined ? "coordinates" : "address";
      const message = `hotel ${atAddress ?? first} has the same ${what}`;
      const location = { ...source, at: `listing[${hotel}]`, subject: `hotel ${hotel}` };
      report(location, { message, help: "correct it, or remove one if they are the same hotel" });
    }
  }),
});
