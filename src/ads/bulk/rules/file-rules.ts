/** The encoding, size, header and record types of a Bulk file. */

import { gzipSync } from "node:zlib";
import { onFile } from "../../../engine/files/linted-file.js";
import { respelling } from "../../../engine/fix/fix.js";
import { START_OF_FILE } from "../../../engine/issues/issue.js";
import { repeated } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { storedSizeOf } from "../../../input/feed-file.js";
import { suggest } from "../../../values/text/spelling.js";
import { clip, code, groupDigits, quoted } from "../../../values/text/words.js";
import { bulkText, records, upload } from "../../bid-trees/rules/examples.js";
import { AD_PAGES, AD_TOPICS } from "../../topics.js";
import { TYPE_NAMES } from "../type-names.js";
import { onBulkProblem, onHeader, onOutline, onRowCount, onVersion, UPLOAD } from "./hooks.js";

const topic = AD_TOPICS.bulk;
const MAX_ROWS = 4_000_000;
const MAX_BYTES = 100 * 2 ** 20;
const SAVE_WITH_MARK = 'save it as "CSV UTF-8" or "UTF-8 with BOM", so that it starts with U+FEFF';

const CAMPAIGN = bulkText("Campaign,Budget", ["Campaign,Cork,50"]);
const stored = (shown: string, path: string, content: () => Uint8Array) => ({
  shown,
  files: () => [{ path, content: content() }],
});

const markMissing = defineRule({
  code: 22000,
  name: "bulk-byte-order-mark-missing",
  topic,
  status: "error",
  summary: "An upload in UTF-8 must start with a byte order mark.",
  why: "Microsoft requires it. Most programs write it only if you ask for it.",
  page: AD_PAGES.bulkUpload,
  wrong: stored("(saved as plain UTF-8)", "upload.csv", () => Buffer.from(CAMPAIGN)),
  right: upload("(saved as UTF-8 with BOM)", () => CAMPAIGN),
  check: onFile(({ encoding, data }, report) => {
    if (encoding !== "UTF-8" || data.of(UPLOAD)[0]?.hasByteOrderMark !== false) return;
    report(START_OF_FILE, { message: "the file has no byte order mark", help: SAVE_WITH_MARK });
  }),
});

const encodingUnconfirmed = defineRule({
  code: 22001,
  name: "bulk-encoding-unconfirmed",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "An upload should be in UTF-8.",
  why: "Microsoft does not say whether it accepts UTF-16.",
  page: AD_PAGES.bulkUpload,
  wrong: stored("(saved as UTF-16)", "upload.csv", () =>
    Buffer.from(`\uFEFF${CAMPAIGN}`, "utf16le"),
  ),
  right: markMissing.right,
  check: onFile(({ encoding, data }, report) => {
    if (encoding === "UTF-8" || !data.of(UPLOAD)[0]) return;
    report(START_OF_FILE, { message: `the file is in ${encoding}`, help: SAVE_WITH_MARK });
  }),
});

const SPLIT_FILE = "split the file, and keep all the rows of a tree in the same part";
const longLabels = repeated(5300, () => `Image,${"x".repeat(20_000)},`);

const tooLarge = defineRule({
  code: 22002,
  name: "bulk-file-too-large",
  topic,
  status: "error",
  summary: "An upload may have at most 100 MB and 4 million rows.",
  why:
    "Microsoft does not say whether it measures a zip file before or after unpacking. " +
    "So a file that is too large only after unpacking gets a warning.",
  page: AD_PAGES.bulkUpload,
  wrong: upload("(a file of 101 MB)", () => `${bulkText("Description", [])}\n${longLabels()}`),
  right: upload(CAMPAIGN),
  check: [
    onFile(({ file, size, data }, report) => {
      if (size <= MAX_BYTES || !data.of(UPLOAD)[0]) return;
      const isUncertain = storedSizeOf(file) <= MAX_BYTES;
      const message = `the file ${isUncertain ? "unpacks to" : "has"} ${groupDigits(size)} bytes`;
      report(START_OF_FILE, { message, help: SPLIT_FILE, isUncertain });
    }),
    onRowCount(({ row, count }, report) => {
      if (count !== MAX_ROWS + 1) return;
      const message = `the file has more than ${groupDigits(MAX_ROWS)} rows`;
      report(row, undefined, { message, help: SPLIT_FILE, vendorCode: 3225 });
    }),
  ],
});

const packing = defineRule({
  code: 22003,
  name: "bulk-archive-not-uploadable",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "A compressed upload should be a `.zip` that holds one file.",
  why: "Microsoft accepts no other archive. This is a warning, as you may unpack it before upload.",
  page: AD_PAGES.bulkUpload,
  wrong: stored("upload.csv.gz", "upload.csv.gz", () => gzipSync(`\uFEFF${CAMPAIGN}`)),
  right: upload("upload.csv", () => CAMPAIGN),
  check: onFile(({ file, data }, report) => {
    // The only file of a named archive counts as named too.
    const hasOtherFiles = !file.named && (file.zipEntry ?? 0) > 0;
    if (!data.of(UPLOAD)[0] || !(hasOtherFiles || /\.gz$/i.test(file.path))) return;
    const message = hasOtherFiles ? "the archive holds several files" : "the file is a gzip file";
    report(START_OF_FILE, { message, help: "upload it uncompressed, or alone in a `.zip`" });
  }),
});

