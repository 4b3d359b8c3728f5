/**
 * Records as rows of numbers in one typed array. They take a fraction of the memory of objects, the
 * garbage collector does not walk them, and they move to another thread without being copied.
 */

import { amountOfCode, codeOfAmount } from "./amount-codes.js";
import type { Position, Source } from "./source.js";

export interface Packed {
  readonly numbers: Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;
  /** Each distinct value that is not a whole number. `numbers` holds its index. */
  readonly values: readonly unknown[];
}

/** Another thread counts lines from another start, so it is the receiver who makes each source. */
export type SourceAt = (line: number, column: number) => Source;

export class Packer {
  #numbers: Packed["numbers"] = new Int32Array(32);
  #length = 0;
  readonly #values: unknown[] = [undefined];
  readonly #indexes = new Map<unknown, number>();

  /** The index of the next number. */
  get length(): number {
    return this.#length;
  }

  number(number: number): void {
    if (this.#length === this.#numbers.length || number !== (number | 0)) this.#makeRoomFor(number);
    this.#numbers[this.#length++] = number;
  }

  amount(text: string | undefined): void {
    const code = text === undefined ? undefined : codeOfAmount(text);
    this.number(code ?? -1 - this.#indexOf(text));
  }

  flag(flag: boolean | undefined): void {
    this.number(flag ? 1 : 0);
  }

  value(value: unknown): void {
    this.number(this.#indexOf(value));
  }

  position({ line, column }: Position): void {
    this.number(line);
    this.number(column);
  }

  /** Writes the length of a list and its items. */
  list<Item>(items: readonly Item[], pack: (item: Item, packer: Packer) => void): void {
    this.number(items.length);
    for (const item of items) pack(item, this);
  }

  optional<Item>(item: Item | undefined, pack: (item: Item, packer: Packer) => void): void {
    this.flag(item !== undefined);
    if (item !== undefined) pack(item, this);
  }

  /** Writes a part that the reader can pass over with `skipPart`. */
  part(pack: () => void): void {
    const start = this.#length;
    this.number(0);
    pack();
    this.#numbers[start] = this.length - start - 1;
  }

  finish(): Packed {
    return { numbers: this.#numbers.slice(0, this.#length), values: this.#values };
  }

  #indexOf(value: unknown): number {
    let index = value === undefined ? 0 : this.#indexes.get(value);
    if (index === undefined) {
      index = this.#values.push(value) - 1;
      this.#indexes.set(value, index);
    }
    return index;
  }

  #makeRoomFor(number: number): void {
    const old = this.#numbers;
    const isFull = this.#length === old.length;
    if (!isFull && old instanceof Float64Array) return;
    const isWide = old instanceof Float64Array || number !== (number | 0);
    this.#numbers = new (isWide ? Float64Array : Int32Array)(old.length * (isFull ? 4 : 1));
    this.#numbers.set(old);
  }
}

/** Reads what a `Packer` wrote, with the same calls in the same order. */
export class Unpacker {
  readonly #numbers: Packed["numbers"];
  readonly #values: readonly unknown[];
  #index = 0;

  constructor(
    { numbers, values }: Packed,
    readonly sourceAt: SourceAt,
  ) {
    this.#numbers = numbers;
    this.#values = values;
  }

  get isAtEnd(): boolean {
    return this.#index >= this.#numbers.length;
  }

  /** Returns the index at which the part starts, for `at`. */
  skipPart(): number {
    const length = this.number();
    this.#index += length;
    return this.#index - length;
  }

  at(index: number): this {
    this.#index = index;
    return this;
  }

  number(): number {
    return this.#numbers[this.#index++] ?? 0;
  }

  flag(): boolean {
    return this.number() === 1;
  }

  value<Value>(): Value {
    return this.#values[this.number()] as Value;
  }

  amount<Text extends string | undefined>(): Text {
    const code = this.number();
    return (code < 0 ? this.#values[-1 - code] : amountOfCode(code)) as Text;
  }

  source(): Source {
    return this.sourceAt(this.number(), this.number());
  }

  list<Item>(unpack: (unpacker: Unpacker) => Item): Item[] {
    const items = new Array<Item>(this.number());
    for (let index = 0; index < items.length; index++) items[index] = unpack(this);
    return items;
  }

  optional<Item>(unpack: (unpacker: Unpacker) => Item): Item | undefined {
    return this.flag() ? unpack(this) : undefined;
  }
}

/** The same type with no optional field, so that an unpacker cannot forget one that is added. */
export type Whole<T> = { [Key in keyof Required<T>]: T[Key] };
