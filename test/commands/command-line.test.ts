import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { loadFeeds } from "../../src/index.js";
import {
  charges,
  promotion,
  promotions,
  range,
  rate,
  rates,
  rooms,
  tag,
  tax,
} from "../support/feeds.js";
import { feedlint, folderWith, PROJECT } from "../support/run.js";

const STAY = "--checkin 2027-05-06 --nights 3 --booked 2027-02-01";
const reversed = (id) =>
  promotion(
    id,
    { percentage: 10 },
    "\n",
    tag("CheckinDates", {}, range("2027-03-31", "2027-03-01")),
  );

test("one mistake made several times is one block", () => {
  const cwd = folderWith({ "p.xml": promotions(["a", "b", "c", "d", "e"].map(reversed)) });
  expect(feedlint("check", { cwd })).toEqual({
    status: 1,
    stderr: "",
    stdout: `\
error[20104] date-range-reversed: the range ends (2027-03-01) before it starts (2027-03-31)
  p.xml:4:26  hotel H1, promotion a
  4 | <CheckinDates><DateRange start="2027-03-31" end="2027-03-01"/></CheckinDates></Promotion>
    |                          ^^^^^^^^^^^^^^^^^^
  help: correct the date that is wrong, and check both years
  and 4 more like it (lines 6, 8, 10, ...)

Checked 1 file: 5 errors.
Could not run undefined-hotel: no hotel list.
\`feedlint explain CODE\` says more about a rule.
`,
  });
});

test("a long line is clipped around the issue", () => {
  const input = promotions([
    promotion("a", { percentage: 1 }, rooms(...Array(50).keys())),
    reversed("b"),
  ]);
  const { stdout } = feedlint("check -", { input: input.content.replaceAll("\n", "") });
  const [, , source, carets] = stdout.split("\n");
  expect(source.length).toBeLessThan(130);
  expect(source.slice(carets.indexOf("^"), carets.length)).toBe('start="2027-03-31"');
});

test("a bill has a source for every line, and says why the rest did not apply", () => {
  const cwd = folderWith({
    "r.xml": rates(rate(100)),
    "p.xml": promotions([
      promotion("ten", { percentage: 10 }),
      promotion("week", { percentage: 20 }, '<LengthOfStay min="7"/>'),
    ]),
    "t.xml": charges(tax("percent room stay", 10)),
  });
  const { status, stdout } = feedlint(
    "simulate --checkin 2027-05-03 --nights 2 --booked 2027-02-01",
    { cwd },
  );
  expect(status).toBe(0);
  expect(stdout).toContain(`
king / flex
  2027-05-03      Mon, rate for 2  100.00  r.xml:3
  2027-05-04      Tue, rate for 2  100.00  r.xml:3
  promotion ten   10% off          -20.00  p.xml:3
  Room total                       180.00
  tax             10% of 180.00     18.00  t.xml:3
  Taxes and fees                    18.00
  Total                            198.00 USD

Not applied
  promotion week  needs 7 nights, this stay has 2  p.xml:4
`);
});

test("an incomplete quote says so beside its total, and exits 1", () => {
  const { status, stdout } = feedlint(`simulate examples/broken ${STAY} --rate 100`);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Total +300\.00 USD +INCOMPLETE/);
});

describe("--format xml", () => {
  test("prints the reply that belongs to the message", () => {
    expect(feedlint("check examples/hotel/taxes.xml --format xml").stdout).toBe(`\
<?xml version="1.0" encoding="UTF-8"?>
<TaxFeeInfoResponse timestamp="2027-01-15T08:06:00Z" id="taxes-0001" partner="quayside">
  <Success/>
</TaxFeeInfoResponse>
`);
  });

  test("wraps several, and keeps feed text as text", () => {
    const cwd = folderWith({
      "p.xml": promotions(reversed("a")),
      "r.xml": rates(rate("&lt;b&gt;")),
    });
    const { stdout } = feedlint("check --format xml", { cwd });
    expect(stdout).toMatch(
      /<Responses>\s*<PromotionsResponse[^>]*>\s*<Issues>\s*<Issue code="20104" status="error">/,
    );
    expect(stdout).toMatch(
      /<OTA_HotelRateAmountNotifRS[^>]*>\s*<Errors>\s*<Error Code="20041".*&lt;b&gt;/,
    );
  });
});