const typeNotFirst = defineRule({
  code: 22004,
  name: "bulk-type-not-first",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "`Type` should be the first column.",
  why: "Microsoft says that it is first, but also that columns may be in any order.",
  wrong: upload("Name,Type\n6.0,Format Version"),
  right: upload("Type,Name\nFormat Version,6.0"),
  check: onHeader((header, report) => {
    const index = header.columns.indexOf("Type");
    if (index === 0) return;
    report(header, index, {
      message: `\`Type\` is column ${index + 1}`,
      help: "move it to column 1",
    });
  }),
});

const versionMissing = defineRule({
  code: 22005,
  name: "bulk-format-version-not-first",
  topic,
  status: "error",
  summary: "The first record of an upload must be `Format Version`.",
  why: "It tells Microsoft how to read the other records.",
  wrong: upload("Type,Parent Id,Campaign,Budget,Name\nCampaign,,Cork,50,"),
  right: upload(CAMPAIGN),
  check: onOutline(({ header, firstRecord, versionRow }, report) => {
    if (!header || (versionRow && versionRow === firstRecord)) return;
    const message = versionRow
      ? "`Format Version` comes after other records"
      : "the file has no `Format Version` record";
    const help = "start with a row whose `Type` is `Format Version` and whose `Name` is 6.0";
    const vendorCode = versionRow ? undefined : 3219;
    // A download always has this record, but Microsoft does not promise an order.
    const isOnlyForUploads = versionRow !== undefined;
    report(versionRow ?? header, undefined, { message, help, vendorCode, isOnlyForUploads });
  }),
});

const versionUnsupported = defineRule({
  code: 22006,
  name: "bulk-format-version-unsupported",
  topic,
  status: "error",
  summary: "The `Name` of the `Format Version` record must be `6.0` or `6`.",
  why: "No other version is supported. It is not the version of the API.",
  wrong: upload(CAMPAIGN.replace("6.0", "13")),
  right: upload(CAMPAIGN),
  check: onVersion(({ row, version = "" }, report) => {
    if (/^6(\.0+)?$/.test(version)) return;
    const message = version ? `the format version is ${quoted(version)}` : "the version is empty";
    const help = "write 6.0 in the column `Name`";
    report(row, "Name", { message, help, vendorCode: version ? undefined : 3219 });
  }),
});

const typeUnknown = defineRule({
  code: 22007,
  name: "bulk-record-type-unknown",
  topic,
  status: "warning",
  evidence: "unverified",
  summary: "Each row should have a record type that Microsoft knows.",
  why: "Microsoft often adds types, and tries to guess a missing one. Each type is reported once.",
  wrong: records("Campaign", "Campain,Cork"),
  right: upload(CAMPAIGN),
  check: onBulkProblem("unknown-type", ({ written, known }) => {
    const meant = known?.name ?? suggest(written, TYPE_NAMES);
    return {
      message: written ? `the record type ${code(written)} is not known` : "the row has no type",
      help: meant ? `did you mean ${code(meant)}?` : "check the type; feedlint skips these rows",
      fix: known && respelling(written, [known.name]),
    };
  }),
});

const DETAILS = [
  "Field Path",
  "Editorial Location",
  "Editorial Term",
  "Editorial Reason Code",
  "Publisher Countries",
];
const RESULT_COLUMNS = "Id,Campaign,Error,Error Number";

const rejectedRow = defineRule({
  code: 22008,
  name: "bulk-record-rejected",
  topic,
  status: "error",
  summary: "A download or results file must have no record whose type ends in `Error`.",
  why: "Microsoft writes such a record to report an error. Its number becomes the `vendorCode`.",
  wrong: records(RESULT_COLUMNS, "Campaign Error,,Cork,InvalidUrlScheme,4600"),
  right: records(RESULT_COLUMNS, "Campaign,501,Cork"),
  check: onBulkProblem("error-record", ({ row, recordType }) => {
    const number = row.get("Error Number") ?? "";
    const vendorCode = /^\d{1,9}$/.test(number) ? Number(number) : undefined;
    const error = `${row.get("Error") ?? "an error"}${number && ` (${number})`}`;
    const details = DETAILS.filter((column) => row.get(column)).map(
      (column) => `; ${column} is ${quoted(row.get(column) ?? "")}`,
    );
    const help =
      vendorCode === 4150 || vendorCode === 4200
        ? "this row failed because another row failed; fix that row, and upload both again"
        : `fix the ${code(recordType || "record")}, and upload it again`;
    const message = `Microsoft reports ${clip(error, 200)}${details.join("")}`;
    return { message, help, vendorCode };
  }),
});

export const FILE_RULES = [
  markMissing,
  encodingUnconfirmed,
  tooLarge,
  packing,
  typeNotFirst,
  versionMissing,
  versionUnsupported,
  typeUnknown,
  rejectedRow,
];
