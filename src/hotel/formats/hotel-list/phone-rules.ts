/** Rules about the phone numbers of a listing. */

import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { characterCount } from "../../../engine/xml/structure/value-formats.js";
import { quoted } from "../../../values/text/words.js";
import { forMicrosoft } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { listingWith } from "./examples.js";

const mainPhoneMissing = defineRule({
  code: 20902,
  name: "main-phone-missing",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: 'If a listing has phone numbers, one of them must have `type="main"`.',
  why: "Google only recommends it, so there this is a warning.",
  page: PAGES.microsoftHotelList,
  wrong: forMicrosoft(listingWith({ phone: '<phone type="fax">+353 21 555 0101</phone>' })),
  right: listingWith({ phone: '<phone type="main">+353 21 555 0100</phone>' }),
  check: onElement("listing", (listing, report, { target }) => {
    const phones = listing.childrenNamed("phone");
    const [first] = phones;
    if (!first || phones.some((phone) => (phone.attribute("type") ?? "main") === "main")) return;
    const message = "the listing has no main phone number";
    const help = 'add one with `type="main"`';
    report(first, { message, help, isUncertain: target !== "microsoft" });
  }),
});

const PHONE_CHARACTERS = /^\(?\+?[\d\s()./\u2010-\u2015-]+$/;
/** As in 1-800-QUAY-INN. */
const MIN_PHONE_DIGITS = 4;
const MAX_PHONE_DIGITS = 17;
const withPhone = (number: string) =>
  forMicrosoft(listingWith({ phone: `<phone type="main">${number}</phone>` }));

const phoneMalformed = defineRule({
  code: 20920,
  name: "phone-malformed",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "For Microsoft, a `phone` must be one number, with letters only in its extension.",
  why:
    "An extension is `ext`, `extn` or `x` and up to 7 digits. A country code starts with `+`. " +
    "Google gives no format, so there only too few or too many digits are reported, as a warning.",
  page: PAGES.microsoftHotelList,
  wrong: withPhone("1-800-QUAY-INN"),
  right: withPhone("+1 800 555 0100 ext. 12"),
  check: onElement("phone", (phone, report, { target }) => {
    if (!phone.text) return;
    const number = phone.text.replace(/(extn?|x)\.?\s*\d{1,7}$/i, "");
    const digits = characterCount(number.replace(/\P{Nd}+/gu, ""));
    const isUncertain = target !== "microsoft";
    const isNumber = isUncertain
      ? digits >= MIN_PHONE_DIGITS
      : PHONE_CHARACTERS.test(number) && digits > 0;
    if (isNumber && digits <= MAX_PHONE_DIGITS) return;
    const message = `${quoted(phone.text)} is not one phone number`;
    report(phone, { message, help: "write digits, with one number in each `phone`", isUncertain });
  }),
});

export const PHONE_RULES = [mainPhoneMissing, phoneMalformed];
