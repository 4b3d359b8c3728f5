import type { Target } from "../../values/platforms.js";

/** A rule's example: the few lines that the manual shows, and the whole files that a test checks. */
export interface Example {
  readonly shown: string;
  /** The options of `check` that the example needs. */
  readonly options?: {
    readonly target?: Target;
    readonly now?: string;
    readonly base?: ReturnType<Example["files"]>;
  };
  /** Other rules that this mistake always breaks as well. */
  readonly alsoBreaks?: readonly string[];
  /** The content of a baseline file, if the example needs one. */
  readonly baseline?: string;
  /** A function, because only tests need the files and some are large. */
  files(): { readonly path: string; readonly content: string | Uint8Array }[];
}

/** Makes examples that stand inside the same XML elements. */
export interface ExampleMaker {
  /** Pass `content` if the real text is too long to show. */
  (shown: string, content?: () => string): Example;
  /** Adds more start tags, or siblings that come before the example. */
  within(start: string): ExampleMaker;
}

/** @param start the XML before the example. The end tags after it are added automatically. */
export function within(path: string, start: string): ExampleMaker {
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

/** An example in several files. The `unshown` ones are checked too, but not printed. */
export function together(shown: readonly Example[], unshown: readonly Example[] = []): Example {
  const files = () => [...shown, ...unshown].flatMap((example) => example.files());
  return {
    shown: shown.map((example) => example.shown).join("\n<!-- and in another file -->\n"),
    files: () => files().map(({ path, content }, index) => ({ path: `${index}-${path}`, content })),
  };
}

/** Repeats a line. The function gets the number of each copy, starting at 1. */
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
