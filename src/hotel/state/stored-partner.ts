import type { Message } from "./changes.js";
import { LeftOutEntries } from "./left-out.js";
import type { PointOfSale, RateRule, UserCondition } from "./partner-model.js";

/** The rate rules and landing pages of a feed set. Several files of one kind are combined. */
export class StoredPartner {
  /** Whether a list of rate rules was given at all, even an empty one. */
  hasRateRules = false;
  readonly rateRules = new Map<string, RateRule>();
  readonly conditions = new Map<string, UserCondition>();
  readonly pointsOfSale: PointOfSale[] = [];
  readonly leftOut: LeftOutEntries;

  constructor(messages: readonly Message[]) {
    this.leftOut = new LeftOutEntries(messages);
    // A list that could not be read was still given.
    this.hasRateRules = this.leftOut.withId("rateRule", undefined) !== undefined;
    for (const change of messages.flatMap(({ changes }) => changes)) {
      if (change.type === "rateRuleList") this.hasRateRules = true;
      if (change.type === "rateRule") this.rateRules.set(change.rule.id, change.rule);
      if (change.type === "userCondition") this.conditions.set(change.id, change.condition);
      if (change.type === "pointOfSale") this.pointsOfSale.push(change.pointOfSale);
    }
  }
}
