/** What must hold of a Bulk file as a whole. */

import { gzipSync } from "node:zlib";
import { defineData } from "../../engine/files/data.js";
import { onFile } from "../../engine/files/linted-file.js";
import { START_OF_FILE } from "../../engine/issues/issue.js";
import { repeated } from "../../engine/rules/example.js";
import { defineRule } from "../../engine/rules/rule.js";
import { storedSizeOf } from "../../input/feed-file.js";
import { groupDigits } from "../../values/text/words.js";
import { bulkText, records, upload } from "../bid-trees/rules/examples.js";
import { AD_PAGES, AD_TOPICS } from "../topics.js";

export const MAX_ROWS = 4_000_000;
const MAX_BYTES = 100 * 2 ** 20;

/** Emitted for a file that turned out to be an upload. Only those have size and packing rules. */
export const UPLOAD = defineData<true>({ isAlwaysKept: true, survivesFailure: true });

const CAMPAIGN = bulkText("Campaign", ["Campaign,Cork"]);
const stored = (shown: string, path: string, content: () => Uint8Array) => ({
  shown,
  files: () => [{ path, content: content() }],
});

export const markMissing = defineRule({
  code: 22000,
  name: "bulk-byte-order-mark-missing",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "An upload in UTF-8 starts with a byte order mark.",
  why: "Microsoft requires it. Most programs leave it out unless they are asked.",
  page: AD_PAGES.bulkUpload,
  wrong: stored("(saved as plain UTF-8)", "upload.csv", () => Buffer.from(CAMPAIGN)),
  right: upload("(saved as UTF-8 with BOM)", () => CAMPAIGN),
});

export const encodingUnconfirmed = defineRule({
  code: 22001,
  name: "bulk-encoding-unconfirmed",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "unverified",
  summary: "An upload should be in UTF-8.",
  why: "Microsoft does not say whether it takes UTF-16.",
  page: AD_PAGES.bulkUpload,
  wrong: stored("(saved as UTF-16)", "upload.csv", () =>
    Buffer.from(`\uFEFF${CAMPAIGN}`, "utf16le"),
  ),
  right: markMissing.right,
});

const longLabels = repeated(5300, () => `Label,${"x".repeat(20_000)},`);

export const tooLarge = defineRule({
  code: 22002,
  name: "bulk-file-too-large",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "An upload has at most 100 MB and 4 million rows.",
  why:
    "Microsoft does not say whether a zipped file is measured packed or unpacked, " +
    "so one that is too large only when unpacked gets a warning.",
  page: AD_PAGES.bulkUpload,
  wrong: upload("(a file of 101 MB)", () => `${bulkText("Description", [])}\n${longLabels()}`),
  right: upload(CAMPAIGN),
  check: onFile(({ file, size, data }, report) => {
    if (size <= MAX_BYTES || !data.of(UPLOAD)[0]) return;
    const isUncertain = storedSizeOf(file) <= MAX_BYTES;
    report(START_OF_FILE, {
      message: `the file ${isUncertain ? "unpacks to" : "has"} ${groupDigits(size)} bytes`,
      help: "split it into files of at most 100 MB, with each tree in one of them",
      isUncertain,
    });
  }),
});

export const packing = defineRule({
  code: 22003,
  name: "bulk-archive-not-uploadable",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "documented",
  summary: "A compressed upload should be a `.zip` that holds one file.",
  why: "Microsoft takes no other archive. It is a warning, as the file may only be stored so.",
  page: AD_PAGES.bulkUpload,
  wrong: stored("upload.csv.gz", "upload.csv.gz", () => gzipSync(`\uFEFF${CAMPAIGN}`)),
  right: upload("upload.csv", () => CAMPAIGN),
  check: onFile(({ file, data }, report) => {
    // An archive that was asked for passes that on only to an only file.
    const hasCompany = !file.named && (file.zipEntry ?? 0) > 0;
    if (!data.of(UPLOAD)[0] || !(hasCompany || /\.gz$/i.test(file.path))) return;
    report(START_OF_FILE, {
      message: hasCompany
        ? "the archive holds more than this file"
        : "the file is packed with gzip",
      help: "upload it as it is, or alone in a `.zip`",
    });
  }),
});

export const typeNotFirst = defineRule({
  code: 22004,
  name: "bulk-type-not-first",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "unverified",
  summary: "`Type` should be the first column.",
  why: "Microsoft says that it is, and also that the columns of an upload may be in any order.",
  wrong: upload("Name,Type\n6.0,Format Version"),
  right: upload("Type,Name\nFormat Version,6.0"),
});

export const versionMissing = defineRule({
  code: 22005,
  name: "bulk-format-version-not-first",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "The first record of an upload is `Format Version`.",
  why: "It is required, and tells Microsoft how to read the others.",
  wrong: upload("Type,Parent Id,Campaign,Name\nCampaign,,Cork,"),
  right: upload(CAMPAIGN),
});

export const versionUnsupported = defineRule({
  code: 22006,
  name: "bulk-format-version-unsupported",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "The `Name` of the `Format Version` record is `6.0`, or `6`.",
  why: "No other version is supported. It is not the version of the API.",
  wrong: upload(CAMPAIGN.replace("6.0", "13")),
  right: upload(CAMPAIGN),
});

export const typeUnknown = defineRule({
  code: 22007,
  name: "bulk-record-type-unknown",
  topic: AD_TOPICS.bulk,
  status: "warning",
  evidence: "unverified",
  summary: "Each row should have a record type that Microsoft knows.",
  why: "Microsoft adds types at any time, and tries to infer a missing one. Each is reported once.",
  wrong: records("Campaign", "Campain,Cork"),
  right: upload(CAMPAIGN),
});

const RESULT_COLUMNS = "Id,Campaign,Error,Error Number";

export const rejectedRow = defineRule({
  code: 22008,
  name: "bulk-record-rejected",
  topic: AD_TOPICS.bulk,
  status: "error",
  summary: "A download or results file has no record whose type ends in `Error`.",
  why: "Such a record is Microsoft's own report of a fault. Its number becomes the `vendorCode`.",
  wrong: records(RESULT_COLUMNS, "Campaign Error,,Cork,InvalidUrlScheme,4600"),
  right: records(RESULT_COLUMNS, "Campaign,501,Cork"),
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
