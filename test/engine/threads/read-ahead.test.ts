import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeRates } from "../../../scripts/bench/workloads.js";
import { FORMATS } from "../../../src/commands/shared/reading/formats.js";
import { lintFile } from "../../../src/engine/files/lint-file.js";
import { FormatChooser } from "../../../src/engine/files/recognise.js";
import { planChunks } from "../../../src/engine/threads/read-ahead.js";
import { lintChunk } from "../../../src/engine/xml/lint-xml.js";
import { CHANGES } from "../../../src/hotel/formats/shared/hotel-format.js";
import { plainData } from "../../../src/values/collections.js";
import { SEED } from "../../support/arbitraries.js";
import {
  hotelList,
  listing,
  plan,
  price,
  rate,
  rates,
  result,
  room,
  tag,
  transaction,
} from "../../support/feeds.js";
import { slips } from "../../support/mutations.js";
import { feedlint, folderWith, PROJECT } from "../../support/run.js";

const settings = { target: "google", rules: new Map() };
const example = (name) => readFileSync(join(PROJECT, "examples/hotel", name), "utf8");
const extras = [
  { AgeQualifyingCode: 10, Amount: 30 },
  { AgeQualifyingCode: 8, MaxAge: 11, Amount: 10 },
];
const withExtraGuests = rates(["a", "b", "c", "d", "e"].map((room) => rate(90, { room, extras })));
const suite = tag(
  "RoomBundle",
  {},
  tag("RoomID", {}, "süite 𝄞"),
  price(9000, 900, 0),
  tag("Occupancy", {}, 2),
);
const propertySet = tag(
  "PropertyDataSet",
  {},
  tag("Property", {}, "H1"),
  room("king"),
  plan("flex"),
);
/** Records and other things that may stand between them. Some repeat or affect an earlier one. */
const stay = (nights, hotel = "H1", more = "", mergeable = undefined) =>
  result([price(100 * nights, 10, 0), more], { nights, mergeable }).replace("H1", hotel);
const results = fc.oneof(
  {
    weight: 12,
    arbitrary: fc
      .tuple(
        fc.integer({ min: 1, max: 30 }),
        fc.constantFrom("H1", "H2"),
        fc.constantFrom("", suite),
      )
      .map((parts) => stay(...parts)),
  },
  fc.constantFrom(
    stay(31),
    stay(2, "H1", "", true),
    propertySet,
    "<!-- feedlint-ignore beyond-horizon -->",
    `<!-- ${stay(3)} -->`,
  ),
);
const listings = fc.oneof(
  { weight: 12, arbitrary: fc.nat(60).map((number) => listing(`H${number}`)) },
  fc.constantFrom("<language>de</language>", "<datum>TOKYO</datum>", "text"),
);
const many = (items) => fc.array(items, { minLength: 8, maxLength: 24 });
const TEXTS = fc.oneof(
  fc.constantFrom(
    ...["rates.xml", "availability.xml", "inventory.xml"].map(example),
    withExtraGuests.content,
  ),
  many(results).map((all) => transaction(all).content),
  many(listings).map((all) => hotelList(...all).content),
);

function outcomeOf({ data, references, owners, isFullyRead, issues }) {
  const { log, errorsByOwner, doubts, suppressions } = issues;
  const found = { issues: log.sample(false), errorsByOwner, doubts, ignores: suppressions.all };
  return {
    changes: plainData(data.of(CHANGES)),
    references,
    owners: [...owners],
    isFullyRead,
    ...found,
  };
}

test("a file is read the same, whichever chunks another thread has read", async () => {
  const path = join(folderWith({}), "feed.xml");
  const file = { path, origin: path, named: true };
  const used = { rates: 0, transaction: 0, "hotel-list": 0, besideIssues: 0 };
  const layout = fc.constantFrom(
    (text) => text,
    (text) => text.replaceAll("\n", "\r\n"),
    (text) => text.replace(/\s*\n\s*/g, " "),
    (text) => text.replace(/<(\/?)(\w)/g, "<$1ota:$2"),
  );
  const requests = fc.constantFrom(
    {},
    {},
    { dataOnly: true },
    { dataOnly: true, onlyOwner: "x" },
    { onlyOwner: "H1" },
    { checkedOwners: ["H2"] },
  );
  const text = fc
    .tuple(TEXTS, fc.option(slips, { nil: (it) => it }), layout)
    .map(([clean, mutate, lay]) => lay(mutate(clean)));
  const cutting = fc.tuple(fc.integer({ min: 100, max: 2500 }), fc.nat(255));

  const property = fc.asyncProperty(
    text,
    requests,
    cutting,
    async (content, request, [spacing, mine]) => {
      writeFileSync(path, content);
      const options = { ...request, formats: FORMATS, settings };
      const plan = planChunks(file, options, spacing);
      fc.pre(plan !== undefined);
      const chooser = new FormatChooser(options, plan.format.kind);
      const chunks = plan.chunks.map((chunk, index) => ({
        ...chunk,
        async take() {
          if ((mine >> index) & 1) return undefined;
          const clean = await lintChunk(path, chunk, { settings, request, chooser });
          const count = clean?.stretches.length ?? 0;
          used[plan.format.kind] = (used[plan.format.kind] ?? 0) + count;
          if (count > 1) used.besideIssues++;
          return structuredClone(clean);
        },
      }));
      const shared = await lintFile(file, options, { ...plan, chunks });
      expect(outcomeOf(shared)).toEqual(outcomeOf(await lintFile(file, options)));
    },
  );
  await fc.assert(property, {
    seed: SEED,
    numRuns: Number(process.env.FEEDLINT_FUZZ_RUNS ?? 40) * 20,
  });
  expect(Object.entries(used).filter(([, count]) => count < 30)).toEqual([]);
});

test("the command prints the same with one thread and with three", () => {
  const cwd = folderWith({});
  const path = join(cwd, "rates.xml");
  writeRates(path, { count: 42_000 });
  // Near the end, where a worker starts: one fault in a record, and one seen only among its neighbours.
  const text = readFileSync(path, "utf8");
  const [badCurrency, outlier] = [
    text.lastIndexOf('"EUR"', 17e6),
    text.lastIndexOf('Tax="', text.length - 5000),
  ];
  writeFileSync(
    path,
    `${text.slice(0, badCurrency)}"EU"${text.slice(badCurrency + 5, outlier)}Tax="99${text.slice(outlier + 5)}`,
  );
  const lineOf = (index) => text.slice(0, index).split("\n").length;

  const run = (line) => feedlint(line, { cwd, env: { FEEDLINT_DEBUG: "1" } });
  const alone = run("check -f json --threads 1");
  const { issues } = JSON.parse(alone.stdout).files[0];
  expect(issues.map(({ line }) => line)).toEqual(
    expect.arrayContaining([lineOf(badCurrency), lineOf(outlier)]),
  );
  expect(run("check -f json --threads 3")).toEqual(alone);

  const stay =
    "simulate --room room-57 --checkin 2027-02-03 --nights 3 --booked 2027-01-20 -f json";
  expect(run(`${stay} --threads 3`)).toEqual(run(`${stay} --threads 1`));
});
