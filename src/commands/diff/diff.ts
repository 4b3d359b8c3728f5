/** Shows how a change to the feeds affects prices and availability. */

import type { Note } from "../../hotel/pricing/explain/notes.js";
import type { Product } from "../../hotel/state/model.js";
import { nameOfInput } from "../../input/find-files.js";
import { distinct, plainData } from "../../values/collections.js";
import { decimal } from "../../values/money.js";
import { compareText } from "../../values/text/words.js";
import { refuse } from "../../values/usage-error.js";
import type { Completeness } from "../shared/prices/hotel-store.js";
import { type AmountInput, resolveGuests } from "../shared/prices/stay-request.js";
import { runWithPauses } from "../shared/prices/steps.js";
import { coverageOf, resolveSweep, type SweepRequest } from "../shared/prices/sweep.js";
import type { FeedInputs, ReadOptions } from "../shared/reading/project.js";
import { offerOf, skippedFileNotes } from "../simulate/simulation.js";
import { diffHotel, type HotelDiff, type Swept } from "./compare/hotel-diff.js";
import type { Stores } from "./compare/plan.js";
import { changedStayOf, type QuotePair } from "./examples.js";
import { type ChangeGroup, entriesOf, formatPercent, Group } from "./groups.js";
import { notesOnHotel } from "./notes.js";
import { type Comparison, readVersions } from "./versions.js";

export type { Swept };

/** An option that is given, such as `nights`, replaces the values that `diff` would choose. */
export interface DeltaRequest extends SweepRequest {
  /** A percentage. `exceeded` says whether any price changes by more than this. */
  readonly maxChange?: AmountInput;
  /** A percentage. `exceeded` says whether more of a hotel's bookable stays go off sale. */
  readonly maxLost?: AmountInput;
  /** Multiplies the work that is spent on one hotel before its search is cut short. Default 1. */
  readonly effort?: AmountInput;
  /** Adds `days` to each group, and `offers` to the examples. The HTML page needs both. */
  readonly details?: boolean;
  /** Ends the comparison early. The promise is then rejected with the signal's reason. */
  readonly signal?: { throwIfAborted(): void };
}

export interface DiffRequest extends DeltaRequest {
  /** The new feeds are sent on top of the old ones, and do not replace them. */
  readonly apply?: boolean;
}

export type Gate = "max-change" | "max-lost" | "cut-short";

/** `complete` and `errors` describe the new feeds. */
export interface Diff extends Completeness {
  readonly version: 1;
  readonly old: string;
  readonly new: string;
  /** The hotels for which the two versions store something different. */
  readonly swept: readonly Swept[];
  readonly unchangedHotels: number;
  /** The group with the most stays comes first. */
  readonly changes: readonly ChangeGroup[];
  readonly maxChange?: string;
  readonly maxLost?: string;
  /** Whether a limit was passed, or could not be checked for every stay. */
  readonly exceeded: boolean;
  /** Why `exceeded` is true. */
  readonly failed?: readonly Gate[];
  readonly notes: readonly Note[];
}

/** For each hotel. It is about a minute of work. */
const BUDGET = 4e9;
const MAX_OFFERS = 2500;
const PROGRESS_PER_HOTEL = 1000;

function nameOf(inputs: FeedInputs): string {
  return [inputs].flat().map(nameOfInput).join(" ");
}

/** Without this check, a misspelt room or plan would look like a change with no effect. */
function expectProduct(stores: Stores, ids: readonly string[], wanted: Product, hasRate: boolean) {
  if (wanted.room === undefined && wanted.plan === undefined) return;
  let refusal: unknown;
  for (const store of stores) {
    for (const hotel of ids.map((id) => store.stored(id))) {
      try {
        return store.expectProduct(hotel, wanted, hasRate || !coverageOf([hotel]));
      } catch (error) {
        refusal = error;
      }
    }
  }
  if (refusal) throw refusal;
}

function limitOf(flag: string, limit: AmountInput | undefined): string | undefined {
  if (limit === undefined) return undefined;
  return (
    /^(\d+\.?\d*|\.\d+)\s*%?$/.exec(String(limit).trim())?.[1] ??
    refuse(flag, "a percentage such as 10", limit)
  );
}

/** Checks the options, so that a mistake is reported before large files are read. */
export function resolveDiff(request: DeltaRequest) {
  const sweep = resolveSweep(request);
  const { effort = 1 } = request;
  if (!(Number(effort) > 0)) refuse("--effort", "a number above 0, such as 5", effort);
  const [maxChange, maxLost] = [
    limitOf("--max-change", request.maxChange),
    limitOf("--max-lost", request.maxLost),
  ];
  if (Number(maxLost) > 100) refuse("--max-lost", "a percentage from 0 to 100", request.maxLost);
  return { request, sweep, maxChange, maxLost, budget: BUDGET * Number(effort) };
}

type Settings = ReturnType<typeof resolveDiff>;

