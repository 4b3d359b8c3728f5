import type { Rule } from "../rules/rule.js";

export const TARGETS = ["google", "microsoft"] as const;
export type Target = (typeof TARGETS)[number];

export type Level = "off" | "warning" | "error";

export interface RuleSetting {
  readonly level?: Level;
  readonly options?: Readonly<Record<string, number>>;
}

/** What flags and the config come to for one file. */
export interface FileSettings {
  readonly target: Target;
  /** By rule name. */
  readonly rules: ReadonlyMap<string, RuleSetting>;
  /** Seconds since the epoch. Only `--now` sets it, and it turns on the rules about staleness. */
  readonly now?: number;
}

export function optionOf(rule: Rule, name: string, { rules }: FileSettings): number {
  return rules.get(rule.name)?.options?.[name] ?? rule.options?.[name]?.default ?? Number.NaN;
}

export function isOff(rule: Rule, { rules }: FileSettings): boolean {
  return rules.get(rule.name)?.level === "off";
}
