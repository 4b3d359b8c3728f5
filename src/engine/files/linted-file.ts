import type { FeedFile } from "../../input/feed-file.js";
import type { ReadFailure } from "../../input/read-failure.js";
import type { Position, Source } from "../../values/source.js";
import type { FileIssues, IssueScope } from "../issues/file-issues.js";
import type { Finding, Location } from "../issues/issue.js";
import { defineHook } from "../rules/hooks.js";
import type { FileData } from "./data.js";
import type { Format, MessageHeader, UnknownFile } from "./format.js";
import type { Reference } from "./references.js";

/** The result of reading one file: its data and its issues. */
export interface LintedFile {
  readonly file: FeedFile;
  /** Undefined if the file is not a recognised feed, or failed before it could be recognised. */
  readonly format?: Format;
  readonly kind: string;
  /** Set if the file could be opened, but has no format. */
  readonly unknown?: UnknownFile & { readonly position?: Position };
  /** What stopped the reading, if anything did. */
  readonly failure?: ReadFailure;
  readonly isFullyRead: boolean;
  readonly header: MessageHeader;
  readonly encoding: string;
  /** The encoding that the file declares, if its bytes show that this is wrong. */
  readonly falselyDeclared?: string;
  /** In bytes, after unpacking. */
  readonly size: number;
  readonly owners: ReadonlySet<string>;
  readonly references: readonly Reference[];
  readonly data: FileData;
  readonly issues: FileIssues;
  /** Where the platform's reply to this message is, if it was among the files. */
  readonly reply?: Source;
}

export type ReportAt = (location: Location, finding: Finding, scope?: IssueScope) => void;

/** Runs when the reading of a file has ended. */
export const onFile = defineHook<[file: LintedFile, report: ReportAt]>();
