import { within } from "../../../engine/rules/example.js";
import { elementXml } from "../transaction/examples.js";

export const inQuery = within("query.xml", "<Query>");
export const inHint = within("hint.xml", "<Hint>");

export const ONE_STAY = "<Checkin>2027-03-01</Checkin><Nights>2</Nights>";

export function propertiesXml(...ids: string[]): string {
  return ids.map((id) => `<Property>${id}</Property>`).join("");
}

export function propertyListXml(...ids: string[]): string {
  return `<PropertyList>${propertiesXml(...ids)}</PropertyList>`;
}

export function rangeXml(first: string, last: string): string {
  return `<FirstDate>${first}</FirstDate><LastDate>${last}</LastDate>`;
}

export function hintedStayXml(nights = 2): string {
  return `<Stay><CheckInDate>2027-03-01</CheckInDate><LengthOfStay>${nights}</LengthOfStay></Stay>`;
}

export function itemXml(stays = hintedStayXml(), hotels = ["H1"]): string {
  return elementXml("Item", propertiesXml(...hotels), stays);
}
