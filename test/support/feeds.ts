// Small feeds for hotel H1, written as briefly as a test can read them.

export const SENT = "2027-01-15T09:00:00Z";

let files = 0;
const feed = (name, content) => ({
  path: `${name}-${String(++files).padStart(5, "0")}.xml`,
  content,
});

export function attributes(values) {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join("");
}

export function tag(name, values = {}, ...children) {
  const start = `<${name}${attributes(values)}`;
  return children.length > 0 ? `${start}>${children.flat().join("")}</${name}>` : `${start}/>`;
}

/** Each entry stands on a line of its own, and the first is on line 3. */
function message(root, rootAttributes, container, containerAttributes, entries) {
  const lines = [entries].flat().map((entry) => `\n${entry}`);
  const inner = tag(container, containerAttributes, ...lines, "\n");
  return feed(root, tag(root, rootAttributes, `\n${inner}\n`));
}

function google(root, container) {
  return (entries, { sent = SENT, hotel = "H1", action = undefined, partner = "p" } = {}) => {
    const header = { partner, id: "m1", timestamp: sent };
    const idChild = { Property: "ID", PropertyDataSet: "Property" }[container];
    if (!idChild) return message(root, header, container, { hotel_id: hotel, action }, entries);
    return message(root, header, container, { action }, [entries, tag(idChild, {}, hotel)].flat());
  };
}

function ota(root, container) {
  return (entries, { sent = SENT, hotel = "H1", type = undefined } = {}) => {
    const header = { EchoToken: "m1", TimeStamp: sent, Version: "3.0", NotifType: type };
    return message(root, header, container, { HotelCode: hotel }, entries);
  };
}

export const promotions = google("Promotions", "HotelPromotions");
export const modifications = google("RateModifications", "HotelRateModifications");
export const guestCharges = google("ExtraGuestCharges", "HotelExtraGuestCharges");
export const propertyData = google("Transaction", "PropertyDataSet");
export const rates = ota("OTA_HotelRateAmountNotifRQ", "RateAmountMessages");
export const availability = ota("OTA_HotelAvailNotifRQ", "AvailStatusMessages");
export const inventory = ota("OTA_HotelInvCountNotifRQ", "Inventories");

export function charges(entries, options = {}) {
  const all = [entries].flat();
  const group = (container, name) => {
    const own = all.filter((entry) => entry.startsWith(`<${name}>`));
    return own.length > 0 ? [tag(container, {}, own.join("\n"))] : [];
  };
  return google("TaxFeeInfo", "Property")(
    [...group("Taxes", "Tax"), ...group("Fees", "Fee")],
    options,
  );
}

/** @param discount the attributes of `Discount`, or any element as text */
export function promotion(id, discount, ...rest) {
  const element = typeof discount === "string" ? discount : tag("Discount", discount);
  return tag("Promotion", { id }, element, ...rest);
}

export const stacking = (type) => tag("Stacking", { type });
export const range = (start, end, days_of_week) => tag("DateRange", { start, end, days_of_week });
export const stayDates = (application, ...ranges) => tag("StayDates", { application }, ranges);
export const rooms = (...ids) =>
  tag(
    "RoomTypes",
    {},
    ids.map((id) => tag("RoomType", { id })),
  );
export const plans = (...ids) =>
  tag(
    "RatePlans",
    {},
    ids.map((id) => tag("RatePlan", { id })),
  );

export function freeNights(stay, discounted, percentage, selection, repeats = true) {
  const offer = tag("FreeNights", {
    stay_nights: stay,
    discount_nights: discounted,
    discount_percentage: percentage,
    night_selection: selection,
    repeats,
  });
  return tag("Discount", {}, offer);
}

export function modification(id, actions, ...conditions) {
  const action = actions.startsWith("<")
    ? actions
    : tag("PriceAdjustment", { multiplier: actions });
  return tag(
    "ItineraryRateModification",
    { id },
    ...conditions,
    tag("ModificationActions", {}, action),
  );
}

/** @param kind type, basis and period: "amount room night" */
const charge =
  (name) =>
  (kind, amount, ...rest) => {
    const [type, basis, period] = kind.split(" ");
    const value = String(amount).startsWith("<") ? amount : tag("Amount", {}, amount);
    return tag(
      name,
      {},
      tag("Type", {}, type),
      tag("Basis", {}, basis),
      tag("Period", {}, period),
      value,
      ...rest,
    );
  };
export const tax = charge("Tax");
export const fee = charge("Fee");
export const rank = (number, exclusive) => tag("Rank", { exclusive }, number);

function control({
  from = "2027-01-01",
  to = "2027-12-31",
  room = "king",
  plan = "flex",
  ...flags
}) {
  const product = { InvTypeCode: room, RatePlanCode: plan ?? undefined };
  return tag("StatusApplicationControl", { Start: from, End: to, ...product, ...flags });
}

