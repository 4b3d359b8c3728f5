import type { Topic } from "./rule.js";

export const ENGINE_TOPICS = {
  reading: { slug: "reading", title: "Reading the file" },
  structure: { slug: "structure", title: "Elements, attributes and values" },
  sheets: { slug: "sheets", title: "CSV and TSV sheets" },
} satisfies Record<string, Topic>;
