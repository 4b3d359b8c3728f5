// Seeded random hotels that use every kind of message, edits to them, and stays to ask about.

import * as feeds from "./feeds.js";

const { tag } = feeds;
const ROOMS = ["king", "twin"];
const COUNTRIES = ["US", "DE", "FR"];
const DEVICES = ["desktop", "tablet", "mobile"];
const WEEKDAYS = ["MONDAY", "WEDNESDAY", "SATURDAY"];

/** Day 0 is the first with rates. The messages are sent on day -17. */
const date = (day) => new Date(Date.UTC(2027, 1, 1 + day)).toISOString().slice(0, 10);
const text = (name, value) => (value === undefined ? "" : tag(name, {}, String(value)));

export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    const more = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (min, max) => min + Math.floor(next() * (max - min + 1));
  return {
    int,
    pick: (...items) => items[int(0, items.length - 1)],
    /** What `make` gives, or else undefined. */
    maybe: (chance, make) => (next() < chance ? make() : undefined),
    times: (min, max, make) => Array.from({ length: int(min, max) }, (_, index) => make(index)),
  };
}

/** For each kind of entry, a function that makes a random one. */
function makersOf({ int, pick, maybe, times }, days) {
  const money = (min, max) => pick(`${int(min, max)}`, `${int(min, max)}.${int(10, 99)}`);
  const span = (first = -2) => {
    const from = int(first, days - 1);
    return [date(from), date(from + pick(0, 1, 3, 10, 30))];
  };
  const range = (first) =>
    feeds.range(
      ...span(first),
      maybe(0.25, () => pick("FS", "MTWH", "U")),
    );
  const bounds = (low, high) => {
    const min = int(low, high);
    return pick({ min }, { max: min }, { min, max: min + int(0, 3) });
  };
  const where = () => {
    const [from, to] = span();
    return { from, to, room: pick(...ROOMS), ...maybe(0.2, () => ({ Fri: true, Sat: true })) };
  };
  const CONDITIONS = {
    rooms: () => feeds.rooms(pick(...ROOMS)),
    booked: () => tag("BookingDates", {}, range(-17)),
    window: () =>
      tag(
        "BookingWindow",
        pick(
          bounds(1, 20),
          { max: `P${int(0, 9)}DT${int(1, 23)}H` },
          { min: `P${int(0, 9)}DT${int(1, 23)}H` },
        ),
      ),
    checkin: () => tag("CheckinDates", {}, range(-2)),
    checkout: () => tag("CheckoutDates", {}, range(-2)),
    stay: () => feeds.stayDates(pick("all", "any"), range(-2)),
    length: () => tag("LengthOfStay", bounds(1, pick(4, days - 2))),
    country: () =>
      tag(
        "UserCountries",
        { type: pick("include", "exclude") },
        tag("Country", { code: pick(...COUNTRIES) }),
      ),
    device: () => tag("Devices", {}, tag("Device", { type: pick(...DEVICES) })),
    amount: () => tag("MinimumAmount", { before_discount: int(100, pick(400, 90 * days)) }),
    party: () => tag("Occupancy", bounds(1, 6)),
    inventory: () => tag("InventoryCount", bounds(1, 6)),
  };
  const conditions = (count, own = {}) => {
    const names = Object.keys(CONDITIONS).slice(0, count);
    return [...new Set(times(0, 3, () => pick(...names)))].map((name) =>
      (own[name] ?? CONDITIONS[name])(),
    );
  };
  const overlap = () => feeds.stayDates(pick("overlap", "overlap", "all", "any"), range(-2));
  const amounts = (basis) => {
    const one = (guests) => {
      const amount = money(40 + 15 * guests, 120 + 15 * guests);
      const after = (Number(amount) * 1.1).toFixed(2);
      return [
        guests,
        {
          AmountBeforeTax: basis === "after" ? undefined : amount,
          AmountAfterTax: basis === "before" ? undefined : after,
        },
      ];
    };
    return Object.fromEntries(pick([2], [1, 2], [2, 4], [1, 2, 3], [6]).map(one));
  };
  const extras = () =>
    maybe(0.3, () => [
      { AgeQualifyingCode: 10, Amount: int(10, 60) },
      { AgeQualifyingCode: 8, MaxAge: pick(5, 12), Amount: int(0, 30) },
    ]) ?? [];
  const userTest = () =>
    pick(
      () => text("UserDeviceType", pick(...DEVICES)),
      () => text("UserCountry", pick(...COUNTRIES)),
      () => text("UserSignedIn", true),
      () => text("LanguageCode", pick("en", "de")),
      () => text("UserListId", "vip"),
      () => text(pick("MinLengthOfStay", "MaxLengthOfStay"), int(1, days - 2)),
      () => text(pick("MinCheckinDate", "MaxCheckoutDate"), date(int(0, days))),
      () => text(pick("MinBookingTime", "MaxBookingTime"), `${date(int(-17, days))}T15:00:00Z`),
      () => text(pick("DayOfWeek", "CheckinDayOfWeek"), pick(...WEEKDAYS)),
    )();

  return {
    rates: (_, { basis, model }, at = where()) => {
      if (model !== "length") return feeds.rate(amounts(basis), { ...at, extras: extras() });
      const lengths = new Set(times(1, 4, () => int(1, pick(4, days - 2))));
      const elements = [...lengths].map((nights) =>
        feeds.rateElement(amounts(basis), { nights, extras: extras() }),
      );
      return feeds.rateRecord({ ...at, RatePlanType: 26 }, ...elements);
    },
    results: () => {
      const more = () => [
        maybe(0.2, () => text("ExpirationTime", `${date(int(-16, 10))}T18:00:00Z`)) ?? "",
      ];
      const bundle = (index) =>
        tag(
          "RoomBundle",
          {},
          text("RoomID", ROOMS[index]),
          feeds.price(money(80, 400), int(0, 20), 0),
          text("Occupancy", int(1, 6)),
        );
      const fenced = maybe(0.4, () =>
        tag(
          "Rates",
          {},
          tag("Rate", { rate_rule_id: pick("r0", "r1") }, feeds.price(money(50, 79), 0, 0)),
        ),
      );
      const content = [
        feeds.price(money(80, 400), int(0, 20), 0),
        ...more(),
        fenced ?? "",
        ...times(0, 2, bundle),
      ];
      return feeds.result(content, { checkin: date(int(0, 3)), nights: pick(1, 2, 3, 30) });
    },
    availability: () => {
      const pattern = times(3, 12, () => pick("Y", "Y", "N")).join("");
      const content = pick(
        feeds.status("Close", pick("Master", "Arrival", "Departure")),
        feeds.stayLimit(pick("SetMinLOS", "SetForwardMinStay"), int(0, 5)),
        feeds.stayLimit(pick("SetMaxLOS", "SetForwardMaxStay"), int(2, days - 2)),
        tag(
          "LengthsOfStay",
          {},
          tag(
            "LengthOfStay",
            { MinMaxMessageType: "FullPatternLOS", Time: pattern.length },
            tag("LOS_Pattern", { FullPatternLOS: pattern }),
          ),
        ),
        tag("RestrictionStatus", {
          [pick("MinAdvancedBookingOffset", "MaxAdvancedBookingOffset")]: int(1, 20),
        }),
      );
      return feeds.restrict(where(), content);
    },
    inventory: () => feeds.roomsLeft(int(0, 8), where()),
    rooms: (index) =>
      feeds.room(
        ROOMS[index % 2],
        text(
          "Capacity",
          maybe(0.7, () => int(4, 8)),
        ),
        text(
          "AdultCapacity",
          maybe(0.3, () => int(2, 4)),
        ),
        text(
          "ChildCapacity",
          maybe(0.3, () => int(1, 2)),
        ),
        maybe(0.3, () =>
          tag(
            "OccupancySettings",
            {},
            pick(text("MinOccupancy", int(2, 3)), text("MinAge", int(1, 14))),
          ),
        ) ?? "",
      ),
    promotions: (index) => {
      const applied_nights = maybe(0.3, () => int(1, 3));
      const rank = maybe(0.15, () => int(1, 3));
      const discount = pick(
        { percentage: int(1, 45), applied_nights, rank },
        { percentage: int(1, 45), rank },
        { percentage_of_base: int(1, 35) },
        { fixed_amount: money(5, 60), rank },
        { fixed_amount_per_night: money(5, 40), applied_nights },
        pick(
          { fixed_price: int(200, 2500) },
          { fixed_price_per_night: int(60, 150), applied_nights },
        ),
        feeds.freeNights(int(2, 7), 1, pick(50, 100), pick("last", "cheapest"), pick(true, false)),
      );
      const daily = maybe(0.12, () =>
        tag("BestDailyDiscount", pick({ percentage: int(5, 55) }, { fixed_amount: int(5, 40) })),
      );
      if (daily) return feeds.promotion(`p${index}`, daily, feeds.stayDates("overlap", range(-2)));
      const limit = maybe(0.2, () =>
        pick(
          tag("Floor", { amount_per_night: int(40, 90) }),
          tag("Ceiling", { amount_per_night: int(90, 160) }),
        ),
      );
      const type = rank ? "" : feeds.stacking(pick("base", "second", "any", "any", "none"));
      return feeds.promotion(
        `p${index}`,
        discount,
        type,
        limit ?? "",
        ...conditions(12, { stay: overlap }),
      );
    },
    modifications: (index) => {
      const action = pick(
        "0.9",
        "1.15",
        "0.75",
        tag("RateRule", { id: pick("r0", "r1") }),
        tag("Availability", { status: "unavailable" }),
      );
      const own = conditions(10);
      return feeds.modification(
        `m${index}`,
        action,
        ...(own.length > 0 ? own : [CONDITIONS.device()]),
      );
    },
    charges: () => {
      const brackets = (low, high) =>
        tag(
          "Brackets",
          { base_amount: low },
          tag("Bracket", { starts_at: int(70, 150), amount: high }),
        );
      const [kind, value, ...rest] = pick(
        ["percent room stay", money(1, 20)],
        [`cumulative_percent room ${pick("stay", "night")}`, money(1, 20)],
        [`amount ${pick("room", "person")} ${pick("stay", "night")}`, money(1, 20)],
        [
          "amount room night",
          money(1, 9),
          tag("ApplicableNights", pick({ max: int(1, days) }, { excluded: int(1, 4) })),
        ],
        ["percent room night", brackets(5, 18)],
        ["amount person night", brackets(1, 4)],
        [
          "amount person night",
          feeds.ageBrackets(int(2, 9), { max_age: int(2, 15), amount: int(0, 1) }),
        ],
      );
      const isRanked = kind.startsWith("cumulative") || int(0, 2) === 0;
      const place = isRanked ? feeds.rank(int(1, 3), int(0, 3) === 0) : "";
      const own = kind.endsWith("night") && rest.length === 0 ? { stay: overlap } : {};
      const when = conditions(8, { ...own, window: CONDITIONS.length, length: () => "" });
      return pick(feeds.tax, feeds.fee)(kind, value, ...rest, place, ...when);
    },
    guestCharges: (index) => {
      const child = (max_age) => {
        const price = pick(
          { amount: int(0, 30) },
          { percentage: int(10, 90) },
          { discount_amount: int(5, 40) },
        );
        const counts_as_base_occupant =
          price.amount === undefined ? pick("never", "preferred", "always") : undefined;
        return {
          max_age,
          ...price,
          counts_as_base_occupant,
          exclude_from_capacity: maybe(0.3, () => true),
        };
      };
      const ages = pick([], [int(1, 17)], [int(1, 6), int(7, 17)]);
      const dates = maybe(0.4, () => tag("StayDates", {}, feeds.range(...span())));
      return feeds.guestCharge(
        feeds.rooms(ROOMS[index % 2]),
        dates ?? "",
        feeds.ageBrackets(int(10, 80), ...ages.map(child)),
      );
    },
    rateRules: (index) =>
      feeds.rateRule(
        `r${index}`,
        feeds.userCondition(
          { op: pick("all", "any", "none") },
          ...times(1, 2, () => feeds.userCondition({}, userTest())),
        ),
      ),
  };
}

