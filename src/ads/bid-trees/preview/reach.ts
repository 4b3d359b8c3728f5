/** What the campaign and the ad group decide before any node of a tree is looked at. */

import { formatSource } from "../../../values/source.js";
import { list, quoted } from "../../../values/text/words.js";
import type { Owner, ProductScope } from "../../account/model.js";
import { describeStop, stopOf } from "../../account/status.js";
import { type Catalogue, ROOT_OPERAND } from "../operands.js";
import type { BidNote, BidTree, Item } from "./result.js";

export function reachOf(
  adGroup: Owner,
  catalogue: Catalogue,
  item: Item | undefined,
): Pick<BidTree, "notServed" | "notes"> {
  const stop = stopOf(adGroup);
  if (stop?.value === "removed") {
    const message = `${describeStop(stop)}, and its tree with it`;
    return { notServed: "removed", notes: [{ note: "removed", message }] };
  }
  const scope = catalogue === "product" ? adGroup.campaign?.productScope : undefined;
  const notes = scope ? notesOnScope(scope, item) : [];
  const isOutside = notes.some(({ note }) => note === "outside-product-scope");
  if (stop) {
    const message = `${describeStop(stop)}, so no bid is used until it is active`;
    notes.push({ note: "paused", message });
  }
  return { notServed: isOutside ? "outside-product-scope" : stop && "paused", notes };
}

function notesOnScope({ conditions, source }: ProductScope, item: Item | undefined): BidNote[] {
  const scope = `the campaign's product scope (${formatSource({ path: source.path, line: source.line })})`;
  const describe = (some: typeof conditions) =>
    list(
      some.map(({ operand, operator, value }) =>
        [operand, operator, quoted(value)].filter(Boolean).join(" "),
      ),
      "and",
      some.length,
    );
  const limits = conditions.filter(({ operand }) => operand !== ROOT_OPERAND);
  const unmet = limits.filter(
    ({ operand, operator, value }) => !operator && (item?.get(operand) ?? value) !== value,
  );
  if (unmet.length > 0) {
    const isNear = unmet.every(
      (it) => item?.get(it.operand)?.toLowerCase() === it.value.toLowerCase(),
    );
    const doubt = isNear ? "; only the letter case differs, and Microsoft may ignore that" : "";
    const message = `${scope} needs ${describe(unmet)}, so this product gets no bid${doubt}`;
    return [{ note: "outside-product-scope", message }];
  }
  // Microsoft's page describes only "equals", so no other operator is evaluated.
  const open = limits.filter(({ operand, operator }) => operator || !item?.has(operand));
  if (open.length === 0) return [];
  const message = `${scope} allows only products with ${describe(open)}`;
  const assumption = item ? ", which this product is assumed to have" : "";
  return [{ note: "product-scope-assumed", message: message + assumption }];
}
