/** Small pieces of a feed set for hotel H1, room king and plan flex. */

import { within } from "../../engine/rules/example.js";
import { control, inAvailability, inOta, KING_FLEX } from "../formats/ota/examples.js";
import { RATES } from "../formats/ota/message.js";
import { amountXml, rateXml, recordXml } from "../formats/rates/examples.js";
import { googleRoot } from "../formats/shared/examples.js";

export function roomXml(id: string, rest = ""): string {
  return (
    `<RoomData><RoomID>${id}</RoomID><Name><Text ` +
    `text="Room" language="en"/></Name>${rest}</RoomData>`
  );
}

export function planXml(id: string, rest = ""): string {
  return (
    `<PackageData><PackageID>${id}</PackageID><Name><Text ` +
    `text="Plan" language="en"/></Name>${rest}</PackageData>`
  );
}

export function propertyData(action: string, entries: readonly string[], sent?: string) {
  const lines = ["<Property>H1</Property>", ...entries].map((line) => `  ${line}\n`).join("");
  const set = `<PropertyDataSet action="${action}">\n${lines}</PropertyDataSet>`;
  return within("property-data.xml", googleRoot("Transaction", sent))(set);
}

export const KING_AND_FLEX = [roomXml("king"), planXml("flex")];

/** A rate for some days of March 2027. */
export function march(first: number, last: number, ...amounts: string[]): string {
  const date = (day: number) => `2027-03-${String(day).padStart(2, "0")}`;
  const given = amounts.length > 0 ? amounts.map(amountXml).join("") : amountXml();
  return recordXml(control(KING_FLEX, date(first), date(last)), rateXml("", given));
}

const inOverlay = inOta(RATES, 'NotifType="Overlay"');

export function ratesOf(...records: string[]) {
  return inOverlay(records.join("\n"));
}

export const MARCH_RATES = ratesOf(march(1, 31));

export function openUntil(end: string) {
  return inAvailability(`<AvailStatusMessage>
  ${control(KING_FLEX, "2027-03-01", end)}
  <RestrictionStatus Restriction="Master" Status="Open"/>
</AvailStatusMessage>`);
}

export function promotionXml(id: string, ...content: string[]): string {
  return `<Promotion id="${id}">\n${content.map((line) => `  ${line}\n`).join("")}</Promotion>`;
}

export function datesXml(name: string, start: string, end: string): string {
  return `<${name}><DateRange start="${start}" end="${end}"/></${name}>`;
}
