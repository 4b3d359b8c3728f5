/** Faults in the layout of any sheet. `lint-sheet.ts` reports them. */

import { type Example, forMicrosoft, wholeFile } from "../rules/example.js";
import type { Rule, RuleGroup } from "../rules/rule.js";

const documentedError = { status: "error", evidence: "documented" } as const;
const HEADER = "id,name,address,country,latitude,longitude";
const ROW = "H1,Quay House,1 Quay Street Cork,IE,51.8985,-8.4756";
const sheet = (...lines: string[]): Example => forMicrosoft(wholeFile(lines.join("\n")));
const CLEAN = sheet(HEADER, ROW);

export const sheetLayout: Rule = {
  code: 20070,
  name: "sheet-layout",
  ...documentedError,
  summary: "A sheet for upload starts with its header, and is separated by commas or tabs.",
  why:
    "Spreadsheets in many locales save CSV with semicolons, and people add titles. " +
    "feedlint reads such a file all the same, but the platform does not.",
  wrong: sheet(HEADER.replaceAll(",", ";"), ROW.replaceAll(",", ";")),
  right: CLEAN,
};

export const missingColumn: Rule = {
  code: 20071,
  name: "missing-column",
  ...documentedError,
  summary: "Required columns must be there.",
  why: "It is said once for the sheet, not for every row.",
  wrong: sheet(HEADER.replace(",country", ""), ROW.replace(",IE", "")),
  right: CLEAN,
};

export const duplicateColumn: Rule = {
  code: 20072,
  name: "duplicate-column",
  ...documentedError,
  summary: "No two columns have the same name.",
  why: "Only one of them can be read. Names match whatever their case and spacing.",
  wrong: sheet(`${HEADER},Name`, `${ROW},The Quay`),
  right: CLEAN,
};

export const unknownColumn: Rule = {
  code: 20073,
  name: "unknown-column",
  status: "warning",
  evidence: "advice",
  summary: "Every column should be one that the platform reads.",
  why: "Its cells are lost, which matters when the name is a misspelling.",
  wrong: sheet(`${HEADER},star_ratng`, `${ROW},4`),
  right: sheet(`${HEADER},star_rating`, `${ROW},4`),
};

export const raggedRow: Rule = {
  code: 20074,
  name: "ragged-row",
  ...documentedError,
  summary: "Every row has as many cells as the header.",
  why: "A lost or extra separator moves the cells after it, so nothing else is said of such a row.",
  wrong: sheet(HEADER, ROW.replace("Street Cork", "Street, Cork")),
  right: sheet(HEADER, ROW.replace("1 Quay Street Cork", '"1 Quay Street, Cork"')),
};

export const blankRow: Rule = {
  code: 20075,
  name: "blank-row",
  ...documentedError,
  summary: "A property feed has no blank rows.",
  why: "Microsoft forbids them. They are reported once for the sheet.",
  wrong: sheet(HEADER, "", ROW),
  right: CLEAN,
};

export const cellSpelling: Rule = {
  code: 20076,
  name: "cell-spelling",
  ...documentedError,
  summary:
    "Numbers and dates in a sheet for upload are spelt the platform's way, not the locale's.",
  why:
    "Spreadsheets rewrite them on saving. feedlint reads what is unambiguous and goes on, " +
    "and says so once for the sheet.",
  wrong: sheet(HEADER, ROW.replace("51.8985", '"51,8985"')),
  right: CLEAN,
};

export const SHEET_RULES: RuleGroup = {
  slug: "sheets",
  title: "CSV and TSV sheets",
  rules: [
    sheetLayout,
    missingColumn,
    duplicateColumn,
    unknownColumn,
    raggedRow,
    blankRow,
    cellSpelling,
  ],
};
