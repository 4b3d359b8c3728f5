import type { WallClock } from "../../values/dates/times.js";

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
  /** As it is written. */
  readonly daysBefore?: string;
}

export type TagMeaning =
  | Countdown
  | { readonly type: "attribute"; readonly attribute: AttributeName }
  /** Without audiences, the condition is a mobile device. */
  | { readonly type: "if"; readonly audiences?: readonly string[]; readonly text: string }
  | { readonly type: "keyword"; readonly spelling: string }
  /** Only the platform knows its value, such as the user's city. */
  | { readonly type: "other" };

export type AdTag = TagMeaning & { readonly written: string; readonly fallback?: string };

export type TextPart = string | AdTag;

/** Why a line cannot be read. `text` is the part of the line that has the problem. */
export type TextProblem = { readonly text: string } & (
  | { type: "too-long" | "never-opened" | "never-closed" | "nested" }
  | { type: "unknown-tag" | "empty-default" | "countdown-default" }
  | { type: "malformed"; form?: "attribute" | "customizer" | "countdown" | "if" }
  | { type: "extra-arguments" | "invalid-end"; isLegacy?: boolean; isDate?: boolean }
);

export type OrProblem<T> = T | { readonly problem: TextProblem };

export function unreadable(type: TextProblem["type"], text: string): OrProblem<never> {
  return { problem: { type, text } };
}

export const LINE_LIMITS = { headline: 30, description: 90, path: 15 } as const;
export type LineKind = keyof typeof LINE_LIMITS;

export interface AdLine {
  /** The column, with a position if the cell is a list. */
  readonly field: string;
  readonly kind: LineKind;
  readonly text: string;
}

export interface Ad {
  readonly lines: readonly AdLine[];
  /** The columns that should hold a JSON list of texts, but do not. */
  readonly unreadable: readonly string[];
  /** The platform chooses among its lines. Undefined if the sheet does not say. */
  readonly isResponsive?: boolean;
}

export function isProblem(value: object): value is { readonly problem: TextProblem } {
  return "problem" in value;
}

export function tagsOf(parts: readonly TextPart[]): AdTag[] {
  return parts.filter((part) => typeof part !== "string");
}

export function attributeOf(tag: AdTag): AttributeName | undefined {
  if (tag.type === "attribute") return tag.attribute;
  return tag.type === "countdown" && typeof tag.end === "object" ? tag.end : undefined;
}

export const isCustomizer = ({ type }: AdTag) => type !== "keyword" && type !== "other";

/** The first tag that has a value, and the first tag with a different value. */
export function firstDifference<Tag extends AdTag>(
  tags: Tag[],
  get: (tag: Tag) => unknown,
): [Tag, Tag] | [] {
  const [first, ...rest] = tags.filter((tag) => get(tag) !== undefined);
  const other = first && rest.find((tag) => get(tag) !== get(first));
  return first && other ? [first, other] : [];
}

/** Whether the tag has the syntax of text ads, which starts with `=`. */
export function isLegacy({ written }: AdTag): boolean {
  return written.startsWith("{=");
}