/** Every entry is a message of its own where messages add up, so that later ones may overlap. */
function filesOf({ lists, has }) {
  const each = (write, entries) =>
    entries.map((entry, index) =>
      write(entry, { sent: `2027-01-15T09:${String(index).padStart(2, "0")}:00Z` }),
    );
  const all = (write, entries) => (entries.length > 0 ? [write(entries)] : []);
  const whole = (make) => ROOMS.map((room) => make({ room }));
  return [
    ...each(feeds.rates, lists.rates),
    ...each(feeds.transaction, lists.results),
    ...(has.availability
      ? each(feeds.availability, [whole(feeds.open), ...lists.availability])
      : []),
    ...(has.inventory
      ? each(feeds.inventory, [whole((at) => feeds.roomsLeft(4, at)), ...lists.inventory])
      : []),
    ...(has.rooms ? [feeds.propertyData([...lists.rooms, feeds.plan("flex")])] : []),
    ...all(feeds.promotions, lists.promotions),
    ...all(feeds.modifications, lists.modifications),
    ...all(feeds.charges, lists.charges),
    ...all(feeds.guestCharges, lists.guestCharges),
    feeds.rateRules(...lists.rateRules),
  ];
}

const OTHER_READINGS = Object.entries({
  "default-availability": "open",
  "promotion-choice": "total",
  "base-promotion": "best-first",
  "any-order": "message",
  "ranked-promotions": "alone",
  floor: "lifts",
  "fixed-price-per-night": "never-raises",
  exclusive: "stops-later",
  "tax-on-after-tax-rate": "included",
  "tax-brackets": "undiscounted",
  "child-without-bracket": "free",
});

