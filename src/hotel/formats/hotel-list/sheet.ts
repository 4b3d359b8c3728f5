/** Microsoft's property feed as a sheet. Each row becomes a `listing`, so the same rules see it. */

import type { FileReading } from "../../../engine/files/file-reading.js";
import { wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import { missingColumn } from "../../../engine/sheet/sheet-rules.js";
import type { SheetSpec } from "../../../engine/sheet/sheet-spec.js";
import { DocumentLinter } from "../../../engine/xml/document-linter.js";
import { findHeader, type HeaderTest, type Row } from "../../../input/sheet.js";
import type { Text } from "../../../input/text.js";
import { Element, type Mark } from "../../../input/xml/element.js";
import { clip, code, codes } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import type { HotelFormat } from "../shared/hotel-format.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { locationMissing } from "./place-rules.js";
import { COMPONENTS, REQUIRED_COMPONENTS } from "./read.js";

const ATTRIBUTES = ["hotel_brand", "star_rating"];
const REQUIRED = ["id", "name", "country"];
const LOCATING = ["address", "addr1", "latitude", "phone"];
const COORDINATES = ["latitude", "longitude"];
const COLUMNS: SheetSpec["columns"] = {
  ...Object.fromEntries(REQUIRED.map((name) => [name, { isRequired: true }])),
  address: {},
  ...Object.fromEntries(COMPONENTS.map((name) => [name, {}])),
  latitude: { type: "number" },
  longitude: { type: "number" },
  phone: {},
  category: {},
  hotel_brand: {},
  star_rating: { type: "number" },
};

const isHeader: HeaderTest = (has) =>
  (has("id") || has("name")) && LOCATING.some(has) && Object.keys(COLUMNS).filter(has).length >= 4;

export function isHotelSheet(head: string): boolean {
  return findHeader(head, isHeader) !== undefined;
}

const sheetWith = (columns: string, cells: string) =>
  forMicrosoft(
    wholeFile(`id,name,${columns},country,phone\nH1,Quay House,${cells},IE,+353 21 555 0100`),
  );

export const addressInTwoForms = defineRule({
  code: 20923,
  name: "address-in-two-forms",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A property sheet has the column `address`, or columns for its components, not both.",
  why: "They are two ways to give the same address.",
  page: PAGES.microsoftHotelList,
  wrong: sheetWith("address,city", "1 Quay Street,Cork"),
  right: sheetWith("address", '"1 Quay Street, Cork"'),
});

interface Node {
  readonly name: string;
  readonly mark: Mark;
  readonly attributes?: Record<string, string>;
  readonly text?: string;
  readonly children?: readonly Node[];
}

function listingOf(row: Row, sheet: SheetReader): Node {
  const cell = (column: string, name = column, attributes = {}): Node[] => {
    const text = sheet.plainCell(row, column);
    return text === undefined ? [] : [{ name, attributes, text, mark: row.mark(column) }];
  };
  const around = (name: string, children: Node[]): Node[] =>
    children[0] ? [{ name, children, mark: children[0].mark }] : [];
  const address = row.columns.has("address")
    ? cell("address")
    : around(
        "address",
        COMPONENTS.flatMap((name) => cell(name, "component", { name })),
      );
  const attributes = ATTRIBUTES.flatMap((name) => cell(name, "attr", { name }));
  const children = [
    ...["id", "name"].flatMap((column) => cell(column)),
    ...address,
    ...["country", "latitude", "longitude"].flatMap((column) => cell(column)),
    ...cell("phone", "phone", { type: "main" }),
    ...cell("category"),
    ...around("content", around("attributes", attributes)),
  ];
  return { name: "listing", mark: row.mark(), children };
}

function elementOf({ name, attributes, text = "", mark }: Node, parent?: Element): Element {
  const element = new Element(name, { ...attributes }, parent, mark.line, mark.column, "");
  return Object.assign(element, { text, endLine: mark.line, endColumn: mark.column + mark.length });
}

export async function readHotelSheet(
  text: Text,
  reading: FileReading,
  format: HotelFormat,
): Promise<void> {
  const linter = new DocumentLinter(format, reading);
  const root = elementOf({ name: "listings", mark: { line: 1, column: 1, length: 1 } });
  /** What has no column at all was reported for the header, and is not missing from each row. */
  let absent: string[] = [];
  let lacksOneCoordinate = false;
  const emit = (node: Node, parent: Element) => {
    const element = elementOf(node, parent);
    for (const name of absent) element.countAsPresent(name);
    if (lacksOneCoordinate && node.children?.some(({ name }) => name === "phone")) {
      for (const name of COORDINATES) element.countAsPresent(name);
    }
    linter.open(element);
    for (const child of node.children ?? []) emit(child, element);
    linter.close(element);
  };

  linter.open(root);
  const sheet = new SheetReader(
    {
      isHeader,
      columns: COLUMNS,
      isUpload: true,
      forbidsBlankRows: true,
      identify: (row) => ({ at: `listing[${clip(row.get("id") ?? "")}]` }),
    },
    reading,
  );
  await sheet.read(text, {
    header(header) {
      absent = [
        ...REQUIRED.filter((name) => !header.columns.has(name)),
        ...checkAddressColumns(header, sheet),
        ...checkLocationColumns(header, sheet),
      ];
      lacksOneCoordinate = COORDINATES.filter((name) => header.columns.has(name)).length === 1;
    },
    row: (row) => emit(listingOf(row, sheet), root),
  });
}

/** Gives what no row need be told again, where the columns can locate none. */
function checkLocationColumns(header: Row, sheet: SheetReader): string[] {
  const missing = COORDINATES.filter((name) => !header.columns.has(name));
  const hasPhone = header.columns.has("phone");
  if (missing.length === 0 || (hasPhone && missing.length === 2)) return [];
  sheet.report(locationMissing, header, undefined, {
    message: `the sheet has no column ${codes(hasPhone ? missing : [...missing, "phone"], "and no")}`,
    help: "give both coordinates and a phone number if you can",
    isUncertain: hasPhone,
  });
  return hasPhone ? [] : COORDINATES;
}

/** Gives the parts of an address that have no column. */
function checkAddressColumns(header: Row, sheet: SheetReader): string[] {
  const has = (name: string) => header.columns.has(name);
  const component = COMPONENTS.find(has);
  if (has("address")) {
    const message = `the column ${code(component ?? "")} cannot go with \`address\``;
    if (component)
      sheet.report(addressInTwoForms, header, component, { message, help: "keep one form" });
    return [];
  }
  const missing = component ? REQUIRED_COMPONENTS.filter((name) => !has(name)) : ["address"];
  const message = `the sheet has no column ${codes(missing, "and no")}`;
  if (missing.length > 0)
    sheet.report(missingColumn, header, undefined, { message, help: "add it" });
  return missing;
}
