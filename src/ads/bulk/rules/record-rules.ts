/** The ids, parents and deletions of an upload's records, for every record type. */

import { defineRule } from "../../../engine/rules/rule.js";
import type { Row } from "../../../input/sheet.js";
import { code, quoted } from "../../../values/text/words.js";
import { isStoredId } from "../../account/model.js";
import { records } from "../../bid-trees/rules/examples.js";
import { ID } from "../../bid-trees/tree.js";
import { AD_TOPICS } from "../../topics.js";
import { DELETE_VALUE, isDeletion, valueIn } from "../cells.js";
import type { RecordType } from "../record-types.js";
import { type OpenReference, onBulkProblem, onRecord } from "./hooks.js";

const topic = AD_TOPICS.bulk;
const MOVE_UP = "move the new record above the rows that refer to it";
const NEGATIVE = "Campaign Negative Keyword";
const typeOf = ({ recordType }: OpenReference) => (recordType ? code(recordType) : "record");
const idOf = ({ id, rows }: OpenReference) => (rows > 1 ? `${id} (used in ${rows} rows)` : id);

const sheet = (...rows: string[]) =>
  records("Id,Parent Id,Campaign,Ad Group,Status,Budget", ...rows);
const CAMPAIGN = "Campaign,-1,,Cork,,,50";
const AD_GROUP = "Ad Group,-2,-1,,Quay";

const ID_COLUMNS = ["Id", "Parent Id", "Parent Criterion Id"];

const idMalformed = defineRule({
  code: 22030,
  name: "bulk-id-malformed",
  topic,
  status: "error",
  summary: "An id must be a whole number.",
  why: "Spreadsheets turn long ids into `8.21E+12`, and the digits are then lost.",
  wrong: sheet("Ad Group,8.21E+12,501,,Quay"),
  right: sheet("Ad Group,8210000004417,501,,Quay"),
  check: onRecord(({ row, type }, report) => {
    const others = Object.keys(type.keys ?? {}).filter((column) => !ID_COLUMNS.includes(column));
    for (const column of [...ID_COLUMNS, ...others]) {
      const id = valueIn(row, column);
      if (id === undefined || ID.test(id)) continue;
      const help = /\dE\+\d/i.test(id)
        ? "a spreadsheet has rounded it; copy it again into a column formatted as text"
        : "write a whole number, with digits only";
      report(row, column, { message: `${quoted(id)} is not an id`, help });
    }
  }),
});

const keyUndefined = defineRule({
  code: 22031,
  name: "bulk-reference-undefined",
  topic,
  status: "error",
  summary: "A negative id must refer to a record of the right type in the same file.",
  why:
    "It has no meaning outside the file. If the row also gives its parent's name, " +
    "Microsoft may use the name, so that case gets a warning.",
  wrong: sheet(CAMPAIGN, "Ad Group,-2,-11,,Quay"),
  right: sheet(CAMPAIGN, AD_GROUP),
  check: onBulkProblem("id-undefined", ({ reference, otherType }) => ({
    message: `no ${typeOf(reference)} above this row has the id ${idOf(reference)}`,
    help: otherType
      ? `this is the id of a ${code(otherType)}; write the id of the ${typeOf(reference)}`
      : "add that record, or write the id that Microsoft gave it",
    isUncertain: reference.hasNames || (reference.isTypeAssumed && otherType !== undefined),
  })),
});

const parentAfterChild = defineRule({
  code: 22032,
  name: "bulk-parent-after-child",
  topic,
  status: "error",
  summary: "A new record must come before the records that refer to it, by id or by name.",
  why: "Records are added in the order of the file.",
  wrong: sheet(AD_GROUP, CAMPAIGN),
  right: sheet(CAMPAIGN, AD_GROUP),
  check: [
    onBulkProblem("id-defined-later", ({ reference, inRow }) => ({
      message: `the ${typeOf(reference)} with the id ${idOf(reference)} comes later, in row ${inRow}`,
      help: MOVE_UP,
    })),
    onRecord(({ row, type, added }, report) => {
      if (added?.namedInRow === undefined) return;
      const message = `row ${added.namedInRow} uses this ${code(type.name)} before it is added`;
      report(row, type.name, { message, help: MOVE_UP });
    }),
  ],
});

const keyRepeated = defineRule({
  code: 22033,
  name: "bulk-reference-key-repeated",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "Two new records of one type should not share a negative id that others can refer to.",
  why: "Microsoft does not say which of them a reference to that id means.",
  wrong: sheet(CAMPAIGN, "Campaign,-1,,Galway,,,50"),
  right: sheet(CAMPAIGN, "Campaign,-2,,Galway,,,50"),
  check: onRecord(({ row, type, sameIdInRow }, report) => {
    if (sameIdInRow === undefined || !type.needsId || type.parent === "Ad Group") return;
    const message = `the ${code(type.name)} in row ${sameIdInRow} has the same id, ${row.get("Id")}`;
    report(row, "Id", { message, help: "give each new record its own negative number" });
  }),
});

