/** One probe for each requirement of Microsoft's three pages on trees that files can show. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { previewBid } from "../../../src/index.js";
import * as bulk from "../../support/bulk.js";
import {
  BRAND,
  edited,
  hotels,
  products,
  REST,
  ROOT,
  sheet,
  verdicts,
} from "../../support/bulk.js";
import { PROJECT } from "../../support/run.js";

/** The action that does what a row of a Bulk file does. */
function actionOf(node, more = {}) {
  const [Id, ParentCriterionId, ListingType, Operand, Attribute, excluded, Amount, status] = node
    .split(",")
    .map((cell) => cell || undefined);
  const Listing = { Attribute, Operand };
  const AdGroupCriterion = {
    AdGroupId: "71",
    Criterion:
      ListingType || Operand
        ? { Type: "HotelGroup", Listing, ListingType, ParentCriterionId }
        : undefined,
    Id,
    Type: `${excluded === "true" ? "Negative" : "Biddable"}AdGroupCriterion`,
    CriterionBid: Amount && { Type: "FixedBid", Amount },
    ...more,
  };
  const Action = Id > 0 ? (status === "Deleted" ? "Delete" : "Update") : "Add";
  return { Action, AdGroupCriterion };
}
const requestOf = (...CriterionActions) => ({
  path: "request.json",
  content: JSON.stringify({ CriterionActions }, undefined, 1),
});
const request = (...nodes) => requestOf(...nodes.map((node) => actionOf(node)));

const LEAF = "-1,,Unit,All,,false,0.40";
const chain = (...operands) => [
  ROOT,
  ...operands.map((operand, index) => {
    const rest =
      index === operands.length - 1 ? `Unit,${operand},,true` : `Subdivision,${operand},,false`;
    return `${-index - 2},${-index - 1},${rest}`;
  }),
];
const LABELS = [0, 1, 2, 3, 4].map((number) => `CustomLabel${number}`);
const withValue = (operand, value) => [...chain(operand), `-9,-1,Unit,${operand},${value},false,1`];
const x = (length) => "x".repeat(length);

async function expectVerdicts(_, file, ...expected) {
  expect(await verdicts(file)).toEqual(expected);
}

describe.each([
  ["hotel listing groups", hotels, ["City", "HotelId"]],
  ["product partitions", products, ["Condition", "Id"]],
  ["a request", request, ["City", "HotelId"]],
])("the validation rules of %s", (_, tree, [other, id]) => {
  const late = tree === request ? "warning" : "error";

  // biome-ignore format: one requirement on each line
  test.each([
    ["a tree has a root", tree(REST), "error tree-parent-missing"],
    ["the root has the operand All", tree(LEAF.replace("All", "Brand")), "error tree-root-invalid"],
    ["the root has no value", tree(LEAF.replace("All,", "All,x")), "error tree-root-invalid"],
    ["the root has no parent", tree("-1,5,Unit,All,,false,1"), "error tree-root-invalid"],
    ["the root may be the only leaf", tree(LEAF)],
    ["a subdivision has a negative id", tree(",,Subdivision,All,,false"), "error tree-everything-else-missing"],
    ["a tree may have 7 levels", tree(...chain(...LABELS, "Brand", other))],
    ["a tree has no more than 7 levels", tree(...chain(...LABELS, "Brand", other, id)), "error tree-too-deep"],
    ["a parent comes before its children", tree(REST, ROOT), "error tree-parent-after-child"],
    ["a change of bids needs only ids, in any order", tree("12,,,,,,1.20", "11,,,,,,0.40")],
    ["an update cannot change the operand", tree("12,,,Brand,,,1"), "warning tree-field-not-updatable"],
    ["an update cannot change the value", tree("12,,,Brand,Quay,,1"), "warning tree-field-not-updatable"],
    ["an update cannot change the exclusion", tree("12,,,,,true"), "warning tree-field-not-updatable"],
    ["the old node is deleted first", tree(LEAF, "11,,,,,,,Deleted"), `${late} tree-delete-after-replacement`],
    ["a deletion leaves a complete tree", tree("13,11,Unit,Brand,,,,Deleted"), "warning tree-everything-else-missing"],
    ["every path ends in a leaf", tree(ROOT, REST, "-2,-1,Subdivision,Brand,Quay,false"), "error tree-everything-else-missing"],
    ["a leaf has no children", tree(LEAF, REST), "error tree-child-of-unit"],
    ["a leaf has a bid", tree(LEAF.replace("0.40", "")), "error tree-bid-missing"],
    ["that bid is not 0", tree(LEAF.replace("0.40", "0.00")), "warning tree-bid-zero"],
    ["an excluded leaf needs no bid", tree("-1,,Unit,All,,true")],
    ["a subdivision has a remainder", tree(ROOT, BRAND), "error tree-everything-else-missing"],
    ["the remainder has its siblings' operand", tree(ROOT, BRAND, REST.replace("Brand", other)), "error tree-operands-mixed"],
    ["a negative id lasts for one call", tree("-7,-1,Unit,Brand,Quay,false,1"), "error tree-parent-missing"],
    ["an excluded node has no bid", tree("-1,,Unit,All,,true,1"), "error tree-bid-not-allowed"],
    ["a subdivision's bid is ignored", tree(`${ROOT},1`, REST), "warning tree-bid-not-allowed"],
    ["a deletion needs only ids", tree("12,,,,,,,Deleted")],
    ["a deletion takes the children with it", tree("11,,,,,,,Deleted", "-2,11,Unit,Brand,Quay,false,1"), "error tree-parent-missing"],
    ["an operand is used once in a branch", tree(...chain("Brand", other, "Brand")), "error tree-operand-repeated"],
    ["a value is used once among siblings", tree(ROOT, BRAND, REST, BRAND.replace("-2", "-4")), "error tree-value-repeated"],
  ])("%s", expectVerdicts);

  test("one failed action fails the whole tree", async () => {
    const file = tree(ROOT, BRAND, REST.replace("0.40", "-1"));
    const { trees } = await previewBid(file, { attributes: { Brand: "Harbour" } });
    expect([trees[0].state, trees[0].match]).toEqual(["faulty", undefined]);
  });
});