/** @param amounts a before-tax amount for two, or one for each number of guests, or attributes */
export function rateElement(amounts, { nights = undefined, extras = [], currency = "USD" } = {}) {
  const byGuests = typeof amounts === "object" ? amounts : { 2: amounts };
  const elements = Object.entries(byGuests).map(([guests, amount]) => {
    const values = typeof amount === "object" ? amount : { AmountBeforeTax: amount };
    return tag("BaseByGuestAmt", { NumberOfGuests: guests, CurrencyCode: currency, ...values });
  });
  const additional = extras.map((extra) => tag("AdditionalGuestAmount", extra));
  return tag(
    "Rate",
    { UnitMultiplier: nights, RateTimeUnit: nights === undefined ? undefined : "Day" },
    tag("BaseByGuestAmts", {}, elements),
    extras.length > 0 ? tag("AdditionalGuestAmounts", {}, additional) : "",
  );
}

export function rateRecord(where, ...rateElements) {
  const content = rateElements.length > 0 ? tag("Rates", {}, rateElements) : "";
  return tag("RateAmountMessage", {}, control(where), content);
}

export function rate(amounts, { extras = [], currency = "USD", ...where } = {}) {
  return rateRecord(where, rateElement(amounts, { extras, currency }));
}

export const restrict = (where, ...content) =>
  tag("AvailStatusMessage", {}, control(where), ...content);
export const status = (Status, Restriction) => tag("RestrictionStatus", { Status, Restriction });
export const open = (where = {}) => restrict(where, status("Open", "Master"));
export const stayLimit = (type, nights) =>
  tag("LengthsOfStay", {}, tag("LengthOfStay", { MinMaxMessageType: type, Time: nights }));

export function roomsLeft(count, where = {}) {
  const counts = tag("InvCounts", {}, tag("InvCount", { Count: count, CountType: 2 }));
  return tag("Inventory", {}, control({ ...where, plan: null }), counts);
}

const name = (text) => tag("Name", {}, tag("Text", { text, language: "en" }));
export const room = (id, ...rest) => tag("RoomData", {}, tag("RoomID", {}, id), name(id), ...rest);
export const plan = (id, ...rest) =>
  tag("PackageData", {}, tag("PackageID", {}, id), name(id), ...rest);

export function ageBrackets(adult, ...children) {
  const brackets = children.map((child) => tag("ChildAgeBracket", child));
  return tag(
    "AgeBrackets",
    {},
    adult === undefined ? "" : tag("AdultCharge", { amount: adult }),
    children.length > 0 ? tag("ChildAgeBrackets", {}, brackets) : "",
  );
}

export const guestCharge = (...content) => tag("ExtraGuestCharge", {}, ...content);

export const file = (path, content) => ({ path, content });

/** Amounts are a base rate, a tax and fees, in USD. */
export function price(...amounts) {
  const names = ["Baserate", "Tax", "OtherFees"];
  return amounts.map((amount, index) => tag(names[index], { currency: "USD" }, amount)).join("");
}

export function result(
  content,
  { checkin = "2027-05-03", nights = 1, mergeable = undefined } = {},
) {
  const stay = [tag("Property", {}, "H1"), tag("Checkin", {}, checkin), tag("Nights", {}, nights)];
  return tag("Result", { mergeable }, ...stay, ...[content].flat());
}

export function transaction(results, { sent = SENT } = {}) {
  const lines = [results].flat().map((entry) => `\n${entry}`);
  return feed("Transaction", tag("Transaction", { id: "m1", timestamp: sent }, ...lines, "\n"));
}

export const rateRules = (...entries) => feed("rules", tag("RateRuleSettings", {}, ...entries));
export const userCondition = (values, ...tests) => tag("UserRateCondition", values, ...tests);
export const rateRule = (id, condition, ...rest) => tag("RateRule", { id }, condition, ...rest);
export const pointsOfSale = (...entries) => feed("pages", tag("PointsOfSale", {}, ...entries));

export function pointOfSale(id, url, ...matches) {
  const elements = (matches.length > 0 ? matches : [{}]).map((it) =>
    tag("Match", { status: "yes", ...it }),
  );
  return tag("PointOfSale", { id }, ...elements, tag("URL", {}, `<![CDATA[${url}]]>`));
}

export function listing(id, ...rest) {
  const place = [
    tag("name", {}, "Inn"),
    tag("address", {}, `${id} Quay Street`),
    tag("country", {}, "IE"),
  ];
  return tag(
    "listing",
    {},
    tag("id", {}, id),
    ...place,
    tag("phone", { type: "main" }, "021 555 0100"),
    ...rest,
  );
}

export const hotelList = (...listings) =>
  feed(
    "hotels",
    tag("listings", {}, tag("language", {}, "en"), ...listings.map((it) => `\n${it}`)),
  );
