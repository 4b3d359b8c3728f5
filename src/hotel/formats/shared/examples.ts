/** Pieces of hotel messages, from which rules build their examples. */

import { type Example, within } from "../../../engine/rules/example.js";

export const EXAMPLE_TIME = "2027-01-15T09:00:00Z";

export function forMicrosoft(example: Example): Example {
  return { ...example, options: { ...example.options, target: "microsoft" } };
}

/** The root of one of Google's own messages, with valid attributes. */
export function googleRoot(name: string, timestamp = EXAMPLE_TIME): string {
  return `<${name} partner="harbour" id="m1" timestamp="${timestamp}">`;
}

export const inPromotions = within("promotions.xml", googleRoot("Promotions"));
export const inHotelPromotions = inPromotions.within('<HotelPromotions hotel_id="H1">');
export const inPromotion = inHotelPromotions.within('<Promotion id="spring">');
/** For an example of a condition. The promotion already has its discount. */
export const besideDiscount = inPromotion.within('<Discount percentage="10"/>');

export const inPropertyData = within(
  "property-data.xml",
  `${googleRoot("Transaction")}<PropertyDataSet><Property>H1</Property>`,
);
export const inPackage = inPropertyData.within(
  '<PackageData><PackageID>flex</PackageID><Name><Text text="Flexible" language="en"/></Name>',
);
