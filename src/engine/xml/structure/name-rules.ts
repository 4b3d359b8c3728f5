/** Which elements and attributes may appear where. The schemas hold the names and the counts. */

import { code, codes, count, quoted } from "../../../values/text/words.js";
import { checker } from "../../rules/hooks.js";
import { type Check, defineRule } from "../../rules/rule.js";
import { ENGINE_TOPICS } from "../../rules/topics.js";
import { onStructureProblem, type StructureProblem } from "./problems.js";
import { listedValues } from "./shape.js";

const topic = ENGINE_TOPICS.structure;

function onUnknownElement(isOwnCase: (isIgnored: boolean, isMisplaced: boolean) => boolean): Check {
  return onStructureProblem("unknown-element", ({ name, shape, guess, isIgnored, fix }) => {
    if (!isOwnCase(isIgnored, guess.home !== undefined)) return undefined;
    const verdict = isIgnored ? "is ignored in" : "is not allowed in";
    return { message: `${code(name)} ${verdict} ${code(shape.name)}`, help: guess.help, fix };
  });
}

function onUnknownAttribute(ignored: boolean): Check {
  return onStructureProblem("unknown-attribute", ({ name, shape, help, isIgnored, fix }) => {
    if (isIgnored !== ignored) return undefined;
    const verdict = isIgnored ? "is ignored on" : "is not allowed on";
    return { message: `${code(name)} ${verdict} ${code(shape.name)}`, help, attribute: name, fix };
  });
}

function describeTooMany({ shape, child, found }: StructureProblem & { type: "too-many" }): string {
  const elements = count(found, `${code(child.name)} element`);
  return `${code(shape.name)} has ${elements}, and may have ${child.max}`;
}

export const unknownElement = defineRule({
  code: 20020,
  name: "unknown-element",
  topic,
  status: "error",
  summary: "Every element must be one that the message defines.",
  why: "Names are case-sensitive. A misspelt or invented condition does not restrict anything.",
  check: [
    onUnknownElement((isIgnored, isMisplaced) => !isIgnored && !isMisplaced),
    onStructureProblem("wrong-root", ({ name, kind, meant }) => ({
      message: `the root is ${code(name)}, which is not the root of ${kind}`,
      help: `write ${code(meant)}`,
    })),
  ],
});

export const misplacedElement = defineRule({
  code: 20021,
  name: "misplaced-element",
  topic,
  status: "error",
  summary: "An element must be inside the parent that it belongs to.",
  why: "It is not read anywhere else. Often a container is missing, or was closed too early.",
  check: [
    onUnknownElement((isIgnored, isMisplaced) => !isIgnored && isMisplaced),
    onStructureProblem("orphan", ({ name, parent }) => ({
      message: `${code(name)} is outside ${code(parent.name)}, which \`/>\` has already closed`,
      help: `remove the \`/\` on line ${parent.line}, and add ${code(`</${parent.name}>`)}`,
    })),
  ],
});

export const missingElement = defineRule({
  code: 20022,
  name: "missing-element",
  topic,
  status: "error",
  summary: "Required elements must be present, and a container must not be empty.",
  why: "An empty condition is rejected. An entry without the condition applies to everything.",
  check: onStructureProblem("missing-element", ({ shape, child, mayBeLeftOut }) => {
    const add = child.max > 1 ? "add one" : "add it";
    const help = mayBeLeftOut ? `${add}, or leave ${code(shape.name)} out` : add;
    return { message: `${code(shape.name)} has no ${code(child.name)}`, help };
  }),
});

export const repeatedElement = defineRule({
  code: 20023,
  name: "repeated-element",
  topic,
  status: "error",
  summary: "An element that may appear once must not appear again.",
  why: "Generators often write one container for each item, but one container must hold them all.",
  check: onStructureProblem("too-many", (problem) => {
    const { shape, child } = problem;
    if (child.max > 1) return undefined;
    const [item, ...others] = child.children.values();
    const isList = item && others.length === 0 && item.max > 1;
    const orSplit =
      shape.max > 1 ? `; if both are meant, give each its own ${code(shape.name)}` : "";
    const help = isList
      ? `put every ${code(item.name)} in one ${code(child.name)}`
      : `keep the one that is meant${orSplit}`;
    return { message: describeTooMany(problem), help };
  }),
});

