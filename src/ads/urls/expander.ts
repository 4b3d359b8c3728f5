/** Fills in the custom parameters and tags of one field, for one click. */

import type { Device } from "../../hotel/state/model.js";
import type { Target } from "../../values/platforms.js";
import { code, codes } from "../../values/text/words.js";
import type { PreviewNote } from "../sheets/preview-problems.js";
import { escapedMark, escapeUrl, escapeValue } from "./escape.js";
import type { ResolvedUrls } from "./levels.js";
import { parseUrl, type UrlPart, type UrlTag } from "./tags.js";
import { isCondition, isCustomParameter, KNOWN_TAGS, LANDING_PAGE_TAGS } from "./vocabulary.js";

export const NETWORKS = ["search", "content"] as const;
export type Network = (typeof NETWORKS)[number];

export interface Click {
  readonly target: Target;
  readonly device: Device;
  readonly network: Network;
  /** The values of tags, by name in lower case. */
  readonly values: ReadonlyMap<string, string>;
  readonly isOnSitelink?: boolean;
}

const DEVICE_CODES: Record<Device, string> = { desktop: "c", tablet: "t", mobile: "m" };
const TAKES_DEFAULT = /^(keyword|param\d)$/;

export function splitFragment(url: string): [string, string] {
  const index = url.indexOf("#");
  return index < 0 ? [url, ""] : [url.slice(0, index), url.slice(index)];
}

/** Text, or a tag that inserts the landing page and escapes it `times` times. */
type Piece = string | { readonly tag: string; readonly times: number; readonly written: string };

export class Expander {
  readonly #notes = new Map<string, string>();
  readonly #unfilled = new Set<string>();
  readonly #undefined = new Set<string>();
  readonly #defaulted = new Set<string>();

  constructor(
    private readonly urls: ResolvedUrls,
    readonly click: Click,
  ) {}

  note(note: string, message: string): void {
    this.#notes.set(note, message);
  }

  get notes(): PreviewNote[] {
    const notes = new Map(this.#notes);
    if (this.#undefined.size > 0) {
      const effect = this.click.target === "google" ? "nothing is inserted" : "the tag stays";
      const names = codes([...this.#undefined], "or");
      notes.set("parameter-undefined", `no level defines ${names}, so ${effect}`);
    }
    if (this.#defaulted.size > 0) {
      const names = codes([...this.#defaulted]);
      notes.set("default-shown", `the default is shown for ${names}; use --set to give a value`);
    }
    if (this.#unfilled.size > 0) {
      const names = codes([...this.#unfilled]);
      notes.set("filled-at-click", `the platform fills in ${names}; use --set to give a value`);
    }
    return [...notes].map(([note, message]) => ({ note, message }));
  }

  insertsLandingPage(template: string): boolean {
    return this.#pieces(parseUrl(template).parts, false).some((piece) => typeof piece !== "string");
  }

  /** Only a template has a landing page. Elsewhere its tags stay as they are written. */
  expand(text: string, landingPage?: string): string {
    const pieces = this.#pieces(parseUrl(text).parts, false);
    if (landingPage === undefined) {
      return pieces.map((piece) => (typeof piece === "string" ? piece : piece.written)).join("");
    }
    let url = "";
    let times: number | undefined;
    let isInQuery = false;
    for (const piece of pieces.filter((candidate) => candidate !== "")) {
      if (typeof piece === "string") {
        url += times === undefined ? piece : this.#joined(landingPage, times, piece, isInQuery);
        times = undefined;
      } else {
        times = piece.tag === "lpurl" && url === "" ? 0 : piece.times;
        isInQuery = url.includes("?");
        url += this.#escaped(landingPage, times);
      }
    }
    return url;
  }

  #escaped(landingPage: string, times: number): string {
    const escaped = escapeUrl(landingPage, times, this.click.target);
    if (times > 0 && escaped.includes("&")) {
      const message = "Google may not escape `&`; check that the tracker gets the whole page";
      this.note("ampersand-not-escaped", message);
    }
    return escaped;
  }

  /**
   * The text that follows the landing page, with `?` changed to `&` if the page has a query.
   * @param isInQuery the page is in the tracker's query, so a plain `&` continues that query
   */
  #joined(landingPage: string, times: number, text: string, isInQuery: boolean): string {
    const [page, fragment] = splitFragment(landingPage);
    const [start, more] = [escapedMark("?", times), escapedMark("&", times)];
    const startsWith = (mark: string) => text.slice(0, mark.length).toUpperCase() === mark;
    if (fragment && (startsWith(start) || startsWith(more))) {
      this.note("parameters-after-fragment", "the template adds parameters after the `#`");
    } else if (!page.includes("?") && startsWith(more) && !(isInQuery && times === 0)) {
      const message = `the final URL has no query, so ${code(more)} should be ${code(start)}`;
      this.note("query-never-started", message);
    }
    if (!page.includes("?") || !startsWith(start)) return text;
    const message = `the final URL has a query, so ${code(start)} after it becomes ${code(more)}`;
    this.note("question-mark-replaced", message);
    return more + text.slice(start.length);
  }

  #pieces(parts: readonly UrlPart[], isInParameter: boolean): Piece[] {
    return parts.flatMap((part) =>
      typeof part === "string" ? part : this.#tag(part, isInParameter),
    );
  }

  #tag({ name, written, argument }: UrlTag, isInParameter: boolean): Piece[] {
    const { target, device, values } = this.click;
    const times = LANDING_PAGE_TAGS.get(name);
    if (times !== undefined) return [{ tag: name, times, written }];
    if (name === "ignore") return [];
    if (isCustomParameter(name)) {
      return isInParameter || this.urls.destinationUrl ? [written] : this.#parameter(name, written);
    }

    const value = values.get(name) ?? (name === "device" ? DEVICE_CODES[device] : undefined);
    const isKnown = KNOWN_TAGS[target].has(name);
    if (isKnown && isCondition(name)) {
      return this.#isTrue(name) ? this.#pieces(argument ?? [], isInParameter) : [];
    }
    if (value !== undefined) return [escapeValue(value)];
    if (argument && TAKES_DEFAULT.test(name)) {
      this.#defaulted.add(`{${name}}`);
      return this.#pieces(argument, isInParameter);
    }
    if (isKnown) this.#unfilled.add(written);
    return [written];
  }

  #parameter(name: string, written: string): Piece[] {
    const found = this.urls.parameters.find((it) => `_${it.name.toLowerCase()}` === name);
    if (found) return this.#pieces(parseUrl(found.value).parts, true);
    this.#undefined.add(written);
    return this.click.target === "google" ? [] : [written];
  }

  #isTrue(condition: string): boolean {
    const { device, network } = this.click;
    if (condition === "ifmobile") return device === "mobile";
    if (condition === "ifnotmobile") return device !== "mobile";
    if (condition === "ifsearch") return network === "search";
    return network === "content" && (condition === "ifcontent" || condition === "ifnative");
  }
}