describe.each([
  ["Ad Group Hotel Listing Group", bulk.NODE_COLUMNS],
  ["Ad Group Product Partition", bulk.PRODUCT_COLUMNS],
])("the fields of %s", (type, columns) => {
  const rows = (more, ...all) =>
    sheet(
      columns + more,
      all.map((row) => `${type},${row}`),
    );
  const tree = (...nodes) => rows("", ...nodes.map((node) => `71,${node}`));
  const leafWith = (column, cell) => rows(`,${column}`, `71,${LEAF},,"${cell}"`);
  const parameters = (cell) => leafWith("Custom Parameter", cell);
  const template = (cell) => leafWith("Tracking Template", cell);
  const several = (length) => Array.from({ length }, (_, index) => `{_p${index}}=1`).join("; ");
  const stored = [`71,12,11,Unit,Brand,,false,1`, `71,11,,Subdivision,All,,false`];
  const account = `Account,1,2${",".repeat(8)}01/15/2027 09:00:00\n${type}`;

  // biome-ignore format: one requirement on each line
  test.each([
    ["a file may have several trees", rows("", `71,${LEAF}`, `72,${LEAF}`)],
    ["a tree's rows are together", rows("", "71,5,,,,,,1", `72,${LEAF}`, "71,6,,,,,,1"), "error tree-rows-not-together"],
    ["a download has any order", edited(rows(",Sync Time", ...stored), type, account.replace("\n", ",\n"))],
    ["a node cannot be paused", tree(`${LEAF},Paused`), "warning tree-status-ineffective"],
    ["a node names its ad group", rows("", `,${LEAF}`), "error bulk-parent-not-named"],
    ["the ad group's name is enough", rows(",Campaign,Ad Group", `,${LEAF},,Cork,Quay`)],
    ["a negative Parent Id is that of an ad group", rows("", `-4,${LEAF}`), "error bulk-reference-undefined"],
    ["a bid is a number", tree(LEAF.replace("0.40", "low")), "error invalid-number"],
    ["an update need not have a bid", tree("12,,,,,,,Active")],
    ["a deletion's other fields are ignored", tree("12,,Leaf,Mood,,,low,Deleted")],
    ["a client id may have 100 characters", leafWith("Client Id", x(100))],
    ["a client id has no more", leafWith("Client Id", x(101)), "error value-too-long"],
    ["a parameter is Key=Value", parameters("{_a}"), "error custom-parameters-malformed"],
    ["there may be 8 parameters", parameters(several(8))],
    ["there are no more", parameters(several(9)), "error too-many-custom-parameters"],
    ["a key has no semicolon", parameters("{_a;b}=1"), "error custom-parameters-malformed"],
    ["a semicolon in a value is escaped", parameters("{_a}=1;2"), "error custom-parameters-malformed"],
    ["escapes are accepted", parameters("{_a}=1\\;2\\\\")],
    ["a key may have 16 bytes, and a value 250", parameters(`{_${x(16)}}=${"é".repeat(125)}`)],
    ["a key has no more", parameters(`{_${x(17)}}=1`), "error custom-parameter-name-invalid"],
    ["a value has no more", parameters(`{_a}=${"é".repeat(125)}x`), "error custom-parameter-value-too-long"],
    ["a key is required", parameters("{_}=1"), "error custom-parameter-name-invalid"],
    ["a value is optional", parameters("{_a}=")],
    ["a key has braces and an underscore", parameters("a=1"), "error custom-parameters-malformed"],
    ["delete_value clears the tracking fields", rows(",Custom Parameter,Final Url Suffix,Tracking Template", `71,12,,,,,,,${",delete_value".repeat(3)}`)],
    ["a suffix is a query", leafWith("Final Url Suffix", "?a=1"), "error url-suffix-malformed"],
    ["an update has an id", tree(",,,,,,1.20"), "error tree-field-missing"],
    ["a deletion has an id", tree(",,,,,,,Deleted"), "error tree-field-missing"],
    ["a new node says whether it is excluded", tree(LEAF.replace("false", "")), "error tree-field-missing"],
    ["that is true or false", tree(LEAF.replace("false", "no")), "error invalid-boolean"],
    ["read-only fields are ignored", leafWith("Modified Time", "yesterday")],
    ["a new node below the root has a parent", tree(ROOT, REST, "-2,,Unit,Brand,Quay,false,1"), "error tree-parent-missing"],
    ["a new node has an operand", tree(LEAF.replace("All", "")), "error tree-field-missing"],
    ["the operand is a known one", tree(...chain("Mood")), "error tree-operand-unknown"],
    ["an operand may be in several branches", tree(...chain("CustomLabel0", "Brand"), "-4,-1,Subdivision,CustomLabel0,a,false", "-5,-4,Unit,Brand,,true")],
    ["there are five custom labels", tree(...chain("CustomLabel5")), "error tree-operand-unknown"],
    ["the status is Active or Deleted", tree(`${LEAF},Enabled`), "error invalid-value"],
    ["Deleted is ignored in a new node", tree(`${LEAF},Deleted`), "warning tree-status-ineffective"],
    ["a new node has a type", tree(LEAF.replace("Unit", "")), "error tree-field-missing"],
    ["the type is Subdivision or Unit", tree(LEAF.replace("Unit", "Leaf")), "error invalid-value"],
    ["a template may have 2,048 characters", template(`{lpurl}?a=${x(2038)}`)],
    ["a template has no more", template(`{lpurl}?a=${x(2039)}`), "error url-too-long"],
    ["a template starts with a scheme or a tag", template("track.example/?u={lpurl}"), "error url-scheme-invalid"],
  ])("%s", expectVerdicts);

  test("a template's parameters are defined", async () => {
    const owners = ["Campaign,,-5,,,,,,,,,Cork,,50", "Ad Group,-5,-6,,,,,,,,,,Quay"];
    const node = `${type},-6,${LEAF},,{lpurl}?s={_season}`;
    const file = sheet(`${columns},Tracking Template,Campaign,Ad Group,Budget`, [...owners, node]);
    expect(await verdicts(file)).toEqual(["warning custom-parameter-undefined"]);
  });

  test("a tree has no more than 20,000 nodes", async () => {
    const leaves = Array.from({ length: 19_999 }, (_, index) => `,-1,Unit,Brand,B${index},true`);
    expect(await verdicts(tree(ROOT, REST, ...leaves))).toEqual(["error tree-too-large"]);
  });
});

