import { expect, test } from "vitest";
import { rulesBroken } from "../../support/ask.js";
import { file, tag } from "../../support/feeds.js";

const broken = (half, ...content) =>
  rulesBroken(file("a.xml", tag(`GetPrepackagedOffers${half}`, {}, ...content)));
const element = (name, ...content) => tag(name, {}, ...content);
const filters = (ids) =>
  element(
    "filters",
    ids.split(" ").map((id) => tag("filter", { id })),
  );

test.each([
  ["star.0", "star.8"],
  ["star.7", "star.4.5"],
  ["prcRan.600-600.01", "prcRan.600-600"],
  ["depMon.2027-12", "depMon.2027-13"],
  ["depDay.2028-02-29", "depDay.2027-02-29"],
  ["depWk.2027-5-17w", "depWk.2027-5-16w"],
  ["depWk.2027-5-22w", "depWk.2027-5-23w"],
  ["trpDays.1", "trpDays.0"],
  ["trpWks.999", "trpWks.1000"],
  ["offerType.lmsSpec", "offerType.cheap"],
  ["supp.a", "supp"],
])("%s is a valid filter, but %s is not", async (valid, invalid) => {
  expect(await broken("Request", filters(valid))).toEqual([]);
  expect(await broken("Request", filters(invalid))).toEqual(["offer-filter-malformed"]);
});

test.each([
  [filters("destCoun.PT destRegTop.pt"), "offer-filter-repeated"],
  [filters("hotel.H hotel.H"), "offer-filter-repeated"],
  [filters("hotel.H hotel.h"), "several-hotel-filters"],
  [element("filters", tag("filter", { id: "star.4", showall: "supp, destCoun" }))],
  [element("filters", tag("filter", { id: "star.4", showall: "supp,x" })), "offer-filter-unknown"],
  [
    element("freeTextFilters", tag("freeTextFilter", { id: "freeText.x" }, "a")),
    "offer-filter-unknown",
  ],
  [element("groupByHotelAndSupplier", "false") + filters("hotel.H")],
  [element("groupByHotelAndSupplier", "1") + filters("star.4")],
  [element("groupByHotelAndSupplier", "1") + filters("hotel.H"), "offer-grouping-overridden"],
  [element("priceWeight", "1") + element("dateWeight", "0")],
  [element("priceWeight", "1.01"), "ranking-weight-out-of-range"],
  [element("priceWeight", "-0.01"), "ranking-weight-out-of-range"],
  [element("priceWeight", "0.0") + element("dateWeight", "0"), "ranking-weights-all-zero"],
])("a request with %s", async (content, ...expected) => {
  expect(await broken("Request", content)).toEqual(expected);
});

const UNIONS = { dest: "destinationLocations", trp: "tripDurations", dep: "departureDates" };
function group(id, parent = undefined, offers = 5) {
  const [type] = id.split(".");
  const union = UNIONS[/^[a-z]+/.exec(type)[0]];
  return tag("group", { type, union }, tag("filter", { id, parent, offers }));
}
const WRONG_PARENT = "offer-filter-parent-wrong";

test.each([
  [group("trpWks.1") + group("trpDays.7", "trpWks.1", 5)],
  [group("trpWks.1") + group("trpDays.7", "trpWks.1", 6), "offer-count-exceeds-parent"],
  [group("trpWks.1") + group("trpDays.8", "trpWks.1", 6), WRONG_PARENT],
  [group("trpDays.7"), WRONG_PARENT],
  [group("trpDays.7", "trpWks.1"), WRONG_PARENT],
  [group("depMon.2027-05") + group("depDay.2027-05-06", "depMon.2027-05"), WRONG_PARENT],
  [group("destRes.A")],
  [group("destRegTop.PT") + group("destRes.A", "destRegTop.PT")],
  [group("destRes.A") + group("destRegTop.PT", "destRes.A"), WRONG_PARENT],
  [group("destRes.A") + group("destRes.B", "destRes.A"), WRONG_PARENT],
  [group("supp.a") + group("star.4", "supp.a"), WRONG_PARENT],
  [group("stars.4"), "offer-filter-unknown"],
  [group("star.4").replace(">", ' union="tripDurations">'), "filter-group-union-wrong"],
  [group("trpWks.1").replace(/ union="\w+"/, ""), "filter-group-union-wrong"],
])("a response with the filters %s", async (groups, ...expected) => {
  expect(await broken("Response", element("filters", groups))).toEqual(expected);
});

const offer = (more = "", currency = "EUR") =>
  element("offerForHotel", tag("price", { currency }, "640"), more);
const flights = (back, nights = element("numberOfNights", "7")) =>
  offer(nights + element("dateOfFlight", "2027-05-06 09:40") + element("dateOfReturnFlight", back));

test.each([
  [2, [offer(), offer()]],
  [1, [offer(), offer(), offer()], "offer-total-below-listed"],
  [3, [offer(), offer("", "SEK"), offer()], "offer-currencies-differ"],
  [1, [flights("2027-05-12")]],
  [1, [flights("2027-05-11 23:59")], "return-misses-nights"],
  [1, [flights("2027-05-15 23:59")]],
  [1, [flights("2027-05-16")], "return-misses-nights"],
  [1, [flights("2027-05-06", "")]],
  [1, [flights("2027-05-05", "")], "return-misses-nights"],
  [1, [flights("2027-05-13 24:00")], "flight-date-invalid"],
])("%#: a response whose totalOffers is %i", async (totalOffers, offers, ...expected) => {
  const result = tag("prepackagedOfferGroup", { totalOffers }, element("offersForHotel", offers));
  expect(await broken("Response", tag("offers", { totalResults: 1 }, result))).toEqual(expected);
});