const tooManyElements = defineRule({
  code: 20024,
  name: "too-many-elements",
  topic,
  status: "error",
  summary: "A list must not have more items than the platform accepts.",
  why: "Date ranges, devices and countries have fixed limits, which differ between messages.",
  check: onStructureProblem("too-many", (problem) => {
    if (problem.child.max <= 1) return undefined;
    return {
      message: describeTooMany(problem),
      help: "merge some, and remove only those that should have no effect",
    };
  }),
});

const unknownAttribute = defineRule({
  code: 20025,
  name: "unknown-attribute",
  topic,
  status: "error",
  summary: "Every attribute must be one that its element defines.",
  why: "A misspelt limit does not limit anything, so the entry would apply too widely.",
  check: onUnknownAttribute(false),
});

const ignoredAttribute = defineRule({
  code: 20026,
  name: "ignored-attribute",
  topic,
  status: "warning",
  evidence: "advice",
  castsDoubt: true,
  summary: "Where the platform ignores unknown attributes, a message should still have none.",
  why:
    "Working feeds often have attributes that are meant for another platform. They have no " +
    "effect. That is a problem when one is a misspelling of an attribute that has an effect.",
  check: onUnknownAttribute(true),
});

const missingAttribute = defineRule({
  code: 20027,
  name: "missing-attribute",
  topic,
  status: "error",
  summary: "Required attributes must be present.",
  why: "They have no default value.",
  check: onStructureProblem("missing-attribute", ({ name, shape }) => {
    const value = shape.attributes.get(name) ?? {};
    const choices = value.values ? `: ${codes(listedValues(value), "or")}` : "";
    const message = `${code(shape.name)} has no ${code(name)}`;
    return { message, help: `add the attribute${choices}` };
  }),
});

const unexpectedText = defineRule({
  code: 20028,
  name: "unexpected-text",
  topic,
  status: "error",
  summary: "An element that takes no text must not hold any.",
  why: "Most values in these messages are attributes. Text in their place is not read.",
  check: onStructureProblem("unexpected-text", ({ element, shape, missingAttribute }) => {
    const message = `${code(shape.name)} takes no text, but holds ${quoted(element.text ?? "")}`;
    const child = [...shape.children.values()].find(({ required }) => required);
    const attributes = missingAttribute ? [missingAttribute] : [...shape.attributes.keys()];
    const hasOnlyText = element.children.length === 0 && !element.hasUnknownContent;
    if (!hasOnlyText || !(child ?? attributes[0]))
      return {
        message,
        help: "move the text to where it belongs, or remove it if it means nothing",
      };
    const place = child ? `element ${code(child.name)}` : `attribute ${codes(attributes, "or", 5)}`;
    return { message, help: `put the value in the ${place}` };
  }),
});

export const elementOutOfOrder = defineRule({
  code: 20029,
  name: "element-out-of-order",
  topic,
  status: "error",
  summary: "Where the order of children is fixed, they must be in that order.",
  why: "A generator that swaps two elements does so in every record, and all are rejected.",
  check: onStructureProblem("out-of-order", ({ name, before, order }) => ({
    message: `${code(name)} must come before ${code(before)}`,
    help: `the order is ${order.map(code).join(", ")}`,
  })),
});

export const ignoredElement = defineRule({
  code: 20030,
  name: "ignored-element",
  topic,
  status: "warning",
  evidence: "documented",
  castsDoubt: true,
  summary: "Where the platform ignores unknown elements, a message should still have none.",
  why: "Their content is never used. A price inside such an element is never shown.",
  check: onUnknownElement((isIgnored) => isIgnored),
});

export const NAME_RULES = [
  unknownElement,
  misplacedElement,
  missingElement,
  repeatedElement,
  tooManyElements,
  unknownAttribute,
  ignoredAttribute,
  missingAttribute,
  unexpectedText,
  elementOutOfOrder,
  ignoredElement,
];

export const describeStructureProblem = checker(onStructureProblem, NAME_RULES);
