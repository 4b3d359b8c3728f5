import type { Target } from "../../values/platforms.js";
import type { Rule } from "../rules/rule.js";

export type RuleLevel = "off" | "warning" | "error";

export interface RuleSetting {
  readonly level?: RuleLevel;
  readonly options?: Readonly<Record<string, number>>;
}

/** The settings for one file, from the flags and the config together. */
export interface FileSettings {
  readonly target: Target;
  /** By rule name. */
  readonly rules: ReadonlyMap<string, RuleSetting>;
  /** Seconds since the epoch. Only `--now` sets it, which turns on the rules about outdated data. */
  readonly now?: number;
}

export function optionOf(rule: Rule, name: string, { rules }: FileSettings): number {
  return rules.get(rule.name)?.options?.[name] ?? rule.options?.[name]?.default ?? Number.NaN;
}

export function isOff(rule: Rule, { rules }: FileSettings): boolean {
  return rules.get(rule.name)?.level === "off";
}
