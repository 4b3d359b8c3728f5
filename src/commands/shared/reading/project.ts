/** Combines the flags with the config. A flag overrides the config. */

import type { Config } from "../../../engine/config/config.js";
import type { FileSettings } from "../../../engine/config/settings.js";
import { DEFAULT_READINGS, type Readings } from "../../../hotel/pricing/readings/assumptions.js";
import type { FeedFile } from "../../../input/feed-file.js";
import type { FeedInput } from "../../../input/find-files.js";
import { nameOfInput } from "../../../input/find-files.js";
import { expectNoReportAt } from "../../../input/input-guard.js";
import { parseDay } from "../../../values/dates/days.js";
import {
  compareInstants,
  instantOf,
  parseDateTime,
  startOfDay,
} from "../../../values/dates/times.js";
import { TARGETS, type Target } from "../../../values/platforms.js";
import { shellFlags, shellPath } from "../../../values/text/shell.js";
import { oneOf, refuse } from "../../../values/usage-error.js";
import { type AssumeOptions, checkedReadings } from "../prices/assume.js";
import { type AsOf, resolveAsOf } from "./as-of.js";
import { expectOptionTypes } from "./option-types.js";
import { parseStoredName } from "./stored-names.js";

/** Turns the flags of `feedlint simulate` into a command line for the same feeds. */
type SimulateCommand = (
  flags: Readonly<Record<string, string | number | boolean | undefined>>,
) => string;

export type FeedInputs = FeedInput | readonly FeedInput[];

export interface ReadOptions {
  /** Read every file as this kind, whatever it looks like. */
  readonly as?: string;
  /** The platform that the files are for. Default "google". */
  readonly target?: Target;
  /** The path of a `feedlint.config.json`. The library reads none unless it is given one. */
  readonly config?: string;
  /** The maximum number of threads for a large input. Default: one for each core, up to four. */
  readonly threads?: number;
}

export interface Project {
  readonly inputs: readonly FeedInput[];
  /** No input was given, so the current folder is read. */
  readonly isDefault: boolean;
  readonly as?: string;
  /** The platform whose prices are asked for. */
  readonly target: Target;
  /** The caller named that platform. Otherwise it is the default, or from the config. */
  readonly isTargetGiven: boolean;
  readonly threads?: number;
  readonly zone?: string;
  /** The config's `base`. Only `check` uses it. */
  readonly base?: readonly string[];
  readonly baseline?: string;
  readonly readings: Readings;
  /** Messages with a later timestamp are left out. */
  readonly asOf?: AsOf;
  /** Whether the config's `exclude` leaves a file out. It never does so with a file that is named. */
  excludes(file: FeedFile): boolean;
  readonly unusedOverrides?: Config["unusedOverrides"];
  settingsFor(path: string): FileSettings;
  readonly simulateCommand: SimulateCommand;
}

const NO_RULE_SETTINGS: FileSettings["rules"] = new Map();

function momentOf(now: string): number {
  if (now === "now") return Math.floor(Date.now() / 1000);
  const day = parseDay(now);
  if (day !== undefined) return startOfDay(day);
  const time = parseDateTime(now.replace(" ", "T"));
  return time ? instantOf(time).seconds : refuse("--now", "`now`, a date, or a date and time", now);
}

/** The same project at an earlier time. */
export function projectAsOf(project: Project, asOf: AsOf): Project {
  if (project.asOf && compareInstants(asOf, project.asOf) > 0) {
    refuse("--as-of", `a time up to ${project.asOf.text}, when these feeds end`, asOf.text);
  }
  const simulateCommand: SimulateCommand = (flags) =>
    project.simulateCommand({ "as-of": asOf.text, ...flags });
  return { ...project, asOf, simulateCommand };
}

export async function openProject(
  given: FeedInputs,
  options: ReadOptions & AssumeOptions & { now?: string },
  asOfText?: string,
): Promise<Project> {
  expectOptionTypes(options);
  const { as, target, threads } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads > 0)) {
    refuse("--threads", "a whole number above 0", threads);
  }
  if (target !== undefined) oneOf("--target", TARGETS, target);
  const now = options.now === undefined ? undefined : momentOf(options.now);
  const asOf = resolveAsOf(asOfText);
  let config: Config | undefined;
  if (options.config !== undefined) {
    const { RULES } = await import("../../explain/catalogue.js");
    config = (await import("../../../engine/config/config.js")).readConfig(options.config, RULES);
  }

  expectNoReportAt(config?.baseline);

  const assumed = checkedReadings(options.assume);
  const configured = checkedReadings(config?.assumptions, config?.locate);
  const wanted = target ?? config?.target ?? "google";
  // If the config assigns files to platforms, `--target` only chooses which platform is priced.
  const usualTarget = config?.sortsByTarget ? (config.target ?? "google") : wanted;
  const named = [given].flat();
  const inputs = named.length > 0 ? named : (config?.feeds ?? []);
  const paths = inputs.map((input) => shellPath(nameOfInput(input)));
  return {
    inputs: inputs.length > 0 ? inputs : ["."],
    isDefault: inputs.length === 0,
    as,
    target: wanted,
    isTargetGiven: target !== undefined,
    threads,
    zone: config?.zone,
    base: config?.base,
    baseline: config?.baseline,
    readings: { ...DEFAULT_READINGS, ...configured, ...assumed },
    asOf,
    excludes: ({ path, named }) => !named && config?.excludes(path) === true,
    unusedOverrides: config?.unusedOverrides,
    settingsFor(path) {
      const own = config?.forFile(path);
      const sentTo = parseStoredName(path)?.target ?? own?.target ?? usualTarget;
      return { target: sentTo, rules: own?.rules ?? NO_RULE_SETTINGS, now };
    },
    simulateCommand(flags) {
      const all = {
        "as-of": asOf?.text,
        ...flags,
        as,
        target: flags.target ?? target,
        config: options.config,
      };
      const settings = Object.entries(assumed).map((pair) => `--assume ${pair.join("=")}`);
      return ["feedlint simulate", ...paths, ...shellFlags(all), ...settings].join(" ");
    },
  };
}
