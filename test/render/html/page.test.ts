import { expect, test } from "vitest";
import { html, page, prose, section, table } from "../../../src/render/html/page.js";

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

test("a page allows only its own script, and its data cannot close the element", () => {
  const parts = { title: "t", subtitle: "s", body: "b" };
  expect(page(parts)).toContain("script-src &#39;none&#39;");
  expect(page(parts)).not.toContain("<script");
  const scripted = page({ ...parts, script: "run()", data: "</script>" });
  expect(scripted).toContain("script-src &#39;sha256-");
  expect(scripted).toContain('id="data">"\\u003c/script>"</script>');
});
