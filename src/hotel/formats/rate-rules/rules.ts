import { within } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { type ElementCheck, onElement } from "../../../engine/xml/element-hook.js";
import { FirstSeen } from "../../../engine/xml/first-seen.js";
import type { Element } from "../../../input/xml/element.js";
import { distinct } from "../../../values/collections.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, quoted } from "../../../values/text/words.js";
import { judgeBy, type Verdict } from "../../pricing/rate-rules.js";
import { DEVICES } from "../../state/model.js";
import type { UserCondition } from "../../state/partner-model.js";
import { HOTEL_TOPICS } from "../topics.js";
import { readUserCondition } from "./read.js";

export const inRateRules = within("rate-rules.xml", "<RateRuleSettings>");
const inRule = inRateRules.within('<RateRule id="mobile">');
const device = (type: string) => `<UserDeviceType>${type}</UserDeviceType>`;
const condition = (attributes: string, ...tests: string[]) =>
  `<UserRateCondition${attributes}>\n${tests.map((test) => `  ${test}\n`).join("")}</UserRateCondition>`;
export const rateRuleXml = (id: string) =>
  `<RateRule id="${id}"><UserRateCondition>${device("mobile")}</UserRateCondition></RateRule>`;

/** `PrivateRates` is the same list inside a landing pages file. */
const onLists = (check: ElementCheck) => onElement(["RateRuleSettings", "PrivateRates"], check);

const ids = new FirstSeen("rate rule ids");

const duplicateRateRuleId = defineRule({
  code: 20940,
  name: "duplicate-rate-rule-id",
  topic: HOTEL_TOPICS.rateRules,
  status: "error",
  summary: "Each rate rule and each named condition must have a unique id.",
  why: "Rates and other conditions refer to them by their ids.",
  wrong: inRateRules(`${rateRuleXml("mobile")}\n${rateRuleXml("mobile")}`),
  right: inRateRules(`${rateRuleXml("mobile")}\n${rateRuleXml("app")}`),
  check: onElement(["RateRule", "UserRateCondition"], (entry, report) => {
    const id = entry.attribute("id");
    const line = id && entry.parent && ids.earlier(entry.parent, `${entry.name} ${id}`, entry);
    if (!line) return;
    const message = `the id ${quoted(id)} is already used on line ${line}`;
    report(entry, { message, help: "give each its own id", attribute: "id" });
  }),
});

function referencesIn(element: Element): Element[] {
  const inner = element.children.flatMap(referencesIn);
  return element.attribute("reference_id") === undefined ? inner : [element, ...inner];
}

function namedConditions(list: Element): Map<string, Element> {
  const conditions = list.childrenNamed("UserRateCondition");
  return new Map(conditions.map((named) => [named.writtenAttribute("id") ?? "", named]));
}

const referring = (id: string) =>
  inRateRules(`${condition(' id="phones"', device("mobile"))}
<RateRule id="mobile"><UserRateCondition reference_id="${id}"/></RateRule>`);

const undefinedCondition = defineRule({
  code: 20941,
  name: "undefined-condition",
  topic: HOTEL_TOPICS.rateRules,
  status: "error",
  summary: "A `reference_id` must name a top-level condition in the same file.",
  why: "Nested conditions have no id, and a reference cannot point to another file.",
  wrong: referring("phone"),
  right: referring("phones"),
  check: onLists((list, report) => {
    const named = namedConditions(list);
    for (const reference of referencesIn(list)) {
      const id = reference.attribute("reference_id") ?? "";
      if (named.has(id)) continue;
      const meant = suggest(id, named.keys());
      const help = meant ? `did you mean ${code(meant)}?` : "define it, with that `id`";
      const message = `there is no condition ${quoted(id)}`;
      report(reference, { message, help, attribute: "reference_id" });
    }
  }),
});

