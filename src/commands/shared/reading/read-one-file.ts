import { type DataKind, want } from "../../../engine/files/data.js";
import type { Format } from "../../../engine/files/format.js";
import { lintFile } from "../../../engine/files/lint-file.js";
import type { FeedError } from "../../../engine/issues/issue.js";
import { type FeedInput, findFiles, nameOfInput } from "../../../input/find-files.js";
import { UsageError } from "../../../values/usage-error.js";
import type { Project } from "./project.js";

/**
 * Reads one file of a known format, for a command that needs its data and its issues.
 * A list of formats stands for the several roots of one kind.
 */
export async function readOneFile<Item>(
  input: FeedInput,
  format: Format | readonly [Format, ...Format[]],
  project: Project,
  kind: DataKind<Item>,
): Promise<{ path: string; items: readonly Item[]; issues: FeedError[]; errorCount: number }> {
  const [file, another] = await findFiles([input]);
  const notOne = new UsageError(`${nameOfInput(input)} must be exactly one file`);
  if (!file || another) throw notOne;
  // The errors decide whether there is an answer, so the config cannot turn a rule off here.
  const settings = { ...project.settingsFor(file.path), rules: new Map() };
  const formats = [format].flat();
  const options = { formats, as: formats[0]?.kind, settings, wanted: [want(kind)] };
  const linted = await lintFile({ ...file, named: true }, options);
  if ("seemsToBe" in linted) throw notOne;
  const { data, issues } = linted;
  const errorCount = issues.log.counts.error + issues.log.counts.failure;
  return { path: file.path, items: data.of(kind), issues: issues.listed(), errorCount };
}
