import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { readXml } from "../../../src/input/xml/reader.js";

async function read(...chunks) {
  const [elements, comments] = [[], []];
  await readXml(Readable.from(chunks), {
    open(element) {
      element.parent?.children.push(element);
      elements.push(element);
    },
    close() {},
    comment: (text, mark) => comments.push({ text, ...mark }),
  });
  return { elements, comments };
}

const rootOf = async (text) => (await read(text)).elements[0];
const place = ({ line, column, length }) => `${line}:${column}+${length}`;

test("positions are the same wherever a chunk ends", async () => {
  const text = "<?pi <x ?><a>\n <!--hi-->\n\n  <p:b p:x=\"1\"\n   y = '2\n'>t</p:b ><c/></a>";
  for (let end = 1; end < text.length; end++) {
    const { elements, comments } = await read(text.slice(0, end), text.slice(end));
    const [, b, c] = elements;
    const marks = [comments[0], b.mark(), b.mark("x"), b.mark("y"), b.mark("z"), c.mark()];
    expect(marks.map(place)).toEqual(["2:2+9", "4:3+4", "4:8+7", "5:4+6", "4:3+4", "6:11+4"]);
    expect([b.endLine, b.endColumn, b.isSelfClosed, c.isSelfClosed]).toEqual([6, 11, false, true]);
  }
});

test("an element with children is marked by its name only", async () => {
  expect(place((await rootOf(" <abc><d/></abc>")).mark())).toBe("1:2+4");
});

test.each([
  [" \n a b\t", "a b"],
  ["\u00A0a\u00A0", "\u00A0a\u00A0"],
  ["!", "!"],
  ["a<!-- c --> <![CDATA[<&>]]>&amp;&#233;", "a <&>&é"],
  ["\n<b>x</b>\n", ""],
])("the content %j has the text %j", async (content, text) => {
  expect((await rootOf(`<a>${content}</a>`)).text).toBe(text);
});

test("namespaces and schema hints are no attributes", async () => {
  const root = await rootOf(
    '<a xmlns="u" xmlns:p="u" xml:lang="en" xsi:type="t" i:nil="1" p:id=" 1 " nil="2"/>',
  );
  expect({ ...root.attributes }).toEqual({ id: "1", nil: "2" });
  expect(root.attribute("constructor")).toBeUndefined();
});

test("an invalid attribute still counts as written, and a misspelt one keeps its place", async () => {
  const root = await rootOf('<a bad="x" nmae="y"/>');
  root.setAsideAttribute("bad");
  root.respell("nmae", "name");
  expect([root.attribute("bad"), root.writtenAttribute("bad"), root.hasChild("bad")]).toEqual([
    undefined,
    "x",
    false,
  ]);
  expect([{ ...root.attributes }, place(root.mark("name"))]).toEqual([{ name: "y" }, "1:12+8"]);
});

test.each([
  ["<a><b></a>", 7, /add `<\/b>`/],
  ["<a><b></c></a>", 7, /write `<\/b>`/],
  ["<a></ba>", 4, /write `<\/a>`/],
  ["<a><b/></b></a>", 8, /remove the `\/`/],
  ["<a><c><b/></c><d></b></d></a>", 18, /write `<\/d>`/],
  ["<a/>  x", 7, /after the root/],
  ['<?xml version="1.0"?> x<a/>', 23, /before the root/],
  ["<a>&amp;&#38;&#x26; & b;</a>", 21, /bare `&`/],
  ["<a><![CDATA[ & ", 15, /ends inside `a`/],
  ["<a>&#0;</a>", 4, /`&#0;`/],
  ['<a b="1"c="2"/>', 9, /space or a quote/],
  ["<a b>", 5, /no value/],
  ['<a b="1" b="2">', 15, /`b` is given twice/],
  ["<a><!-- -- --></a>", 11, /`--`/],
  ['<a b="<"/>', 7, /&lt;/],
  ["<a b=“1”/>", 6, /straight/],
  ["<a\u00A0b='1'/>", 3, /plain space/],
])("%s is refused at column %i", async (text, column, words) => {
  const { kind, position, message, help } = await read(text).catch((error) => error);
  expect([kind, position]).toEqual(["malformed", { line: 1, column }]);
  expect(`${message}; ${help}`).toMatch(words);
});
