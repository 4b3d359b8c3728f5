/** Finds the `Transaction` messages that answer each `Query`. No id links the two. */

import type { FileSet } from "../../../engine/files/file-set.js";
import type { LintedFile } from "../../../engine/files/linted-file.js";
import { append, ensure, groupBy, leastBy, sumOf } from "../../../values/collections.js";
import type { Day } from "../../../values/dates/days.js";
import { parseItineraryId } from "../../state/replacements.js";
import { CHANGES } from "../shared/hotel-format.js";
import { QUERIES, type Query } from "./query.js";

/** One `Result`, or the property data of one hotel. */
export interface Answer {
  readonly file: LintedFile;
  readonly stay?: { readonly checkin: Day; readonly nights: number };
}

export interface Exchange {
  readonly query: Query;
  /** The messages that seem to be replies to this query. */
  readonly replies: LintedFile[];
  /** By hotel, the answers to this query in all messages. */
  readonly answers: ReadonlyMap<string, readonly Answer[]>;
  /** Whether an error may hide one of a hotel's answers. */
  mayLack(hotel: string): boolean;
}

export function exchangesIn(set: FileSet): Exchange[] {
  const queries = set.dataOf(QUERIES);
  if (queries.length === 0) return [];
  const transactions = set.filesOfKind("transaction", "property-data");
  const index = new AnswerIndex(transactions);
  const exchanges = queries.map((query): Exchange => {
    const answers = new Map(query.hotels.map(({ id }) => [id, index.find(id, query)]));
    return { query, answers, replies: [], mayLack: (hotel) => index.mayLack(hotel) };
  });
  assignReplies(exchanges);

  // A reply that is wrong in everything has nothing in common with its query.
  const [only, another] = exchanges;
  if (only && !another && only.replies.length === 0) {
    const candidates = transactions.filter((file) => canAnswer(file, only.query));
    if (candidates.length === 1) append(only.replies, candidates);
  }
  return exchanges;
}

function canAnswer({ kind, owners }: LintedFile, { stays }: Query): boolean {
  return owners.size === 0 || kind === (stays ? "transaction" : "property-data");
}

interface Fit {
  readonly exchange: Exchange;
  readonly size: number;
  answers: Answer[];
}

/**
 * A message is the reply to the query that explains the most of it, and of those to the smallest.
 * What is left of it goes to the next query, because one message may answer several.
 */
function assignReplies(exchanges: readonly Exchange[]): void {
  const fitsByFile = new Map<LintedFile, Fit[]>();
  for (const exchange of exchanges) {
    const size = sizeOf(exchange.query);
    for (const [file, answers] of groupBy([...exchange.answers.values()].flat(), (it) => it.file)) {
      ensure(fitsByFile, file, () => []).push({ exchange, size, answers });
    }
  }
  const compare = (a: Fit, b: Fit) => b.answers.length - a.answers.length || a.size - b.size;
  for (const [file, fits] of fitsByFile) {
    for (let best = leastBy(fits, compare); best?.answers[0]; best = leastBy(fits, compare)) {
      best.exchange.replies.push(file);
      const explained = new Set(best.answers);
      for (const fit of fits) fit.answers = fit.answers.filter((it) => !explained.has(it));
    }
  }
}

function sizeOf({ hotels, stays }: Query): number {
  return hotels.length * (stays ? sumOf(stays, ({ from, to }) => to - from + 1) : 1);
}

class AnswerIndex {
  /** By hotel, length of stay and check-in date. */
  readonly #results = new Map<string, Map<number, Map<Day, Answer[]>>>();
  readonly #propertyData = new Map<string, Answer[]>();
  /** The hotels that have a `Result` without a valid date or length. */
  readonly #withUnknownStay = new Set<string>();
  readonly #hasUnknownHotel: boolean;

  constructor(files: readonly LintedFile[]) {
    this.#hasUnknownHotel = files.some(
      ({ isFullyRead, issues }) => !isFullyRead || issues.errorsOfUnknownOwner.count > 0,
    );
    for (const file of files) {
      const described = new Set<string>();
      for (const change of file.data.of(CHANGES)) {
        const { hotel } = change;
        if (change.type === "itinerary") this.#addResult(hotel, file, change.itinerary);
        else if (change.type === "room" || change.type === "plan") described.add(hotel);
        // An entry with an error was sent, and its error is reported already.
        for (const { type, id } of change.type === "leftOut" ? change.reaches : []) {
          if (type !== "itinerary") described.add(hotel);
          else if (id === undefined) this.#withUnknownStay.add(hotel);
          else this.#addResult(hotel, file, parseItineraryId(id));
        }
      }
      for (const hotel of file.kind === "property-data" ? file.owners : described) {
        ensure(this.#propertyData, hotel, () => []).push({ file });
      }
    }
  }

  mayLack(hotel: string): boolean {
    return this.#hasUnknownHotel || this.#withUnknownStay.has(hotel);
  }

  find(hotel: string, { stays }: Query): Answer[] {
    if (!stays) return this.#propertyData.get(hotel) ?? [];
    return stays.flatMap(({ nights, from, to }) => {
      const byDay = this.#results.get(hotel)?.get(nights);
      if (!byDay) return [];
      // A range may have any length, so the shorter of the two lists is searched.
      const days =
        to - from < byDay.size
          ? Array.from({ length: to - from + 1 }, (_, index) => from + index)
          : [...byDay.keys()].filter((day) => day >= from && day <= to);
      return days.flatMap((day) => byDay.get(day) ?? []);
    });
  }

  #addResult(hotel: string, file: LintedFile, stay: NonNullable<Answer["stay"]>): void {
    const byNights = ensure(this.#results, hotel, () => new Map<number, Map<Day, Answer[]>>());
    const byDay = ensure(byNights, stay.nights, () => new Map<Day, Answer[]>());
    ensure(byDay, stay.checkin, () => []).push({ file, stay });
  }
}
