/** Reads one link into an itinerary, and runs the rules on it. */

import type { FileReading } from "../../engine/files/file-reading.js";
import type { ReferenceSite } from "../../engine/files/references.js";
import type { Location } from "../../engine/issues/issue.js";
import { checker } from "../../engine/rules/hooks.js";
import { type Rule, statusOf } from "../../engine/rules/rule.js";
import { checkValue } from "../../engine/xml/structure/value-rules.js";
import type { Mark } from "../../input/xml/element.js";
import { distinctBy } from "../../values/collections.js";
import type { Position } from "../../values/source.js";
import { clip, code } from "../../values/text/words.js";
import type { LinkGroup } from "./agreement.js";
import { type Itinerary, itineraryOf } from "./itinerary.js";
import * as rules from "./link-rules.js";
import type { KnownParameter, WrittenParameter } from "./parameters.js";
import { isAboutTrip, PARAMETERS, parseName, requiredNames, suggestName } from "./parameters.js";
import { splitLink, type TextRange } from "./query.js";
import { onFlights, onSlices, TRIP_RULES } from "./trip-rules.js";

export interface WrittenLink {
  readonly baseUrl?: string;
  readonly parameters: readonly WrittenParameter[];
  /** Where an issue about the whole link points. */
  readonly mark: Mark;
}

export const PARTNER_LINK_RULES = [...rules.LINK_RULES, ...TRIP_RULES];
const describeQueryProblem = checker(rules.onQueryProblem, PARTNER_LINK_RULES);
const checkLink = checker(rules.onLink, PARTNER_LINK_RULES);
const checkForm = checker(rules.onParameter, PARTNER_LINK_RULES);
const checkSlices = checker(onSlices, PARTNER_LINK_RULES);
const checkFlights = checker(onFlights, PARTNER_LINK_RULES);

const PROPERTY: ReferenceSite = { to: "hotel" };
const IDENTIFYING_KEYS = ["PropertyId", "CheckinDate", "Origin1"];

/** Gets what the partner's settings decide in a link, even if the link has an error. */
type KeepLink = (group: LinkGroup) => void;

/** Returns undefined if the link has an error. */
export function readLink(text: string, start: Position, reading: FileReading, keep?: KeepLink) {
  const markOf = ({ offset, length }: TextRange): Mark => {
    return { line: start.line, column: start.column + offset, length };
  };
  const query = splitLink(text);
  if ("type" in query) {
    const location = { ...markOf(query), length: query.length || 1, at: "link" };
    for (const it of describeQueryProblem(query)) reading.issues.add(it.rule, location, it.finding);
    return undefined;
  }
  const parameters = query.pairs.map((it) => ({
    name: it.name,
    value: it.value,
    mark: markOf(it),
  }));
  const mark = markOf({ offset: 0, length: query.baseUrl?.length ?? 1 });
  return readParameters({ baseUrl: query.baseUrl, parameters, mark }, reading, keep);
}

/** Returns undefined if the link has an error. */
export function readParameters(
  written: WrittenLink,
  reading: FileReading,
  keep?: KeepLink,
): Itinerary | undefined {
  const link = parseParameters(written.parameters);
  let hasError = false;
  let canCheckTrip = true;
  function report(rule: Rule, finding: rules.LinkFinding): void {
    reading.issues.add(rule, locate(written, link, finding.at), finding);
    if (statusOf(rule, finding) === "warning") return;
    hasError = true;
    if (finding.affects?.some(isAboutTrip)) canCheckTrip = false;
  }

  const values = new Map<string, string>();
  for (const [key, at] of link.known) {
    const { value, issue } = readValue(at);
    if (issue) report(issue.rule, { ...issue.finding, at, affects: [key] });
    if (value !== undefined) values.set(key, value);
  }
  for (const { rule, finding } of checkLink(link)) report(rule, finding);
  const itinerary = itineraryOf(values, written.baseUrl);
  const locateHotel = () => locate(written, link, link.known.get("PropertyId"));
  if (itinerary.propertyId)
    reading.references.add(PROPERTY, itinerary.propertyId, undefined, locateHotel);
  keep?.(groupOf(written, link));
  if (!canCheckTrip) return undefined;

  const sliceIssues = checkSlices(itinerary);
  for (const { rule, finding } of sliceIssues.length > 0 ? sliceIssues : checkFlights(itinerary)) {
    report(rule, { ...finding, at: link.known.get(finding.key) });
  }
  return hasError ? undefined : itinerary;
}

function groupOf(written: WrittenLink, link: rules.ParsedLink): LinkGroup {
  const [referral, slice] = [link.known.get("ReferralId"), link.numbers.slice[0]?.[1]];
  const at = {
    link: locate(written, link),
    referral: locate(written, link, referral),
    slice: slice && locate(written, link, slice),
  };
  return { baseUrl: written.baseUrl, referralId: referral?.value, at, links: 1 };
}

function parseParameters(parameters: readonly WrittenParameter[]): rules.ParsedLink {
  const known = new Map<string, KnownParameter>();
  const repeated: KnownParameter[] = [];
  const others: WrittenParameter[] = [];
  for (const parameter of parameters) {
    const parsed = parseName(parameter.name);
    if (!parsed) others.push(parameter);
    else if (parameter.value === "" && PARAMETERS[parsed.baseName].isOptional) continue;
    else if (known.has(parsed.key)) repeated.push({ ...parameter, ...parsed });
    else known.set(parsed.key, { ...parameter, ...parsed });
  }
  const numbers = { slice: numbersIn(known, true), segment: numbersIn(known, false) };
  // A link needs at least one segment.
  const segments = numbers.segment.length > 0 ? numbers.segment.map(([number]) => number) : [1];
  const missing = new Set(requiredNames(segments).filter((key) => !known.has(key)));
  const unknown = others.map((parameter) => {
    const meant = suggestName(parameter.name);
    const key = parseName(meant ?? "")?.key ?? "";
    const replaces = missing.delete(key) ? key : undefined;
    return { ...parameter, meant: known.has(key) ? undefined : meant, replaces };
  });
  return { known, repeated, unknown, missing: [...missing], numbers };
}

function numbersIn(known: ReadonlyMap<string, KnownParameter>, ofSlices: boolean) {
  const numbered = [...known.values()].flatMap((it): [number, KnownParameter][] =>
    it.number !== undefined && (it.baseName === "Slice") === ofSlices ? [[it.number, it]] : [],
  );
  return distinctBy(numbered, ([number]) => number).sort(([a], [b]) => a - b);
}

/** Google does not say that letter case matters, so a code in lower case is only a warning. */
function readValue(parameter: KnownParameter) {
  const expected = PARAMETERS[parameter.baseName].value;
  const check = (value: string) =>
    expected ? checkValue(parameter.name, value, expected) : checkForm({ ...parameter, value });
  const [issue] = check(parameter.value);
  if (!issue) return { value: parameter.value };
  const value = parameter.value.replace(/[a-z]/g, (letter) => letter.toUpperCase());
  if (check(value).length > 0) return { issue };
  const finding = { ...issue.finding, help: `write ${code(value)}`, isUncertain: true };
  return { value, issue: { rule: issue.rule, finding } };
}

function locate(written: WrittenLink, link: rules.ParsedLink, at?: WrittenParameter): Location {
  const id = clip(IDENTIFYING_KEYS.flatMap((key) => link.known.get(key)?.value || []).join(" "));
  const path = id ? `link[${id}]` : "link";
  const subject = id ? `link ${id}` : undefined;
  return { ...(at ?? written).mark, at: at ? `${path}/${clip(at.name)}` : path, subject };
}
