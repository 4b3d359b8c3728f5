/** What all hotel formats have in common. */

import { defineData } from "../../../engine/files/data.js";
import {
  type Identity,
  isXml,
  type RecordReader,
  type UnknownFile,
  type XmlFormat,
} from "../../../engine/files/format.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import { noErrors } from "../../../engine/issues/file-issues.js";
import type { Finding } from "../../../engine/issues/issue.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { startOf } from "../../../input/feed-file.js";
import type { Element } from "../../../input/xml/element.js";
import { lookUp } from "../../../values/collections.js";
import { instantOf, parseDateTime } from "../../../values/dates/times.js";
import { comparePositions } from "../../../values/source.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, codes } from "../../../values/text/words.js";
import { type Change, EVERY_HOTEL, type Message, type Reach } from "../../state/changes.js";

import { packChange, packingSavesMemory, unpackChange } from "../../state/packed-changes.js";

/** Every hotel format reads its records into changes to the platform's stored state. */
export const CHANGES = defineData<Change>({
  isAlwaysKept: true,
  order: (a, b) => comparePositions(a.source, b.source),
  packing: { savesMemory: packingSavesMemory, pack: packChange, unpack: unpackChange },
});

export type ChangeReader = RecordReader<Change>;

export interface HotelFormat extends XmlFormat<Change> {
  /** An error in this format makes a hotel's quotes incomplete. */
  readonly affectsPrices?: boolean;
  /** The platform's reply to this message. */
  readonly response?: { readonly root: string; readonly style: "google" | "ota" };
}

export function defineHotelFormat(format: HotelFormat): HotelFormat {
  return {
    data: CHANGES,
    describeRelatedRoot: (root, knownRoots) =>
      root === format.response?.root
        ? { seemsToBe: `a reply (${code(root)})`, help: "check the message that it answers" }
        : describeOtherOtaMessage(root, knownRoots),
    ...format,
    // Microsoft publishes no codes for hotel feeds.
    vendorCode: format.target === "microsoft" ? undefined : (format.vendorCode ?? googleCodeOf),
  };
}

export function hotelFormatOf({ format }: Pick<LintedFile, "format">): HotelFormat | undefined {
  return format && isXml(format) && format.data === CHANGES ? (format as HotelFormat) : undefined;
}

/** Marks the element whose id says which hotel its content is for. */
export function asHotel(identity: Identity): Identity {
  return { ...identity, isOwner: true };
}

/** The types of change that each kind of file can make to prices. */
const TYPES_BY_KIND: Readonly<Record<string, readonly Reach["type"][]>> = {
  rates: ["rates"],
  availability: ["availability"],
  inventory: ["inventory"],
  "property-data": ["room", "plan"],
  transaction: ["itinerary"],
  promotions: ["promotion"],
  "rate-modifications": ["modification"],
  "tax-fee-info": ["charge"],
  "extra-guest-charges": ["guestCharge"],
  "rate-rules": ["rateRule"],
};

/** All that a file of this kind could have set. */
export function reachesOfFile({ kind }: LintedFile): Reach[] {
  return (lookUp(TYPES_BY_KIND, kind) ?? []).map((type) => ({ type }));
}

/** A file that cannot be read to its end is left out whole, for each hotel that it names. */
function changesOf(linted: LintedFile): readonly Change[] {
  const reaches = linted.failure ? reachesOfFile(linted) : [];
  if (reaches.length === 0) return linted.data.of(CHANGES);
  const source = { ...startOf(linted.file), ...linted.failure?.position };
  const hotels = linted.kind === "rate-rules" ? [EVERY_HOTEL] : [...linted.owners];
  return hotels.map((hotel) => ({ type: "leftOut", hotel, reaches, errors: noErrors(), source }));
}

export function messageOf(linted: LintedFile): Message {
  const { file, header } = linted;
  const { id, timestamp } = header;
  const sent = parseDateTime(timestamp);
  return {
    ...startOf(file),
    id,
    timestamp,
    sent: sent && instantOf(sent),
    changes: changesOf(linted),
  };
}

/** Google's codes for the engine's general rules, by rule name. */
const GOOGLE_CODES: Readonly<Record<string, number>> = {
  "invalid-timestamp": 1001,
  "invalid-boolean": 1014,
  "unexpected-text": 1015,
  "missing-element": 8074,
};

export function googleCodeOf({ name }: Rule, element: Element, finding: Finding) {
  const isCapacity = /^(Capacity|Occupancy)$/.test(finding.attribute ?? element.name);
  if (name === "invalid-number" && isCapacity) return 1013;
  return finding.vendorCode ?? GOOGLE_CODES[name];
}

function describeOtherOtaMessage(root: string, roots: readonly string[]): UnknownFile | undefined {
  if (!/^OTA_\w+RQ$/.test(root) || suggest(root, roots)) return undefined;
  const help = `Google accepts ${codes(roots.filter((name) => name.startsWith("OTA_")))}`;
  return { seemsToBe: `another OpenTravel message (${code(root)})`, help, isMeantAsFeed: true };
}
