/** Where two messages write to the same slot on the same days. */

import { distinct, ensure, groupBy, isDefined } from "../../../values/collections.js";
import { type DaySpan, describeSpans } from "../../../values/dates/spans.js";
import { Timeline } from "../../../values/dates/timeline.js";
import { EVERY_DAY } from "../../../values/dates/weekdays.js";
import { formatSource } from "../../../values/source.js";
import type { Change, ForDays, Message } from "../../state/changes.js";
import { emptiesSlot, slotOf, type Written, writtenBy } from "./writes.js";

/** What some messages leave in a slot. */
interface Content {
  readonly values: Map<string, Written>;
  /** The change that emptied the slot, if one did. Everything not in `values` is then gone. */
  readonly emptiedBy?: Change;
  /** The last message that wrote to the slot. */
  readonly message: Message;
}

/** One value that both sides decide. A side with no `Written` removes the value. */
export interface Overlap {
  readonly name: string;
  readonly ours: Side;
  readonly theirs: Side;
  /** The room and plan, and the days, if the slot has days. */
  readonly dated?: { readonly product: string; readonly days: DaySpan };
}

interface Side {
  readonly change: Change;
  readonly written?: Written;
}

/** One message's changes in one slot, with their first and last day. */
interface Part extends DaySpan {
  readonly message: Message;
  readonly changes: readonly Change[];
}

/** A slot without days is kept on this one day. */
const NO_DAYS: DaySpan = { from: 0, to: 0, weekdays: EVERY_DAY };

const isDated = (change: Change): change is Change & ForDays => "weekdays" in change;
const daysOf = (change: Change): DaySpan => (isDated(change) ? change : NO_DAYS);

const partsByMessage = new WeakMap<Message, Map<string | undefined, Part>>();

function partsOf(message: Message): Map<string | undefined, Part> {
  let parts = partsByMessage.get(message);
  if (parts) return parts;
  parts = new Map();
  for (const [slot, changes] of groupBy(message.changes, slotOf)) {
    const from = changes.reduce((day, it) => Math.min(day, daysOf(it).from), Infinity);
    const to = changes.reduce((day, it) => Math.max(day, daysOf(it).to), -Infinity);
    if (slot !== undefined) parts.set(slot, { message, changes, from, to, weekdays: EVERY_DAY });
  }
  partsByMessage.set(message, parts);
  return parts;
}

/** What a growing list of messages leaves in one slot. Each part is applied once for a plan. */
class Slot {
  readonly #parts: Part[] = [];
  readonly #days = new Timeline<true>();
  /** The days of the parts that name a plan's availability. */
  readonly #daysByPlan = new Map<string, Timeline<true>>();
  readonly #contents = new Map<string | undefined, { timeline: Timeline<Content>; done: number }>();

