import type { Target } from "../config/settings.js";

/**
 * A rule's example: the few lines that a reader is shown, and the whole file that a test checks.
 */
export interface Example {
  readonly shown: string;
  /** The options of `check` that it needs. */
  readonly options?: { readonly target?: Target; readonly now?: string };
  /** Other rules that the same mistake cannot help breaking. */
  readonly alsoBreaks?: readonly string[];
  /** The content of a baseline that it needs. */
  readonly baseline?: string;
  /** Made on demand, since only tests need it and some are large. */
  files(): { readonly path: string; readonly content: string | Uint8Array }[];
}

export interface Surroundings {
  /** `content` stands in for what is shown where that would be too long to print. */
  (shown: string, content?: () => string): Example;
  /** The same surroundings with more start tags, and siblings that come before the example. */
  within(start: string): Surroundings;
}

export const EXAMPLE_TIME = "2027-01-15T09:00:00Z";

/** Surroundings for examples, given all that comes before them. The end tags are worked out. */
export function within(path: string, start: string): Surroundings {
  const example = (shown: string, content = () => shown): Example => ({
    shown: dedent(shown),
    files: () => [{ path, content: `${start}\n${content()}\n${endTagsFor(start)}\n` }],
  });
  return Object.assign(example, { within: (more: string) => within(path, start + more) });
}

export function wholeFile(shown: string, content?: () => string | Uint8Array): Example {
  const text = dedent(shown);
  return {
    shown: text,
    files: () => [{ path: "feed.xml", content: content?.() ?? Buffer.from(text) }],
  };
}

/** Examples in several files, as one feed set. Those in `unshown` are only there to complete it. */
export function together(shown: readonly Example[], unshown: readonly Example[] = []): Example {
  const files = () => [...shown, ...unshown].flatMap((example) => example.files());
  return {
    shown: shown.map((example) => example.shown).join("\n<!-- and in another file -->\n"),
    files: () => files().map(({ path, content }, index) => ({ path: `${index}-${path}`, content })),
  };
}

export function forMicrosoft(example: Example): Example {
  return { ...example, options: { ...example.options, target: "microsoft" } };
}

/** The root of one of Google's own messages, with valid attributes. */
export function googleRoot(name: string, timestamp = EXAMPLE_TIME): string {
  return `<${name} partner="harbour" id="m1" timestamp="${timestamp}">`;
}

export const inHotelPromotions = within(
  "promotions.xml",
  `${googleRoot("Promotions")}<HotelPromotions hotel_id="H1">`,
);
export const inPromotion = inHotelPromotions.within('<Promotion id="spring">');
/** For a condition: the discount is already there. */
export const besideDiscount = inPromotion.within('<Discount percentage="10"/>');

export const inPropertyData = within(
  "property-data.xml",
  `${googleRoot("Transaction")}<PropertyDataSet><Property>H1</Property>`,
);
export const inPackage = inPropertyData.within(
  '<PackageData><PackageID>flex</PackageID><Name><Text text="Flexible" language="en"/></Name>',
);

/** So many copies of a line, each given its number. */
export function repeated(times: number, line: (number: number) => string): () => string {
  return () => Array.from({ length: times }, (_, index) => line(index + 1)).join("\n");
}

function endTagsFor(start: string): string {
  const open: string[] = [];
  for (const [, closing, name, selfClosing] of start.matchAll(/<(\/?)(\w+)[^>]*?(\/?)>/g)) {
    if (closing) open.shift();
    else if (!selfClosing) open.unshift(`</${name}>`);
  }
  return open.join("");
}

function dedent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined ? text : text.replaceAll(`\n${indent}`, "\n").trim();
}
