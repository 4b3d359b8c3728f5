import { defineData } from "../../engine/files/data.js";
import type { TextFormat } from "../../engine/files/format.js";
import { readJson } from "../../input/json.js";
import { readLines } from "../../input/lines.js";
import { LINK_GROUPS, LINK_SETTINGS, type LinkGroup, linkContradictsConfig } from "./agreement.js";
import { CONFIG_RULES } from "./config-rules.js";
import type { Itinerary } from "./itinerary.js";
import { readConfig } from "./read-config.js";
import { writtenLinkOf } from "./read-itinerary.js";
import { PARTNER_LINK_RULES, readLink, readParameters } from "./read-link.js";
import { holdsLink, isLinkFile, isPartnerConfig } from "./recognise.js";

/** Links that differ from all of these are not compared with a configuration. */
const MAX_GROUPS = 10_000;

export const partnerLinks: TextFormat = {
  kind: "partner-links",
  rules: [...PARTNER_LINK_RULES, linkContradictsConfig],
  recognises: isLinkFile,
  async read({ chunks }, reading) {
    if (reading.request.dataOnly) return;
    const groups = new Map<string, LinkGroup>();
    const keep = (group: LinkGroup) => {
      const key = JSON.stringify([group.baseUrl, group.referralId, !group.at.slice]);
      const known = groups.get(key);
      if (known) known.links++;
      else if (groups.size < MAX_GROUPS) groups.set(key, structuredClone(group));
    };
    await readLines(chunks, (text, line) => {
      const link = text.trim();
      const column = text.length - text.trimStart().length + 1;
      if (holdsLink(link)) readLink(link, { line, column }, reading, keep);
    });
    for (const group of groups.values()) reading.emit(LINK_GROUPS, group);
  },
};

export const partnerConfig: TextFormat = {
  kind: "partner-config",
  rules: CONFIG_RULES,
  recognises: isPartnerConfig,
  async read({ chunks }, reading) {
    reading.emit(LINK_SETTINGS, readConfig(await readJson(chunks), reading.issues));
  },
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
