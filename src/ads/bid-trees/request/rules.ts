import { type Example, wholeFile } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { AD_TOPICS } from "../../topics.js";

const deletion = (id: number, adGroup = 71) =>
  `  { "Action": "Delete", "AdGroupCriterion": { "AdGroupId": "${adGroup}", "Id": "${id}" } }`;
const request = (actions: string[]) => `{ "CriterionActions": [\n${actions.join(",\n")}\n] }`;
const deletions = (length: number, shown: string): Example =>
  wholeFile(shown, () => request(Array.from({ length }, (_, index) => deletion(index + 1))));

export const MAX_ACTIONS = 5000;

export const actionCount = defineRule({
  code: 22200,
  name: "hotel-group-action-count",
  topic: AD_TOPICS.treeRequests,
  status: "error",
  summary: "A request has from 1 to 5,000 actions.",
  why: "A larger tree takes several requests, each of which leaves it complete, or a Bulk file.",
  wrong: deletions(MAX_ACTIONS + 1, "(5,001 actions)"),
  right: deletions(MAX_ACTIONS, "(5,000 actions)"),
});

export const severalAdGroups = defineRule({
  code: 22201,
  name: "hotel-group-actions-span-ad-groups",
  topic: AD_TOPICS.treeRequests,
  status: "error",
  summary: "All actions of a request are for one ad group.",
  why: "A request changes one tree. A Bulk file can change many.",
  wrong: wholeFile(request([deletion(5001), deletion(6001, 72)])),
  right: wholeFile(request([deletion(5001), deletion(5002)])),
});

export const REQUEST_RULES = [actionCount, severalAdGroups];
