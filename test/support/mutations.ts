import fc from "fast-check";

const FRAGMENTS = [
  ...[
    "<",
    ">",
    "/",
    '"',
    "'",
    "&",
    "=",
    " ",
    "\n",
    "\r",
    "\r\n",
    "\t",
    ",",
    ";",
    "{",
    "}",
    "-",
    "0",
  ],
  ...["9999", "é", "😀", "\uFEFF", "\u00A0", "\0", "\x1b[2J", "<!--", "-->", "<![CDATA[", "]]>"],
  ...["<x/>", "&amp;", "&#0;", "__proto__", "constructor", "1e999", "<!-- a comment -->"],
  "<!-- feedlint-ignore zero-rate: meant -->",
];
const VALUES = ["", "0", "-1", "99999999999999999999", "1.5", "9999-12-31", "0001-01-01", "true"];

const place = fc.nat();
const splice = (text, at, length, insert = "") => {
  const index = at % (text.length + 1);
  return text.slice(0, index) + insert + text.slice(index + length);
};

function onLines(change) {
  return fc.tuple(place, place).map(([a, b]) => (text) => {
    const lines = text.split("\n");
    change(lines, a % lines.length, b % lines.length);
    return lines.join("\n");
  });
}

function replaceValue(text, at, value) {
  const all = [...text.matchAll(/(?<==")[^"]*(?=")|(?<=>)[^<>\n]+(?=<\/)|(?<=,)[^,\n]+/g)];
  const match = all[at % all.length];
  return match ? splice(text, match.index, match[0].length, value) : text;
}

/** One slip of the kind that a person, a template or a broken transfer makes. */
const mutation = fc.oneof(
  fc.tuple(place, fc.nat(12)).map(
    ([at, length]) =>
      (text) =>
        splice(text, at, length),
  ),
  fc.tuple(place, fc.constantFrom(...FRAGMENTS)).map(
    ([at, it]) =>
      (text) =>
        splice(text, at, 0, it),
  ),
  {
    weight: 4,
    arbitrary: fc.tuple(place, fc.constantFrom(...VALUES, ...FRAGMENTS)).map(
      ([at, it]) =>
        (text) =>
          replaceValue(text, at, it),
    ),
  },
  onLines((lines, a) => lines.splice(a, 1)),
  onLines((lines, a, b) => lines.splice(a, 0, lines[b])),
  place.map((at) => (text) => text.slice(0, at % (text.length + 1))),
);

/** A function that makes up to three slips in a text. */
export const slips = fc
  .array(fc.noBias(mutation), { minLength: 1, maxLength: 3 })
  .map((all) => (text) => all.reduce((result, mutate) => mutate(result), text));
