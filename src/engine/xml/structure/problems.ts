import type { Element } from "../../../input/xml/element.js";
import type { Fix } from "../../fix/fix.js";
import { defineProblemHook } from "../../rules/hooks.js";
import type { Shape } from "./shape.js";
import type { ElementGuess } from "./unknown-names.js";

/** What the validator can find wrong with the names in a document. `name-rules.ts` reports it. */
export type StructureProblem =
  | { type: "wrong-root"; name: string; kind: string; meant: string }
  | {
      type: "unknown-element";
      name: string;
      shape: Shape;
      guess: ElementGuess;
      isIgnored: boolean;
      fix?: Fix;
    }
  /** An element that follows its own parent, because the parent was written as `<Parent/>`. */
  | { type: "orphan"; name: string; parent: Element }
  | { type: "out-of-order"; name: string; before: string; order: readonly string[] }
  | { type: "missing-element"; shape: Shape; child: Shape; mayBeLeftOut: boolean }
  | { type: "too-many"; shape: Shape; child: Shape; found: number }
  | {
      type: "unknown-attribute";
      name: string;
      shape: Shape;
      help: string;
      isIgnored: boolean;
      fix?: Fix;
    }
  | { type: "missing-attribute"; name: string; shape: Shape }
  | { type: "unexpected-text"; element: Element; shape: Shape; missingAttribute?: string };

export const onStructureProblem = defineProblemHook<StructureProblem>();
