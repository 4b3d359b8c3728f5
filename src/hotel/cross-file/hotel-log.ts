/** One hotel's messages, kept so that one more costs little, however many there are. */

import type { Day } from "../../values/dates/days.js";
import { compareMessages, type Message } from "../state/changes.js";

export class HotelLog {
  readonly #added: Message[] = [];
  /** For each of those, the latest day of a rate message up to it. */
  readonly #daysOfRates: Day[] = [];
  /** It is dropped when a message comes out of order. */
  #sorted: Message[] | undefined;

  get isEmpty(): boolean {
    return this.#added.length === 0;
  }

  /** @param day the day on which it was sent, if it is a rate message */
  add(message: Message, day: Day = -Infinity): void {
    this.#daysOfRates.push(Math.max(this.dayOfLatestRates(), day));
    this.#added.push(message);
    const last = this.#sorted?.at(-1);
    if (last && compareMessages(last, message) <= 0) this.#sorted?.push(message);
    else this.#sorted = undefined;
  }

  removeLast(): void {
    this.#daysOfRates.pop();
    if (this.#added.pop() !== this.#sorted?.pop()) this.#sorted = undefined;
  }

  /** In the order in which they take effect. It is a copy. */
  get messages(): Message[] {
    this.#sorted ??= this.#added.toSorted(compareMessages);
    return this.#sorted.slice();
  }

  /** Those that were added last and pass a test, in the order in which they take effect. */
  lastAdded(passes: (message: Message) => boolean): Message[] {
    const start = this.#added.findLastIndex((message) => !passes(message)) + 1;
    return this.#added.slice(start).sort(compareMessages);
  }

  /** @param without how many of the messages that were added last are left out */
  dayOfLatestRates(without = 0): Day {
    return this.#daysOfRates.at(-1 - without) ?? -Infinity;
  }
}