test.each([
  ["hotels", "Brand", 200, hotels],
  ["hotels", "Category", 200, hotels],
  ["hotels", "CustomLabel4", 200, hotels],
  ["hotels", "HotelId", 1024, hotels],
  ["products", "Brand", 1000, products],
  ["products", "CategoryL1", 100, products],
  ["products", "CustomLabel0", 100, products],
  ["products", "GTIN", 50, products],
  ["products", "Id", 1000, products],
  ["products", "MPN", 70, products],
  ["products", "ProductType1", 100, products],
])("for %s, a value of %s has at most %i characters", async (_, operand, length, tree) => {
  expect(await verdicts(tree(...withValue(operand, x(length))))).toEqual([]);
  expect(await verdicts(tree(...withValue(operand, x(length + 1))))).toEqual([
    "error value-too-long",
  ]);
});

describe("what only hotel listing groups have", () => {
  const bidding = (strategy, bids) =>
    sheet(`${bulk.NODE_COLUMNS},Percent Bid,Bid Strategy Type`, [
      `Campaign,,501,,,,,,,,,${strategy}`,
      "Ad Group,501,71",
      bulk.hotelNode(`-1,,Unit,All,,false,${bids}`),
    ]);

  // biome-ignore format: one requirement on each line
  test.each([
    ["ManualCpc reads Bid", bidding("ManualCpc", ",,5"), "warning tree-bid-wrong-column"],
    ["PercentCpc reads Percent Bid", bidding("PercentCpc", "1"), "warning tree-bid-wrong-column"],
    ["Commission reads Percent Bid", bidding("Commission", "1"), "warning tree-bid-wrong-column"],
    ["an excluded node has no Percent Bid", edited(bidding("Commission", ",,5"), "false", "true"), "error tree-bid-not-allowed"],
    ["places are operands", hotels(...chain("Country", "State", "City"))],
    ["a rating is from 1 to 5", hotels(...withValue("StarRating", 6)), "error invalid-value"],
  ])("%s", expectVerdicts);
});

