import * as f from "../../../support/feeds.js";
import { edited, el, ruleTable } from "../tables.js";

const nightly = (nights, longest = undefined) =>
  f.charges(
    f.tax(
      "amount room night",
      3,
      f.tag("ApplicableNights", nights),
      longest ? f.tag("LengthOfStay", { max: longest }) : "",
    ),
  );
ruleTable("applicable-nights-none", nightly, {
  warning: [{ max: 0 }, [{ excluded: 7 }, 7]],
  valid: [{ max: 1 }, { excluded: 7 }, [{ excluded: 7 }, 8]],
});

ruleTable(
  "capacity-above-twenty",
  (guests) => f.propertyData(f.room("king", el("Capacity", guests))),
  {
    warning: [21, 99],
    valid: [20],
    otherError: [100],
  },
);

const withMeals = (...names) =>
  f.propertyData(
    f.plan(
      "flex",
      f.tag(
        "Meals",
        {},
        names.map((it) => f.tag(it, { included: 1 })),
      ),
    ),
  );
ruleTable("meals-incomplete", withMeals, {
  warning: ["Breakfast", "Dinner"],
  valid: [["Breakfast", "Dinner"]],
});

const forThreeNights = (unit) =>
  edited(
    f.rates(f.rateRecord({ RatePlanType: 26 }, f.rateElement(100, { nights: 3 }))),
    'RateTimeUnit="Day"',
    unit,
  );
ruleTable("stay-length-missing", forThreeNights, { warning: [""], valid: ['RateTimeUnit="Day"'] });

const referring = (child) =>
  f.file(
    "rules.xml",
    `<RateRuleSettings>
      <UserRateCondition id="a"><UserCountry>DE</UserCountry></UserRateCondition>
      <RateRule id="b"><UserRateCondition reference_id="a">${child}</UserRateCondition></RateRule>
    </RateRuleSettings>`,
  );
ruleTable("reference-with-children", referring, {
  error: [el("UserDeviceType", "mobile")],
  warning: [el("Description", "Germany")],
  valid: [""],
});
