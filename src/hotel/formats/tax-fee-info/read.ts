import { isValid, readBoolean, readInteger } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import type { Source } from "../../../values/source.js";
import type { Change } from "../../state/changes.js";
import type { Charge, ChargeValue } from "../../state/model.js";
import { clearing } from "../shared/google-message.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { readConditions } from "../shared/read-conditions.js";

export function chargesOf(property: Element): Element[] {
  return property.children.flatMap((container) => container.children);
}

export const readProperty: ChangeReader = (property, context) => {
  const charges = chargesOf(property)
    .filter(isValid)
    .map((entry): Change => {
      const source = context.sourceOf(entry);
      return { type: "charge", hotel: context.owner, charge: readCharge(entry, source), source };
    });
  return [...clearing("charges")(property, context), ...charges];
};

function readCharge(entry: Element, source: Source): Charge {
  const type = entry.textOf("Type") as Charge["type"];
  const perNight = entry.textOf("Period") === "night";
  const nights = type === "amount" && perNight ? entry.child("ApplicableNights") : undefined;
  return {
    kind: entry.name === "Tax" ? "tax" : "fee",
    conditions: readConditions(entry),
    type,
    perPerson: type === "amount" && entry.textOf("Basis") === "person",
    perNight,
    value: readValue(entry),
    currency: entry.textOf("Currency"),
    firstNights: readInteger(nights?.attribute("max")),
    exceptFirstNights: readInteger(nights?.attribute("excluded")),
    rank: readInteger(entry.textOf("Rank")),
    exclusive: readBoolean(entry.child("Rank")?.attribute("exclusive")) ?? false,
    source,
  };
}

function readValue(entry: Element): ChargeValue {
  const amountOf = (element: Element | undefined) => element?.attribute("amount") ?? "0";
  const byRate = entry.child("Brackets");
  if (byRate) {
    const brackets = byRate.children.map((bracket) => {
      return { from: bracket.attribute("starts_at") ?? "0", amount: amountOf(bracket) };
    });
    return { by: "rate", base: byRate.attribute("base_amount") ?? "0", brackets };
  }
  const byAge = entry.child("AgeBrackets");
  if (byAge) {
    const children = (byAge.items("ChildAgeBrackets") ?? []).map((bracket) => {
      return { maxAge: Number(bracket.attribute("max_age")), amount: amountOf(bracket) };
    });
    return { by: "age", adult: amountOf(byAge.child("AdultCharge")), children };
  }
  return { by: "amount", amount: entry.textOf("Amount") ?? "0" };
}
