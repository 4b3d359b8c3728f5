import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runCheck } from "../../src/commands/check/check.js";
import { checkAsSarif } from "../../src/commands/check/reports/ci.js";
import { checkAsHtml } from "../../src/commands/check/reports/html.js";
import { blocksWithSource } from "../../src/commands/check/reports/pretty.js";
import { check, loadFeeds } from "../../src/index.js";
import { LogScanner } from "../../src/input/logs/log-scanner.js";
import { ask, issues, total } from "../support/ask.js";
import { file } from "../support/feeds.js";
import { folderWith, PROJECT } from "../support/run.js";

const message = (percentage, { id = "m1", day = 15 } = {}) =>
  `<Promotions partner="acme" id="${id}"
    timestamp="2027-01-${day}T09:00:00Z">
  <HotelPromotions hotel_id="café">
    <Promotion id="p">
      <Discount percentage="${percentage}"/>
    </Promotion>
  </HotelPromotions>
</Promotions>`;
const flat = (xml) => xml.replace(/\n\s*/g, " ");
const eachLine = (xml, write) => xml.split("\n").map(write).join("\n");
const hex = (character) => `\\u00${character.charCodeAt(0).toString(16)}`;
const NOISE = "2027-01-15 09:00:00 WARN [auth] token=SECRET";
const INFO = "2027-01-15 09:00:00 INFO";

/** How each logger writes a message, and on which of its lines the discount then is. */
const LOGGERS = {
  "one line": [(xml) => `${INFO} key=SECRET ${flat(xml)} key=SECRET`, 1],
  "many lines": [(xml) => `${INFO} key=SECRET <?xml version="1.0"?>\n${xml} key=SECRET`, 6],
  "CRLF line ends": [(xml) => `${INFO} ${xml}`.replaceAll("\n", "\r\n"), 5],
  "CR line ends": [
    (xml) => eachLine(xml, (it) => `${INFO} SECRET ${it}`).replaceAll("\n", "\r"),
    5,
  ],
  "a prefix on each line": [(xml) => eachLine(xml, (it, n) => `${INFO} SECRET [${n}f] ${it}`), 5],
  "syslog priorities": [(xml) => eachLine(xml, (it) => `<134>Jan 15 09:00:00 SECRET: ${it}`), 5],
  "other lines in between": [(xml) => `${INFO} ${xml.replaceAll("\n", `\n${NOISE}\n`)}`, 9],
  "text after each line": [(xml) => xml.replaceAll(">\n", "> trace=SECRET\n"), 5],
  "written line breaks": [(xml) => `${INFO} SECRET b'${xml.replaceAll("\n", "\\n")}'`, 1],
  "syslog line breaks": [(xml) => `${INFO} SECRET ${xml.replaceAll("\n", "#012")}`, 1],
  logfmt: [(xml) => `time=09:00:00 body=${JSON.stringify(xml)} key=SECRET`, 1],
  JSON: [(xml) => JSON.stringify({ a: "SECRET", b: [{ c: `SECRET ${xml}` }], d: "SECRET" }), 1],
  "JSON in JSON": [(xml) => JSON.stringify({ a: JSON.stringify({ b: xml, c: "SECRET" }) }), 1],
  "JSON with single quotes": [(xml) => JSON.stringify([xml.replaceAll('"', "'"), "SECRET"]), 1],
  "JSON from Go or .NET": [
    (xml) => JSON.stringify([xml, "SECRET"]).replace(/[<>é]/g, hex).replaceAll('\\"', hex('"')),
    1,
  ],
  "JSON from PHP": [(xml) => JSON.stringify([xml, "SECRET"]).replaceAll("/", "\\/"), 1],
  Docker: [(xml) => eachLine(xml, (it) => JSON.stringify({ log: `${it}\n`, key: "SECRET" })), 5],
};

async function everyOutput(log) {
  const run = await runCheck(log, {});
  const shown = JSON.stringify([run.result, await blocksWithSource(run)]);
  return shown + checkAsSarif(run) + (await checkAsHtml(run));
}