const fromGermany = "<UserCountry>DE</UserCountry>";
const withPhones = (inner: string) =>
  inRateRules.within(condition(' id="phones"', device("mobile")))(
    `<RateRule id="mobile">\n${inner}\n</RateRule>`,
  );

const referenceWithChildren = defineRule({
  code: 20946,
  name: "reference-with-children",
  topic: HOTEL_TOPICS.rateRules,
  status: "error",
  summary: "A condition with a `reference_id` must have no children.",
  why: "It stands for the condition that it names. A `Description` alone is a warning.",
  wrong: withPhones(condition(' reference_id="phones"', fromGermany)),
  right: withPhones(
    condition(' op="all"', '<UserRateCondition reference_id="phones"/>', fromGermany),
  ),
  check: onElement("UserRateCondition", (element, report) => {
    const test = element.children.find(({ name }) => name !== "Description");
    const child = test ?? element.child("Description");
    if (!child || !element.hasAttribute("reference_id")) return;
    report(child, {
      message: `a condition with a \`reference_id\` must not contain ${code(child.name)}`,
      help: 'put the reference in a condition of its own, and both in one with `op="all"`',
      isUncertain: !test,
    });
  }),
});

const conditionRefersToItself = defineRule({
  code: 20942,
  name: "condition-refers-to-itself",
  topic: HOTEL_TOPICS.rateRules,
  status: "warning",
  evidence: "advice",
  summary: "A condition should not refer to itself, directly or through other conditions.",
  why: "Such a condition cannot be evaluated. feedlint treats it as not met.",
  wrong: inRateRules(condition(' id="phones"', '<UserRateCondition reference_id="phones"/>')),
  right: referring("phones"),
  check: onLists((list, report) => {
    // Keep removing the conditions that refer to no remaining one. What is left leads to a cycle.
    const left = new Map([...namedConditions(list)].map(([id, it]) => [id, referencesIn(it)]));
    const isUnresolved = (reference: Element) =>
      left.has(reference.attribute("reference_id") ?? "");
    for (let size = Infinity; left.size < size; ) {
      size = left.size;
      for (const [id, references] of left) if (!references.some(isUnresolved)) left.delete(id);
    }
    const reference = [...left.values()].flat().findLast(isUnresolved);
    if (!reference) return;
    const message = "these references form a cycle";
    const help = "replace one of them with the tests that it is meant to stand for";
    report(reference, { message, help, attribute: "reference_id" });
  }),
});

const MAX_ID_LENGTH = 40;

const rateRuleUnusable = defineRule({
  code: 20943,
  name: "rate-rule-unusable",
  topic: HOTEL_TOPICS.rateRules,
  status: "warning",
  evidence: "advice",
  summary: "A rate rule should have an `id` of at most 40 characters.",
  why: "Otherwise no rate can refer to it.",
  wrong: inRateRules(rateRuleXml("").replace(' id=""', "")),
  right: inRateRules(rateRuleXml("mobile")),
  check: onElement("RateRule", (rule, report) => {
    const id = rule.writtenAttribute("id");
    if (id !== undefined && id.length <= MAX_ID_LENGTH) return;
    const message = id ? `the id has ${id.length} characters` : "the rate rule has no `id`";
    report(rule, { message, help: "use an id of at most 40 characters", attribute: "id" });
  }),
});

/** Whether the condition requires two different values of one test at the same time. */
function requiresSeveral(element: Element, name: string): boolean {
  const values = distinct(element.childrenNamed(name).map(({ text }) => text ?? ""));
  return element.attribute("op") === "all" && values.length > 1;
}

function hasReversedLimits(element: Element, name: string): boolean {
  const op = element.attribute("op");
  // Without its dashes, a date can be compared as a number.
  const limit = (end: string) => Number(element.textOf(end + name)?.replaceAll("-", ""));
  return op !== "any" && op !== "none" && limit("Min") > limit("Max");
}