describe("what only product partitions have", () => {
  const rows = (more, ...all) => sheet(`${bulk.PRODUCT_COLUMNS},${more}`, all);
  const node = (cells) => `Ad Group Product Partition,71,${cells}`;
  const option = (name, ...nodes) =>
    rows("Bid Adjustment,Bid Option", `Ad Group,501,71,,,,,,,,,${name}`, ...nodes.map(node));
  const adjusted = (number) => option("BidBoost", `-1,,Unit,All,,false,,,${number}`);
  const url = (...nodes) => rows("Destination Url", ...nodes.map(node));
  const URL = "https://tents.example/";
  const scope = (cells) =>
    sheet("Parent Id,Product Condition 1,Product Value 1,Product Condition 2,Product Value 2", [
      `Campaign Product Scope,501,${cells}`,
    ]);

  // biome-ignore format: one requirement on each line
  test.each([
    ["BidBoost does not read Bid", option("BidBoost", LEAF), "warning tree-bid-wrong-column"],
    ["BidValue does not read Bid Adjustment", option("BidValue", "-1,,Unit,All,,false,,,20"), "warning tree-bid-wrong-column"],
    ["an adjustment is at least -90", adjusted(-91), "error number-out-of-range"],
    ["an adjustment is at most 900", adjusted(901), "error number-out-of-range"],
    ["a new adjustment is optional", adjusted("")],
    ["an update has an adjustment", option("BidBoost", "12"), "warning tree-field-missing"],
    ["an excluded node has no destination", url(`-1,,Unit,All,,true,,,${URL}`), "warning tree-tracking-not-allowed"],
    ["a subdivision's destination is ignored", url(`${ROOT},,,${URL}`, REST), "warning tree-tracking-not-allowed"],
    ["a destination may have tags and no protocol", url(`${LEAF},,tents.example/?m={MatchType}`)],
    ["http:// does not count in its 1,024 characters", url(`${LEAF},,http://tents.example/${x(1010)}`)],
    ["https:// does count", url(`${LEAF},,${URL}${x(1003)}`), "error value-too-long"],
    ["categories are in ascending order", products(...chain("CategoryL2")), "error tree-levels-out-of-order"],
    ["product types are in ascending order", products(...chain("ProductType1", "ProductType3")), "error tree-levels-out-of-order"],
    ["other operands may come between levels", products(...chain("CategoryL1", "Brand", "CategoryL2"))],
    ["custom labels have no order", products(...chain("CustomLabel4", "CustomLabel0"))],
    ["a channel is a known one", products(...withValue("Channel", "Shop")), "warning invalid-value"],
    ["an exclusivity is a known one", products(...withValue("ChannelExclusivity", "Both")), "warning invalid-value"],
    ["a condition is New, Used or Refurbished", products(...withValue("Condition", "Old")), "error invalid-value"],
    ["a GTIN has at most 14 digits", products(...withValue("GTIN", "1".repeat(15))), "error invalid-value"],
    ["sponsored products have no custom labels", option("BidBoost", ...chain("CustomLabel0")), "warning tree-operand-not-for-sponsored-products"],
    ["sponsored products have no product types", option("BidBoost", ...chain("ProductType1")), "warning tree-operand-not-for-sponsored-products"],
    ["a scope has no All", scope("All"), "warning scope-condition-incomplete"],
    ["a scope has each operand once", scope("Id,1,Id,2"), "error scope-operand-repeated"],
    ["a scope's categories are in ascending order", scope("CategoryL2,b,CategoryL1,a"), "error scope-levels-out-of-order"],
    ["a scope's product types are too", scope("ProductType1,a,ProductType3,c"), "error scope-levels-out-of-order"],
    ["a scope has known operands", scope("City,Cork"), "error tree-operand-unknown"],
    ["a scope has known values", scope("Brand,Ridge,Condition,Old"), "error invalid-value"],
    ["a scope's values have the same limits", scope(`MPN,${x(71)}`), "error value-too-long"],
  ])("%s", expectVerdicts);
});

