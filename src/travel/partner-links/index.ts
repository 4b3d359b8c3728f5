import type { TextFormat } from "../../engine/files/format.js";
import { readJson } from "../../input/json.js";
import { readLines } from "../../input/lines.js";
import { CONFIG_RULES } from "./config-rules.js";
import { LINK_RULES } from "./link-rules.js";
import { checkConfig } from "./read-config.js";
import { readLink } from "./read-link.js";
import { holdsLink, isLinkFile, isPartnerConfig } from "./recognise.js";

export const partnerLinks: TextFormat = {
  kind: "partner-links",
  title: "Partner links",
  rules: LINK_RULES,
  recognises: isLinkFile,
  async read({ chunks }, reading) {
    if (reading.purpose.pricesOnly) return;
    await readLines(chunks, (text, line) => {
      const link = text.trim();
      const column = text.length - text.trimStart().length + 1;
      if (holdsLink(link)) readLink(link, { line, column }, reading);
    });
  },
};

export const partnerConfig: TextFormat = {
  kind: "partner-config",
  title: "Partner configuration",
  rules: CONFIG_RULES,
  recognises: isPartnerConfig,
  read: async ({ chunks }, { findings }) => checkConfig(await readJson(chunks), findings),
};
