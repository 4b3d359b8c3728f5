import { defineRule } from "../../../engine/rules/rule.js";
import type { Day } from "../../../values/dates/days.js";
import { type DecimalText, decimal, larger, smaller } from "../../../values/money.js";
import { formatSource, type Source } from "../../../values/source.js";
import { list } from "../../../values/text/words.js";
import { inTaxes, taxXml } from "../../formats/tax-fee-info/examples.js";
import { HOTEL_TOPICS } from "../../formats/topics.js";
import type { Collection } from "../../state/changes.js";
import type { Charge, Conditions } from "../../state/model.js";
import type { StoredHotel } from "../../state/stored-hotel.js";
import { endedCondition } from "../entries.js";
import { onArrival } from "./arrival.js";
import {
  describeChargeValue,
  describeGuestCharges,
  describeModification,
  describePromotion,
  kindOfCharge,
  kindOfGuestCharge,
} from "./describe.js";
import { against, NEXT_DAY, sentAt } from "./examples.js";
import { locateChange } from "./locate-change.js";

interface Entry {
  /** A new entry with the same name is an update of this one. */
  readonly name: string;
  readonly value?: string;
  readonly source: Source;
  readonly conditions?: Conditions;
  /** For an entry without an id: whether a new one with the same name is really its update. */
  readonly isUpdatedBy?: (other: Entry) => boolean;
  readonly percentage?: DecimalText;
}

/** A percentage that moves by more than this factor is taken for another tax or fee. */
const MAX_FACTOR = "1.5";
const LIMITS_OF_CHARGE = ["rooms", "plans", "countries"] as const;

function entryOfCharge(charge: Charge): Entry {
  const { type, value, conditions, source } = charge;
  const percentage = type !== "amount" && value.by === "amount" ? value.amount : undefined;
  const limits = LIMITS_OF_CHARGE.filter((it) => conditions[it]);
  const scope = limits.length > 0 ? ` for some ${list(limits)}` : "";
  return {
    name: `a ${kindOfCharge(charge)}`,
    value: describeChargeValue(charge) + scope,
    source,
    conditions,
    percentage,
    isUpdatedBy: (other) =>
      isNear(percentage, other.percentage) &&
      LIMITS_OF_CHARGE.every((it) => conditions[it] || !other.conditions?.[it]),
  };
}

function isNear(stored: DecimalText | undefined, sent: DecimalText | undefined): boolean {
  if (stored === undefined || sent === undefined) return true;
  const [from, to] = [decimal(stored), decimal(sent)];
  return from.isZero() || larger(from, to).lte(smaller(from, to).times(decimal(MAX_FACTOR)));
}

const ENTRIES: Record<Collection, (hotel: StoredHotel) => Entry[]> = {
  property: ({ rooms, plans }) => [
    ...[...rooms.values()].map(({ id, source }) => ({ name: `room ${id}`, source })),
    ...[...plans.values()].map(({ id, source }) => ({ name: `plan ${id}`, source })),
  ],
  promotions: ({ promotions }) =>
    [...promotions.values()].map((it) => {
      return { ...it, name: `promotion ${it.id}`, value: describePromotion(it) };
    }),
  modifications: ({ modifications }) =>
    [...modifications.values()].map((it) => {
      return { ...it, name: `modification ${it.id}`, value: describeModification(it) };
    }),
  charges: ({ charges }) => charges.map(entryOfCharge),
  guestCharges: ({ guestCharges }) =>
    guestCharges.map((it) => {
      return { ...it, name: `the ${kindOfGuestCharge(it)}`, value: describeGuestCharges(it) };
    }),
};

const SEND_A_DELTA = 'to keep what is stored, leave out `action="overlay"`';
const HELP: Record<Collection, string> = {
  property: 'to keep what is stored, write `action="delta"`',
  promotions: SEND_A_DELTA,
  modifications: SEND_A_DELTA,
  charges: "each message replaces all of a hotel's taxes and fees, so list every one that stays",
  guestCharges:
    "each message replaces all of a hotel's guest charges, so list every one that stays",
};

/** The stored entries that nothing takes the place of. Unchanged entries are paired first. */
function withoutSuccessor(stored: readonly Entry[], successors: readonly Entry[]): Entry[] {
  const unpaired = new Set(successors);
  const unpairedBy = (entries: readonly Entry[], isSame: (a: Entry, b: Entry) => boolean) =>
    entries.filter((entry) => {
      const successor = successors.find((other) => unpaired.has(other) && isSame(entry, other));
      return !(successor && unpaired.delete(successor));
    });
  const changed = unpairedBy(stored, (a, b) => a.name === b.name && a.value === b.value);
  return unpairedBy(changed, (a, b) => a.name === b.name && (a.isUpdatedBy?.(b) ?? true));
}

function isLive({ conditions }: Entry, today: Day | undefined): boolean {
  return !conditions || today === undefined || !endedCondition(conditions, today);
}

function describe({ name, value }: Entry, source?: Source): string {
  const details = [value, source && formatSource(source)].filter(Boolean);
  return details.length > 0 ? `${name} (${details.join(", ")})` : name;
}

const VAT = taxXml("percent room stay", "<Amount>10</Amount>");
const CITY_TAX = taxXml("amount person night", "<Amount>3</Amount>");
const afterVat = (taxes: string) => against(inTaxes(VAT), sentAt(NEXT_DAY, inTaxes(taxes)));

export const wipesStoredEntries = defineRule({
  code: 21300,
  name: "wipes-stored-entries",
  topic: HOTEL_TOPICS.newMessages,
  status: "warning",
  evidence: "advice",
  summary:
    "A new message should not remove stored promotions, modifications, taxes, fees, guest " +
    "charges, rooms or plans by leaving them out.",
  why:
    "An overlay replaces the hotel's whole list, and so does every message with taxes or guest " +
    "charges. Entries that have ended are not reported. A tax or fee has no id, so a new one of " +
    "the same type counts as its update, unless its percentage is more than 1.5 times higher or " +
    "lower, or it is newly limited to some rooms, plans or countries. This rule needs `--base`.",
  wrong: afterVat(CITY_TAX),
  right: afterVat(`${VAT}\n${CITY_TAX}`),
  check: onArrival((arrival, { report }) => {
    const { hotel, message, alone } = arrival;
    // An entry with an error is not stored. Its absence is not a second mistake.
    if (hotel.set.file(message)?.issues.errorsByOwner.has(hotel.id)) return;
    const clear = message.changes.findLast((change) => change.type === "clear");
    if (!clear) return;
    const entriesOf = ENTRIES[clear.collection];
    const today = hotel.set.today(message);
    const live = entriesOf(arrival.before).filter((entry) => isLive(entry, today));
    const sent = entriesOf(alone);
    // A long list is sent as an overlay and some deltas, which bring the rest back.
    const goneInTheEnd = new Set(withoutSuccessor(live, entriesOf(hotel.stored)));
    const wiped = withoutSuccessor(live, sent).filter((entry) => goneInTheEnd.has(entry));
    if (wiped.length === 0) return;
    const removed = list(wiped.map((entry) => describe(entry, entry.source)));
    const left = list(
      sent.map((entry) => describe(entry)),
      "and",
      4,
    );
    report(locateChange(clear), {
      message: `this message removes ${removed}, and leaves ${left ? `only ${left}` : "nothing"}`,
      help: HELP[clear.collection],
    });
  }),
});
