// Feeds for the benchmarks and for tests that need large files. The same call gives the same bytes.

import { createHash } from "node:crypto";
import { closeSync, openSync, writeSync } from "node:fs";

const SENT = "2027-01-15T08:00:00Z";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const FIRST_DAY = Date.UTC(2027, 1, 1);
const DATES = Array.from({ length: 400 }, (_, day) =>
  new Date(FIRST_DAY + day * 86_400_000).toISOString().slice(0, 10),
);
export const YEAR = { from: DATES[0], to: DATES[364] };

/** Writes `head`, then `item(0)`, `item(1)` and so on up to a size or a count, then `tail`. */
function writeItems(path, { head, item, tail }, { bytes = Infinity, count = Infinity }) {
  const file = openSync(path, "w");
  let size = 0;
  let pending = DECLARATION + head;
  for (let index = 0; index < count && size + pending.length < bytes; index++) {
    pending += item(index);
    if (pending.length < 1 << 20) continue;
    size += writeSync(file, pending);
    pending = "";
  }
  writeSync(file, pending + tail);
  closeSync(file);
}

function rateMessage(hotel, item) {
  return {
    head: `<OTA_HotelRateAmountNotifRQ xmlns="http://www.opentravel.org/OTA/2003/05"
    EchoToken="rates-${hotel}" TimeStamp="${SENT}" Version="3.0">
  <RateAmountMessages HotelCode="${hotel}">\n`,
    item,
    tail: "  </RateAmountMessages>\n</OTA_HotelRateAmountNotifRQ>\n",
  };
}

/** The same seed always gives the same number from 0 up to 1. */
function random(seed) {
  return createHash("sha256").update(seed).digest().readUInt32BE() / 2 ** 32;
}

function patternedPrice(product, day, guests) {
  const whole = 90 + (product % 50) * 6 + guests * 15 + ((day * 7) % 40);
  return `${whole}.${day % 2 ? "50" : "00"}`;
}

/** Every room has the same range, so that neither a cheap room nor repeated prices save work. */
export function randomPrice(product, day, guests) {
  const cents = 9000 + Math.floor(random(`${product} ${day}`) * 12_000) + guests * 1500;
  return (cents / 100).toFixed(2);
}

function rateRecord(index, days, currency, priceOf = patternedPrice) {
  const [product, day] = [Math.floor(index / days), index % days];
  const amount = (guests) => {
    const price = priceOf(product, day, guests);
    const attributes = `AmountBeforeTax="${price}" CurrencyCode="${currency}"`;
    return `<BaseByGuestAmt NumberOfGuests="${guests}" ${attributes}/>`;
  };
  const codes = `InvTypeCode="room-${product >> 1}" RatePlanCode="plan-${product % 2}"`;
  return `    <RateAmountMessage>
      <StatusApplicationControl Start="${DATES[day]}" End="${DATES[day]}" ${codes}/>
      <Rates>
        <Rate>
          <BaseByGuestAmts>
            ${amount(1)}
            ${amount(2)}
          </BaseByGuestAmts>
        </Rate>
      </Rates>
    </RateAmountMessage>\n`;
}

/** One record for each day, room and plan, each with two occupancies. */
export function writeRates(path, size, options = {}) {
  const { hotel = "hotel-0", days = 365, currency = "EUR", priceOf } = options;
  writeItems(
    path,
    rateMessage(hotel, (index) => rateRecord(index, days, currency, priceOf)),
    size,
  );
}

/** A later message that raises the rates of one day, for each room and plan of `writeRates`. */
export function writeRateDelta(path, products) {
  const record = (product) =>
    rateRecord(product * 365 + 100, 365, "EUR").replaceAll('.00"', '.90"');
  const { head, ...rest } = rateMessage("hotel-0", record);
  writeItems(
    path,
    { head: head.replace(SENT, "2027-01-15T09:00:00Z"), ...rest },
    { count: products },
  );
}

const DISCOUNTS = [
  (n) => `<Discount percentage="${3 + (n % 17)}"/>`,
  (n) => `<Discount fixed_amount_per_night="${2 + (n % 11)}"/>`,
  (n) => `<Discount fixed_amount="${5 + (n % 23)}"/>`,
  (n) => `<Discount percentage="${10 + (n % 19)}" applied_nights="${1 + (n % 3)}"/>`,
  (n) => `<Discount><FreeNights stay_nights="${5 + (n % 4)}" discount_nights="1"
        discount_percentage="50" night_selection="cheapest" repeats="true"/></Discount>`,
];
const CONDITIONS = [
  (n) => `<LengthOfStay min="${2 + (n % 6)}"/>`,
  (n) => `<BookingWindow min="${(n * 7) % 90}"/>`,
  (n) => `<StayDates application="overlap">
        <DateRange start="${DATES[(n * 13) % 120]}" end="${DATES[180 + ((n * 13) % 200)]}"/>
      </StayDates>`,
];
const STACKING = ["base", "base", "second", "base", "any", "none", "second"];

