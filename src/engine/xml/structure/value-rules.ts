/** What an attribute or a text may be. The schemas hold the types, ranges and enumerations. */

import {
  besideDiscount,
  googleRoot,
  inHotelPromotions,
  inPackage,
  inPromotion,
  wholeFile,
  within,
} from "../../rules/example.js";
import type { Rule } from "../../rules/rule.js";

const documentedError = { status: "error", evidence: "documented" } as const;

const inFlatTax = within(
  "taxes.xml",
  `${googleRoot("TaxFeeInfo")}<Property><ID>H1</ID><Taxes><Tax>
  <Type>amount</Type><Basis>room</Basis><Period>night</Period><Amount>3</Amount>`,
);
const checkin = (attributes: string) =>
  besideDiscount.within("<CheckinDates>")(`<DateRange ${attributes}/>`);
const country = (code: string) =>
  besideDiscount.within("<UserCountries>")(`<Country code="${code}"/>`);
const promotion = (id: string) =>
  inHotelPromotions(`<Promotion id="${id}"><Discount percentage="10"/></Promotion>`);

export const invalidValue: Rule = {
  code: 20040,
  name: "invalid-value",
  ...documentedError,
  summary: "A value from a fixed list must be on that list, in the same letter case.",
  why: "The lists are closed and case-sensitive.",
  wrong: besideDiscount('<Devices><Device type="Mobile"/></Devices>'),
  right: besideDiscount('<Devices><Device type="mobile"/></Devices>'),
};

export const invalidNumber: Rule = {
  code: 20041,
  name: "invalid-number",
  ...documentedError,
  summary: "A number has digits and a decimal point only, and a count has no fraction.",
  why: "Units, thousands separators and decimal commas are not read.",
  wrong: inPromotion('<Discount percentage="12,5%"/>'),
  right: inPromotion('<Discount percentage="12.5"/>'),
};

export const numberOutOfRange: Rule = {
  code: 20042,
  name: "number-out-of-range",
  ...documentedError,
  summary: "A number must be within its range.",
  why: "There is no special value, such as 0 or -1, for 'none'. The attribute is left out instead.",
  wrong: inPromotion('<Discount percentage="120"/>'),
  right: inPromotion('<Discount percentage="20"/>'),
};

export const invalidBoolean: Rule = {
  code: 20043,
  name: "invalid-boolean",
  ...documentedError,
  summary: "A boolean is `true`, `false`, `1` or `0`.",
  why: "XML takes no other spelling, though many languages print `True`.",
  wrong: inPackage("<BreakfastIncluded>True</BreakfastIncluded>"),
  right: inPackage("<BreakfastIncluded>true</BreakfastIncluded>"),
};

export const invalidDate: Rule = {
  code: 20044,
  name: "invalid-date",
  ...documentedError,
  summary: "A date is `YYYY-MM-DD`, and exists.",
  why:
    "Only promotions take more: `MM-DD` for stay, check-in and check-out dates, and a local " +
    "date-time without an offset for booking dates.",
  wrong: checkin('start="2027-02-01" end="2027-02-30"'),
  right: checkin('start="2027-02-01" end="2027-02-28"'),
};

export const invalidTimestamp: Rule = {
  code: 20045,
  name: "invalid-timestamp",
  ...documentedError,
  summary: "A timestamp is an RFC 3339 date and time, with an offset or `Z`.",
  why: "Timestamps decide which of two messages is the later one.",
  wrong: wholeFile(`${googleRoot("Promotions", "2027-01-15 09:00:00")}</Promotions>`),
  right: wholeFile(`${googleRoot("Promotions", "2027-01-15T09:00:00+01:00")}</Promotions>`),
};

export const invalidTime: Rule = {
  code: 20046,
  name: "invalid-time",
  ...documentedError,
  summary: "A time of day is `HH:MM` or `HH:MM:SS`, on the 24-hour clock.",
  why: "It is the property's local time, with no offset. A check-in time must be before 24:00.",
  wrong: inPackage("<CheckinTime>3pm</CheckinTime>"),
  right: inPackage("<CheckinTime>15:00</CheckinTime>"),
};

export const invalidDuration: Rule = {
  code: 20047,
  name: "invalid-duration",
  ...documentedError,
  summary: "A booking lead is a number of days, or a duration of days, hours and minutes.",
  why: "Of ISO 8601 durations, Google takes no years, months, weeks or seconds.",
  wrong: besideDiscount('<BookingWindow min="P2W"/>'),
  right: besideDiscount('<BookingWindow min="P14D"/>'),
};

export const invalidWeekdays: Rule = {
  code: 20048,
  name: "invalid-weekdays",
  ...documentedError,
  summary: "`days_of_week` is one to seven of the letters `MTWHFSU`.",
  why: "Each day has one letter of its own: H is Thursday, and U is Sunday.",
  wrong: checkin('start="2027-03-01" days_of_week="Sat,Sun"'),
  right: checkin('start="2027-03-01" days_of_week="SU"'),
};

export const invalidCountry: Rule = {
  code: 20049,
  name: "invalid-country",
  ...documentedError,
  summary: "A country is a two-letter CLDR code, in capitals.",
  why: "The United Kingdom is `GB`. Regions such as `EU` must be listed country by country.",
  wrong: country("UK"),
  right: country("GB"),
};

export const invalidCurrency: Rule = {
  code: 20050,
  name: "invalid-currency",
  ...documentedError,
  summary: "A currency is a three-letter ISO 4217 code, in capitals.",
  why: "Symbols and names are not read.",
  wrong: inFlatTax("<Currency>€</Currency>"),
  right: inFlatTax("<Currency>EUR</Currency>"),
};

export const invalidLanguage: Rule = {
  code: 20051,
  name: "invalid-language",
  ...documentedError,
  summary: "A language is a code such as `en` or `zh-TW`.",
  why: "Locale names from programming languages, with an underscore, are not language codes.",
  wrong: inPackage('<Description><Text text="Free cancellation" language="en_US"/></Description>'),
  right: inPackage('<Description><Text text="Free cancellation" language="en"/></Description>'),
};

export const invalidId: Rule = {
  code: 20052,
  name: "invalid-id",
  ...documentedError,
  summary: "The id of a promotion or modification has letters, digits, `_`, `-` and `.` only.",
  why: "It is a key for later updates, not a name that guests see.",
  wrong: promotion("spring sale"),
  right: promotion("spring-sale"),
};

export const valueTooLong: Rule = {
  code: 20053,
  name: "value-too-long",
  ...documentedError,
  summary: "A value must not be longer than its limit.",
  why: "Entry and rate rule ids may have 40 characters, and references to rooms and plans 50.",
  wrong: promotion("spring-sale-for-returning-guests-on-mobile"),
  right: promotion("spring-returning-mobile"),
};

export const emptyValue: Rule = {
  code: 20054,
  name: "empty-value",
  ...documentedError,
  summary: "A value must not be empty.",
  why: "An empty attribute is not the same as none. It is what a template writes for a null.",
  wrong: besideDiscount('<LengthOfStay min="3" max=""/>'),
  right: besideDiscount('<LengthOfStay min="3"/>'),
};

export const VALUE_RULES = [
  invalidValue,
  invalidNumber,
  numberOutOfRange,
  invalidBoolean,
  invalidDate,
  invalidTimestamp,
  invalidTime,
  invalidDuration,
  invalidWeekdays,
  invalidCountry,
  invalidCurrency,
  invalidLanguage,
  invalidId,
  valueTooLong,
  emptyValue,
];