/** A hotel before and after one entry is added, replaced or deleted. */
export function randomEdit(seed) {
  const random = randomOf(seed);
  const { int, pick, maybe, times } = random;
  // A short calendar is quicker, and random stays cover it more densely.
  const days = pick(5, 5, 7, 7, 7, 7, 10, 10, 14, 32);
  const makers = makersOf(random, days);
  const kinds = Object.keys(makers);
  const kind = kinds[seed % kinds.length];
  const mayBeResults = kind === "rooms" || kind === "rateRules";
  const model =
    kind === "results" || (mayBeResults && int(0, 2) === 0)
      ? "results"
      : pick("date", "date", "date", "length");
  const style = { model, basis: pick("before", "before", "after", "both") };
  const sizes = {
    rates: [0, 6],
    results: [4, 8],
    rooms: [2, 2],
    rateRules: [2, 2],
    promotions: [0, 5],
    guestCharges: [0, 2],
  };
  const lists = Object.fromEntries(
    kinds.map((name) => {
      const isUsed =
        model === "results" ? ["results", "rooms", "rateRules"].includes(name) : name !== "results";
      return [
        name,
        isUsed ? times(...(sizes[name] ?? [0, 3]), (index) => makers[name](index, style)) : [],
      ];
    }),
  );
  if (model !== "results") {
    lists.rates.unshift(
      ...ROOMS.map((room) => makers.rates(0, style, { room, from: date(0), to: date(days - 1) })),
    );
    if (kind === "rateRules")
      lists.modifications.push(
        ...["r0", "r1"].map((id, index) =>
          feeds.modification(id, tag("RateRule", { id }), feeds.rooms(ROOMS[index])),
        ),
      );
  }
  const has = Object.fromEntries(
    ["availability", "inventory", "rooms"].map((name) => [
      name,
      (name === kind || int(0, 2) > 0) && (model !== "results" || name === "rooms"),
    ]),
  );

  const edited = [...lists[kind]];
  const mayGrow = !["rooms", "rateRules", "guestCharges"].includes(kind) || edited.length < 2;
  const index = int(0, mayGrow ? edited.length : edited.length - 1);
  if (index < edited.length && int(0, 3) === 0) edited.splice(index, 1);
  else edited[index] = makers[kind](index, style);
  // Now and then, a whole kind of message comes or goes.
  const toggled = kind in has && model !== "results" && maybe(0.08, () => ({ [kind]: false }));
  const versions = [
    filesOf({ lists, has }),
    filesOf({ lists: { ...lists, [kind]: edited }, has: { ...has, ...toggled } }),
  ];
  const [before, after] = pick(versions, versions.toReversed());
  const assume = Object.fromEntries(
    maybe(0.4, () => OTHER_READINGS.filter(() => int(0, 2) === 0)) ?? [],
  );
  return { kind, before, after, assume, stay: () => randomStay(random, model, days) };
}

/** Any stay within the limits of the search. Short stays and small parties are more likely. */
function randomStay({ int, pick, times }, model, days) {
  const day = int(0, model === "results" ? 3 : days - 1);
  const longest = Math.min(pick(3, 8, 30), days - day);
  const booked = Math.max(-17, day - int(0, pick(3, 12, 55)));
  return {
    checkin: date(day),
    nights: model === "results" ? pick(1, 2, 3, 30) : int(1, longest),
    adults: int(1, pick(2, 3, 6)),
    childAges: times(0, pick(0, 1, 3), () => int(0, 17)),
    device: pick(...DEVICES),
    country: pick(undefined, "JP", ...COUNTRIES),
    language: pick("en", "de", "fr"),
    signedIn: pick(true, false),
    userList: pick([], ["vip"]),
    booked: `${date(booked)}T${String(int(0, 23)).padStart(2, "0")}:${pick("00", "30")}`,
  };
}
