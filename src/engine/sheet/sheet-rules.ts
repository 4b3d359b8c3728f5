/** The layout of any sheet, and the spelling of its cells. */

import { columnKey } from "../../input/sheet.js";
import { mayBeBadlyGrouped } from "../../values/cells.js";
import { suggest } from "../../values/text/spelling.js";
import { code, codes, count, list, quoted } from "../../values/text/words.js";
import type { Finding } from "../issues/issue.js";
import { checker } from "../rules/hooks.js";
import { defineRule } from "../rules/rule.js";
import { ENGINE_TOPICS } from "../rules/topics.js";
import { onSheetHeader, onSheetProblem, type SheetHeader } from "./sheet-spec.js";

const topic = ENGINE_TOPICS.sheets;

/** The header's columns that are not declared, and the required ones that it lacks. */
function compareColumns({ header: { columns }, spec }: SheetHeader) {
  const declared = Object.keys(spec.columns);
  const known = new Set(declared.map(columnKey));
  const absent = declared.filter((name) => !columns.has(name));
  const missing = new Set(absent.filter((name) => spec.columns[name]?.isRequired));
  const names = spec.hasOtherColumns ? [] : columns.layout.names;
  const unknown = names.flatMap((name, index) => {
    if (name === "" || columns.indexOf(name) < index || known.has(columnKey(name))) return [];
    const meant = suggest(name, absent);
    return { name, index, meant, replacesRequired: meant !== undefined && missing.delete(meant) };
  });
  return { unknown, missing: [...missing] };
}

function describeUnknownColumn({ name, meant }: { name: string; meant?: string }): Finding {
  const help = meant ? `did you mean ${code(meant)}?` : "remove it, or check its name";
  return { message: `the column ${code(name)} is not known`, help };
}

function describeMissingColumns({ names }: { names: readonly string[] }): Finding {
  return { message: `the sheet has no column ${codes(names, "and no")}`, help: "add it" };
}

const sheetLayout = defineRule({
  code: 20070,
  name: "sheet-layout",
  topic,
  status: "error",
  summary: "A sheet for upload starts with its header, and is separated by commas or tabs.",
  why:
    "Spreadsheets in many countries save CSV with semicolons, and people add titles. " +
    "feedlint can still read such a file, but the platform cannot.",
  check: onSheetHeader(({ header, title, spec }, report) => {
    if (!spec.isUpload) return;
    if (header.columns.layout.separator === ";") {
      const help = "save the sheet with commas or tabs";
      report(header, undefined, { message: "the separator is `;`", help });
    } else if (title) {
      report(title, undefined, { message: "there are rows above the header", help: "remove them" });
    }
  }),
});

export const missingColumn = defineRule({
  code: 20071,
  name: "missing-column",
  topic,
  status: "error",
  summary: "Required columns must be present.",
  why: "No row is complete without them. This is reported once for the sheet, not for each row.",
  check: [
    onSheetHeader((sheet, report) => {
      const { unknown, missing: names } = compareColumns(sheet);
      for (const typo of unknown.filter(({ replacesRequired }) => replacesRequired)) {
        report(sheet.header, typo.index, describeUnknownColumn(typo));
      }
      if (names.length > 0) report(sheet.header, undefined, describeMissingColumns({ names }));
    }),
    onSheetProblem("missing-columns", describeMissingColumns),
  ],
});

export const duplicateColumn = defineRule({
  code: 20072,
  name: "duplicate-column",
  topic,
  status: "error",
  summary: "Two columns must not have the same name.",
  why: "Only one of them can be read. Letter case and spaces in names are ignored.",
  check: onSheetHeader(({ header, spec }, report) => {
    const declared = new Set(Object.keys(spec.columns).map(columnKey));
    header.columns.layout.names.forEach((name, index) => {
      const first = header.columns.indexOf(name);
      if (name === "" || first === index) return;
      if (spec.isInformal && !declared.has(columnKey(name))) return;
      const message = `${code(name)} is already the name of column ${first + 1}`;
      report(header, index, { message, help: "keep only one of the two columns" });
    });
  }),
});

export const unknownColumn = defineRule({
  code: 20073,
  name: "unknown-column",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "Every column should be one that the platform reads.",
  why: "The cells of an unknown column are ignored. That is a problem when its name is a typo.",
  check: [
    onSheetHeader((sheet, report) => {
      for (const column of compareColumns(sheet).unknown) {
        if (column.replacesRequired) continue;
        report(sheet.header, column.index, describeUnknownColumn(column));
      }
    }),
    onSheetProblem("unknown-column", describeUnknownColumn),
  ],
});

export const raggedRow = defineRule({
  code: 20074,
  name: "ragged-row",
  topic,
  status: "error",
  summary: "Every row must have as many cells as the header.",
  why:
    "A missing or extra separator moves all the cells after it, " +
    "so feedlint does not check the rest of such a row. " +
    "Where the platform may accept a short row or extra empty cells, the row is read, with a warning.",
  check: onSheetProblem("ragged-row", ({ row: { cells, columns }, isTolerated }) => {
    const { names, separator } = columns.layout;
    const name = separator === "\t" ? "tab" : code(separator);
    return {
      message: `the row has ${count(cells.length, "cell")}, but the header has ${names.length}`,
      help:
        cells.length > names.length
          ? `remove a ${name}, or put quotes around the cell that holds one`
          : `add a ${name} for each empty cell`,
      isUncertain: isTolerated,
    };
  }),
});

const blankRow = defineRule({
  code: 20075,
  name: "blank-row",
  topic,
  status: "error",
  summary: "A property feed must not have blank rows.",
  why: "The platform forbids them. This is reported once for the sheet.",
  check: onSheetProblem("blank-row", () => {
    return { message: "the sheet has blank rows", help: "remove them" };
  }),
});

function localSpellingIn(written: string): string {
  const parts = [
    written.includes("−") && "a typographic minus sign (U+2212)",
    /[,\s'’]|\..*\./.test(written) && "a decimal comma or a thousands separator",
  ];
  return parts.filter(Boolean).join(", and ") || "a spelling that the platform does not expect";
}

export const cellSpelling = defineRule({
  code: 20076,
  name: "cell-spelling",
  topic,
  status: "error",
  summary: "Numbers and dates in a sheet for upload must be written as the platform expects.",
  why:
    "A spreadsheet rewrites them in the local style when it saves. feedlint still reads a cell " +
    "that has only one meaning, and reports the problem once for the sheet.",
  check: onSheetProblem("local-number", ({ written, plain }) => ({
    message: `${quoted(written)} has ${localSpellingIn(written)}`,
    help: `write ${plain}, and do the same in the rest of the sheet`,
    fix: mayBeBadlyGrouped(written) ? undefined : { from: written, to: plain },
  })),
});

const cellAmbiguous = defineRule({
  code: 23240,
  name: "catalogue-cell-ambiguous",
  topic,
  status: "error",
  summary: "A date or a number in a catalogue must have only one possible meaning.",
  why: "`06/05/2027` may be in May or in June, and a guess could give a wrong answer.",
  check: onSheetProblem("ambiguous-cell", ({ written, readings }) => ({
    message: `${quoted(written)} can be read in two ways`,
    help: `write ${list(readings, "or")}`,
  })),
});

export const SHEET_RULES = [
  sheetLayout,
  missingColumn,
  duplicateColumn,
  unknownColumn,
  raggedRow,
  blankRow,
  cellSpelling,
  cellAmbiguous,
];

export const describeSheetProblem = checker(onSheetProblem, SHEET_RULES);
