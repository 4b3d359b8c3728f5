/** For a job that wants the content of one file of a known kind, as well as its issues. */

import type { Format } from "../../../engine/files/format.js";
import { lintFile } from "../../../engine/files/lint-file.js";
import type { FileFindings } from "../../../engine/issues/file-issues.js";
import { type FeedInput, findFiles, nameOfInput } from "../../../input/find-files.js";
import { UsageError } from "../../../values/usage-error.js";
import type { FeedError } from "../prices/hotel-store.js";
import type { Project } from "./project.js";

export function issuesOf({ log, path }: FileFindings): FeedError[] {
  return log.sample(false).issues.map((issue) => ({ path, ...issue }));
}

/** The format's own reader hands the content on. */
export async function readOneFile(
  input: FeedInput,
  format: Format,
  project: Project,
): Promise<FeedError[]> {
  const [file, another] = await findFiles([input]);
  const notOne = new UsageError(`${nameOfInput(input)} is not one file`);
  if (!file || another) throw notOne;
  // What is wrong decides whether there is an answer, so no rule can be turned off here.
  const settings = { ...project.settingsFor(file.path), rules: new Map() };
  const options = { formats: [format], as: format.kind, settings };
  const linted = await lintFile({ ...file, named: true }, options);
  if ("seemsToBe" in linted) throw notOne;
  return issuesOf(linted.findings);
}
