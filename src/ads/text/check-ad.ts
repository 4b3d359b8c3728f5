/** Parses an ad, and runs the rules on its lines. `check` and `preview ad` both use this. */

import type { RuleFinding } from "../../engine/rules/hooks.js";
import type { Target } from "../../values/platforms.js";
import { platformChecker } from "../sheets/findings.js";
import { adTagNotAllowed } from "../urls/rules/url-rules.js";
import { onAdLine, onAdTags, onCountdown, onTextSyntax } from "./hooks.js";
import {
  type Ad,
  type AdLine,
  type AdTag,
  isLegacy,
  isProblem,
  type TextPart,
  tagsOf,
} from "./model.js";
import { parseAdText } from "./parse.js";
import { COUNTDOWN_RULES } from "./rules/countdown-rules.js";
import { TEXT_RULES } from "./rules/text-rules.js";

export const AD_TEXT_RULES = [...TEXT_RULES, ...COUNTDOWN_RULES];

const checkSyntax = platformChecker(onTextSyntax, AD_TEXT_RULES);
const checkCountdown = platformChecker(onCountdown, AD_TEXT_RULES);
const checkParsedLine = platformChecker(onAdLine, [...AD_TEXT_RULES, adTagNotAllowed]);
const checkTags = platformChecker(onAdTags, AD_TEXT_RULES);

export interface CheckedLine extends AdLine {
  /** Undefined if the line cannot be read. It then has no tags either. */
  readonly parts?: readonly TextPart[];
  readonly tags: readonly AdTag[];
  readonly found: RuleFinding[];
}

export interface CheckedAd {
  readonly lines: readonly CheckedLine[];
  readonly isResponsive: boolean;
}

export function checkAd(ad: Ad, target: Target, now?: number): CheckedAd {
  const { isResponsive } = ad;
  const lines = ad.lines.map(({ field, kind, text }): CheckedLine => {
    const unread = (found: RuleFinding[]) => ({ field, kind, text, tags: [], found });
    const parts = /[{}]/.test(text) ? parseAdText(text, target) : [text];
    if (isProblem(parts)) return unread(checkSyntax({ ...parts.problem, target }));
    const tags = tagsOf(parts);
    const [first] = tags.flatMap((tag) =>
      tag.type === "countdown" ? checkCountdown({ ...tag, target }) : [],
    );
    if (first) return unread([first]);
    const found = checkParsedLine({ field, kind, text, parts, tags, target, isResponsive, now });
    return { field, kind, text, parts, tags, found };
  });
  const tags = lines.flatMap((line) => line.tags);
  for (const found of tags.length > 1 ? checkTags({ target, tags }) : []) {
    lines.find((line) => line.tags.includes(found.finding.tag))?.found.push(found);
  }
  return { lines, isResponsive: isResponsive ?? !tags.some(isLegacy) };
}

const MIN_LINES = { headline: 3, description: 2 } as const;

/** A text ad needs all its lines. A responsive ad only needs enough of each kind. */
export function hasEnoughLines<Line extends Pick<AdLine, "kind">>(
  ad: { readonly lines: readonly Line[]; readonly isResponsive: boolean },
  isShown: (line: Line) => boolean,
): boolean {
  if (!ad.isResponsive) return ad.lines.every(isShown);
  return (["headline", "description"] as const).every((kind) => {
    const lines = ad.lines.filter((line) => line.kind === kind);
    return lines.filter(isShown).length >= Math.min(lines.length, MIN_LINES[kind]);
  });
}