  add(part: Part): void {
    this.#parts.push(part);
    this.#days.set(part, true);
    for (const plan of availabilityPlansIn(part)) {
      ensure(this.#daysByPlan, plan, () => new Timeline<true>()).set(part, true);
    }
  }

  /** The plans in which a part may meet the others. Inventory is for a whole room. */
  plansShared(part: Part): (string | undefined)[] {
    const meets = (days: Timeline<true>) => days.runs(part).some(({ value }) => value);
    if (!meets(this.#days)) return [];
    const ofRates = part.changes.flatMap((it) => (it.type === "rates" ? [it.plan] : []));
    if (ofRates.length > 0) return distinct(ofRates);
    const theirs = [...this.#daysByPlan].flatMap(([plan, days]) => (meets(days) ? plan : []));
    const named = distinct([...availabilityPlansIn(part), ...theirs]);
    return named.length > 0 ? named : [undefined];
  }

  contentFor(plan: string | undefined): Timeline<Content> {
    const content = ensure(this.#contents, plan, () => ({
      timeline: new Timeline<Content>(),
      done: 0,
    }));
    apply(this.#parts.slice(content.done), plan, content.timeline);
    content.done = this.#parts.length;
    return content.timeline;
  }
}

/** Messages to compare with. A comparison takes no longer with many of them than with few. */
export class Rivals {
  readonly #slots = new Map<string | undefined, Slot>();

  /** Add the messages in the order in which they take effect. */
  add(message: Message): void {
    for (const [slot, part] of partsOf(message))
      ensure(this.#slots, slot, () => new Slot()).add(part);
  }

  *overlapsOf(message: Message): Iterable<Overlap> {
    for (const [name, own] of partsOf(message)) {
      const slot = this.#slots.get(name);
      if (!slot) continue;
      const room = own.changes.find(isDated)?.room;
      for (const plan of slot.plansShared(own)) {
        const product = room === undefined ? room : [room, plan].filter(isDefined).join("/");
        for (const run of apply([own], plan, new Timeline()).runsFrom(-Infinity)) {
          if (!run.value) continue;
          for (const { value, ...days } of slot.contentFor(plan).runs(run)) {
            for (const overlap of value ? compare(run.value, value) : []) {
              yield { ...overlap, dated: product === undefined ? product : { product, days } };
            }
          }
        }
      }
    }
  }
}

/** @param others in the order in which they take effect */
export function overlapsOf(message: Message, others: readonly Message[]): Iterable<Overlap> {
  if (others.length === 0) return [];
  const rivals = new Rivals();
  for (const other of others) rivals.add(other);
  return rivals.overlapsOf(message);
}

function availabilityPlansIn({ changes }: Part): string[] {
  return distinct(changes.flatMap((it) => (it.type === "availability" ? (it.plan ?? []) : [])));
}

/** Availability without a plan is for every plan. */
function appliesTo(plan: string | undefined, change: Change): boolean {
  if (change.type === "availability") return (change.plan ?? plan) === plan;
  return change.type !== "rates" || change.plan === plan;
}

function apply(parts: readonly Part[], plan: string | undefined, timeline: Timeline<Content>) {
  for (const { message, changes } of parts) {
    for (const change of changes.filter((it) => appliesTo(plan, it))) {
      const written = writtenBy(change);
      timeline.update(daysOf(change), (stored) => {
        // The records of one overlay of rates add to each other.
        const isSameOverlay = change.type === "rates" && stored?.message === message;
        const kept = emptiesSlot(change) && !(isSameOverlay && written[0]) ? undefined : stored;
        // Days may share their values, so those are copied. A long list without days is not.
        const values = kept && !isDated(change) ? kept.values : new Map(kept?.values);
        for (const value of written) values.set(keyFor(value, values), value);
        return { values, message, emptiedBy: emptiesSlot(change) ? change : kept?.emptiedBy };
      });
    }
  }
  return timeline;
}

/** Charges have no ids, so a second charge of one kind is added beside the first. */
function keyFor({ name, change }: Written, values: ReadonlyMap<string, Written>): string {
  let key = name;
  while ((change.type === "charge" || change.type === "guestCharge") && values.has(key)) key += "+";
  return key;
}

function* compare(ourContent: Content, theirContent: Content): Iterable<Overlap> {
  // Their other values, which may be many, are ours to decide only if we emptied the slot.
  const others = ourContent.emptiedBy ? theirContent.values.keys() : [];
  const keys = distinct([...ourContent.values.keys(), ...others]);
  // Without any key, both sides may still have emptied the slot.
  for (const key of keys.length > 0 ? keys : [""]) {
    const [ours, theirs] = [ourContent, theirContent].map(({ values, emptiedBy }) => {
      const written = values.get(key);
      const change = written?.change ?? emptiedBy;
      return change && { change, written };
    });
    const name = (ours?.written ?? theirs?.written)?.name ?? "everything";
    if (ours && theirs) yield { name, ours, theirs };
  }
}

export function isDisagreement({ ours, theirs }: Overlap): boolean {
  return ours.written?.fingerprint !== theirs.written?.fingerprint;
}

/** The first overlap in words, with all days on which the two sides have those same values. */
export function describeOverlaps(first: Overlap, all: readonly Overlap[]): string {
  const keyOf = ({ name, dated, ours, theirs }: Overlap) =>
    JSON.stringify([name, dated?.product, ours.written?.fingerprint, theirs.written?.fingerprint]);
  const groups = groupBy(all, keyOf);
  const days = (groups.get(keyOf(first)) ?? []).flatMap(({ dated }) => dated?.days ?? []);
  const where = first.dated ? `for ${first.dated.product} on ${describeSpans(days)}, ` : "";
  const [here, there] = [first.ours, first.theirs].map(({ written }) => written?.text ?? "removed");
  const terms = here === there && isDisagreement(first) ? " with other details" : "";
  const other = formatSource(first.theirs.change.source);
  const more = groups.size > 1 ? ` (the first of ${groups.size} such values)` : "";
  return `${where}${first.name} is ${here} here, and ${there}${terms} at ${other}${more}`;
}
