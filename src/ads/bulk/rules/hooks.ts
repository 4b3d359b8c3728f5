import { defineData } from "../../../engine/files/data.js";
import type { Finding, Location } from "../../../engine/issues/issue.js";
import { defineHook, defineProblemHook } from "../../../engine/rules/hooks.js";
import type { ColumnRef } from "../../../engine/sheet/sheet-spec.js";
import type { Row } from "../../../input/sheet.js";
import type { Owner } from "../../account/model.js";
import type { Catalogue } from "../../bid-trees/operands.js";
import type { Bid } from "../../bid-trees/tree.js";
import type { Replacement } from "../additions.js";
import type { RecordType } from "../record-types.js";

export interface BulkFinding extends Finding {
  /** For a rule that also applies to downloads: Microsoft itself may write this. */
  readonly isOnlyForUploads?: boolean;
}

type ReportCell = (row: Row, column: ColumnRef, finding: BulkFinding) => void;

/** Emitted when a file has been read, if it is an upload. */
export const UPLOAD = defineData<{ hasByteOrderMark: boolean }>({
  isAlwaysKept: true,
  survivesFailure: true,
});

/** A campaign or ad group, with the rows that the rules about the order of records need. */
export interface BulkOwner extends Owner {
  /** The row that adds it. */
  addedInRow?: number;
  /** The first row of a new record that refers to it only by name. */
  namedInRow?: number;
  /** The last row of its tree so far. */
  treeEndsInRow?: number;
}

export interface BulkRecord {
  readonly row: Row;
  readonly type: RecordType;
  /** The campaign or ad group that the record is in. */
  readonly parent: BulkOwner | undefined;
  /** The campaign or ad group that the record adds. */
  readonly added: BulkOwner | undefined;
  /** The campaign or ad group that the record is, or else `parent`. */
  readonly owner: BulkOwner | undefined;
  /** The earlier row that gave the same negative id to a record of this type. */
  readonly sameIdInRow: number | undefined;
  /** The row is neither a deletion nor an update. */
  readonly isAddition: boolean;
  /** For a deletion, the earlier row that adds what it deletes. */
  readonly replacement: Replacement | undefined;
}

/** The first leaf of a tree with only one kind of bid, read before its bid setting was known. */
export interface LoneBid {
  readonly adGroup: Owner;
  readonly catalogue: Catalogue;
  readonly kind: Bid["kind"];
  readonly location: Location;
}

export const LONE_BIDS = defineData<LoneBid>({ isAlwaysKept: true });

export interface FileOutline {
  header?: Row;
  firstRecord?: Row;
  versionRow?: Row;
}

export const onHeader = defineHook<[Row, ReportCell]>();
/** Runs for each record of a known type, except `Format Version`. */
export const onRecord = defineHook<[BulkRecord, ReportCell]>();
/** Runs for each row, even if it cannot be read. `count` includes this row. */
export const onRowCount = defineHook<[{ row: Row; count: number }, ReportCell]>();
export const onVersion = defineHook<[{ row: Row; version?: string }, ReportCell]>();
/** Runs after the last row. */
export const onOutline = defineHook<[FileOutline, ReportCell]>();

/** A negative id that rows use before any row defines it. */
export interface OpenReference {
  readonly id: string;
  /** The type that the rows expect. It is empty if any type is allowed. */
  readonly recordType: string;
  /** It is not confirmed that the key must point to that type. */
  readonly isTypeAssumed: boolean;
  /** Each of these rows also gives the name of its parent. */
  hasNames: boolean;
  rows: number;
}

export type BulkProblem =
  | { type: "error-record"; row: Row; recordType: string }
  | { type: "unknown-type"; written: string; known: RecordType | undefined }
  | { type: "unknown-node-column"; name: string; meant: string | undefined; row: Row }
  | { type: "id-defined-later"; reference: OpenReference; inRow: number }
  | { type: "id-undefined"; reference: OpenReference; otherType: string | undefined }
  | { type: "tree-resumed"; stoppedInRow: number };

export const onBulkProblem = defineProblemHook<BulkProblem>();
