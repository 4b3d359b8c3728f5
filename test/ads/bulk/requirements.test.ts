/** One probe for each requirement of Microsoft's page on the Bulk file that files can show. */

import { expect, test } from "vitest";
import { issues } from "../../support/ask.js";
import { edited, sheet, verdicts } from "../../support/bulk.js";

const COLUMNS = "Id,Parent Id,Campaign,Ad Group,Status,Budget,Keyword,Match Type";
const records = (...rows) => sheet(COLUMNS, rows);
const text = (content) => ({ path: "upload.csv", content: `\uFEFF${content}\n` });
const download = (column, ...rows) =>
  sheet(`Id,Parent Id,Sync Time,${column}`, ["Account,1,2,01/15/2027 09:00:00", ...rows]);

const CAMPAIGN = "Campaign,-1,,Cork,,,50";
const CALLOUT = "Callout Ad Extension,-5,,Free parking";
const callouts = (...rows) => sheet("Id,Parent Id,Campaign,Callout Text,Budget", rows);
const NEGATIVE = "Campaign Negative Keyword,,501,,";
const TARGET = "Ad Group Dynamic Search Ad Target";
const targets = (...rows) =>
  sheet("Id,Parent Id,Status,Dynamic Ad Target Condition 1,Dynamic Ad Target Value 1", rows);

// biome-ignore format: one requirement on each line
test.each([
  ["commas or tabs separate the fields", edited(records(CAMPAIGN), /,/g, ";"), "error sheet-layout"],
  ["the first column is Type", text("Name,Type\n6.0,Format Version"), "warning bulk-type-not-first"],
  ["a download may have new types and columns", download("Mood", "Hologram,5,1,,calm")],
  ["a download may have new values", download("Status", "Keyword,5,7,,UnderReview")],
  ["other fields may be in any order", text("Type,Status,Name,Id\nFormat Version,,6,\nCampaign,Paused,,5")],
  ["6.0 is the only version", edited(records(), "6.0", "5.0"), "error bulk-format-version-unsupported"],
  ["the version is in Name", text("Type,Id,Name\nFormat Version,6.0,"), "error bulk-format-version-unsupported"],
  ["a record has a known type", records("Campain,5"), "warning bulk-record-type-unknown"],
  ["a download has a version", edited(download("Bid", "Keyword,9,7"), /Format Version.*\n/, ""), "error bulk-format-version-not-first"],
  ["an upload has a version", text("Type,Id,Parent Id\nCampaign,5,1"), "error bulk-format-version-not-first"],
  ["the version comes first", text("Type,Id,Name\nCampaign,5,\nFormat Version,,6"), "error bulk-format-version-not-first"],
  ["a new parent comes before its child", records("Ad Group,,-1,,Quay", CAMPAIGN), "error bulk-parent-after-child"],
  ["an extension comes before its link", callouts("Campaign Callout Ad Extension,-5,501", CALLOUT.replace(",,", ",,,")), "error bulk-parent-after-child"],
  ["a link has the extension's id", callouts("Campaign Callout Ad Extension,,501"), "warning bulk-field-missing"],
  ["a link has the campaign's id", callouts("Campaign Callout Ad Extension,9"), "error bulk-parent-not-named"],
  ["a stored parent need not be in the file", records("Ad Group,,501,,Quay")],
  ["a name refers to a new parent", records("Campaign,,,Cork,,,50", "Ad Group,,,Cork,Quay", "Keyword,,,Cork,Quay,,,inn,Exact")],
  ["that parent comes first too", records("Ad Group,,,Cork,Quay", "Campaign,,,Cork,,,50"), "error bulk-parent-after-child"],
  ["an update may be partial", sheet("Id,Parent Id,Bid Adjustment", ["Campaign Location Criterion,9,501,20"])],
  ["an update has an id", sheet("Id,Parent Id,Bid", ["Keyword,,71,1.20"]), "warning bulk-field-missing"],
  ["an update names its parent", sheet("Id,Parent Id,Bid", ["Keyword,9,,1.20"]), "error bulk-parent-not-named"],
  ["children may keep a parent's old name", records("Campaign,501,,Cork City", "Ad Group,71,501,Cork,Quay")],
  ["a set is deleted before it is replaced", records(`${NEGATIVE},,,cheap,Exact`, `${NEGATIVE},Deleted`), "error bulk-delete-all-after-add"],
  ["no id deletes all negative keywords", records(`${NEGATIVE},Deleted`, `${NEGATIVE},,,cheap,Exact`)],
  ["a record is deleted before it is replaced", targets(`${TARGET},,71,,Url,rooms`, `${TARGET},9,71,Deleted,Url,rooms`), "warning bulk-delete-after-replacement"],
  ["a deletion has an id", records("Ad Group,,501,,Quay,Deleted"), "error bulk-delete-without-id"],
  ["a deletion names its parent", records("Ad Group,71,,,,Deleted"), "error bulk-parent-not-named"],
  ["delete_value clears an optional field", sheet("Id,Parent Id,Custom Parameter", ["Ad Group,71,501,delete_value"])],
  ["delete_value is ignored in a required field", records("Ad Group,71,501,,delete_value"), "warning bulk-delete-value-ineffective"],
  ["delete_value resets a set of values", sheet("Id,Parent Id,Network Distribution", ["Ad Group,71,501,delete_value"])],
  ["a negative key is defined in the file", records(CAMPAIGN, "Ad Group,,-11,,Quay"), "error bulk-reference-undefined"],
  ["a negative key is of the right type", records(CAMPAIGN, "Campaign Callout Ad Extension,-1,-1"), "error bulk-reference-undefined"],
  ["a client id is any text", sheet("Id,Client Id", ["Campaign,501,row #1 {x}"])],
  ["an error record reports an error", sheet("Error,Error Number", ["Product Ad Error,Bad,1"]), "error bulk-record-rejected"],
  ["one record may have several errors", sheet("Error", ["Campaign Error,A", "Campaign Error,B"]), "error bulk-record-rejected", "error bulk-record-rejected"],
])("%s", async (_, file, ...expected) => {
  expect(await verdicts(file)).toEqual(expected);
});

test.each([
  "Field Path",
  "Editorial Location",
  "Editorial Term",
  "Editorial Reason Code",
  "Publisher Countries",
])("an error record's %s is shown", async (column) => {
  const [{ message }] = await issues(sheet(`Error,${column}`, ["Keyword Error,Bad,detail"]));
  expect(message).toMatch(new RegExp(`${column} is .detail`));
});
