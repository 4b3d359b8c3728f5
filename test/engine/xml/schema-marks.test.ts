import { describe, expect, test } from "vitest";
import { Frame } from "../../../src/engine/xml/structure/frame.js";
import { isHarmlessAt, isUnverifiedAt } from "../../../src/engine/xml/structure/harmless.js";
import {
  checkWarnedAttributes,
  checkWarnedContent,
} from "../../../src/engine/xml/structure/warned-limits.js";
import { Element } from "../../../src/input/xml/element.js";

const shape = (name, marks = {}, ...children) => ({
  name,
  max: 3,
  attributes: new Map(),
  children: new Map(children.map((it) => [it.name, it])),
  ...marks,
});
const element = (name, parent = undefined, attributes = {}, line = 1) =>
  new Element(name, attributes, parent, line, 1, `<${name}>`);

describe("a limit that only warns", () => {
  const warningsOf = (check) => {
    const warnings = [];
    check((at, found) => warnings.push(...found.map(({ rule }) => `${at.line} ${rule.name}`)));
    return warnings;
  };

  test.each([
    [{}, 0, []],
    [{ required: true }, 0, ["1 missing-element"]],
    [{ required: true }, 1, []],
    [{ max: 2 }, 2, []],
    [{ max: 2 }, 3, ["4 too-many-elements"]],
    // This is over the firm limit, which is already an error.
    [{ max: 2 }, 4, []],
  ])("of %j on %i children gives %j", (limits, count, expected) => {
    const parent = element("A");
    for (let index = 0; index < count; index++)
      parent.children.push(element("B", parent, {}, index + 2));
    const schema = shape(
      "A",
      { warned: { children: [{ name: "B", ...limits }] } },
      shape("B", { index: 0 }),
    );
    const frame = new Frame(parent, schema, undefined);
    frame.count(schema.children.get("B"), count);
    expect(warningsOf((warn) => checkWarnedContent(frame, warn))).toEqual(expected);
  });

  const LIMITS = { format: "integer", maximum: 5 };

  test.each([
    ["5", [], "5"],
    ["6", ["1 number-out-of-range"], "6"],
    ["x", ["1 invalid-number"], undefined],
  ])("on the value %s gives %j, and it is read as %s", (text, expected, read) => {
    const it = Object.assign(element("A", undefined, { n: text }), { text });
    const schema = shape("A", {
      warned: {
        text: LIMITS,
        attributes: [{ name: "n", limits: LIMITS }],
        requiredAttributes: ["n"],
      },
    });
    expect(warningsOf((warn) => checkWarnedAttributes(it, schema, warn))).toEqual(expected);
    expect(
      warningsOf((warn) => checkWarnedContent(new Frame(it, schema, undefined), warn)),
    ).toEqual(expected);
    expect([it.attribute("n"), it.text]).toEqual([read, read]);
  });

  test("on a missing attribute", () => {
    const schema = shape("A", {
      warned: { attributes: [{ name: "n", limits: LIMITS }], requiredAttributes: ["n"] },
    });
    expect(warningsOf((warn) => checkWarnedAttributes(element("A"), schema, warn))).toEqual([
      "1 missing-attribute",
    ]);
  });
});

const attributes = new Map([["firm", { isHarmless: false }]]);
const ROOT = shape(
  "Root",
  { attributes },
  shape("Plain"),
  shape(
    "Soft",
    { isHarmless: true, isUnverified: true, attributes },
    shape("Plain"),
    shape("Firm", { isHarmless: false }),
  ),
);

test.each([
  ["Root", undefined, false, false],
  ["Root", "id", true, false],
  ["Root", "firm", false, false],
  ["Root/Plain", "id", false, false],
  ["Root/Soft", "firm", false, true],
  ["Root/Soft/Plain", undefined, true, true],
  ["Root/Soft/Plain", "id", true, true],
  ["Root/Soft/Firm", undefined, false, true],
  ["Root/Soft/Unknown", undefined, false, true],
])(
  "an error at %s (attribute %s) is harmless: %s, and unverified: %s",
  (path, attribute, ...expected) => {
    const it = path.split("/").reduce((parent, name) => element(name, parent), undefined);
    expect([isHarmlessAt(it, attribute, ROOT), isUnverifiedAt(it, ROOT)]).toEqual(expected);
  },
);