async function scan(chunks) {
  const found = [];
  async function* bytes() {
    yield* chunks;
  }
  for await (const it of new LogScanner(["Promotions"]).messagesIn(bytes())) found.push(it);
  return found;
}

const found = async (feeds) => (await issues(feeds)).map((it) => `${it.status} ${it.rule}`);

describe.each(Object.entries(LOGGERS))("%s", (_, [write, line]) => {
  test("the message with the later timestamp wins, and the bill names the log's line", async () => {
    const lines = [NOISE, write(message(20, { day: 16 })), NOISE, write(message(10)), ""];
    const log = file("push.log", lines.join("\n"));
    expect(await total(log, { rate: 100 })).toBe("80.00");
    expect(await total(log, { rate: 100, asOf: "2027-01-15" })).toBe("90.00");
  });

  test("an issue has the log's line and an excerpt, and no log text", async () => {
    const log = file("<stdin>", [NOISE, write(message(110)), write(message(10))].join("\n"));
    const [block, ...others] = await blocksWithSource(await runCheck(log, {}));
    expect(others).toEqual([]);
    expect(block.first).toMatchObject({ line: line + 1, subject: "hotel café, promotion p" });
    const marked = block.excerpt.text.slice(block.first.column - block.excerpt.column);
    expect(marked).toMatch(/^percentage=.110/);
    expect(await everyOutput(log)).not.toContain("SECRET");
  });

  test("wherever a message is cut, it is one failure and the next one is read", async () => {
    const whole = message(10);
    for (let end = "<Promotions p".length; end < whole.length; end += 7) {
      const lines = [write(`${whole.slice(0, end)}... SECRET`), NOISE, write(message(20))];
      const run = await runCheck(file("push.log", lines.join("\n")), {});
      const statuses = run.result.files.map((it) => it.issues.map(({ status }) => status));
      expect(statuses, lines[0]).toEqual([["failure"], []]);
      expect(JSON.stringify(await blocksWithSource(run))).not.toContain("SECRET");
    }
  });
});

test("how the bytes arrive changes nothing", async () => {
  const log = Buffer.from(
    Object.values(LOGGERS)
      .map(([write]) => write(message(10)))
      .join("\n"),
  );
  const expected = await scan([log]);
  expect(expected.filter(({ damage }) => !damage)).toHaveLength(Object.keys(LOGGERS).length);
  const inChunks = async (size) => {
    const starts = Array.from({ length: Math.ceil(log.length / size) }, (_, index) => index * size);
    expect(await scan(starts.map((at) => log.subarray(at, at + size)))).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 500 }), inChunks), {
    seed: 1,
    numRuns: 20,
  });
});

describe("a message that stops at the end of a JSON string", () => {
  const [start, rest] = ['<Promotions id="a"><A>', "6</A></Promotions>"];

  test.each([
    ["goes on under the same key", { log: start }, { log: rest }, true],
    ["does not go on under another key", { log: start }, { note: rest }, false],
    ["does not go on if it has no key", [start], [rest], false],
    [
      "does not go on if it is in JSON in JSON",
      { log: JSON.stringify({ log: start }) },
      { log: rest },
      false,
    ],
  ])("%s", async (_, first, second, isWhole) => {
    const log = [first, second].map((record) => JSON.stringify(record)).join("\n");
    const messages = await scan([Buffer.from(log)]);
    expect(messages.map(({ damage }) => !damage)).toEqual([isWhole]);
  });
});

test("a log with no line ends is split, and keeps its columns", async () => {
  const one = flat(message(10)).replace("é", "e");
  const chunk = Buffer.from(one.repeat(100));
  const messages = await scan(Array(100).fill(chunk));
  expect(messages).toHaveLength(10_000);
  expect(messages.at(-1)).toMatchObject({ text: one, start: { column: one.length * 9999 + 1 } });
});

