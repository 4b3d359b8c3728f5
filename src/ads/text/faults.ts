/** What is wrong with an ad by itself, line by line. `check` and `preview` both ask here. */

import { code, count } from "../../values/text/words.js";
import type { Vendor } from "../sheets/fault.js";
import { totalOwnLength } from "./length.js";
import {
  type Ad,
  type AdLine,
  type AdTag,
  attributeOf,
  isFault,
  isLegacy,
  LINE_LIMITS,
  type TextFault,
  type TextPart,
  tagsOf,
} from "./model.js";
import { parseAdText } from "./parse.js";

export interface ReadLine extends AdLine {
  /** Undefined if the line cannot be read. */
  readonly parts?: readonly TextPart[];
  readonly faults: TextFault[];
}

export interface ReadAd {
  readonly lines: readonly ReadLine[];
  readonly isResponsive: boolean;
}

export function readAd(ad: Ad, vendor: Vendor): ReadAd {
  const lines = ad.lines.map((line): ReadLine => {
    const parts = /[{}]/.test(line.text) ? parseAdText(line.text, vendor) : [line.text];
    if (isFault(parts)) return { ...line, faults: [parts] };
    const faults = [
      tooLong(line, parts, ad, vendor),
      adjacent(parts, vendor),
      misplaced(line, tagsOf(parts), ad, vendor),
    ];
    return { ...line, parts, faults: faults.filter((fault) => fault !== undefined) };
  });
  const tags = lines.flatMap((line) => tagsOf(line.parts ?? []).map((tag) => ({ line, tag })));
  for (const { traitOf, fault } of AGREEMENTS) {
    const having = tags.filter(({ tag }) => traitOf(tag, vendor) !== undefined);
    const first = having[0]?.tag;
    const odd = first && having.find(({ tag }) => traitOf(tag, vendor) !== traitOf(first, vendor));
    if (first && odd)
      odd.line.faults.push(fault(code(first.written), code(odd.tag.written), vendor));
  }
  return { lines, isResponsive: ad.isResponsive ?? !tags.some(({ tag }) => isLegacy(tag)) };
}

const LEAST_LINES = { headline: 3, description: 2 } as const;

/** A text ad needs all its lines. A responsive ad does without some, while it has enough. */
export function hasEnoughLines(ad: ReadAd, isShown: (line: ReadLine) => boolean): boolean {
  if (!ad.isResponsive) return ad.lines.every(isShown);
  return (["headline", "description"] as const).every((kind) => {
    const lines = ad.lines.filter((line) => line.kind === kind);
    return lines.filter(isShown).length >= Math.min(lines.length, LEAST_LINES[kind]);
  });
}

/** Whether the line shows for every user, at any time, with any data. */
export function alwaysShows({ parts = [] }: ReadLine): boolean {
  return tagsOf(parts).every(({ type, fallback }) => type === "keyword" || fallback !== undefined);
}

function tooLong(line: AdLine, parts: TextPart[], ad: Ad, vendor: Vendor): TextFault | undefined {
  const length = totalOwnLength(parts, vendor);
  const limit = LINE_LIMITS[line.kind];
  if (length <= limit) return undefined;
  const how = tagsOf(parts).length > 0 ? " once its tags are filled in" : "";
  return {
    rule: "ad-text-too-long",
    message: `the ${line.kind} takes ${count(length, "character")}${how}`,
    help: `shorten it to ${limit}`,
    isUncertain: vendor === "google" || !ad.isResponsive,
  };
}

function adjacent(parts: readonly TextPart[], vendor: Vendor): TextFault | undefined {
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1];
    if (typeof part === "string" || typeof next !== "object") continue;
    if ([part, next].some(({ type }) => type === "keyword" || type === "other")) continue;
    return {
      rule: "ad-tags-adjacent",
      message: `nothing stands between ${code(part.written)} and ${code(next.written)}`,
      help: "put a space or another character between them",
      isUncertain: vendor === "microsoft" && !(isLegacy(part) && isLegacy(next)),
      microsoftCode: 5707,
    };
  }
  return undefined;
}

function misplaced(line: AdLine, tags: AdTag[], ad: Ad, vendor: Vendor): TextFault | undefined {
  const rule = "ad-tag-of-other-ad-type";
  for (const tag of tags.filter(({ type }) => type !== "keyword" && type !== "other")) {
    const written = code(tag.written);
    if (vendor === "microsoft") {
      if (tag.type !== "countdown" || isLegacy(tag)) continue;
      const help = 'write `{=COUNTDOWN("2027/05/03 18:00:00","en-us",5)}`';
      return { rule, message: `${written} is Google's form of a countdown`, help };
    }
    if (line.kind === "path") {
      const message = `${written} is for headlines and descriptions, not for a path`;
      return {
        rule: "ad-tag-not-allowed-here",
        message,
        help: "use plain text",
        isUncertain: true,
      };
    }
    if (ad.isResponsive === isLegacy(tag)) {
      const [other, forms] = ad.isResponsive
        ? ["text ads", "`{CUSTOMIZER.Name:default}` or `{COUNTDOWN(…)}`; there is no `IF`"]
        : ["responsive search ads", "`{=Feed.Name:default}` or `{=COUNTDOWN(…)}`"];
      return { rule, message: `${written} is the syntax of ${other}`, help: `use ${forms}` };
    }
  }
  return undefined;
}

/** What all the tags of an ad that have the trait must agree on. */
const AGREEMENTS: readonly {
  traitOf(tag: AdTag, vendor: Vendor): string | boolean | undefined;
  fault(first: string, other: string, vendor: Vendor): TextFault;
}[] = [
  {
    traitOf: (tag) => attributeOf(tag)?.feed?.toLowerCase(),
    fault: (first, other, vendor) => ({
      rule: "ad-uses-several-feeds",
      message: `${other} is from another feed than ${first}`,
      help: "put all the attributes of an ad in one feed",
      isUncertain: vendor === "microsoft",
    }),
  },
  {
    traitOf: (tag, vendor) =>
      vendor === "google" && tag.type === "countdown" ? tag.isGlobal : undefined,
    fault: (first, other) => ({
      rule: "countdown-kinds-mixed",
      message: `${other} runs on another clock than ${first}`,
      help: "use `COUNTDOWN` or `GLOBAL_COUNTDOWN` throughout the ad",
    }),
  },
  {
    traitOf: (tag, vendor) =>
      tag.type === "if" || (vendor === "google" && tag.type === "attribute" && isLegacy(tag))
        ? tag.fallback !== undefined
        : undefined,
    fault: (first, other) => ({
      rule: "ad-defaults-mixed",
      message: `only one of ${first} and ${other} has a default`,
      help: "give a default to every tag of the ad, or to none",
      microsoftCode: 6403,
    }),
  },
];
