import { checksOf, defineHook, type Hook } from "../../../engine/rules/hooks.js";
import type { Rule } from "../../../engine/rules/rule.js";
import { code } from "../../../values/text/words.js";
import type { Field, NodeFinding, ReadNode } from "../node-source.js";
import type { Branch, Family, TreeShape } from "./tree-shape.js";

export type ReportNode = (node: ReadNode, finding: NodeFinding) => void;

/** Runs for each row or action, as soon as it is read. */
export const onNode = defineHook<[ReadNode, ReportNode]>();

/** Runs when all the nodes of an ad group have been read. */
export const onTree = defineHook<[TreeShape, ReportNode]>();

/** Runs for the children of each subdivision that gets new ones. */
export const onDivision = (check: (family: Family, report: ReportNode) => void) =>
  onTree(({ divisions }, report) => {
    for (const family of divisions) check(family, report);
  });

export const onBranch = (check: (branch: Branch, report: ReportNode) => void) =>
  onTree(({ branches }, report) => {
    for (const branch of branches) check(branch, report);
  });

/** Makes a function that runs a hook's checks, and reports each finding at its node's source. */
export function nodeRunner<Subject>(hook: Hook<[Subject, ReportNode]>, rules: readonly Rule[]) {
  const checks = checksOf(hook, rules).map(({ rule, run }) => {
    const report: ReportNode = ({ source }, finding) => {
      // Microsoft publishes error numbers for product partitions, and none for hotel trees.
      const hasCode = source.catalogue === "product" && !finding.isUncertain;
      source.report(rule, hasCode ? finding : { ...finding, vendorCode: undefined });
    };
    return { run, report };
  });
  return (subject: Subject): void => {
    for (const { run, report } of checks) run(subject, report);
  };
}

/** The name that the node's file has for a field, ready for a message. */
export function fieldName({ source }: ReadNode, field: Field): string {
  return code(source.nameOf(field));
}