describe("what only a request has", () => {
  const content = readFileSync(join(PROJECT, "examples/bulk/request.xml"), "utf8");
  const soap = (from, to) => edited({ path: "request.xml", content }, from, to);
  const leafWith = (more, node = LEAF) => requestOf(actionOf(node, more));
  const deletions = (length) => Array.from({ length }, (_, index) => `${index + 1},,,,,,,Deleted`);
  const added = (...nodes) => edited(request(...nodes), /"Update"/g, '"Add"');
  const parameter = (Key) => ({ UrlCustomParameters: { Parameters: [{ Key, Value: "1" }] } });

  // biome-ignore format: one requirement on each line
  test.each([
    ["it has actions", requestOf(), "error hotel-group-action-count"],
    ["it has no more than 5,000", request(...deletions(5001)), "error hotel-group-action-count"],
    ["they are for one ad group", edited(request(...deletions(2)), '"71"', '"72"'), "error hotel-group-actions-span-ad-groups"],
    ["that ad group is stored", leafWith({ AdGroupId: "-2" }), "warning invalid-value"],
    ["an action has an Action", requestOf({ ...actionOf(LEAF), Action: undefined }), "error missing-element"],
    ["it is Add, Update or Delete", requestOf({ ...actionOf(LEAF), Action: "Set" }), "error invalid-value"],
    ["an action has a criterion", requestOf({ Action: "Add" }), "error missing-element"],
    ["a criterion has an AdGroupId", leafWith({ AdGroupId: undefined }), "error missing-element"],
    ["ids are whole numbers", leafWith({ Id: "a" }), "error invalid-number"],
    ["a new parent has a negative id", added("1,,Subdivision,All,,false", "-2,1,Unit,Brand,,true"), "error tree-new-id-positive"],
    ["a new leaf's id is read-only", added("1,,Unit,All,,true"), "warning tree-new-id-positive"],
    ["a criterion is biddable or negative", leafWith({ Type: "AdGroupCriterion" }), "error invalid-value"],
    ["a new criterion says which", leafWith({ Type: undefined }), "error tree-field-missing"],
    ["an update says so too", leafWith({ Type: undefined }, "12,,,,,,1"), "warning hotel-group-type-missing"],
    ["it holds a HotelGroup", soap('"HotelGroup"', '"AgeCriterion"'), "error invalid-value"],
    ["a Criterion names its type", soap(' i:type="HotelGroup"', ""), "error hotel-group-type-missing"],
    ["a bid names its type", soap(' i:type="RateBid"', ""), "error hotel-group-type-missing"],
    ["a bid has the fields of its type", soap("RateBid", "FixedBid"), "error invalid-value"],
    ["a bid is not a multiplier", leafWith({ CriterionBid: { Type: "BidMultiplier", Multiplier: 20 } }), "warning invalid-value"],
    ["a negative criterion has no more fields", leafWith({ FinalUrlSuffix: "a=1" }, "-1,,Unit,All,,true"), "warning tree-tracking-not-allowed"],
    ["members are known ones", leafWith({ Bid: 1 }), "warning unknown-element"],
    ["a parameter's key has no braces", leafWith(parameter("{_a}")), "error invalid-value"],
    ["elements are in order", soap(/(<Attribute>Cork<\/Attribute>)\s*(<Operand>City<\/Operand>)/, "$2$1"), "error element-out-of-order"],
    ["the request is in the namespace of version 13", soap(/(Request xmlns="[^"]*)v13/, "$1v12"), "error hotel-group-request-namespace"],
    ["the envelope is in SOAP's namespace", soap("soap/envelope/", "soap/"), "error hotel-group-request-namespace"],
    ["i:type is in the namespace of XML Schema", soap(/xmlns:i="[^"]*"/, ""), "error hotel-group-request-namespace"],
  ])("%s", expectVerdicts);
});
