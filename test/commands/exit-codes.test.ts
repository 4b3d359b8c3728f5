import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { main } from "../../src/commands/main.js";
import { promotion, promotions, rate, rates } from "../support/feeds.js";
import { folderWith } from "../support/run.js";

const WEEK = { from: "2027-05-03", to: "2027-05-09" };
const FILES = {
  "good.xml": rates(rate("100", WEEK)),
  "higher.xml": rates(rate("110", WEEK)),
  "error.xml": rates([rate("100", WEEK), rate("lots", { ...WEEK, room: "suite" })]),
  "warning.xml": promotions(promotion("a", { percentage: 0.15 })),
  "failure.xml": "<Promotions>",
  "site.csv": "hotel,checkin,nights,total\nH1,2027-05-03,1,100\n",
};

async function exitCodeOf(command) {
  const folder = folderWith(FILES);
  for (const stream of [process.stdout, process.stderr]) {
    vi.spyOn(stream, "write").mockReturnValue(true);
  }
  vi.spyOn(process.stdout, "on").mockReturnThis();
  onTestFinished(() => {
    vi.restoreAllMocks();
    process.exitCode = undefined;
  });
  await main(
    command.split(" ").map((it) => it.replace(/\w+\.(xml|csv)/, (name) => join(folder, name))),
  );
  return process.exitCode;
}

const BOOKED = "--booked 2027-02-01";

test.each([
  [0, "check warning.xml"],
  [0, "check warning.xml --max-warnings 1"],
  [1, "check warning.xml --max-warnings 0"],
  [1, "check error.xml"],
  [1, "check failure.xml"],
  [0, "check good.xml --threads 1"],
  [2, "check good.xml --threads 0"],
  [2, "check good.xml --max-warnings 1.5"],
  [0, "check good.xml -f pretty -f junit=report.xml"],
  [2, "check good.xml -f pretty -f junit"],
  [2, "check good.xml -f junit="],
  [2, "check good.xml -f junit=higher.xml"],
  [0, `simulate good.xml --checkin 2027-05-09 --nights 1 ${BOOKED}`],
  [1, `simulate good.xml --checkin 2027-05-09 --nights 2 ${BOOKED}`],
  [1, `simulate error.xml --checkin 2027-05-09 --nights 1 ${BOOKED}`],
  [2, `simulate good.xml --checkin 2027-05-09 --nights 1 --fx EUR ${BOOKED}`],
  [0, `calendar good.xml --from 2027-05-09 --to 2027-05-10 ${BOOKED}`],
  [1, `calendar good.xml --from 2027-05-10 --to 2027-05-11 ${BOOKED}`],
  [1, `calendar error.xml ${BOOKED}`],
  [0, `compare higher.xml --expected site.csv --tolerance 10 ${BOOKED}`],
  [1, `compare higher.xml --expected site.csv --tolerance 9.99 ${BOOKED}`],
  [1, `compare error.xml --expected site.csv ${BOOKED}`],
  [2, `compare good.xml --expected site.csv -f json=site.csv ${BOOKED}`],
  [0, "diff good.xml higher.xml --max-change 10"],
  [1, "diff good.xml higher.xml --max-change 9.99"],
  [1, "diff good.xml error.xml"],
  [0, "diff error.xml good.xml"],
])("exits %i on `%s`", async (code, command) => {
  expect(await exitCodeOf(command)).toBe(code);
});
