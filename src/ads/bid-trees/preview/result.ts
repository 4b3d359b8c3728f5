/** The input and the result of `previewBid`. */

import type { TreeError } from "../node-source.js";
import type { Catalogue } from "../operands.js";
import type { Bid } from "../tree.js";

export interface BidStep {
  readonly line: number;
  readonly id?: string;
  readonly operand?: string;
  /** Absent for the root, and for "everything else". */
  readonly value?: string;
}

export interface BidOutcome {
  readonly excluded: boolean;
  readonly bid?: Bid;
}

export interface BidNode extends BidStep, BidOutcome {
  /** Set only if the parent is not in the file. */
  readonly parentId?: string;
  readonly children: readonly BidNode[];
}

export interface BidMatch extends BidOutcome {
  /** From the root to the leaf that wins. */
  readonly path: readonly BidStep[];
}

export interface HotelBid extends BidMatch {
  readonly hotel: string;
  readonly name?: string;
  /** The operands on its path for which the list has no value. Microsoft may still know one. */
  readonly absent: readonly string[];
}

export interface BidNote {
  readonly note:
    | "attribute-absent"
    | "near-miss"
    | "unknown-option"
    | "bid-in-doubt"
    | "file-has-errors"
    | "hotels-left-out"
    | "changed-later"
    | "paused"
    | "removed"
    | "outside-product-scope"
    | "product-scope-assumed";
  readonly message: string;
}

export interface BidTree {
  readonly path: string;
  readonly catalogue: Catalogue;
  readonly adGroup: { readonly id?: string; readonly name?: string; readonly campaign?: string };
  /**
   * Why no bid of this tree is used. A paused tree still has the `match` or `hotels` that it would
   * have if it were active. The others have none.
   */
  readonly notServed?: "paused" | "removed" | "outside-product-scope";
  /** Only a `whole` tree says which leaf wins. A `partial` tree needs nodes outside the file. */
  readonly state: "whole" | "partial" | "faulty";
  /** Only the first few. */
  readonly errors: readonly TreeError[];
  /** The root, or the top node of each part. */
  readonly nodes: readonly BidNode[];
  /** The ids of the stored nodes that the file deletes. */
  readonly deleted: readonly string[];
  readonly match?: BidMatch;
  readonly hotels?: readonly HotelBid[];
  /** The path to each leaf that no hotel reaches. */
  readonly unreached?: readonly BidMatch[];
  readonly notes: readonly BidNote[];
}

export interface BidPreview {
  readonly version: 1;
  /** False if a tree has errors, or if the question has no answer for some tree or hotel. */
  readonly complete: boolean;
  readonly trees: readonly BidTree[];
  readonly notes: readonly BidNote[];
}

/** Values by operand. */
export type Item = ReadonlyMap<string, string>;

export interface ListedHotel {
  readonly hotel: string;
  readonly name?: string;
  readonly item: Item;
}

export interface Question {
  readonly item?: Item;
  readonly hotels?: readonly ListedHotel[];
}