function conditionsIn(element: Element): Element[] {
  const inner = element.children.flatMap(conditionsIn);
  return element.name === "UserRateCondition" ? [element, ...inner] : inner;
}

/** The innermost conditions that have this result on every device, whatever else is true. */
function decidedByDevices(list: Element, verdict: Verdict): Element[] {
  const named = new Map([...namedConditions(list)].map(([id, it]) => [id, readUserCondition(it)]));
  const judges = DEVICES.map((type) =>
    judgeBy((test) => (test.of === "device" ? test.value === type : undefined), named),
  );
  const gives = (wanted: Verdict, it: UserCondition) =>
    judges.every((judge) => judge(it) === wanted);
  return conditionsIn(list).filter((element) => {
    const own = readUserCondition(element);
    if (element.holdsError || own.tests.length === 0 || !gives(verdict, own)) return false;
    return !own.tests.some((test) => [true, false].some((it) => gives(it, { tests: [test] })));
  });
}

const conditionAlwaysMet = defineRule({
  code: 20944,
  name: "condition-always-met",
  topic: HOTEL_TOPICS.rateRules,
  status: "warning",
  evidence: "advice",
  summary: "A condition should exclude some users.",
  why: 'With `op="any"` over all three devices, a private rate is shown to everyone.',
  wrong: inRule(condition(' op="any"', ...DEVICES.map(device))),
  right: inRule(condition(' op="any"', device("mobile"), device("tablet"))),
  check: [
    onElement("UserRateCondition", (element, report) => {
      const { op, tests } = readUserCondition(element);
      if (element.holdsError || tests.length > 0 || op === "any") return;
      const message = "the condition tests nothing";
      report(element, { message, help: "add a test, such as `UserCountry`" });
    }),
    onLists((list, report) => {
      for (const element of decidedByDevices(list, true)) {
        const message = "every user is on one of these devices";
        report(element, { message, help: "list fewer devices" });
      }
    }),
  ],
});

const SINGLE_VALUE_TESTS = ["UserCountry", "UserDeviceType", "CheckinDayOfWeek"];
const RANGE_TESTS = ["CheckinDate", "CheckoutDate", "LengthOfStay"];
const countries = (op: string) =>
  inRule(
    condition(` op="${op}"`, "<UserCountry>DE</UserCountry>", "<UserCountry>AT</UserCountry>"),
  );

const conditionNeverMet = defineRule({
  code: 20945,
  name: "condition-never-met",
  topic: HOTEL_TOPICS.rateRules,
  status: "warning",
  evidence: "advice",
  summary: "Some user should be able to meet a condition.",
  why: 'With `op="all"`, a user would have to be in two countries, or on two devices, at once.',
  wrong: countries("all"),
  right: countries("any"),
  check: [
    onElement("UserRateCondition", (element, report) => {
      const repeated = SINGLE_VALUE_TESTS.find((name) => requiresSeveral(element, name));
      const reversed = RANGE_TESTS.find((name) => hasReversedLimits(element, name));
      if (repeated) {
        const message = `no user can match more than one ${code(repeated)}`;
        const help = 'if one of them is enough, put them in a condition with `op="any"`';
        report(element, { message, help, attribute: "op" });
      } else if (reversed) {
        const message = `\`Min${reversed}\` is more than \`Max${reversed}\``;
        report(element, { message, help: "swap the two" });
      }
    }),
    onLists((list, report) => {
      for (const element of decidedByDevices(list, false)) {
        // Two devices under `all` have been reported above.
        if (requiresSeveral(element, "UserDeviceType")) continue;
        const message = "the condition excludes every device";
        report(element, { message, help: "list fewer devices" });
      }
    }),
  ],
});

export const RATE_RULE_RULES = [
  duplicateRateRuleId,
  undefinedCondition,
  referenceWithChildren,
  conditionRefersToItself,
  rateRuleUnusable,
  conditionAlwaysMet,
  conditionNeverMet,
];