/** The hotel that was asked for, or every hotel that may differ. */
function hotelsToCompare(
  { stores: [before, after], only }: Comparison,
  wanted: string | undefined,
) {
  if (wanted === undefined)
    return distinct(only ?? [...before.ids, ...after.ids]).sort(compareText);
  // This throws if the new feeds do not name the hotel either.
  if (!before.ids.includes(wanted)) after.hotel(wanted);
  return [wanted];
}

function* describeGroups(
  groups: readonly Group[],
  [before, after]: Stores,
  request: DeltaRequest,
): Generator<void, ChangeGroup[]> {
  let offersLeft = request.details ? MAX_OFFERS : 0;
  const show = (id: string, pair: QuotePair) => {
    const stay = changedStayOf(
      pair,
      after.commandFor(id, pair.stay, pair.after.product, request.zone),
    );
    if (offersLeft-- <= 0) return stay;
    const offers = {
      old: offerOf(pair.before, before.stored(id), before),
      new: offerOf(pair.after, after.stored(id), after),
    };
    return { ...stay, offers };
  };
  // The examples of the groups come first, so that they get their offers before any date does.
  const described: ChangeGroup[] = [];
  for (const group of groups) yield void described.push(group.describe(show));
  if (!request.details) return described;
  const withDays: ChangeGroup[] = [];
  for (const [index, group] of groups.entries()) {
    withDays.push({ ...(described[index] as ChangeGroup), days: yield* group.describeDays(show) });
  }
  return withDays;
}

function sweptOf({ swept, lost, tallies, edits }: HotelDiff): Swept {
  const percent = lost === undefined ? undefined : formatPercent(decimal(String(lost)));
  return { ...swept, lost: percent, ...(tallies.length === 0 && entriesOf(edits)) };
}

function* stepsOf(
  comparison: Comparison,
  settings: Settings,
): Generator<void, Omit<Diff, "version" | "old" | "new">> {
  const { stores } = comparison;
  const { request, sweep, maxChange, maxLost } = settings;
  const ids = hotelsToCompare(comparison, request.hotel);
  // The guest options are checked even if no hotel has changed.
  resolveGuests({ ...request, adults: undefined }, stores[1].project);
  expectProduct(stores, ids, request, sweep.rate !== undefined);

  const hotels: HotelDiff[] = [];
  const groups: Group[] = [];
  for (const [index, id] of ids.entries()) {
    const onProgress = (share: number) =>
      request.onProgress?.(
        Math.floor((index + share) * PROGRESS_PER_HOTEL),
        ids.length * PROGRESS_PER_HOTEL,
      );
    const hotel = yield* diffHotel(stores, id, {
      ...settings,
      countsLost: maxLost !== undefined,
      onProgress,
    });
    if (hotel) hotels.push(hotel);
    for (const tally of hotel?.tallies ?? [])
      yield void groups.push(new Group(hotel as HotelDiff, tally));
    yield onProgress(1);
  }

  const gates: Record<Gate, boolean> = {
    "max-change":
      maxChange !== undefined && groups.some((it) => it.movesMoreThan(decimal(maxChange))),
    "max-lost": hotels.some(({ lost = 0 }) => lost > Number(maxLost)),
    "cut-short": (maxChange ?? maxLost) !== undefined && hotels.some(({ swept }) => swept.cutShort),
  };
  const failed = (Object.keys(gates) as Gate[]).filter((gate) => gates[gate]);
  return {
    ...stores[1].completenessOf(hotels.map(({ swept }) => swept.hotel)),
    swept: hotels.map(sweptOf),
    unchangedHotels:
      ids.length - hotels.length + (request.hotel === undefined ? comparison.untouched : 0),
    changes: yield* describeGroups(
      groups.sort((a, b) => b.stays - a.stays),
      stores,
      request,
    ),
    maxChange,
    maxLost,
    exceeded: failed.length > 0,
    failed: failed.length > 0 ? failed : undefined,
    notes: [
      ...comparison.notes,
      ...hotels.flatMap((hotel) => [...notesOnHotel(hotel, stores, request)]),
      ...stores.flatMap(skippedFileNotes),
    ],
  };
}

/** Works in short steps, and lets the rest of the program run between them. */
export async function diffIn(
  comparison: Comparison,
  settings: Settings,
  names: Pick<Diff, "old" | "new">,
): Promise<Diff> {
  const result = await runWithPauses(stepsOf(comparison, settings), settings.request.signal);
  return plainData({ version: 1, ...names, ...result });
}

/** Prices the same stays under two versions of the feeds, and groups the differences by cause. */
export async function diff(
  oldInputs: FeedInputs,
  newInputs: FeedInputs,
  request: DiffRequest & ReadOptions = {},
): Promise<Diff> {
  const settings = resolveDiff(request);
  const comparison = await readVersions(oldInputs, newInputs, request);
  return diffIn(comparison, settings, { old: nameOf(oldInputs), new: nameOf(newInputs) });
}
