import { expect, test } from "vitest";
import { Panels } from "../../../src/render/html/days.js";
import { Html, html, page, prose, section, table } from "../../../src/render/html/page.js";

test("values are escaped once, 0 is shown, and false and undefined are not", () => {
  const inner = html`<i>${"<"}</i>`;
  expect(html`${inner}${0}${false}${undefined}`.markup).toBe("<i>&lt;</i>0");
});

test.each([
  ["use `<a>` here", "use <code>&lt;a&gt;</code> here"],
  ["one ` alone", "one ` alone"],
])("the message %s", (text, markup) => {
  expect(prose(text).markup).toBe(markup);
});

test("a table marks its columns of numbers, and an empty one has no section", () => {
  const [{ markup }] = table(["Id", ">Stays"], [["a", 1]]);
  expect(markup).toContain('<th class="text">Id</th>\n<th class="number">Stays</th>');
  expect(markup).toContain('<td class="text">a</td>\n<td class="number">1</td>');
  expect(section("Title", table(["Id"], []))).toBe(false);
});

test("a page allows only its own script, and only if it needs one", () => {
  const parts = { title: "t", subtitle: "s", body: "b" };
  expect(page(parts)).toContain("script-src &#39;none&#39;");
  expect(page(parts)).not.toContain("<script");
  expect(page({ ...parts, isInteractive: true })).toContain("script-src &#39;sha256-");
});

test("a panel cannot close the element that stores it", () => {
  const panels = new Panels();
  panels.add(new Html("</SCRIPT><!--"));
  expect(panels.html.markup).toContain('["\\u003c/SCRIPT>\\u003c!--"]');
});
