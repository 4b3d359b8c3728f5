// Streams of messages for hotel H1, all about the days around 2027-05-03.

import fc from "fast-check";
import * as feeds from "./feeds.js";

/** The timestamp of the message at this place in a stream. */
export const sentAt = (index) => `2027-01-15T09:${String(index).padStart(2, "0")}:00Z`;

const day = fc.integer({ min: 1, max: 5 });
const amount = fc.constantFrom(100, 120, 140);
const room = fc.constantFrom("king", "twin");
const plan = fc.constantFrom("flex", "saver");
const weekdays = fc.constantFrom({}, {}, { Mon: 1, Tue: 0 }, { Mon: 0, Sun: 1, Tue: 1 });
const where = fc.tuple(day, fc.nat(3), room, plan, weekdays).map(([first, length, ...rest]) => {
  const [room, plan, flags] = rest;
  return { from: `2027-05-0${first}`, to: `2027-05-0${first + length}`, room, plan, ...flags };
});
const some = (entry) => fc.array(entry, { minLength: 1, maxLength: 2 });
const message = (write, entries, options = fc.constant({})) =>
  fc.tuple(entries, options).map(
    ([entries, options]) =>
      (sent) =>
        write(entries, { ...options, sent }),
  );

const rate = fc.tuple(amount, where).map(([amount, where]) => feeds.rate(amount, where));
const restriction = fc
  .tuple(where, fc.boolean(), fc.constantFrom("Open", "Close"))
  .map(([where, hasPlan, status]) =>
    feeds.restrict({ ...where, plan: hasPlan ? where.plan : null }, feeds.status(status, "Master")),
  );
const rooms = fc.tuple(fc.nat(2), where).map(([count, where]) => feeds.roomsLeft(count, where));
const promotion = fc
  .tuple(fc.constantFrom("a", "b"), fc.constantFrom(10, 20, "delete"))
  .map(([id, percentage]) =>
    percentage === "delete"
      ? feeds.tag("Promotion", { id, action: "delete" })
      : feeds.promotion(id, { percentage }),
  );

const validMessage = fc.oneof(
  message(feeds.rates, some(rate), fc.record({ type: fc.constantFrom("Delta", "Overlay") })),
  message(
    feeds.rates,
    some(where.map((it) => feeds.rateRecord(it))),
    fc.constant({ type: "Remove" }),
  ),
  message(feeds.availability, some(restriction)),
  message(feeds.inventory, some(rooms)),
  message(feeds.promotions, promotion),
  message(feeds.promotions, fc.constant([]), fc.constant({ action: "overlay" })),
);
const faultyMessage = message(
  feeds.rates,
  where.map((it) => feeds.rate("many", it)),
);

/** Every stream starts with rates for all rooms and plans, outside the days that it changes. */
function streamOf(anyMessage) {
  const products = ["king", "twin"].flatMap((room) =>
    ["flex", "saver"].map((plan) => ({ room, plan })),
  );
  const first = (sent) =>
    feeds.rates(
      products.map((it) => feeds.rate(90, { ...it, to: "2027-01-31" })),
      { sent },
    );
  return fc
    .array(anyMessage, { minLength: 1, maxLength: 10, size: "max" })
    .map((messages) => [first, ...messages].map((write, index) => write(sentAt(index))));
}

export const validStream = streamOf(validMessage);
export const streamWithErrors = streamOf(
  fc.oneof({ arbitrary: validMessage, weight: 5 }, { arbitrary: faultyMessage, weight: 1 }),
);
