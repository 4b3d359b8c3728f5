import { describe, expect, test } from "vitest";
import { issues, rulesBroken } from "../../support/ask.js";
import {
  file,
  promotion,
  promotions,
  propertyData,
  rate,
  rates,
  room,
} from "../../support/feeds.js";
import { feedlint, folderWith } from "../../support/run.js";

const may = (from, to, rest = {}) => ({ from: `2027-05-${from}`, to: `2027-05-${to}`, ...rest });
const percent = (id, percentage, ...rest) => promotion(id, { percentage }, ...rest);

describe("files that are rejected", () => {
  const { content } = rates([rate(100, may(10, 12)), rate(100, may(13, 15))]);

  test.each([
    [
      "AlpineBits",
      content.replace("\n", '<UniqueID Type="16" ID="1"/>').replaceAll("InvTypeCode", "X"),
    ],
    ["HTNG", content.replaceAll("<Rate>", '<Rate Start="2027-05-10"><MealsIncluded/>')],
    ["plain OpenTravel", content.replaceAll("InvTypeCode", "InvCode")],
  ])("a message in %s gets one issue", async (_, text) => {
    expect(await rulesBroken(file("rates.xml", text))).toEqual(["other-dialect"]);
  });

  test("a SOAP envelope gets one issue, and its header is shown nowhere", () => {
    const envelope = `<s:Envelope xmlns:s="urn:s"><s:Header><Password>hunter2</Password></s:Header><s:Body>${content}</s:Body></s:Envelope>`;
    const cwd = folderWith({ "rates.xml": envelope });
    for (const format of ["pretty", "json", "xml", "sarif", "junit", "github"]) {
      const { status: exit, stdout, stderr } = feedlint(`check -f ${format}`, { cwd });
      expect([
        exit,
        stdout.includes("SOAP envelope"),
        (stdout + stderr).includes("hunter2"),
      ]).toEqual([1, true, false]);
    }
  });

  test.each([
    [file("pages.xml", "<ArrayOfPointOfSale/>"), "unknown-kind", "did you mean `PointsOfSale`?"],
    [rates(rate(-1)), "number-out-of-range", expect.any(String)],
    [
      propertyData(room("king", "<ChildCapacity>0</ChildCapacity>")),
      "number-out-of-range",
      expect.stringContaining("leave it out"),
    ],
    [
      promotions(percent("p", 10, "<BlackoutDates/>")),
      "unknown-element",
      expect.stringContaining("remove it"),
    ],
  ])("%#: $1", async (feed, rule, help) => {
    expect(await issues(feed)).toMatchObject([{ rule, help }]);
  });
});
