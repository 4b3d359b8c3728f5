/** `feedlint.config.json`. Its paths are relative to its own folder. */

import { dirname, join, resolve, sep } from "node:path";
import { checkConfig } from "../../generated/stored.js";
import { isTimeZone } from "../../values/codes.js";
import type { Target } from "../../values/platforms.js";
import { nearest, suggest } from "../../values/text/spelling.js";
import { list, quoted } from "../../values/text/words.js";
import { UsageError } from "../../values/usage-error.js";
import type { Rule } from "../rules/rule.js";
import { excluder } from "./exclude.js";
import { pathMatcher } from "./path-matcher.js";
import type { RuleLevel, RuleSetting } from "./settings.js";
import { locate, readStoredJson } from "./stored-json.js";

const VERSION = 1;

type WrittenLevel = RuleLevel | "warn";
type WrittenRules = Record<
  string,
  WrittenLevel | { level?: WrittenLevel; options?: RuleSetting["options"] }
>;

interface WrittenConfig {
  feeds?: string[];
  exclude?: string[];
  base?: string | string[];
  target?: Target;
  zone?: string;
  baseline?: string;
  assumptions?: Record<string, string>;
  rules?: WrittenRules;
  overrides?: { paths: string[]; target?: Target; rules?: WrittenRules }[];
}

export interface Config {
  /** `feeds`, `base` and `baseline` are relative to the current folder. */
  readonly feeds?: readonly string[];
  readonly base?: readonly string[];
  readonly baseline?: string;
  readonly zone?: string;
  readonly target?: Target;
  readonly sortsByTarget: boolean;
  /** As written. The code that knows the assumptions checks them. */
  readonly assumptions?: Readonly<Record<string, string>>;
  /** `path:line` of a key, for an error message. */
  locate(key: string): string;
  excludes(path: string): boolean;
  /** A notice for each override that matches none of these files, and no other file on disk. */
  unusedOverrides(files: readonly string[]): Promise<string[]>;
  /** The `target` here is that of an override, if there is one. */
  forFile(path: string): { target?: Target; rules: ReadonlyMap<string, RuleSetting> };
}

export function readConfig(path: string, rules: readonly Rule[]): Config {
  const { data, text } = readStoredJson<WrittenConfig>(path, checkConfig, VERSION, {
    allowsComments: true,
  });
  const refuse = (key: string, message: string): never => {
    throw new UsageError(`${locate(path, text, key)}: ${message}`);
  };
  if (data.zone !== undefined && !isTimeZone(data.zone)) {
    refuse("zone", `${quoted(data.zone)} is not an IANA time zone, such as "Europe/Lisbon"`);
  }
  const layers = [
    { rules: data.rules, target: undefined, paths: undefined },
    ...(data.overrides ?? []),
  ].map((layer) => ({
    target: layer.target,
    rules: readRules(layer.rules ?? {}, rules, refuse),
    covers: layer.paths ? pathMatcher(layer.paths, dirname(path)) : () => true,
  }));
  const folder = dirname(path);
  const fromHere = (to: string) =>
    (resolve(to) === to ? to : join(folder, to)).replaceAll(sep, "/");
  return {
    feeds: data.feeds?.map(fromHere),
    base: data.base === undefined ? undefined : [data.base].flat().map(fromHere),
    baseline: data.baseline && fromHere(data.baseline),
    zone: data.zone,
    assumptions: data.assumptions,
    locate: (key) => locate(path, text, key),
    target: data.target,
    sortsByTarget: layers.some(({ target }) => target),
    excludes: excluder(data.exclude ?? [], folder, locate(path, text, "exclude")),
    async unusedOverrides(files) {
      const notices: string[] = [];
      for (const { paths } of data.overrides ?? []) {
        if (await matchesAnyFile(paths, folder, files)) continue;
        const where = locate(path, text, paths[0] ?? "overrides", '"overrides"');
        notices.push(
          `${where}: the override for ${list(paths.map(quoted)) || "no path"} matches no file`,
        );
      }
      return notices;
    },
    forFile(file) {
      const own = layers.filter(({ covers }) => covers(file));
      const merged = new Map<string, RuleSetting>();
      for (const [name, { level, options }] of own.flatMap((layer) => layer.rules)) {
        const earlier = merged.get(name);
        merged.set(name, {
          level: level ?? earlier?.level,
          options: { ...earlier?.options, ...options },
        });
      }
      return { target: own.findLast(({ target }) => target)?.target, rules: merged };
    },
  };
}

/** A run on only some files says nothing about the others, so the disk is searched too. */
async function matchesAnyFile(
  patterns: readonly string[],
  folder: string,
  files: readonly string[],
) {
  const covers = pathMatcher(patterns, folder);
  if (files.some((file) => covers(file))) return true;
  const { glob } = await import("tinyglobby");
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const ignore = ["**/node_modules/**", "**/.git/**"];
  const found = await glob(wanted.length > 0 ? wanted : "**", {
    cwd: folder,
    dot: true,
    absolute: true,
    ignore,
  });
  return found.some((file) => covers(file));
}

type Refuse = (key: string, message: string) => never;

function readRules(written: WrittenRules, rules: readonly Rule[], refuse: Refuse) {
  return Object.entries(written).map(([key, value]): [string, RuleSetting] => {
    const rule = rules.find(({ name, code }) => key === name || key === String(code));
    if (!rule) {
      const names = rules.map(({ name }) => name);
      return refuse(key, `there is no rule ${quoted(key)}; did you mean "${nearest(key, names)}"?`);
    }
    if (rule.status === "failure")
      refuse(key, `${rule.name} is a failure, which cannot be changed`);
    const { level, options } = typeof value === "string" ? { level: value, options: {} } : value;
    for (const [name, number] of Object.entries(options ?? {})) {
      checkOption(rule, name, number, refuse);
    }
    return [rule.name, { level: level === "warn" ? "warning" : level, options }];
  });
}

function checkOption(rule: Rule, name: string, value: number, refuse: Refuse): void {
  const known = Object.keys(rule.options ?? {});
  const option = known.includes(name) ? rule.options?.[name] : undefined;
  if (!option) {
    const meant = suggest(name, known);
    const hint = meant ? `did you mean "${meant}"?` : `it has ${list(known.map(quoted)) || "none"}`;
    refuse(name, `${rule.name} has no option ${quoted(name)}; ${hint}`);
  }
  if (value < option.minimum || value > option.maximum) {
    refuse(name, `"${name}" must be from ${option.minimum} to ${option.maximum}, not ${value}`);
  }
}