test("one run can print one format and write another", () => {
  const cwd = folderWith({ "p.xml": promotions(reversed("a")) });
  const { stdout } = feedlint("check p.xml --format pretty --format json=out/report.json", { cwd });
  expect(stdout).toContain("error[20104]");
  expect(JSON.parse(readFileSync(join(cwd, "out/report.json"), "utf8")).summary.errors).toBe(1);
});

test("feed text cannot send escapes to the terminal", () => {
  const cwd = folderWith({
    "r\u001b[2J.xml": rates([rate(100, { room: "\u009b2J&#10;" }), rate("x", { room: "\u202e" })]),
  });
  for (const command of ["check", "check -f json", "check -f xml", `simulate ${STAY}`]) {
    const { stdout } = feedlint(command, { cwd });
    expect(stdout).toContain("2J");
    expect(stdout).not.toMatch(/(?!\n)\p{Cc}/u);
  }
});

test.each([
  ["check examples/hotel", 0],
  ["check examples/hotel/*.xml", 0],
  ["check examples/broken", 1],
  ["check package.json", 1],
  [`simulate examples/hotel ${STAY} --adults 9`, 1],
  ["simulate examples/hotel --checkin 2027-05-06 --nights 3 --booked 2027-06-01", 1],
  ["explain", 0],
  ["--help", 0],
])("`feedlint %s` exits %i", (command, status) => {
  expect(feedlint(command)).toMatchObject({ status, stderr: "" });
});

test.each([
  ["check nowhere", "no such file or folder: nowhere"],
  ["check bin", "no feed in bin"],
  ["check examples --format jsno", "did you mean json?"],
  ["check examples --as offers", "--as takes promotions"],
  ["check --colour", "unknown option"],
  ["explain date-range-reverse", "did you mean date-range-reversed?"],
  [`simulate examples/hotel ${STAY} --hotel quayhouse`, 'did you mean "quay-house"?'],
  [`simulate examples/hotel ${STAY} --room doubel`, 'did you mean "double"?'],
  [`simulate examples/hotel ${STAY} --country UK`, "did you mean GB?"],
  [`simulate examples/hotel ${STAY} --rate 100,110`, "--rate has 2 amounts for 3 nights"],
  [`simulate examples/hotel ${STAY} --checkout 2027-05-07`, "--checkout gives 1 night"],
  [`simulate examples/hotel ${STAY} --zone Mars`, "--zone takes an IANA time zone"],
  ["simulate examples/hotel --checkin 2027-02-30 --nights 1", "--checkin takes a date that exists"],
])("`feedlint %s` is invalid usage", (command, message) => {
  expect(feedlint(command)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ["check", "check examples package.json"],
  ["simulate", `simulate examples/hotel examples/broken ${STAY} --child-ages 4 --country PT`],
  ["explain", "explain"],
])("the JSON of %s matches its schema", (name, command) => {
  const files = globSync("schemas/output/*.json", { cwd: PROJECT, absolute: true });
  const ajv = new Ajv({ schemas: files.map((file) => JSON.parse(readFileSync(file, "utf8"))) });
  ajv.validate(`${name}.json`, JSON.parse(feedlint(`${command} --format json`).stdout));
  expect(ajv.errors).toBeNull();
});

test("the library, loading feeds once, gives what the command prints", async () => {
  const folder = join(PROJECT, "examples/hotel");
  const feeds = await loadFeeds(folder);
  const printed = JSON.parse(
    feedlint(["simulate", folder, ...STAY.split(" "), "-f", "json"]).stdout,
  );
  expect(feeds.hotels).toEqual(["quay-house"]);
  expect(feeds.simulate({ checkin: "2027-05-06", nights: 3, booked: "2027-02-01" })).toEqual(
    printed,
  );
});
