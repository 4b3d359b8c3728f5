import { within } from "../../../engine/rules/example.js";
import { googleRoot } from "../shared/examples.js";

export const inProperty = within("taxes.xml", `${googleRoot("TaxFeeInfo")}<Property><ID>H1</ID>`);
export const inTaxes = inProperty.within("<Taxes>");

/** @param kind its type, basis and period: "amount room night" */
export function taxXml(kind: string, ...rest: string[]): string {
  const [type, basis, period] = kind.split(" ");
  const lines = [
    `<Type>${type}</Type> <Basis>${basis}</Basis> <Period>${period}</Period>`,
    ...rest,
  ];
  return `<Tax>\n${lines.map((line) => `  ${line}\n`).join("")}</Tax>`;
}

export function tax(kind: string, ...rest: string[]) {
  return inTaxes(taxXml(kind, ...rest));
}

export const AMOUNT = "<Amount>5</Amount>";
