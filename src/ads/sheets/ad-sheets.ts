/** How the previews read sheets of ads, of either vendor, and data sheets. */

import { lintFile } from "../../engine/files/lint-file.js";
import { DEVICES, type Device } from "../../hotel/state/model.js";
import { bytesOf, type FeedFile } from "../../input/feed-file.js";
import { ReadFailure } from "../../input/read-failure.js";
import { findHeader, type Row, readSheet } from "../../input/sheet.js";
import { openText, type Text } from "../../input/text.js";
import { TARGETS } from "../../values/platforms.js";
import { formatSource, type Source } from "../../values/source.js";
import { count, list } from "../../values/text/words.js";
import { oneOf, UsageError } from "../../values/usage-error.js";
import { isBulkFile, isHeader as isBulkHeader } from "../bulk/recognise.js";
import { isAdsHeader, isGoogleAdsSheet } from "../google-sheet/recognise.js";
import { customizerData } from "../text/customizer-data/index.js";
import type { CustomizerData } from "../text/data.js";
import { CUSTOMIZER_DATA } from "../text/facts.js";
import { isRemoval } from "./columns.js";
import type { Vendor } from "./fault.js";

export type RowVisitor = (row: Row, vendor: Vendor, source: Source) => void;

export function resolveCommon(request: { target?: Vendor; device?: Device }) {
  return {
    vendor: oneOf("--target", TARGETS, request.target ?? "google"),
    device: oneOf("--device", DEVICES, request.device ?? "desktop"),
  };
}

/** Whether a name passes a flag that narrows the preview. */
export function passes(name: string | undefined, wanted: string | undefined): boolean {
  return wanted === undefined || name?.toLowerCase() === wanted.toLowerCase();
}

/** Gives the sheets' vendor, and the files that are no sheets of ads. */
export async function readAdSheets(
  files: readonly FeedFile[],
  visit: RowVisitor,
): Promise<{ vendor: Vendor; others: FeedFile[] }> {
  const vendors = new Set<Vendor>();
  const others: FeedFile[] = [];
  for (const file of files) {
    const vendor = await readAdSheet(file, visit);
    if (vendor) vendors.add(vendor);
    else others.push(file);
  }
  const [vendor, second] = vendors;
  if (second) throw new UsageError("there are sheets for Google and for Microsoft; name one kind");
  if (vendor) return { vendor, others };
  const paths = list(
    files.map(({ path }) => path),
    "or",
    4,
  );
  throw new UsageError(`no Google Ads sheet or Microsoft Bulk file in ${paths || "the folder"}`);
}

async function readAdSheet(file: FeedFile, visit: RowVisitor): Promise<Vendor | undefined> {
  const { path } = file;
  let text: Text | undefined;
  try {
    text = await openText(bytesOf(file));
    const vendor = isBulkFile(text.head) ? "microsoft" : "google";
    if (vendor === "google" && !isGoogleAdsSheet(text.head)) return undefined;
    const layout = findHeader(text.head, vendor === "google" ? isAdsHeader : isBulkHeader);
    if (!layout) return undefined;
    const { length } = layout.names;
    await readSheet(text.chunks, layout, {
      row(row) {
        if (row.isEmpty || /^format ?version$/i.test(row.get("Type") ?? "")) return;
        const source = { path, line: row.line, column: 1 };
        if (row.cells.length < length || row.cells.slice(length).some((cell) => cell.trim())) {
          const cells = `${count(row.cells.length, "cell")}, and the header ${length}`;
          throw new UsageError(`${formatSource(source)}: the row has ${cells}`);
        }
        if (!isRemoval(row)) visit(row, vendor, source);
      },
    });
    return vendor;
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    if (!text && !file.named) return undefined;
    const place = formatSource({ path, line: error.position?.line ?? 1 });
    throw new UsageError(`${place}: ${error.message}; ${error.help}`);
  } finally {
    await text?.close();
  }
}

export interface DataSheets {
  readonly sheets: CustomizerData[];
  /** The paths of those with errors, whose faulty values are left out. */
  readonly faulty: string[];
}

export async function readDataSheets(files: readonly FeedFile[], target: Vendor) {
  const found: DataSheets = { sheets: [], faulty: [] };
  for (const file of files) {
    const settings = { target, rules: new Map() };
    const linted = await lintFile(file, { formats: [customizerData], settings });
    if ("seemsToBe" in linted || (!linted.format && !file.named)) continue;
    const faults = linted.issues.errorsOfUnknownOwner;
    if (!linted.isFullyRead) {
      const why = linted.format ? faults.first.at(-1)?.message : "it is no customizer data sheet";
      throw new UsageError(`${file.path} cannot be used: ${why}`);
    }
    found.sheets.push(...linted.data.of(CUSTOMIZER_DATA));
    if (faults.count > 0) found.faulty.push(file.path);
  }
  return found;
}
