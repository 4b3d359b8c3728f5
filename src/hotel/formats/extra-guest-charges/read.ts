import { isValid, readBoolean } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import type { Source } from "../../../values/source.js";
import type { ChildBracket } from "../../state/model.js";
import { clearing } from "../shared/google-message.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { readConditions } from "../shared/read-conditions.js";

export const CHILD_PRICES = ["amount", "percentage", "discount_amount"] as const;

export const readHotelCharges: ChangeReader = (element, context) => {
  const { owner: hotel, sourceOf } = context;
  const charges = element.children.filter(isValid).map((entry) => {
    const brackets = entry.child("AgeBrackets");
    const adult = brackets?.child("AdultCharge");
    const guestCharge = {
      conditions: readConditions(entry),
      adult: adult && {
        kind: "amount" as const,
        value: adult.attribute("amount") ?? "0",
        source: sourceOf(adult),
      },
      children: (brackets?.items("ChildAgeBrackets") ?? []).map((bracket) =>
        readBracket(bracket, sourceOf(bracket)),
      ),
      source: sourceOf(entry),
    };
    return { type: "guestCharge" as const, hotel, guestCharge, source: guestCharge.source };
  });
  return [...clearing("guestCharges")(element, context), ...charges];
};

function readBracket(bracket: Element, source: Source): ChildBracket {
  const kind = CHILD_PRICES.find((name) => bracket.hasAttribute(name)) ?? "amount";
  const baseOccupant = bracket.attribute("counts_as_base_occupant") ?? "never";
  return {
    kind,
    value: bracket.attribute(kind) ?? "0",
    maxAge: Number(bracket.attribute("max_age")),
    baseOccupant: baseOccupant as ChildBracket["baseOccupant"],
    excludedFromCapacity: readBoolean(bracket.attribute("exclude_from_capacity")) ?? false,
    source,
  };
}
