import { type Example, wholeFile } from "../../../engine/rules/example.js";
import { checker, defineProblemHook } from "../../../engine/rules/hooks.js";
import { defineRule, reuseRule } from "../../../engine/rules/rule.js";
import { invalidNumber } from "../../../engine/xml/structure/format-rules.js";
import * as names from "../../../engine/xml/structure/name-rules.js";
import { invalidValue } from "../../../engine/xml/structure/value-rules.js";
import { suggest } from "../../../values/text/spelling.js";
import { clip, code, codes, groupDigits, quoted } from "../../../values/text/words.js";
import { AD_TOPICS } from "../../topics.js";
import { fieldName, onNode } from "../rules/hooks.js";
import type { WrongNamespace } from "./namespaces.js";
import { BID_TYPES } from "./node-action.js";
import type { Part, ReportPart } from "./parts.js";

type PartProblem =
  | { type: "another-ad-group"; firstId: string }
  | { type: "missing-member"; parent: string; name: string }
  | { type: "unknown-member"; parent: string; members: string[] }
  | { type: "repeated-member"; isSoap: boolean }
  | { type: "out-of-order"; previous: string; members: string[] }
  | { type: "wrong-depth"; isNested: boolean; members?: string[] }
  | { type: "no-derived-type"; types: string[]; isSoap: boolean }
  | { type: "bid-multiplier" }
  | { type: "key-in-braces"; key: string }
  | { type: "ad-group-not-stored" }
  | { type: "malformed-id" };

/** It comes with the number of each action, or once with 0 if there are none. */
type CountProblem = { type: "action-count"; count: number };

type NamespaceProblem = WrongNamespace & { type: "wrong-namespace" };

const onProblem = defineProblemHook<
  (PartProblem & { part: Part }) | CountProblem | NamespaceProblem
>();

const deletion = (id: number, adGroup = 71) =>
  `  { "Action": "Delete", "AdGroupCriterion": { "AdGroupId": "${adGroup}", "Id": "${id}" } }`;
const request = (actions: string[]) => `{ "CriterionActions": [\n${actions.join(",\n")}\n] }`;
const deletions = (length: number, shown: string): Example =>
  wholeFile(shown, () => request(Array.from({ length }, (_, index) => deletion(index + 1))));

export const MAX_ACTIONS = 5000;

const actionCount = defineRule({
  code: 22200,
  name: "hotel-group-action-count",
  topic: AD_TOPICS.treeRequests,
  status: "error",
  summary: "A request must have from 1 to 5,000 actions.",
  why: "For a larger tree, use a Bulk file, or several requests that each leave a complete tree.",
  wrong: deletions(MAX_ACTIONS + 1, "(5,001 actions)"),
  right: deletions(MAX_ACTIONS, "(5,000 actions)"),
  check: onProblem("action-count", ({ count }) => {
    if (count === 0) return { message: "the request has no actions", help: "add at least one" };
    const message = `the request has more than ${groupDigits(MAX_ACTIONS)} actions`;
    return count === MAX_ACTIONS + 1
      ? { message, help: "split it, or use a Bulk file" }
      : undefined;
  }),
});

const severalAdGroups = defineRule({
  code: 22201,
  name: "hotel-group-actions-span-ad-groups",
  topic: AD_TOPICS.treeRequests,
  status: "error",
  summary: "All actions of a request must be for the same ad group.",
  why: "A request changes one tree. A Bulk file can change many.",
  wrong: wholeFile(request([deletion(5001), deletion(6001, 72)])),
  right: wholeFile(request([deletion(5001), deletion(5002)])),
  check: onProblem("another-ad-group", ({ part, firstId }) => ({
    message: `this action is for ad group ${part.text}, but the first is for ${firstId}`,
    help: "send one request for each ad group",
  })),
});

const SERVICE = ' xmlns="https://bingads.microsoft.com/CampaignManagement/v13"';
const FIXED_BID = ' i:type="FixedBid"';
const soap = (namespace: string, bidType: string) =>
  wholeFile(`<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"
    xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><s:Body>
  <ApplyHotelGroupActionsRequest${namespace}>
    <CriterionActions><AdGroupCriterionAction>
      <Action>Update</Action>
      <AdGroupCriterion i:type="BiddableAdGroupCriterion">
        <AdGroupId>71</AdGroupId><Id>5001</Id>
        <CriterionBid${bidType}><Amount>1.20</Amount></CriterionBid>
      </AdGroupCriterion>
    </AdGroupCriterionAction></CriterionActions>
  </ApplyHotelGroupActionsRequest>
</s:Body></s:Envelope>`);

const namespaceWrong = defineRule({
  code: 22202,
  name: "hotel-group-request-namespace",
  topic: AD_TOPICS.treeRequests,
  status: "error",
  summary: "The elements and types of a SOAP request must be in the namespace of version 13.",
  why: "The same name in another namespace is another element. Only the first case is reported.",
  wrong: soap("", FIXED_BID),
  right: soap(SERVICE, FIXED_BID),
  check: onProblem("wrong-namespace", ({ written, found, expected, isFragment }) => {
    const prefix = written.includes(":") ? `:${clip(written.split(":")[0] ?? "")}` : "";
    const where = found ? `the namespace ${clip(found, 100)}` : "no namespace";
    const help = `declare \`xmlns${prefix}="${expected}"\` on this element`;
    return { message: `${code(written)} is in ${where}`, help, isUncertain: isFragment };
  }),
});

