import { defineData } from "../../engine/files/data.js";
import type { TextFormat } from "../../engine/files/format.js";
import { readJson } from "../../input/json.js";
import { readLines } from "../../input/lines.js";
import { CONFIG_RULES } from "./config-rules.js";
import type { Itinerary } from "./itinerary.js";
import { checkConfig } from "./read-config.js";
import { writtenLinkOf } from "./read-itinerary.js";
import { PARTNER_LINK_RULES, readLink, readParameters } from "./read-link.js";
import { holdsLink, isLinkFile, isPartnerConfig } from "./recognise.js";

export const partnerLinks: TextFormat = {
  kind: "partner-links",
  rules: PARTNER_LINK_RULES,
  recognises: isLinkFile,
  async read({ chunks }, reading) {
    if (reading.request.dataOnly) return;
    await readLines(chunks, (text, line) => {
      const link = text.trim();
      const column = text.length - text.trimStart().length + 1;
      if (holdsLink(link)) readLink(link, { line, column }, reading);
    });
  },
};

export const partnerConfig: TextFormat = {
  kind: "partner-config",
  rules: CONFIG_RULES,
  recognises: isPartnerConfig,
  read: async ({ chunks }, { issues }) => checkConfig(await readJson(chunks), issues),
};

export const ITINERARIES = defineData<Itinerary>();

/** The parameters of one link as JSON. Only `preview link --itinerary` reads it. */
export const itineraryFile: TextFormat = {
  ...partnerLinks,
  async read({ chunks }, reading) {
    const itinerary = readParameters(writtenLinkOf(await readJson(chunks)), reading);
    if (itinerary) reading.emit(ITINERARIES, itinerary);
  },
};
