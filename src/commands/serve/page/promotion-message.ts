/** Checks the form for a promotion, and writes its `Promotions` message. */

import { VALUE_FORMATS } from "../../../engine/xml/structure/value-formats.js";
import { DEVICES } from "../../../hotel/state/model.js";
import { toXml, type XmlNode } from "../../../render/markup.js";
import { distinct, isDefined } from "../../../values/collections.js";
import { decimal } from "../../../values/money.js";
import { oneOf, refuse, UsageError } from "../../../values/usage-error.js";
import { amountOf, countryOf, dateOf, wholeNumber } from "../../shared/prices/stay-request.js";

/** By the name of each field. A field that is absent or empty sets no condition. */
export type PromotionForm = Readonly<Record<string, string | undefined>>;

// Each list of choices has its default first.
export const UNITS = {
  percentage: "% off",
  fixed_amount_per_night: "Off each night",
  fixed_amount: "Off the stay",
  fixed_price_per_night: "Price per night",
};
export const STACKINGS = {
  base: "First; others may follow (base)",
  second: "After a base one (second)",
  any: "Adds to all that allow it (any)",
  none: "Is never combined (none)",
};
export const DATE_RULES = {
  overlap: "The nights on these dates",
  all: "Stays with every night on these dates",
  any: "Stays with any night on these dates",
  checkin: "Stays that begin on these dates",
};
export const COUNTRY_RULES = { include: "The only ones", exclude: "Left out" };
export const WEEKDAYS = { M: "Mon", T: "Tue", W: "Wed", H: "Thu", F: "Fri", S: "Sat", U: "Sun" };

const MAX_ID_LENGTH = 40;
const MAX_NIGHTS = 365;
const MAX_DAYS_AHEAD = 999;

export interface Envelope {
  readonly hotel: string;
  readonly partner: string;
  readonly timestamp: string;
}

export function textOf(form: PromotionForm, name: string): string | undefined {
  return form[name]?.trim() || undefined;
}

function choiceOf(form: PromotionForm, name: string, choices: object): string {
  const known = Object.keys(choices);
  return oneOf(`--${name}`, known, textOf(form, name) ?? known[0] ?? "");
}

const wordsOf = (text = "") => distinct(text.split(/[\s,;]+/).filter(Boolean));

/** Undefined if all are ticked, because that is no condition. */
function ticked(form: PromotionForm, name: string, known: readonly string[]) {
  if (form[name] === undefined) return undefined;
  const chosen = wordsOf(form[name]).map((it) => oneOf(`--${name}`, known, it));
  if (chosen.length === 0) throw new UsageError(`--${name} needs at least one tick`);
  return chosen.length < known.length ? known.filter((it) => chosen.includes(it)) : undefined;
}

function limitsOf(form: PromotionForm, element: string, noun: string, most: number) {
  const [min, max] = ["min", "max"].map((end) => {
    const [name, text] = [`--${end}-${noun}`, textOf(form, `${end}-${noun}`)];
    if (text === undefined) return undefined;
    if (!/^\d+$/.test(text)) refuse(name, `a whole number from 1 to ${most}`, text);
    // Google reads a limit of 0 as no limit, which is not what "at most 0 days" means.
    return wholeNumber(name, Number(text), 1, most);
  });
  if (min && max && max < min) refuse(`--max-${noun}`, `${min} or more`, max);
  return (min ?? max) ? { name: element, attributes: { min, max } } : undefined;
}

function rangeOf(form: PromotionForm, prefix: string, weekdays?: string): XmlNode[] | undefined {
  const [start, end] = [textOf(form, `${prefix}-from`), textOf(form, `${prefix}-to`)];
  const first = start === undefined ? -Infinity : dateOf(`--${prefix}-from`, start);
  const last = end === undefined ? Infinity : dateOf(`--${prefix}-to`, end);
  if (last < first) refuse(`--${prefix}-to`, `a date on or after ${start}`, end);
  if (!(start ?? end ?? weekdays)) return undefined;
  return [{ name: "DateRange", attributes: { start, end, days_of_week: weekdays } }];
}

function discountOf(form: PromotionForm, unit: string): XmlNode {
  const text = (textOf(form, "discount") ?? "").replace(unit === "percentage" ? /\s*%$/ : /$/, "");
  if (text === "") throw new UsageError("--discount needs a number, such as 10");
  const amount = decimal(amountOf("--discount", text));
  if (amount.isZero()) refuse("--discount", "a number above 0", text);
  if (unit === "percentage" && amount.gt(100)) refuse("--discount", "at most 100%", text);
  return { name: "Discount", attributes: { [unit]: amount.toFixed() } };
}

function stayDatesOf(form: PromotionForm, unit: string): XmlNode | undefined {
  const application = choiceOf(form, "dates-rule", DATE_RULES);
  const content = rangeOf(form, "stay", ticked(form, "weekdays", Object.keys(WEEKDAYS))?.join(""));
  if (!content) return undefined;
  if (application === "checkin") return { name: "CheckinDates", content };
  if (application === "overlap" && unit === "fixed_amount") {
    throw new UsageError(
      "--dates-rule must be a choice about whole stays, because the amount is off the whole stay",
    );
  }
  return { name: "StayDates", attributes: { application }, content };
}

function conditionsOf(form: PromotionForm, unit: string): (XmlNode | undefined)[] {
  const bookingDates = rangeOf(form, "booked");
  const devices = ticked(form, "devices", DEVICES);
  const countries = distinct(wordsOf(form.countries).map((it) => countryOf(it, "--countries")));
  const type = choiceOf(form, "countries-rule", COUNTRY_RULES);
  return [
    stayDatesOf(form, unit),
    limitsOf(form, "LengthOfStay", "nights", MAX_NIGHTS),
    limitsOf(form, "BookingWindow", "days", MAX_DAYS_AHEAD),
    bookingDates && { name: "BookingDates", content: bookingDates },
    devices && {
      name: "Devices",
      content: devices.map((type) => ({ name: "Device", attributes: { type } })),
    },
    countries.length > 0
      ? {
          name: "UserCountries",
          attributes: { type },
          content: countries.map((code) => ({ name: "Country", attributes: { code } })),
        }
      : undefined,
    { name: "Stacking", attributes: { type: choiceOf(form, "stacking", STACKINGS) } },
  ];
}

export function promotionIdOf(form: PromotionForm): string {
  const id = textOf(form, "name") ?? "";
  if (id !== "" && id.length <= MAX_ID_LENGTH && VALUE_FORMATS["entry-id"](id)) return id;
  return refuse(
    "--name",
    `1 to ${MAX_ID_LENGTH} letters, digits, dots, hyphens or underscores`,
    id,
  );
}

/** The message has no `overlay`, so the hotel's other promotions stay. */
export function promotionMessage(form: PromotionForm, envelope: Envelope): string {
  const { hotel, partner, timestamp } = envelope;
  const unit = choiceOf(form, "unit", UNITS);
  const content = [discountOf(form, unit), ...conditionsOf(form, unit)].filter(isDefined);
  const promotion = { name: "Promotion", attributes: { id: promotionIdOf(form) }, content };
  return toXml({
    name: "Promotions",
    attributes: { partner, id: `promotion-${timestamp.replace(/\D/g, "")}`, timestamp },
    content: [{ name: "HotelPromotions", attributes: { hotel_id: hotel }, content: [promotion] }],
  });
}