const derivedTypeMissing = defineRule({
  code: 22203,
  name: "hotel-group-type-missing",
  topic: AD_TOPICS.treeRequests,
  status: "error",
  summary: "`AdGroupCriterion`, `Criterion` and `CriterionBid` must each name their derived type.",
  why:
    "The fields of a hotel group or a bid apply only with that type. For JSON, Microsoft shows " +
    "the member `Type` but does not say that it is required, so that case gets a warning.",
  wrong: soap(SERVICE, ""),
  right: soap(SERVICE, FIXED_BID),
  check: onProblem("no-derived-type", ({ part, types, isSoap }) => {
    const choices = types.map((type) => (isSoap ? `i:type="${type}"` : `"Type": "${type}"`));
    const message = `${code(part.name)} does not name its type`;
    return { message, help: `add ${codes(choices, "or")}`, isUncertain: !isSoap };
  }),
});

/** Microsoft's template lists every type of bid, but its rules for hotels name only these two. */
const bidMultiplier = onProblem("bid-multiplier", () => ({
  message: "a `BidMultiplier` adjusts another bid, and is not the bid of a hotel group",
  help: "use a `FixedBid` or a `RateBid`",
  isUncertain: true,
}));

const adGroupNotStored = onProblem("ad-group-not-stored", ({ part }) => ({
  message: `\`AdGroupId\` is ${part.text}, but a request cannot add an ad group`,
  help: "add the ad group first, and write the id that Microsoft gave it",
  isUncertain: true,
}));

const keyInBraces = onProblem("key-in-braces", ({ key }) => ({
  message: `the \`Key\` ${quoted(key)} has braces and an underscore`,
  help: `write ${code(key.slice(2, -1))}`,
}));

const missingMember = onProblem("missing-member", ({ parent, name }) => {
  return { message: `${code(parent)} has no ${code(name)}`, help: "add it, with a value" };
});

const unknownMember = onProblem("unknown-member", ({ part: { name }, parent, members }) => {
  const meant = suggest(name, members);
  const message = `${name ? code(name) : "a list"} is not known in ${code(parent)}`;
  const help = meant ? `did you mean ${code(meant)}?` : `it may hold ${codes(members)}`;
  // Microsoft adds new members, and does not say what it does with unknown ones.
  return { message, help, isUncertain: true };
});

const repeatedMember = onProblem("repeated-member", ({ part: { name }, isSoap }) => {
  return { message: `${code(name)} is given twice`, help: "keep only one", isUncertain: !isSoap };
});

const outOfOrder = onProblem("out-of-order", ({ part, previous, members }) => ({
  message: `${code(part.name)} must come before ${code(previous)}`,
  help: `the order is ${codes(members, "and", members.length)}`,
}));

const wrongDepth = onProblem("wrong-depth", ({ part, isNested, members }) => ({
  message: `${code(part.name)} ${isNested ? "cannot be" : "must be"} a single value`,
  help: isNested
    ? `put the value inside ${members ? codes(members, "or") : "one of its members"}`
    : "write one text or number, with nothing around it",
}));

const malformedId = onProblem("malformed-id", ({ part: { name, text = "" } }) => ({
  message: `${code(name)} is ${quoted(text)}, which is not an id`,
  help: "write a whole number",
}));

/** Each type of bid has its own member for the number. */
const bidOfOtherType = onNode((node, report) => {
  const { otherBid, source } = node;
  const { bidKind, bidSetting = "" } = source;
  if (!otherBid || !bidKind || source.get(bidKind) !== undefined) return;
  const [fittingType = ""] = [...BID_TYPES].find(([, kind]) => kind === otherBid.kind) ?? [];
  const message = `a ${code(bidSetting)} does not read ${fieldName(node, otherBid.kind)}`;
  const help = `make it a ${code(fittingType)}, or write ${fieldName(node, bidKind)}`;
  report(node, { field: otherBid.kind, message, help });
});

export const REQUEST_RULES = [
  actionCount,
  severalAdGroups,
  namespaceWrong,
  derivedTypeMissing,
  reuseRule(names.missingElement, missingMember),
  reuseRule(names.unknownElement, unknownMember),
  reuseRule(names.repeatedElement, repeatedMember),
  reuseRule(names.elementOutOfOrder, outOfOrder),
  reuseRule(invalidValue, wrongDepth, bidOfOtherType, bidMultiplier, adGroupNotStored, keyInBraces),
  reuseRule(invalidNumber, malformedId),
];

const describe = checker(onProblem, REQUEST_RULES);
export const checkActionCount = (count: number) => describe({ type: "action-count", count });
export const describeNamespace = (wrong: WrongNamespace) =>
  describe({ type: "wrong-namespace", ...wrong });

export function reportProblem(report: ReportPart, part: Part, problem: PartProblem): void {
  for (const { rule, finding } of describe({ ...problem, part })) report(rule, part, finding);
}
