import { within } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { decimal, formatNumber } from "../../../values/money.js";
import { googleRoot } from "../shared/examples.js";
import { HOTEL_TOPICS } from "../topics.js";

export const inModification = within(
  "rate-modifications.xml",
  `${googleRoot("RateModifications")}<HotelRateModifications hotel_id="H1">
  <ItineraryRateModification id="late">`,
);
const multiplying = (by: string) =>
  `<ModificationActions><PriceAdjustment multiplier="${by}"/></ModificationActions>`;

const actionsMissing = defineRule({
  code: 20300,
  name: "actions-missing",
  topic: HOTEL_TOPICS.rateModifications,
  status: "error",
  summary: "A rate modification needs `ModificationActions`, unless it is being deleted.",
  why: "Conditions without an action have no effect.",
  wrong: inModification('<BookingWindow max="2"/>'),
  right: inModification(`<BookingWindow max="2"/>\n${multiplying("1.1")}`),
  check: onElement("ItineraryRateModification", (modification, report) => {
    if (modification.hasChild("ModificationActions") || modification.hasAttribute("action")) return;
    const message = "`ItineraryRateModification` has no `ModificationActions`";
    const help = 'add it, or write `action="delete"` to remove the stored modification';
    report(modification, { message, help, vendorCode: 8074 });
  }),
});

const actionsEmpty = defineRule({
  code: 20301,
  name: "actions-empty",
  topic: HOTEL_TOPICS.rateModifications,
  status: "warning",
  evidence: "advice",
  summary: "`ModificationActions` should contain an action.",
  why: "Each action is optional, but a modification with none has no effect.",
  wrong: inModification("<ModificationActions/>"),
  right: inModification(multiplying("1.1")),
  check: onElement("ModificationActions", (actions, report) => {
    if (actions.children.length > 0 || actions.holdsError) return;
    const help = "add `PriceAdjustment`, `RateRule`, `Refundable` or `Availability`";
    report(actions, { message: "the modification does nothing", help });
  }),
});

const MIN_MULTIPLIER = 0.3;
const MAX_MULTIPLIER = 4;

const multiplierImplausible = defineRule({
  code: 20302,
  name: "multiplier-implausible",
  topic: HOTEL_TOPICS.rateModifications,
  status: "warning",
  evidence: "advice",
  summary: `A multiplier should be from ${MIN_MULTIPLIER} to ${MAX_MULTIPLIER}.`,
  why: "Other values are probably percentages. For 10% more, write 1.1. For 10% less, write 0.9.",
  wrong: inModification(multiplying("10")),
  right: inModification(multiplying("1.1")),
  check: onElement("PriceAdjustment", (adjustment, report) => {
    const text = adjustment.attribute("multiplier") ?? "1";
    if (Number(text) >= MIN_MULTIPLIER && Number(text) <= MAX_MULTIPLIER) return;
    const given = decimal(text);
    const help = given.gt(1)
      ? `for ${formatNumber(text)}% more, write ${given.div(100).plus(1).toFixed()}`
      : `for ${given.times(100).toFixed()}% less, write ${given.negated().plus(1).toFixed()}`;
    report(adjustment, {
      message: `this turns a rate of 100 into ${given.times(100).toFixed()}`,
      help: given.isZero() ? 'to stop sales, write `<Availability status="unavailable"/>`' : help,
      attribute: "multiplier",
    });
  }),
});

export const MODIFICATION_RULES = [actionsMissing, actionsEmpty, multiplierImplausible];
