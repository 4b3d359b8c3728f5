/** The fields of records other than nodes, by the table in `record-types.ts`. */

import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { invalidNumber } from "../../../engine/xml/structure/format-rules.js";
import { numberOutOfRange } from "../../../engine/xml/structure/value-rules.js";
import { lookUp } from "../../../values/collections.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes, count, list, quoted } from "../../../values/text/words.js";
import { isStoredId } from "../../account/model.js";
import { bidProblemOf } from "../../bid-trees/read-node.js";
import { records } from "../../bid-trees/rules/examples.js";
import { describeNonNumber } from "../../bid-trees/rules/value-rules.js";
import { ID, isTemporary } from "../../bid-trees/tree.js";
import { bulkRecord, LANDING_PAGE } from "../../sheets/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { isDeletion, valueIn } from "../cells.js";
import { type BulkRecord, onRecord } from "./hooks.js";

const topic = AD_TOPICS.bulk;
const keywords = (...rows: string[]) =>
  records("Id,Parent Id,Keyword,Match Type,Bid,Status", ...rows);

function missingToAdd({ row, type, isAddition, sameIdInRow }: BulkRecord): (readonly string[])[] {
  // A second row with the same negative id may only change the record that the first one adds.
  if (!isAddition || sameIdInRow !== undefined) return [];
  const choices = type.toAdd?.map((it) => (typeof it === "string" ? [it] : it)) ?? [];
  return choices.filter((columns) => !columns.some((column) => valueIn(row, column)));
}

const fieldMissing = defineRule({
  code: 22040,
  name: "bulk-field-missing",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "A record should have the `Id` of a stored record, or the fields of a new one.",
  why: "Without a stored `Id`, a row is not an update. The manual lists what each type needs.",
  wrong: keywords("Keyword,,71,,,1.20"),
  right: keywords("Keyword,9001,71,,,1.20"),
  check: onRecord((record, report) => {
    const { row, type } = record;
    for (const column of type.always ?? []) {
      if (valueIn(row, column)) continue;
      const message = `the row does not say which ${code(type.keys?.[column] ?? "")} it belongs to`;
      report(row, column, { message, help: `fill in ${code(column)}` });
    }
    const missing = missingToAdd(record);
    if (missing.length === 0) return;
    const fields = list(missing.map((columns) => codes(columns, "or")));
    const message = type.needsId
      ? `the row has no stored \`Id\`, so it adds a new ${code(type.name)}, which needs ${fields}`
      : `a new ${code(type.name)} needs ${fields}`;
    const orUpdate = type.needsId ? "; to change a stored record, give its `Id` instead" : "";
    report(row, missing[0]?.[0], { message, help: `fill in what is missing${orUpdate}` });
  }),
});

const inNewAdGroup = (id: string) =>
  records(
    "Id,Parent Id,Ad Group,Keyword,Match Type",
    "Ad Group,-2,501,Quay",
    `Keyword,${id},-2,,cork hotel,Exact`,
  );

const storedInNewParent = defineRule({
  code: 22041,
  name: "bulk-stored-id-in-new-parent",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "A record in a new campaign or ad group should not have a positive `Id`.",
  why: "A positive id makes the row an update. This happens when rows are copied from a download.",
  wrong: inNewAdGroup("9001"),
  right: inNewAdGroup(""),
  check: onRecord(({ row, type, parent }, report) => {
    const id = valueIn(row, "Id") ?? "";
    if (!type.needsId || !isTemporary(parent?.id) || !parent?.isNew) return;
    if (!isStoredId(id) || !ID.test(id)) return;
    const message = `${id} is the id of a stored ${code(type.name)}, but its ${parent.level} is new`;
    report(row, "Id", { message, help: "to add the record, leave `Id` empty or make it negative" });
  }),
});

/** An upload sets the first three. A download may also have the others. */
const SET_STATUSES = ["Active", "Paused", "Deleted"];
const STATUSES = [
  ...SET_STATUSES,
  ...["Inactive", "Expired", "Suspended", "BudgetPaused", "BudgetAndManualPaused"],
];
const GOOGLE_STATUSES = { enabled: "Active", removed: "Deleted" };

