// What a sender posts in a day: a full sync for each hotel, and then small deltas.
// Every message is correct, and the same call gives the same messages.

const DAY = 86_400_000;
const ROOMS = ["double", "twin", "suite"];
const PLANS = ["flex", "saver"];
const PRODUCTS = ROOMS.flatMap((room) => PLANS.map((plan) => ({ room, plan })));
const FIRST_DAY = Date.UTC(2027, 0, 15);

const dateOf = (day) => new Date(FIRST_DAY + day * DAY).toISOString().slice(0, 10);
export const hotelId = (number) => `hotel-${number}`;

function control(from, to, { room, plan }) {
  const codes = `InvTypeCode="${room}"${plan ? ` RatePlanCode="${plan}"` : ""}`;
  return `<StatusApplicationControl Start="${dateOf(from)}" End="${dateOf(to)}" ${codes}/>`;
}

function rateRecord(from, to, product, extra, parties = [1, 2]) {
  const amounts = parties.map((guests) => {
    const price = 80 + 30 * ROOMS.indexOf(product.room) + 25 * guests + (extra % 20);
    return `<BaseByGuestAmt NumberOfGuests="${guests}" AmountBeforeTax="${price}" CurrencyCode="EUR"/>`;
  });
  const rates = `<Rates><Rate><BaseByGuestAmts>${amounts.join("")}</BaseByGuestAmts></Rate></Rates>`;
  return `<RateAmountMessage>${control(from, to, product)}${rates}</RateAmountMessage>`;
}

const availabilityRecord = (from, to, product, content) =>
  `<AvailStatusMessage>${control(from, to, product)}${content}</AvailStatusMessage>`;
const status = (value) => `<RestrictionStatus Restriction="Master" Status="${value}"/>`;
const MIN_STAY =
  '<LengthsOfStay><LengthOfStay MinMaxMessageType="SetMinLOS" Time="2"/></LengthsOfStay>';

function inventoryRecord(from, to, room, count) {
  const counts = `<InvCounts><InvCount Count="${count}" CountType="2"/></InvCounts>`;
  return `<Inventory>${control(from, to, { room })}${counts}</Inventory>`;
}

const ota =
  (root, container, attributes = "") =>
  (hotel, records) =>
  (id, sent) =>
    `<${root} xmlns="http://www.opentravel.org/OTA/2003/05" EchoToken="${id}" TimeStamp="${sent}" Version="3.0"${attributes}>
<${container} HotelCode="${hotel}">\n${records.join("\n")}\n</${container}>\n</${root}>\n`;
const rates = (type) =>
  ota("OTA_HotelRateAmountNotifRQ", "RateAmountMessages", ` NotifType="${type}"`);
const availability = ota("OTA_HotelAvailNotifRQ", "AvailStatusMessages");
const inventory = ota("OTA_HotelInvCountNotifRQ", "Inventories");
const google = (root, content) => (id, sent) =>
  `<${root} partner="harbour" id="${id}" timestamp="${sent}">\n${content}\n</${root}>\n`;
const promotions = (hotel, attributes, entry) =>
  google(
    "Promotions",
    `<HotelPromotions hotel_id="${hotel}"${attributes}>${entry}</HotelPromotions>`,
  );

/** A full sync that is sent on a day, with a rate for each week that follows. */
function fullSync(hotel, day, weeks) {
  const name = (text) => `<Name><Text text="${text}" language="en"/></Name>`;
  const entries = [
    ...ROOMS.map(
      (id) => `<RoomData><RoomID>${id}</RoomID>${name(id)}<Capacity>2</Capacity></RoomData>`,
    ),
    ...PLANS.map((id) => `<PackageData><PackageID>${id}</PackageID>${name(id)}</PackageData>`),
  ];
  const vat = "<Type>percent</Type><Basis>room</Basis><Period>stay</Period><Amount>10</Amount>";
  const weekly =
    '<Promotion id="weekly"><Discount percentage="15"/><LengthOfStay min="7"/></Promotion>';
  const starts = Array.from({ length: weeks }, (_, week) => day + 7 * week);
  const last = day + 7 * weeks - 1;
  return [
    google(
      "Transaction",
      `<PropertyDataSet action="overlay"><Property>${hotel}</Property>\n${entries.join("\n")}</PropertyDataSet>`,
    ),
    google("TaxFeeInfo", `<Property><ID>${hotel}</ID><Taxes><Tax>${vat}</Tax></Taxes></Property>`),
    rates("Overlay")(
      hotel,
      PRODUCTS.flatMap((it) => starts.map((from) => rateRecord(from, from + 6, it, from))),
    ),
    availability(
      hotel,
      PRODUCTS.map((it) => availabilityRecord(day, last, it, status("Open"))),
    ),
    inventory(
      hotel,
      ROOMS.map((room) => inventoryRecord(day, last, room, 5)),
    ),
    promotions(hotel, ' action="overlay"', weekly),
  ];
}

/** The kinds of delta. A hotel gets them in turn, so its promotion is added before it is deleted. */
const DELTAS = [
  (hotel, day, product, n) => rates("Delta")(hotel, [rateRecord(day, day + 2, product, n)]),
  (hotel, day, { room }, n) => inventory(hotel, [inventoryRecord(day, day + 1, room, n % 3)]),
  (hotel, day, product) =>
    availability(hotel, [availabilityRecord(day, day, product, status("Close"))]),
  (hotel) => promotions(hotel, "", '<Promotion id="flash"><Discount percentage="8"/></Promotion>'),
  (hotel, day, product, n) => rates("Delta")(hotel, [rateRecord(day, day, product, n, [1])]),
  (hotel, day, product) =>
    availability(hotel, [availabilityRecord(day, day + 1, product, MIN_STAY)]),
  (hotel, day, product, n) => rates("Overlay")(hotel, [rateRecord(day, day + 1, product, n)]),
  (hotel) => promotions(hotel, "", '<Promotion id="flash" action="delete"/>'),
];

/**
 * The messages of one day, in the order in which they are sent.
 * @param deltas how many each hotel gets
 */
export function dayOfMessages({ hotels, deltas, day = 0, weeks = 52 }) {
  const ids = Array.from({ length: hotels }, (_, number) => hotelId(number));
  const message = (write, name, second) => {
    const sent = new Date(FIRST_DAY + day * DAY + second * 1000).toISOString();
    return { path: `day-${day}-${name}.xml`, content: write(`day-${day}-${name}`, sent) };
  };
  // All messages of a sync have one timestamp, as they do for many senders.
  const sync = ids.flatMap((hotel) =>
    fullSync(hotel, day, weeks).map((write, part) => message(write, `${hotel}-sync-${part}`, 0)),
  );
  const updates = Array.from({ length: deltas * hotels }, (_, index) => {
    const [turn, hotel] = [Math.floor(index / hotels), ids[index % hotels]];
    const n = (index * 7919) % 10_007;
    const night = day + (n % (7 * weeks - 2));
    const write = DELTAS[turn % DELTAS.length](hotel, night, PRODUCTS[n % PRODUCTS.length], n);
    return message(write, `${hotel}-delta-${turn}`, 60 * (turn + 1));
  });
  return { sync, updates };
}
