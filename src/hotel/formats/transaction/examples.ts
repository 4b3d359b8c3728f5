import { within } from "../../../engine/rules/example.js";
import { EXAMPLE_TIME } from "../shared/examples.js";

export const TRANSACTION = `<Transaction id="m1" timestamp="${EXAMPLE_TIME}">`;
export const inTransaction = within("prices.xml", TRANSACTION);

export function stayXml(checkin = "2027-03-01", nights = 2): string {
  return `<Property>H1</Property><Checkin>${checkin}</Checkin><Nights>${nights}</Nights>`;
}

export function priceXml(base = 240, tax = 24, fees = 0): string {
  const amounts = Object.entries({ Baserate: base, Tax: tax, OtherFees: fees });
  return amounts.map(([name, amount]) => `<${name} currency="USD">${amount}</${name}>`).join("\n");
}

export function elementXml(name: string, ...content: string[]): string {
  return `<${name}>\n  ${content.join("\n").replaceAll("\n", "\n  ")}\n</${name}>`;
}

export function resultXml(checkin?: string, nights?: number, base?: number): string {
  return elementXml("Result", stayXml(checkin, nights), priceXml(base));
}

export const inResult = inTransaction.within(`<Result>${stayXml()}`);
export const afterPrice = inResult.within(priceXml());
