import type { Topic } from "../engine/rules/rule.js";

export const TRAVEL_TOPICS = {
  links: { slug: "partner-links", title: "Partner links" },
  config: { slug: "partner-config", title: "Partner configuration" },
  offers: { slug: "offers-request", title: "Package offers" },
} satisfies Record<string, Topic>;