const parentMissing = defineRule({
  code: 22034,
  name: "bulk-parent-not-named",
  topic,
  status: "error",
  summary: "A record in a campaign or ad group must refer to it, by `Parent Id` or by name.",
  why: "This also applies to updates and deletions, although they have their own id.",
  wrong: sheet("Ad Group,71,,,Quay,Paused"),
  right: sheet("Ad Group,71,501,,Quay,Paused"),
  check: onRecord(({ row, type, parent }, report) => {
    // `bulk-id-malformed` reports a `Parent Id` that cannot be used.
    if (!type.parent || parent || valueIn(row, "Parent Id")) return;
    const message = `the row does not say which ${type.parent.toLowerCase()} it belongs to`;
    report(row, "Parent Id", { message, help: `fill in \`Parent Id\` or ${code(type.parent)}` });
  }),
});

const deletionWithoutId = defineRule({
  code: 22035,
  name: "bulk-delete-without-id",
  topic,
  status: "error",
  summary:
    "The deletion of a campaign, ad group, ad, keyword, label or the like must have its `Id`.",
  why: "A name is not enough. For some types, such as negative keywords, no id means all.",
  wrong: sheet("Ad Group,,501,,Quay,Deleted"),
  right: sheet("Ad Group,71,501,,Quay,Deleted"),
  check: onRecord(({ row, type }, report) => {
    if (!type.needsId || !isDeletion(row) || isStoredId(valueIn(row, "Id"))) return;
    const message = `to delete a ${code(type.name)}, you need the \`Id\` that Microsoft gave it`;
    report(row, "Id", { message, help: "copy it from a download" });
  }),
});

const negatives = (...rows: string[]) =>
  records("Parent Id,Status,Keyword,Match Type", ...rows.map((it) => `${NEGATIVE},501,${it}`));

const deletionAfterAddition = defineRule({
  code: 22036,
  name: "bulk-delete-all-after-add",
  topic,
  status: "error",
  summary: "A row that deletes all negative keywords of a parent must come before the new ones.",
  why: "To replace a set, the deletion must come first. Other sets, such as targets, get a warning.",
  wrong: negatives(",cheap,Phrase", "Deleted"),
  right: negatives("Deleted", ",cheap,Phrase"),
  check: onRecord(({ row, type: { name }, replacement }, report) => {
    if (!replacement?.deletesAll) return;
    const message = `this deletes every ${code(name)}, after row ${replacement.inRow} has added one`;
    const isUncertain = !/^(Campaign|Ad Group) Negative Keyword$/.test(name);
    report(row, "Status", { message, help: "move it above the new records", isUncertain });
  }),
});

const NEW_QUAY = "Ad Group,,501,,Quay";
const OLD_QUAY = "Ad Group,71,501,,Quay,Deleted";

const deletionAfterReplacement = defineRule({
  code: 22044,
  name: "bulk-delete-after-replacement",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "A deletion should come before the new record that has the same name or text.",
  why: "Otherwise the new record is a duplicate. Which fields must be unique is not confirmed.",
  wrong: sheet(NEW_QUAY, OLD_QUAY),
  right: sheet(OLD_QUAY, NEW_QUAY),
  check: onRecord(({ row, type, replacement }, report) => {
    if (!replacement || replacement.deletesAll) return;
    const message = `row ${replacement.inRow} replaces this ${code(type.name)} before it is deleted`;
    report(row, "Status", { message, help: `move this row above row ${replacement.inRow}` });
  }),
});

/** Only those that are known. `tree-field-missing` reports what a new node lacks. */
function requiredColumns(row: Row, { toAdd = [], tree }: RecordType): string[] {
  if (!tree) return toAdd.filter((column) => typeof column === "string");
  const isLeafUpdate = isStoredId(row.get("Id")) && row.get("Sub Type") !== "Subdivision";
  const bids = ["Bid", "Percent Bid"];
  return isLeafUpdate && !bids.some((column) => valueIn(row, column)) ? bids : [];
}

const deleteValueIgnored = defineRule({
  code: 22037,
  name: "bulk-delete-value-ineffective",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "`delete_value` should be spelt exactly, and used only in an optional field.",
  why: "In a required field it is ignored. Another spelling may be stored as the field's value.",
  wrong: sheet("Ad Group,71,501,,delete_value"),
  right: records("Id,Parent Id,Tracking Template", "Ad Group,71,501,delete_value"),
  check: onRecord(({ row, type, isAddition }, report) => {
    // For a new record, `bulk-field-missing` reports a required field that has no value.
    const isUpdate = !isAddition || type.tree !== undefined;
    row.cells.forEach((cell, index) => {
      if (cell.length !== DELETE_VALUE.length || !/^delete[ _-]value$/i.test(cell)) return;
      if (cell !== DELETE_VALUE) {
        const message = `${quoted(cell)} is not the exact keyword`;
        // With a space or a hyphen it may be real text, which the keyword would erase.
        const fix = cell.includes("_") ? { from: cell, to: DELETE_VALUE } : undefined;
        report(row, index, { message, help: "write `delete_value`", fix });
      } else if (
        isUpdate &&
        requiredColumns(row, type).some((name) => row.columns.indexOf(name) === index)
      ) {
        const message = "the field is required, so `delete_value` is ignored in it";
        const help = "to remove the record, set its `Status` to `Deleted`";
        report(row, index, { message, help });
      }
    });
  }),
});

export const RECORD_RULES = [
  idMalformed,
  keyUndefined,
  parentAfterChild,
  keyRepeated,
  parentMissing,
  deletionWithoutId,
  deletionAfterAddition,
  deletionAfterReplacement,
  deleteValueIgnored,
];
