import { expect, test } from "vitest";
import { escapeMarkup, toXml } from "../../src/render/markup.js";

test("markup characters become entities, and forbidden ones are replaced", () => {
  expect(escapeMarkup(`&<>"'\n\t`)).toBe("&amp;&lt;&gt;&quot;&#39;&#10;&#9;");
  expect(escapeMarkup("\u0000\uD800\uFFFF🏨")).toBe("\uFFFD\uFFFD\uFFFD🏨");
});

test("XML is indented, keeps an attribute of 0, and leaves out an undefined one", () => {
  const content = [{ name: "b", content: "1<2" }, { name: "c" }];
  expect(toXml({ name: "a", attributes: { x: 0, y: undefined, z: '"' }, content })).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<a x="0" z="&quot;">\n  <b>1&lt;2</b>\n  <c/>\n</a>\n',
  );
});