function promotion(n) {
  return `    <Promotion id="promotion-${n}">
      ${DISCOUNTS[n % DISCOUNTS.length](n)}
      ${CONDITIONS[n % CONDITIONS.length](n)}
      <Stacking type="${STACKING[n % STACKING.length]}"/>
    </Promotion>\n`;
}

/** Five kinds of discount, three of condition and all four stacking types, for each hotel. */
export function writePromotions(path, size, perHotel) {
  const promotions = Array.from({ length: perHotel }, (_, n) => promotion(n)).join("");
  const document = {
    head: `<Promotions partner="bench" id="promotions" timestamp="${SENT}">\n`,
    item: (index) =>
      `  <HotelPromotions hotel_id="hotel-${index}">\n${promotions}  </HotelPromotions>\n`,
    tail: "</Promotions>\n",
  };
  writeItems(path, document, size);
}

export function writeFiveTaxes(path) {
  const taxes = [
    ["percent", "room", "stay", 6],
    ["percent", "room", "night", 1.5],
    ["amount", "person", "night", 2],
    ["amount", "room", "night", 1.25],
    ["amount", "room", "stay", 15],
  ];
  const document = {
    head: `<TaxFeeInfo partner="bench" id="taxes" timestamp="${SENT}">
  <Property><ID>hotel-0</ID><Taxes>\n`,
    item(index) {
      const [type, basis, period, amount] = taxes[index];
      const currency = type === "amount" ? "<Currency>EUR</Currency>" : "";
      return `    <Tax><Type>${type}</Type><Basis>${basis}</Basis><Period>${period}</Period>
      ${currency}<Amount>${amount}</Amount></Tax>\n`;
    },
    tail: "  </Taxes></Property>\n</TaxFeeInfo>\n",
  };
  writeItems(path, document, { count: taxes.length });
}

export function writeHotelList(path, size) {
  const item = (index) => `  <listing>
    <id>hotel-${index}</id>
    <name>Harbour Inn ${index}</name>
    <address format="simple">
      <component name="addr1">${index + 1} Quay Street</component>
      <component name="city">Porto</component>
      <component name="province">Porto</component>
      <component name="postal_code">4050-000</component>
    </address>
    <country>PT</country>
    <latitude>41.${10_001 + (index % 400) * 2}</latitude>
    <longitude>-8.${60_001 + Math.floor(index / 400) * 2}</longitude>
    <phone type="main">+351 22${1_000_000 + index}</phone>
  </listing>\n`;
  const document = { head: "<listings>\n  <language>en</language>\n", item, tail: "</listings>\n" };
  writeItems(path, document, size);
}

/** For each hotel, a price for 330 check-in dates and seven lengths. Every fourth has two rooms. */
export function writeResults(path, size) {
  const [dates, lengths] = [330, 7];
  const price = (cents, indent) =>
    [
      `<Baserate currency="USD">${(cents / 100).toFixed(2)}</Baserate>`,
      `<Tax currency="USD">${(Math.round(cents / 8) / 100).toFixed(2)}</Tax>`,
      '<OtherFees currency="USD">12.00</OtherFees>',
    ].join(`\n${indent}`);
  const bundle = (room, cents) => `    <RoomBundle>
      <RoomID>${room}</RoomID>
      ${price(cents, "      ")}
      <Occupancy>2</Occupancy>
    </RoomBundle>\n`;
  const item = (index) => {
    const hotel = Math.floor(index / (dates * lengths));
    const [day, nights] = [Math.floor(index / lengths) % dates, 1 + (index % lengths)];
    const cents = nights * (9000 + Math.floor(random(`${hotel} ${day}`) * 6000));
    const bundles = index % 4 ? "" : bundle("double", cents) + bundle("suite", 2 * cents);
    return `  <Result>
    <Property>hotel-${hotel}</Property>
    <Checkin>${DATES[day]}</Checkin>
    <Nights>${nights}</Nights>
    ${price(cents, "    ")}
${bundles}  </Result>\n`;
  };
  const head = `<Transaction id="results" timestamp="${SENT}">\n`;
  writeItems(path, { head, item, tail: "</Transaction>\n" }, size);
}
