/** What the messages of one feed set must agree on. */

import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import type { Location } from "../../../engine/issues/issue.js";
import { repeated, together, wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { startOf } from "../../../input/feed-file.js";
import { distinct, leastBy } from "../../../values/collections.js";
import { formatSource, type Source } from "../../../values/source.js";
import { count, list, quoted } from "../../../values/text/words.js";
import { control } from "../../formats/ota/examples.js";
import { locationOfRecord } from "../../formats/ota/location.js";
import { BY_LENGTH, rateXml, recordXml } from "../../formats/rates/examples.js";
import { EXAMPLE_TIME, inHotelPromotions } from "../../formats/shared/examples.js";
import { tax } from "../../formats/tax-fee-info/examples.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { locationOfResult } from "../../formats/transaction/location.js";
import type { RatesChange } from "../../state/changes.js";
import { peekAmounts } from "../../state/packed-rates.js";
import { isOnSale } from "../../state/stay-prices.js";
import { locateCharge, locateEntry } from "../entries.js";
import {
  KING_AND_FLEX,
  MARCH_RATES,
  march,
  promotionXml,
  propertyData,
  ratesOf,
  roomXml,
} from "../examples.js";
import { onHotel } from "../feed-set.js";
import { hasPricedDay, lackOfRates, pricedRuns } from "../rate-runs.js";
import { ratesSent } from "../rates-sent.js";

const partners = (other: string) =>
  together(
    ["harbour", other].map((partner) =>
      wholeFile(`<Promotions partner="${partner}" id="m1" timestamp="${EXAMPLE_TIME}"/>`),
    ),
  );

const partnerKeysDiffer = defineRule({
  code: 21005,
  name: "partner-keys-differ",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "The messages of a feed set should name one partner key.",
  why: "Each key is a separate account, and all messages for a price must be in one account.",
  page: PAGES.taxFeeInfo,
  wrong: partners("harbour_test"),
  right: partners("harbour"),
  check: onFileSet((set, { report }) => {
    const groups = set.filesByPartner;
    const inBase = groups.filter(([first]) => !set.isJudged(first));
    const [usual] = leastBy(inBase[0] ? inBase : groups, (a, b) => b.length - a.length) ?? [];
    for (const { header, file } of set.judged.filter(({ header }) => header.partner)) {
      if (!usual || !header.partnerLocation || header.partner === usual.header.partner) continue;
      const [here, there] = [header, usual.header].map(({ partner = "" }) => quoted(partner));
      const other = usual.file.start ? formatSource(startOf(usual.file)) : usual.file.path;
      const message = `the partner key is ${here} here, but ${there} in ${other}`;
      const help = "use one key, or check the files of each account separately";
      report({ ...header.partnerLocation, path: file.path }, { message, help });
    }
  }),
});

const addingTwin = (action: string) =>
  together(
    [propertyData(action, [roomXml("twin")], "2027-01-16T09:00:00Z")],
    [propertyData("overlay", KING_AND_FLEX), MARCH_RATES],
  );

const overlayOrphansRates = defineRule({
  code: 21006,
  name: "overlay-orphans-rates",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "An overlay of property data should not drop rooms or plans that still have rates.",
  why: "An overlay replaces all rooms and plans. To add one room, send a delta.",
  page: PAGES.propertyData,
  wrong: addingTwin("overlay"),
  right: addingTwin("delta"),
  check: onHotel((hotel, { report }) => {
    const overlay = hotel.changes("clear").findLast(({ collection }) => collection === "property");
    if (!overlay) return;
    const { rooms, plans, products } = hotel.stored;
    const sent = {
      room: hotel.changes("room").map(({ room }) => room.id),
      plan: hotel.changes("plan").map(({ plan }) => plan.id),
    };
    const droppedOf = (noun: "room" | "plan", kept: ReadonlyMap<string, unknown>) =>
      distinct(sent[noun])
        .filter((id) => !kept.has(id))
        .filter((id) => products.some((it) => it[noun] === id && pricedRuns(hotel, it).length > 0))
        .map((id) => `${noun} ${id}`);
    const dropped = [...droppedOf("room", rooms), ...droppedOf("plan", plans)];
    if (dropped.length === 0 || hotel.hasErrorsIn("property-data", "transaction")) return;
    const location = { at: `PropertyDataSet[${hotel.id}]`, subject: `hotel ${hotel.id}` };
    const message = `this overlay drops ${list(dropped)}, whose rates can no longer be sold`;
    const help = 'to add to what is stored, write `action="delta"`; otherwise remove those rates';
    report({ ...overlay.source, ...location }, { message, help });
  }),
});

const MAX_STORED = { promotion: 500, modification: 200 };

const forOwnRoom = (id: string) =>
  promotionXml(id, '<Discount percentage="5"/>', `<RoomTypes><RoomType id="${id}"/></RoomTypes>`);

function sending(messages: number) {
  const promotions = (message: number) => repeated(99, (it) => forOwnRoom(`${message}-${it}`));
  const files = Array.from({ length: messages }, (_, it) => inHotelPromotions("", promotions(it)));
  const shown = `<!-- ${messages} messages, each with 99 new promotions for hotel H1 -->`;
  return { ...together(files), shown };
}

const tooManyStored = defineRule({
  code: 21007,
  name: "too-many-stored",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary:
    `A hotel should have at most ${MAX_STORED.promotion} ` +
    `promotions and ${MAX_STORED.modification} modifications stored.`,
  why:
    "Each message adds to the stored ones, until they are deleted. Google can raise both limits. " +
    "Taxes and fees do not accumulate, because each message replaces them.",
  page: PAGES.promotions,
  wrong: sending(6),
  right: sending(5),
  check: onHotel(({ id, stored }, { report }) => {
    for (const kind of ["promotion", "modification"] as const) {
      const [entries, max] = [stored[`${kind}s`], MAX_STORED[kind]];
      const firstOverLimit = [...entries.values()][max];
      if (!firstOverLimit) continue;
      report(locateEntry(id, kind, firstOverLimit), {
        message: `the hotel has ${count(entries.size, kind)} stored, and may have ${max}`,
        help: "delete those that have ended, or send an overlay",
      });
    }
  }),
});

const cityTaxIn = (currency: string) =>
  together([
    MARCH_RATES,
    tax("amount person night", "<Amount>3</Amount>", `<Currency>${currency}</Currency>`),
  ]);

const mixedCurrencies = defineRule({
  code: 21008,
  name: "mixed-currencies",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "advice",
  summary: "A hotel's rates and flat charges should be in one currency.",
  why:
    "A stay with nights in two currencies has no price. A fixed discount has no currency of its " +
    "own, so its value would depend on the currency of the rate.",
  wrong: cityTaxIn("USD"),
  right: cityTaxIn("EUR"),
  check: onHotel((hotel, { report, skip }) => {
    const { products, itineraries, charges } = hotel.stored;
    const flat = charges.filter(({ type, currency }) => type === "amount" && currency);
    const currencies = [...hotel.summary(ratesSent).currencies, ...flat.map((it) => it.currency)];
    const isSettled =
      hotel.isUnchangedIn("rates", "itinerary", "charge") ||
      (itineraries.length === 0 && distinct(currencies).length === 1);
    if (isSettled && hasPricedDay(hotel)) return;
    const prices = new Map<string, { uses: number; place: Location & Source }>();
    const countUse = (currency: string, place: () => Location & Source) => {
      const known = prices.get(currency);
      if (known) known.uses++;
      else prices.set(currency, { uses: 1, place: place() });
    };
    for (const product of products) {
      for (const { value } of pricedRuns(hotel, product)) {
        for (const { currency, source } of peekAmounts(value)) {
          countUse(currency, () => locationOfRecord(value.change, source));
        }
      }
    }
    for (const itinerary of itineraries) {
      for (const { base } of itinerary.prices.filter(isOnSale))
        countUse(base.currency, () => locationOfResult(hotel.id, itinerary, base.source));
    }

    const [usual, main] = leastBy(prices, ([, a], [, b]) => b.uses - a.uses) ?? [];
    if (!main) return flat.length > 0 ? skip(lackOfRates(hotel)) : undefined;
    const comparison = `but the hotel's rates are in ${usual} (${formatSource(main.place)})`;
    const help = "send all of a hotel's amounts in one currency";
    for (const [currency, { place }] of prices) {
      if (currency !== usual)
        report(place, { message: `this rate is in ${currency}, ${comparison}`, help });
    }
    for (const charge of flat.filter(({ currency }) => !prices.has(currency ?? ""))) {
      const message = `this ${charge.kind} is in ${charge.currency}, ${comparison}`;
      report(locateCharge(hotel.id, charge), { message, help });
    }
  }),
});

const TWIN_BY_LENGTH = recordXml(
  control(BY_LENGTH.replace("king", "twin")),
  rateXml('UnitMultiplier="3" RateTimeUnit="Day"'),
);

function isByLength(change: RatesChange): boolean {
  return peekAmounts(change)[0]?.nights !== undefined;
}

const rateModelsMixed = defineRule({
  code: 21009,
  name: "rate-models-mixed",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "A property uses per-date rates or length-of-stay rates, not both.",
  why: "It is not known which of the two Google would use.",
  page: PAGES.rates,
  wrong: ratesOf(march(1, 31), TWIN_BY_LENGTH),
  right: ratesOf(TWIN_BY_LENGTH),
  check: onHotel((hotel, { report }) => {
    if (hotel.isUnchangedIn("rates")) return;
    const { hasByLength, hasPerDate } = hotel.summary(ratesSent);
    if (!hasByLength || !hasPerDate) return;
    // A hotel may change from one kind to the other, so only the rates that are left count.
    const left = new Set(
      hotel.stored.products
        .flatMap((product) => pricedRuns(hotel, product))
        .flatMap(({ value }) => value.amounts),
    );
    const priced = hotel
      .changes("rates")
      .filter(({ amounts }) => amounts.some((amount) => left.has(amount)));
    const [first] = priced;
    const other = first && priced.find((change) => isByLength(change) !== isByLength(first));
    if (!first || !other) return;
    const models = ["per-date", "length-of-stay"];
    const [these, those] = isByLength(other) ? models.reverse() : models;
    report(locationOfRecord(other), {
      message: `these are ${these} rates, but those at ${formatSource(first.source)} are ${those}`,
      help: 'send one kind for the whole property; `RatePlanType="26"` marks length-of-stay rates',
    });
  }),
});

export const AGREEMENT_RULES = [
  partnerKeysDiffer,
  overlayOrphansRates,
  tooManyStored,
  mixedCurrencies,
  rateModelsMixed,
];