function describeWord(column: string, written: string, known: readonly string[]) {
  const lower = written.toLowerCase();
  if (known.some((word) => word.toLowerCase() === lower)) return undefined;
  const isStatus = known === STATUSES;
  const meant = (isStatus && lookUp(GOOGLE_STATUSES, lower)) || suggest(written, known);
  const usual = codes(isStatus ? SET_STATUSES : known, "or");
  return {
    message: `${quoted(written)} is not a known value of ${code(column)}`,
    help: meant ? `did you mean ${code(meant)}?` : `write ${usual}`,
    // Microsoft may add values to its downloads at any time.
    isOnlyForUploads: !meant,
  };
}

const valueUnknown = defineRule({
  code: 22042,
  name: "bulk-value-unknown",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "`Status` and `Match Type` should have one of Microsoft's values.",
  why: "Google's `Enabled` and `Removed` are not among them. In a download, only typos are reported.",
  wrong: keywords("Keyword,9001,71,,,,Enabled"),
  right: keywords("Keyword,9001,71,,,,Active"),
  check: onRecord(({ row, type }, report) => {
    const check = (column: string, known: readonly string[]) => {
      const written = valueIn(row, column);
      const finding = written && describeWord(column, written, known);
      if (finding) report(row, column, finding);
    };
    if (type.needsId || type.unique) check("Status", STATUSES);
    if (!type.words || isDeletion(row)) return;
    for (const [column, known] of Object.entries(type.words)) check(column, known);
  }),
});

const LINE_COUNTS = [
  ["Headline", 3, 15],
  ["Description", 2, 4],
] as const;

/** `ad-text-list-malformed` reports a cell that is not a list. */
function lengthOfList(json: string | undefined): number | undefined {
  try {
    const items: unknown = json && JSON.parse(json);
    return Array.isArray(items) ? items.length : undefined;
  } catch {
    return undefined;
  }
}

const assets = (...texts: string[]) => JSON.stringify(texts.map((text) => ({ text })));
const adWith = (...headlines: string[]) =>
  bulkRecord("Responsive Search Ad", {
    Headline: assets(...headlines),
    Description: assets("Rooms on the river.", "Breakfast is included."),
    "Final Url": LANDING_PAGE,
  });

const lineCount = defineRule({
  code: 22043,
  name: "responsive-ad-line-count",
  topic,
  status: "error",
  summary: "A responsive search ad must have 3 to 15 headlines, and 2 to 4 descriptions.",
  why: "Microsoft combines them into the ads that it shows.",
  page: AD_PAGES.microsoftAds,
  wrong: adWith("Quay House", "In Cork"),
  right: adWith("Quay House", "In Cork", "Book now"),
  check: onRecord(({ row, type }, report) => {
    if (type.name !== "Responsive Search Ad" || isDeletion(row)) return;
    for (const [column, least, most] of LINE_COUNTS) {
      const length = lengthOfList(valueIn(row, column));
      if (length === undefined || (length >= least && length <= most)) continue;
      const message = `the ad has ${count(length, column.toLowerCase())}`;
      report(row, column, { message, help: `give it ${least} to ${most}` });
    }
  }),
});

/** These are warnings, because the type of these columns is confirmed only for nodes. */
function onInvalidAmount(problem: ReturnType<typeof bidProblemOf>) {
  return onRecord(({ row, type }, report) => {
    for (const column of type.amounts ?? []) {
      const value = valueIn(row, column);
      if (!value || bidProblemOf("amount", value) !== problem || isDeletion(row)) continue;
      const { reason, ...advice } =
        problem === "not-a-number"
          ? describeNonNumber({ kind: "amount", value })
          : { reason: "is negative", help: "write an amount above 0" };
      const message = `${code(column)} is ${quoted(value)}, which ${reason}`;
      report(row, column, { message, ...advice, isUncertain: true });
    }
  });
}

export const FIELD_RULES = [
  fieldMissing,
  storedInNewParent,
  valueUnknown,
  lineCount,
  reuseRule(invalidNumber, onInvalidAmount("not-a-number")),
  reuseRule(numberOutOfRange, onInvalidAmount("out-of-range")),
];
