/** One link to its itinerary, with each fault reported on the way. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { ReferenceSite } from "../../engine/files/references.js";
import type { Finding, Location } from "../../engine/issues/issue.js";
import type { Rule } from "../../engine/rules/rule.js";
import { statusOf } from "../../engine/rules/rule.js";
import type { Mark } from "../../input/xml/element.js";
import { distinct } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import { clip, code, codes, quoted } from "../../values/text/words.js";
import { type Itinerary, itineraryOf, SALE_PARAMETERS, tripOf } from "./itinerary.js";
import * as rules from "./link-rules.js";
import { type KnownName, knownName, mandatoryNames, meantName, PARAMETERS } from "./parameters.js";
import { type Stretch, splitLink } from "./query.js";
import { faultsOfTrip } from "./trip.js";

export interface WrittenParameter {
  readonly name: string;
  readonly value: string;
  readonly mark: Mark;
}

export interface WrittenLink {
  readonly baseUrl?: string;
  readonly parameters: readonly WrittenParameter[];
  /** Where to point for what is missing. */
  readonly mark: Mark;
}

const PROPERTY: ReferenceSite = { to: "hotel" };
const NAMING_PARAMETERS = ["PropertyId", "CheckinDate", "Origin1"];

/** Undefined if the link has an error. */
export function readLink(text: string, start: Position, reading: FileReading) {
  const markOf = ({ offset, length }: Stretch): Mark => {
    return { line: start.line, column: start.column + offset, length: Math.max(1, length) };
  };
  const query = splitLink(text);
  if ("message" in query) {
    reading.issues.add(rules.linkMalformed, { ...markOf(query), at: "link" }, query);
    return undefined;
  }
  const { baseUrl, pairs } = query;
  const parameters = pairs.map((pair) => ({
    name: pair.name,
    value: pair.value,
    mark: markOf(pair),
  }));
  const mark = markOf({ offset: 0, length: baseUrl?.length ?? 1 });
  return readParameters({ baseUrl, parameters, mark }, reading);
}

export function readParameters(link: WrittenLink, reading: FileReading): Itinerary | undefined {
  return new LinkReader(link, reading).read();
}

class LinkReader {
  /** By key, valid or not. */
  readonly #given = new Map<string, WrittenParameter & KnownName>();
  readonly #values = new Map<string, string>();
  readonly #id: string;
  #hasError = false;
  /** An error in the flights or the stay, which then cannot be compared. */
  #hasTripError = false;

  constructor(
    private readonly link: WrittenLink,
    private readonly reading: FileReading,
  ) {
    const named = (key: string) => link.parameters.find(({ name }) => knownName(name)?.key === key);
    this.#id = clip(NAMING_PARAMETERS.flatMap((key) => named(key)?.value || []).join(" "));
  }

  read(): Itinerary | undefined {
    const strangers: WrittenParameter[] = [];
    for (const parameter of this.link.parameters) {
      const known = knownName(parameter.name);
      if (known) this.#take(parameter, known);
      else strangers.push(parameter);
    }
    this.#checkNumbering("slice");
    const missing = new Set(mandatoryNames(this.#checkNumbering("segment")));
    for (const key of this.#given.keys()) missing.delete(key);
    for (const stranger of strangers) this.#reportStranger(stranger, missing);
    if (missing.size > 0) {
      const message = `the link has no ${codes([...missing], "or")}`;
      const help = missing.size > 1 ? "add them" : "add it";
      this.#report(rules.parameterMissing, undefined, { message, help }, [...missing]);
    }

    const property = this.#values.get("PropertyId");
    const place = () => this.#placeOf(this.#given.get("PropertyId"));
    if (property) this.reading.references.add(PROPERTY, property, undefined, place);
    for (const fault of this.#hasTripError ? [] : faultsOfTrip(tripOf(this.#values))) {
      this.#report(rules.TRIP_RULES[fault.kind], this.#given.get(fault.parameter), fault);
    }
    return this.#hasError ? undefined : itineraryOf(this.#values, this.link.baseUrl);
  }

  #take(parameter: WrittenParameter, { key, stem, number }: KnownName): void {
    const { name, value, mark } = parameter;
    const { check, isOptional } = PARAMETERS[stem];
    if (value === "" && isOptional) return;
    const earlier = this.#given.get(key);
    if (earlier) {
      const isSame = earlier.value === value;
      const first = code(`${earlier.name}=${earlier.value}`);
      const message = `${code(name)} is ${quoted(value)}, after ${first}`;
      // Both spellings of check-in, with one date, suit a page that knows either.
      if (isSame && earlier.name !== name) return;
      const finding = { message, help: "keep one", isUncertain: isSame };
      this.#report(rules.parameterRepeated, parameter, finding, [key]);
      return;
    }
    this.#given.set(key, { name, value, mark, key, stem, number });
    const [rule, finding] = check(name, value) ?? [];
    const capitals = value.replace(/[a-z]/g, (letter) => letter.toUpperCase());
    if (!rule || !finding) {
      this.#values.set(key, value);
    } else if (check(name, capitals)) {
      this.#report(rule, parameter, finding, [key]);
    } else {
      // Google does not say that the case of a code matters.
      const help = `write ${code(capitals)}`;
      this.#report(rule, parameter, { ...finding, help, isUncertain: true });
      this.#values.set(key, capitals);
    }
  }

  /** Gives the numbers in use. A link needs one segment, so that is assumed where there is none. */
  #checkNumbering(noun: "slice" | "segment"): number[] {
    const members = [...this.#given.values()].filter(
      ({ stem, number }) => number !== undefined && (stem === "Slice") === (noun === "slice"),
    );
    const numbers = distinct(members.map(({ number = 0 }) => number)).sort((a, b) => a - b);
    const index = numbers.findIndex((number, at) => number !== at + 1);
    const first = members.find(({ number }) => number === numbers[index]);
    if (first) {
      const but = first.number === 0 ? "counting starts at 1" : `no ${noun} ${index + 1}`;
      const message = `there is a ${noun} ${first.number}, but ${but}`;
      const help = `number the ${noun}s from 1, without gaps`;
      this.#report(rules.numberingBroken, first, { message, help }, [first.key]);
    }
    return numbers.length > 0 ? numbers : [1];
  }

  /** A misspelling of a mandatory name is one fault, not an unknown name and a missing one. */
  #reportStranger(stranger: WrittenParameter, missing: Set<string>): void {
    const meant = meantName(stranger.name);
    const key = knownName(meant ?? "")?.key ?? "";
    const message = `${code(stranger.name)} is no parameter of a partner link`;
    const help =
      meant && !this.#given.has(key)
        ? `did you mean ${code(meant)}?`
        : "remove it, unless it is the partner's own";
    const rule = missing.delete(key) ? rules.parameterMissing : rules.parameterUnknown;
    this.#report(rule, stranger, { message, help }, [key]);
  }

  #placeOf(parameter: WrittenParameter | undefined): Location {
    const link = this.#id ? `link[${this.#id}]` : "link";
    return {
      ...(parameter ?? this.link).mark,
      at: parameter ? `${link}/${clip(parameter.name)}` : link,
      subject: this.#id ? `link ${this.#id}` : undefined,
    };
  }

  /** @param spoilt the keys that an error leaves without a value */
  #report(rule: Rule, at: WrittenParameter | undefined, finding: Finding, spoilt: string[] = []) {
    this.reading.issues.add(rule, this.#placeOf(at), finding);
    if (statusOf(rule, finding) === "warning") return;
    this.#hasError = true;
    this.#hasTripError ||= spoilt.some((key) => !SALE_PARAMETERS.some((name) => name === key));
  }
}
