import type { Example } from "../../engine/rules/example.js";

const flight = (number: number, date: string, from: string, to: string) =>
  `Cabin${number}=Economy&Carrier${number}=EI&FlightNumber${number}=48${number}` +
  `&DepartureDate${number}=${date}&Origin${number}=${from}&Destination${number}=${to}`;

export const VALID_LINK = [
  "https://book.example/package?Adult=2&PointOfSaleCountry=IE&UserCurrency=EUR&UserLanguage=EN",
  "DisplayedPrice=780.00&DisplayedPriceCurrency=EUR",
  flight(1, "2027-05-06", "DUB", "LIS"),
  flight(2, "2027-05-09", "LIS", "DUB"),
  "PropertyId=H1&CheckinDate=2027-05-06&LengthOfStay=3",
].join("&");

/** The two examples of a rule. Each replaces one part of a valid link. */
export function linkExamples(part: string, wrong: string, right = part) {
  const example = (shown: string): Example => ({
    shown: `…&${shown}&…`,
    files: () => [{ path: "links.txt", content: VALID_LINK.replace(part, shown) }],
  });
  return { wrong: example(wrong), right: example(right) };
}

export const sliceExamples = (wrong: string) =>
  linkExamples("PropertyId=H1", `${wrong}&PropertyId=H1`, "Slice1=1&Slice2=2&PropertyId=H1");
