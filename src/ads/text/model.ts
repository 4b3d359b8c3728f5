import type { WallClock } from "../../values/dates/times.js";
import type { Fault } from "../sheets/fault.js";

export interface AttributeName {
  /** Set in the older `{=Feed.Name}`, and not in `{CUSTOMIZER.Name}`. */
  readonly feed?: string;
  readonly name: string;
}

export interface Countdown {
  readonly type: "countdown";
  /** It ends on the account's clock, not on each user's. */
  readonly isGlobal: boolean;
  readonly end: WallClock | AttributeName;
  readonly language: string;
  readonly daysBefore?: number;
}

export type TagMeaning =
  | Countdown
  | { readonly type: "attribute"; readonly attribute: AttributeName }
  /** Without audiences, the condition is a mobile device. */
  | { readonly type: "if"; readonly audiences?: readonly string[]; readonly text: string }
  | { readonly type: "keyword"; readonly spelling: string }
  /** Filled in from what no file holds, such as the user's city. */
  | { readonly type: "other" };

export type AdTag = TagMeaning & { readonly written: string; readonly fallback?: string };

export type TextPart = string | AdTag;

export type TextFault = Fault<
  | "ad-tag-brace-unbalanced"
  | "ad-tag-malformed"
  | "unknown-ad-tag"
  | "ad-tags-nested"
  | "ad-tags-adjacent"
  | "ad-tag-default-empty"
  | "ad-tag-of-other-ad-type"
  | "ad-tag-not-allowed-here"
  | "ad-defaults-mixed"
  | "ad-uses-several-feeds"
  | "ad-text-too-long"
  | "countdown-date-invalid"
  | "countdown-days-invalid"
  | "countdown-language-invalid"
  | "countdown-has-default"
  | "countdown-kinds-mixed"
>;

export const LINE_LIMITS = { headline: 30, description: 90, path: 15 } as const;
export type LineKind = keyof typeof LINE_LIMITS;

export interface AdLine {
  /** The column, or the place in a list. */
  readonly field: string;
  readonly kind: LineKind;
  readonly text: string;
}

export interface Ad {
  readonly lines: readonly AdLine[];
  /** The platform picks among its lines. Undefined where the sheet does not say. */
  readonly isResponsive?: boolean;
}

export function isFault<T extends object>(value: T | TextFault): value is TextFault {
  return "rule" in value;
}

export function tagsOf(parts: readonly TextPart[]): AdTag[] {
  return parts.filter((part) => typeof part !== "string");
}

export function attributeOf(tag: AdTag): AttributeName | undefined {
  if (tag.type === "attribute") return tag.attribute;
  return tag.type === "countdown" && typeof tag.end === "object" ? tag.end : undefined;
}

/** The syntax of text ads, which starts with `=`. */
export function isLegacy({ written }: AdTag): boolean {
  return written.startsWith("{=");
}
