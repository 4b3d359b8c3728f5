import { type Example, within } from "../../../engine/rules/example.js";

export const inListings = within("hotels.xml", "<listings><language>en</language>");

const PARTS = {
  id: "<id>H1</id>",
  name: "<name>Quay House</name>",
  address: "<address>1 Quay Street, Cork</address>",
  country: "<country>IE</country>",
  coordinates: "<latitude>51.8985</latitude><longitude>-8.4756</longitude>",
  phone: '<phone type="main">+353 21 555 0100</phone>',
  rest: "",
};

export function listingXml(parts: Partial<typeof PARTS>): string {
  return `<listing>${Object.values({ ...PARTS, ...parts }).join("")}</listing>`;
}

/** A valid listing with some parts changed. Only those are shown. */
export function listingWith(parts: Partial<typeof PARTS>): Example {
  const shown = Object.entries(parts).map(([part, text]) => text || `<!-- no ${part} -->`);
  return inListings(shown.join("\n"), () => listingXml(parts));
}

export function inListing(rest: string): Example {
  return listingWith({ rest });
}

export function inContent(content: string): Example {
  return inListings(content, () => listingXml({ rest: `<content>${content}</content>` }));
}

export function addressXml(components: Record<string, string>): string {
  const lines = Object.entries(components).map(
    ([name, text]) => `  <component name="${name}">${text}</component>`,
  );
  return ['<address format="simple">', ...lines, "</address>"].join("\n");
}

export const CORK = {
  addr1: "1 Quay Street",
  city: "Cork",
  province: "Munster",
  postal_code: "T12 X70A",
};