test("a value on a line of its own belongs to the message, and a log line does not", async () => {
  const xml = `<Promotions id="a">\n<A>\n  6\n${NOISE}\n</A>\n</Promotions>`;
  for (const log of [xml, eachLine(xml, (it) => (it === NOISE ? it : `${INFO} ${it}`))]) {
    const [{ text }] = await scan([Buffer.from(log)]);
    expect(text.replace(/\s/g, "")).toBe('<Promotionsid="a"><A>6</A></Promotions>');
  }
});

test("a line of XML with another prefix is not silently left out", async () => {
  const log = message(10).replace("      <Discount", "other: <Discount");
  expect(await found(file("a.log", log))).toEqual(["failure not-well-formed"]);
});

test("the head of one message is not joined to the tail of another", async () => {
  const [head, tail] = flat(message(10)).split("10");
  const log = file("a.log", `${INFO} ${head}\n${INFO} SECRET ...${tail}`);
  expect(await found(log)).toEqual(["failure not-well-formed"]);
  expect(await everyOutput(log)).not.toContain("SECRET");
});

test("a root in a sentence or in a comment starts no message", async () => {
  const commented = message(10).replace("<Hotel", '<!-- was <Promotions id="x"> --><Hotel');
  const { files } = await check(file("a.log", `${INFO} sending <Promotions> now\n${commented}`));
  expect(files.map(({ line, issues }) => [line, issues])).toEqual([[2, []]]);
});

test("invalid bytes fail only the message that holds them", async () => {
  const parts = [Buffer.from(`é ${message(10)}\né `, "latin1"), Buffer.from(message(20))];
  const { files } = await check(file("a.log", Buffer.concat(parts)));
  expect(files.map((it) => it.issues.map(({ rule }) => rule))).toEqual([["invalid-encoding"], []]);
});

test("a log may be UTF-16 or gzipped, and a damaged one keeps its whole messages", async () => {
  const text = `${INFO} ${message(10)}\n`;
  const utf16 = file("a.log", Buffer.from(`\uFEFF${text}`, "utf16le"));
  expect(await total(utf16, { rate: 100 })).toBe("90.00");
  const packed = gzipSync(text + `${NOISE}\n`.repeat(5000));
  expect(await total(file("a.log.1.gz", packed), { rate: 100 })).toBe("90.00");
  const cut = file("a.log.1.gz", packed.subarray(0, -20));
  expect(await found(cut)).toEqual(["failure unreadable-file"]);
  expect(await ask(cut, { rate: 100 })).toMatchObject({
    complete: false,
    offers: [{ total: "90.00" }],
  });
});

test.each([
  ["...[truncated 200 characters]...", 1],
  ["\n... 20 more lines\n", 1],
  ["\n[20 lines omitted]\n", 1],
  [`\n${INFO} cache truncated\n`, 0],
])("%j between two records of a message", async (text, failures) => {
  const content = `${INFO} ${message(10).replace("</Promotion>", `</Promotion>${text}`)}`;
  expect((await check(file("a.log", content))).summary.failures).toBe(failures);
});

