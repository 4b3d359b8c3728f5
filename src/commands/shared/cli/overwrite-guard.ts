/** Keeps the files that a command writes apart from those that it reads. */

import { existsSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { isXml, rootsOf } from "../../../engine/files/format.js";
import { rootNameIn } from "../../../engine/files/recognise.js";
import { isTar, isZip } from "../../../input/archives/entries.js";
import { bytesOf, type FeedFile } from "../../../input/feed-file.js";
import { startsLikeLog } from "../../../input/logs/log-names.js";
import { LogScanner } from "../../../input/logs/log-scanner.js";
import { isCompressedName, isFeedName, isSheetName } from "../../../input/paths/file-names.js";
import { identityOf, identityOfStream, realPathOf } from "../../../input/paths/identity.js";
import { ReadFailure } from "../../../input/read-failure.js";
import { openText } from "../../../input/text.js";
import { isDefined } from "../../../values/collections.js";
import { UsageError } from "../../../values/usage-error.js";
import { OWN_FOLDER, STORE_MARKER } from "../reading/stored-names.js";
import { notify } from "./exit.js";

export interface Report {
  readonly format: string;
  /** Undefined for standard output. */
  readonly file: string | undefined;
}

const [STDIN, STDOUT, STDERR] = [0, 1, 2];
const STORED_NAMES = ["feedlint.config.json", "feedlint-baseline.json"];
const XML_FORMATS = ["junit", "xml"];
/** The start of a config or a baseline, under any name. */
const STORED_FILE = /^\s*\{\s*("version":\s*\d+,\s*)?"(entries|feeds|overrides)":/;
/** The start of a report in JUnit, JSON or SARIF. */
const OWN_REPORT =
  /^(<\?xml[^>]*>\s*<testsuites name="feedlint"|\{\n {2}("version": 1,|"\$schema": "[^"]*sarif))/;
/** An issue as `pretty` prints it. */
const PRETTY_ISSUE = /^(failure|error|warning)\[\d+\] /m;

export class OverwriteGuard {
  /** The reports that go to a file of their own, by the identity of that file. */
  readonly #reports = new Map<string, Report>();
  readonly #streams = [STDOUT, STDERR].map(identityOfStream).filter(isDefined);
  readonly #printed: Report | undefined;

  constructor(private readonly reports: readonly Report[]) {
    this.#printed = reports.find(({ file }) => file === undefined);
    this.expectSeparateFiles();
    for (const report of reports) {
      if (report.file !== undefined) this.#reports.set(identityOf(report.file), report);
    }
    const redirected = this.#reports.get(identityOfStream(STDIN) ?? "");
    if (redirected) throw wouldOverwrite(redirected.file);
    for (const { file } of reports) {
      if (file !== undefined && STORED_NAMES.includes(basename(file))) throw wouldOverwrite(file);
      if (file !== undefined && belongsToServer(file)) {
        throw new UsageError(
          `${file} is among the files that \`feedlint serve\` keeps for its store; choose another name`,
        );
      }
    }
  }

  /** Where names ignore letter case, two new files prove to be one only when the first exists. */
  expectSeparateFiles(): void {
    const places = this.reports.map(({ file }) =>
      file === undefined ? identityOfStream(STDOUT) : identityOf(file),
    );
    if (new Set(places).size === places.length) return;
    throw new UsageError(
      "two formats would go to one place; give each its own file with NAME=FILE",
    );
  }

  /** For a config or a baseline, which need not exist yet. */
  expectNoReportAt(path: string): void {
    const report = this.#reports.get(identityOf(path));
    if (report) throw wouldOverwrite(report.file);
  }

  /** False for the command's own output. It throws if the output would destroy an input. */
  async isInput(file: FeedFile): Promise<boolean> {
    const { origin, path, named } = file;
    const writesFiles = this.#reports.size + this.#streams.length > 0;
    if (!writesFiles || typeof origin !== "string") return true;
    const identity = identityOf(origin);
    const report = this.#reports.get(identity);
    if (!report && !this.#streams.includes(identity)) return true;

    const writesXml = XML_FORMATS.includes((report ?? this.#printed)?.format ?? "");
    const content = await contentOf(origin, report?.format);
    const hasDataName = [isFeedName, isSheetName, isCompressedName].some((is) => is(path));
    const mayBeReport = isFeedName(path) ? writesXml : !named && !hasDataName;
    if (content === "report" || (content === "nothing" && mayBeReport)) return false;
    if (!report && content === "nothing") {
      notify(`skipped ${path}: the output of this command is redirected to it`);
      return false;
    }
    if (content === "other" && !named && !hasDataName) return false;
    if (content === "reply" && !named) return false;
    if (report) throw wouldOverwrite(report.file);
    throw new UsageError(`the output is redirected to ${path}, which is an input`);
  }

  /** A mistake such as `-f junit=rates.xml` must not destroy a feed, even one that was not read. */
  async expectNoFeeds(): Promise<void> {
    for (const { file, format } of this.reports) {
      if (file !== undefined && (await contentOf(file, format)) === "input") {
        throw wouldOverwrite(file);
      }
    }
  }
}

function belongsToServer(file: string): boolean {
  const parts = realPathOf(file).split(sep);
  const own = parts.slice(0, parts.lastIndexOf(OWN_FOLDER) + 1);
  return own.length > 0 && existsSync([...own, STORE_MARKER].join(sep));
}

function wouldOverwrite(file: string | undefined): UsageError {
  return new UsageError(
    `the report would overwrite ${file}, which is an input; choose another name`,
  );
}

/** A `reply` may be an earlier report in the `xml` format, which imitates the platform's. */
type Content = "nothing" | "report" | "reply" | "input" | "other";

async function contentOf(path: string, format: string | undefined): Promise<Content> {
  const file = { path, origin: path, named: true };
  if (!hasBytes(path)) return "nothing";
  if (isZip(file) || (await isTar(file))) return "input";
  try {
    const text = await openText(bytesOf(file));
    await text.close();
    const { head } = text;
    if (STORED_FILE.test(head)) return "input";
    if (OWN_REPORT.test(head)) return "report";
    const { FORMATS } = await import("../reading/formats.js");
    const root = rootNameIn(head) ?? "";
    const known = FORMATS.find((it) =>
      isXml(it) ? rootsOf(it).includes(root) : it.recognises(head),
    );
    if (format === "xml" && (known?.isReply || /^Responses?$/.test(root))) return "reply";
    if (known) return "input";
    // A log is an input. A `pretty` report is not, although it quotes the feeds.
    const scanner = new LogScanner(FORMATS.filter(isXml).flatMap(rootsOf));
    for await (const { damage } of scanner.messagesIn(bytesOf(file))) {
      if (startsLikeLog(head) || (!damage && !PRETTY_ISSUE.test(head))) return "input";
    }
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
  }
  return "other";
}

function hasBytes(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size > 0;
  } catch {
    return false;
  }
}
