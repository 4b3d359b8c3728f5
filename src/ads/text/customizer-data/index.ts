/** The values that ad customizers insert, in the older layout or the current one. */

import type { TextFormat } from "../../../engine/files/format.js";
import { SheetLinter } from "../../../engine/sheet/sheet-reader.js";
import type { Row } from "../../../input/sheet.js";
import { identify } from "../../sheets/identify.js";
import type { DataFacts } from "../facts.js";
import { AttributeReader } from "./attribute-reader.js";
import type { DataReader } from "./data-reader.js";
import { FeedReader } from "./feed-reader.js";
import { headerTestFor, isCustomizerData, TYPED_COLUMN } from "./recognise.js";
import { DATA_RULES } from "./rules.js";

const IDENTITIES = [
  ["Attribute", "attribute"],
  ["Custom ID", "item"],
  ["Keyword", "keyword"],
  ["Target keyword", "keyword"],
] as const;

function identifyRow(row: Row) {
  const [column = "", noun] = IDENTITIES.find(([name]) => row.get(name)) ?? [];
  return identify(row, noun && row.get(column), noun);
}

function feedNameOf(path: string): string {
  return (path.split(/[/\\!:]/).at(-1) ?? path).replace(/(\.\w{3})?(\.gz)?$/, "") || path;
}

export const customizerData: TextFormat = {
  kind: "customizer-data",
  title: "Ad customizer data",
  rules: Object.values(DATA_RULES),
  recognises: isCustomizerData,
  async read(text, reading) {
    let reader: DataReader | undefined;
    const sheet = new SheetLinter(
      {
        isHeader: headerTestFor(text.head),
        isUpload: false,
        identify: identifyRow,
        header(header, linter) {
          const isFeed = header.columns.layout.names.some((name) => TYPED_COLUMN.test(name));
          const Reader = isFeed ? FeedReader : AttributeReader;
          reader = new Reader(header, linter, reading.settings.target);
        },
        row: (row) => reader?.row(row),
      },
      reading,
    );
    await sheet.read(text);
    if (!reader) return;
    reader.end();
    const { path } = reading.findings;
    const feed = reader instanceof FeedReader ? feedNameOf(path) : undefined;
    const { attributes, rows } = reader;
    const facts: DataFacts = { fact: "customizer-data", path, feed, attributes, rows };
    reading.facts.push(facts);
  },
};
