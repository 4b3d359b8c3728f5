/** The values that ad customizers insert, in the older layout or the current one. */

import type { TextFormat } from "../../../engine/files/format.js";
import { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import type { Row } from "../../../input/sheet.js";
import { adSheetSpec, identify } from "../../sheets/identify.js";
import { CUSTOMIZER_DATA } from "../facts.js";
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
  rules: DATA_RULES,
  recognises: isCustomizerData,
  async read(text, reading) {
    let reader: DataReader | undefined;
    const sheet = new SheetReader(adSheetSpec(headerTestFor(text.head), identifyRow), reading);
    await sheet.read(text, {
      header(header) {
        const isFeed = header.columns.layout.names.some((name) => TYPED_COLUMN.test(name));
        const Reader = isFeed ? FeedReader : AttributeReader;
        reader = new Reader(header, sheet, reading.settings.target);
      },
      row: (row) => reader?.row(row),
    });
    if (!reader) return;
    reader.end();
    const { path } = reading.issues;
    const feed = reader instanceof FeedReader ? feedNameOf(path) : undefined;
    const { attributes, rows } = reader;
    reading.emit(CUSTOMIZER_DATA, { path, feed, attributes, rows });
  },
};
