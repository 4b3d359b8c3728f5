/** Microsoft's property feed as a sheet. Each row becomes a `listing`, and gets the XML rules. */

import type { FileReading } from "../../../engine/files/file-reading.js";
import type { TextFormat } from "../../../engine/files/format.js";
import { wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { SheetReader } from "../../../engine/sheet/sheet-reader.js";
import type { SheetSpec } from "../../../engine/sheet/sheet-spec.js";
import { onSheetHeader } from "../../../engine/sheet/sheet-spec.js";
import { DocumentLinter } from "../../../engine/xml/document-linter.js";
import { findHeader, type HeaderTest, type Row } from "../../../input/sheet.js";
import type { Text } from "../../../input/text.js";
import { Element, type Mark } from "../../../input/xml/element.js";
import { append } from "../../../values/collections.js";
import type { Written } from "../../../values/source.js";
import { clip, code } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { microsoftHotelList } from "./index.js";
import { locationMissing } from "./location-rules.js";
import { COMPONENTS, COORDINATES, REQUIRED_COMPONENTS } from "./read.js";

const ATTRIBUTES = ["hotel_brand", "star_rating"];
const REQUIRED = ["id", "name", "country"];
const LOCATION_COLUMNS = ["address", "addr1", "latitude", "phone"];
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
  (has("id") || has("name")) &&
  LOCATION_COLUMNS.some(has) &&
  Object.keys(COLUMNS).filter(has).length >= 4;

const SPEC: SheetSpec = {
  isHeader,
  columns: COLUMNS,
  isUpload: true,
  forbidsBlankRows: true,
  identify: (row) => ({ at: `listing[${clip(row.get("id") ?? "")}]` }),
};

const sheetWith = (columns: string, cells: string) =>
  forMicrosoft(
    wholeFile(`id,name,${columns},country,phone\nH1,Quay House,${cells},IE,+353 21 555 0100`),
  );

const addressInTwoForms = defineRule({
  code: 20923,
  name: "address-in-two-forms",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A property sheet must not have both an `address` column and columns for its parts.",
  why: "They are two ways to give the same address.",
  page: PAGES.microsoftHotelList,
  wrong: sheetWith("address,city", "1 Quay Street,Cork"),
  right: sheetWith("address", '"1 Quay Street, Cork"'),
  check: onSheetHeader(({ header }, report) => {
    const component = COMPONENTS.find((name) => header.columns.has(name));
    if (!component || !header.columns.has("address")) return;
    const message = `the column ${code(component)} cannot be used with \`address\``;
    report(header, component, { message, help: "keep only one form of the address" });
  }),
});

/** An element of the `listing` that is built from a row. */
interface Node {
  readonly name: string;
  readonly mark: Mark;
  readonly attributes?: Record<string, string>;
  readonly text?: string;
  readonly cell?: Written;
  readonly children?: readonly Node[];
}

function listingOf(row: Row, sheet: SheetReader): Node {
  const cell = (column: string, name = column, attributes = {}): Node[] => {
    const text = sheet.plainCell(row, column);
    if (text === undefined) return [];
    return [{ name, attributes, text, mark: row.mark(column), cell: row.asWritten(column) }];
  };
  const wrap = (name: string, children: Node[]): Node[] =>
    children[0] ? [{ name, children, mark: children[0].mark }] : [];
  const components = () => COMPONENTS.flatMap((name) => cell(name, "component", { name }));
  const address = row.columns.has("address") ? cell("address") : wrap("address", components());
  const attributes = ATTRIBUTES.flatMap((name) => cell(name, "attr", { name }));
  const children = [
    ...["id", "name"].flatMap((column) => cell(column)),
    ...address,
    ...["country", "latitude", "longitude"].flatMap((column) => cell(column)),
    ...cell("phone", "phone", { type: "main" }),
    ...cell("category"),
    ...wrap("content", wrap("attributes", attributes)),
  ];
  return { name: "listing", mark: row.mark(), children };
}

function elementOf({ name, attributes, text = "", mark, cell }: Node, parent?: Element): Element {
  const element = new Element(name, { ...attributes }, parent, mark.line, mark.column, "");
  return Object.assign(element, {
    text,
    cell,
    endLine: mark.line,
    endColumn: mark.column + mark.length,
  });
}

async function readHotelSheet(text: Text, reading: FileReading): Promise<void> {
  const linter = new DocumentLinter(microsoftHotelList, reading);
  const sheet = new SheetReader(SPEC, reading);
  const checkHeader = sheet.runner(onSheetHeader, [addressInTwoForms, locationMissing]);
  const root = elementOf({ name: "listings", mark: { line: 1, column: 1, length: 1 } });
  // A missing column is reported once, for the header. Each row is then checked as if it had it.
  let absent: string[] = [];
  let lacksOneCoordinate = false;
  const lint = (node: Node, parent: Element) => {
    const element = elementOf(node, parent);
    for (const name of absent) element.countAsPresent(name);
    if (lacksOneCoordinate && node.children?.some(({ name }) => name === "phone")) {
      for (const name of COORDINATES) element.countAsPresent(name);
    }
    linter.open(element);
    for (const child of node.children ?? []) lint(child, element);
    linter.close(element);
  };

  linter.open(root);
  await sheet.read(text, {
    header(header) {
      const lacks = (name: string) => !header.columns.has(name);
      const names = missingAddressColumns(header);
      if (names.length > 0)
        sheet.reportProblem(header, undefined, { type: "missing-columns", names });
      checkHeader({ header, title: undefined, spec: SPEC });
      absent = [...REQUIRED.filter(lacks), ...names];
      if (lacks("phone") && COORDINATES.some(lacks)) append(absent, COORDINATES);
      lacksOneCoordinate = COORDINATES.filter(lacks).length === 1;
    },
    row: (row) => lint(listingOf(row, sheet), root),
  });
}

function missingAddressColumns({ columns }: Row): string[] {
  if (columns.has("address")) return [];
  if (!COMPONENTS.some((name) => columns.has(name))) return ["address"];
  return REQUIRED_COMPONENTS.filter((name) => !columns.has(name));
}

export const microsoftHotelSheet: TextFormat = {
  kind: microsoftHotelList.kind,
  target: "microsoft",
  rules: [...microsoftHotelList.rules, addressInTwoForms],
  recognises: (head) => findHeader(head, isHeader) !== undefined,
  read: readHotelSheet,
};