describe("which files are logs", () => {
  const two = `${message(10)}\n${message(20, { day: 16 })}`;
  const taxes =
    '<TaxFeeInfo partner="acme" id="t" timestamp="2027-01-15T09:00:00Z"><Property><ID>café</ID></Property></TaxFeeInfo>';

  test.each([
    ["a.xml", two, ["failure not-well-formed"]],
    ["a.xml", two + taxes, ["warning not-well-formed"]],
    ["a.xml", `${two}<PromotionsResponse id="m1"><Success/></PromotionsResponse>`, []],
    ["a.xml", `${message(10)}\nundefined`, ["failure not-well-formed"]],
    ["a.xml", `<Batch>${two}</Batch>`, ["failure unknown-kind"]],
    ["a.log", two, []],
    ["a.xml", JSON.stringify({ body: message(10) }), ["failure not-well-formed"]],
    ["a.xml", `${NOISE}\n${message(10)}`, ["failure not-well-formed"]],
    ["a.txt", `Notice: oops\n${message(10)}`, ["failure not-well-formed"]],
    ["<stdin>", two, ["failure not-well-formed"]],
    ["<stdin>", `Notice: oops\n${two}\ndone`, ["failure not-well-formed"]],
    ["<stdin>", message(10) + taxes, ["failure not-well-formed"]],
    ["<stdin>", two + taxes, ["warning not-well-formed"]],
    ["<stdin>", `Notice: oops\n${message(10)}`, ["failure not-well-formed"]],
    ["<stdin>", `${NOISE}\n${message(10)}`, ["failure not-well-formed"]],
    ["<stdin>", `${message(10)}\nundefined`, ["failure not-well-formed"]],
    ["<stdin>", JSON.stringify(message(10)), ["failure not-well-formed"]],
    ["<stdin>", `${INFO} ${message(10)}`, []],
    ["<stdin>", `${message(10)}\n${NOISE}\n${message(20, { day: 16 })}`, []],
    ["<stdin>", `\n<?xml version="1.0"?>\n${message(10)}`, ["failure not-well-formed"]],
    ["<stdin>", JSON.stringify({ body: message(10) }), []],
    ["a.log", NOISE, ["failure unknown-kind"]],
    ["a.log", `${NOISE} <Promotions> failed`, ["failure unknown-kind"]],
  ])("%s, case %#", async (path, content, expected) => {
    expect(await found(file(path, content))).toEqual(expected);
    expect(await everyOutput(file(path, content))).not.toContain("SECRET");
  });

  test("`as: log` makes any input a log", async () => {
    const { summary } = await check(file("<stdin>", two), { as: "log" });
    expect(summary).toEqual({ files: 2, failures: 0, errors: 0, warnings: 0 });
  });

  test("a string that is given as one message must be one", async () => {
    const feeds = await loadFeeds(null);
    expect((await feeds.check(two)).summary.failures).toBe(1);
    expect((await feeds.check(two + taxes)).summary.failures).toBe(1);
    expect((await feeds.check(`${message(10)}undefined`)).summary.failures).toBe(1);
    expect((await feeds.check(file("a.log", two))).summary.failures).toBe(0);
  });

  test("a price from a body that would be rejected is incomplete", async () => {
    const body = file("<stdin>", `Notice: oops\n${message(10)}`);
    expect((await ask(body, { rate: 100 })).complete).toBe(false);
    expect(await total(body, { rate: 100, as: "log" })).toBe("90.00");
  });

  test("joined documents are all read, although they are reported", async () => {
    expect(await total(file("a.xml", two), { rate: 100 })).toBe("80.00");
  });

  test("in a folder, code, prose and fixtures are skipped", async () => {
    const logged = `${INFO} ${message(10)}`;
    const folder = folderWith({
      "a.log": logged,
      "b.txt": logged,
      "empty.log": NOISE,
      "notes.md": logged,
      "notes.txt": `Send this:\n${two}`,
      "send.py": `body = """${two}"""`,
      "requests.json": JSON.stringify({ body: two }, null, 2),
    });
    const { files, summary } = await check(folder);
    expect(files.map(({ path }) => path.slice(folder.length + 1))).toEqual(["a.log", "b.txt"]);
    expect(summary.files).toBe(2);
  });
});

test.each(["a.log", "a.txt"])("a baseline counts each issue of %s once", async (name) => {
  const [one, two] = [message(110), message(110, { day: 16 })];
  const baseline = join(folderWith({}), "known.json");
  await check(file(name, one + two), { baseline, updateBaseline: true });
  const errorsIn = async (log) => (await check(file(name, log), { baseline })).summary;
  expect(await errorsIn(one + two)).toMatchObject({ errors: 0, warnings: 0 });
  expect(await errorsIn(one + two + two)).toMatchObject({ errors: 1 });
  // The cut-off message may hold the second known issue, so the entry is not called stale.
  expect(await errorsIn(one + two.slice(0, 90))).toMatchObject({ failures: 1, warnings: 0 });
});

test("the example log is clean, and every message has its reply", async () => {
  const { files } = await check(join(PROJECT, "examples/log"));
  expect(files).toHaveLength(11);
  for (const { line, reply, issues } of files) expect([reply.line, issues]).toEqual([line + 1, []]);
});
