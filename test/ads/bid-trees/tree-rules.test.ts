import { describe, expect, test } from "vitest";
import { issues } from "../../support/ask.js";
import {
  BRAND,
  edited,
  found,
  hotels,
  NODE_COLUMNS,
  products,
  REST,
  ROOT,
  sheet,
} from "../../support/bulk.js";

const ONLY_ROOT = "-1,,Unit,All,,false,1";
const withColumn = (name, file) => edited(file, "Status", name);
const leafOf = (tree, operand, value) => tree(`,11,Unit,${operand},${value},false,1`);

/** Each node is the "everything else" child of the one before it. */
function chain(firstParent, operands) {
  return operands.map((operand, index) => {
    const isLeaf = index === operands.length - 1;
    const cells = isLeaf ? `Unit,${operand},,true` : `Subdivision,${operand},,false`;
    return `${-index - 2},${index === 0 ? firstParent : -index - 1},${cells}`;
  });
}

const EIGHT = "Brand Condition Id MPN GTIN CustomLabel0 CustomLabel1 CustomLabel2".split(" ");

test.each([
  [4126, products(...Array(20_001).fill("12,,,,,,1"))],
  [4129, products(ROOT, REST, ",-1,Unit,Brand,,true")],
  [4130, products(ROOT, REST, ",-1,Unit,Id,a,true")],
  [4131, products(ROOT, ...chain(-1, EIGHT))],
  [4132, products(ONLY_ROOT, ",,Unit,All,,true")],
  [4133, products(ONLY_ROOT, REST)],
  [4134, products(REST)],
  [4123, products(",11,Leaf,Brand,a,true")],
  [4111, products("12,,,,,,1,Live")],
  [4139, leafOf(products, "Mood", "a")],
  [4140, leafOf(products, "Condition", "Mint")],
  [4109, products("12,,,,,,-1")],
  [4622, withColumn("Final Url", products(`${ONLY_ROOT},https://example.com/`))],
  [4623, withColumn("Custom Parameter", products(`${ROOT},,{_a}=b`, REST))],
  [undefined, leafOf(products, "brand", "a")],
  [undefined, leafOf(products, "Channel", "Post")],
  [undefined, edited(products("12,,,,,,901"), ",Bid,", ",Bid Adjustment,")],
])("a product tree gets Microsoft's error number %s (%#)", async (vendorCode, file) => {
  expect((await issues(file)).map((issue) => issue.vendorCode)).toEqual([vendorCode]);
});

describe("the shape of a tree", () => {
  const stored = "12,11,Unit,Id,a,false,1";
  const storedRoot = "11,,Subdivision,All,,false";

  test.each([
    ["7 new levels below a stored node", chain(11, EIGHT.slice(1)), []],
    ["8 new levels below a stored node", chain(11, EIGHT), ["10 error tree-too-deep"]],
    ["9 levels", [ROOT, ...chain(-1, [...EIGHT, "CustomLabel3"])], ["11 error tree-too-deep"]],
    ["a new root above the stored one", [ONLY_ROOT, storedRoot], ["3 error tree-root-repeated"]],
    ["a stored root with a value", ["11,,Subdivision,All,a,false"], []],
    [
      "two nodes without a parent",
      [",,Unit,Brand,a,true", ",,Unit,Brand,b,true"],
      ["3 error tree-parent-missing", "4 error tree-parent-missing"],
    ],
    ["a new child above its stored parent", [",11,Unit,Brand,a,true", storedRoot], []],
    [
      "the rarer operand comes first",
      [ROOT, ",-1,Unit,Id,a,true", BRAND, REST],
      ["4 error tree-operands-mixed"],
    ],
    [
      "two new nodes against one stored node",
      [",11,Unit,Brand,a,true", ",11,Unit,Brand,b,true", stored, storedRoot],
      ["3 error tree-operands-mixed"],
    ],
    [
      "a new node repeats a stored value",
      [",11,Unit,Id,a,true", stored, storedRoot],
      ["3 error tree-value-repeated"],
    ],
    ["two stored nodes have one value", [stored, stored, ",11,Unit,Id,b,true", storedRoot], []],
    [
      "a lost leaf does not hide a missing remainder",
      [ROOT, BRAND, ",-9,Unit,Id,a,true"],
      ["3 error tree-everything-else-missing", "5 error tree-parent-missing"],
    ],
    ["a lost remainder", [ROOT, BRAND, ",-9,Unit,Brand,,true"], ["5 error tree-parent-missing"]],
    [
      "a remainder below a leaf",
      [ROOT, BRAND, ",-2,Unit,Brand,,true"],
      ["5 error tree-child-of-unit"],
    ],
    ["a deleted leaf with a value", [`${stored},Deleted`], []],
    [
      "a deleted remainder that is a subdivision",
      ["12,11,Subdivision,Id,,false,,Deleted"],
      ["3 warning tree-everything-else-missing"],
    ],
    ["levels in order below a stored node", chain(11, ["CategoryL2", "CategoryL4"]), []],
    [
      "a level used twice",
      [ROOT, ...chain(-1, ["CategoryL1", "CategoryL2", "CategoryL2"])],
      ["6 error tree-operand-repeated"],
    ],
    [
      "a level skipped",
      [ROOT, ...chain(-1, ["CategoryL1", "CategoryL3"])],
      ["5 error tree-levels-out-of-order"],
    ],
  ])("%s", async (_, nodes, expected) => {
    expect(await found(products(...nodes))).toEqual(expected);
  });

  test("the ratings 4 and 4.0 are the same value", async () => {
    const file = hotels(",11,Unit,StarRating,4,true", ",11,Unit,StarRating,4.0,true");
    expect(await found(file)).toEqual(["4 error tree-value-repeated"]);
  });
});

describe("the fields of a node", () => {
  test.each([
    [",11,,Brand,a,true", "3 error tree-field-missing"],
    [",11,Unit,,a,true", "3 error tree-field-missing"],
    [",11,Unit,Brand,a,,1", "3 error tree-field-missing"],
    ["-5,,,,,,,Deleted", "3 error tree-field-missing"],
    [",11,Unit,Brand,a,1", "3 warning invalid-boolean"],
    [",11,Unit,Brand,a,10", "3 error invalid-boolean"],
    [",11,UNIT,Brand,a,TRUE,,active", undefined],
    [",11,Unit,Brand,a,true,1", "3 error tree-bid-not-allowed"],
    ["12,,,,,,0.01", undefined],
    ["12,,,,,,1E2", undefined],
    ["12,,,,,,-0.01", "3 error number-out-of-range"],
    ['12,,,,,,"1,5E3"', "3 error invalid-number"],
    ["12,,,,,,$1", "3 error invalid-number"],
    ["12,,,,,,high,Deleted", undefined],
    ["12,,Leaf,,,maybe,1", undefined],
    ["12,,Subdivision,,,false,1", undefined],
    ["12,,,Mood,,,1", "3 warning tree-field-not-updatable"],
    ["12,,,,a,,1", "3 warning tree-field-not-updatable"],
    ["12,,,,,,1,Paused", "3 warning tree-status-ineffective"],
  ])("%s gives %s", async (node, issue) => {
    expect(await found(hotels(node))).toEqual(issue ? [issue] : []);
  });

  test("an excluded subdivision with a bid gets one warning", async () => {
    const file = hotels("-1,,Subdivision,All,,true,1", REST);
    expect(await found(file)).toEqual(["3 warning tree-subdivision-excluded"]);
  });

  test.each([
    ["-91", false],
    ["-90", true],
    ["900", true],
    ["900.1", false],
  ])("the bid adjustment %s is valid: %s", async (bid, isValid) => {
    const file = edited(products(`,11,Unit,Brand,a,true,${bid}`), ",Bid,", ",Bid Adjustment,");
    expect(await found(file)).toEqual(isValid ? [] : ["3 error number-out-of-range"]);
  });

  test.each([
    ["Brand", 200, hotels],
    ["Category", 200, hotels],
    ["HotelId", 1024, hotels],
    ["CustomLabel4", 200, hotels],
    ["Brand", 1000, products],
    ["GTIN", 50, products],
    ["Id", 1000, products],
    ["MPN", 70, products],
    ["CategoryL5", 100, products],
    ["CustomLabel0", 100, products],
  ])("a value of %s may have %i characters", async (operand, max, tree) => {
    expect(await found(leafOf(tree, operand, "x".repeat(max)))).toEqual([]);
    const tooLong = leafOf(tree, operand, "1".repeat(max + 1));
    expect(await found(tooLong)).toEqual(["3 error value-too-long"]);
  });

  test.each([
    ["StarRating", "0", "error", hotels],
    ["StarRating", "1", undefined, hotels],
    ["StarRating", "5.0", undefined, hotels],
    ["StarRating", "1.5", "warning", hotels],
    ["StarRating", "5.5", "error", hotels],
    ["GTIN", "1".repeat(14), undefined, products],
    ["Condition", "used", undefined, products],
    ["ChannelExclusivity", "Some", "warning", products],
  ])("%s %s gives %s", async (operand, value, status, tree) => {
    const expected = status ? [`3 ${status} invalid-value`] : [];
    expect(await found(leafOf(tree, operand, value))).toEqual(expected);
  });

  const URL = "https://example.com/?u={lpurl}";
  test.each([
    ["Mobile Final Url", products, [`${ONLY_ROOT},https://example.com/`], "3 error tree-final-url"],
    ["Final Url", hotels, [`${ONLY_ROOT},https://example.com/`], "3 warning tree-final-url"],
    ["Tracking Template", products, [`${ROOT},,${URL}`, REST], "3 error tree-tracking-not-allowed"],
    ["Tracking Template", hotels, [`${ROOT},,${URL}`, REST], "3 warning tree-tracking-not-allowed"],
    [
      "Tracking Template",
      products,
      [`,,Unit,All,,true,,${URL}`],
      "3 warning tree-tracking-not-allowed",
    ],
  ])("%s in the wrong node (%#)", async (column, tree, nodes, issue) => {
    expect(await found(withColumn(column, tree(...nodes)))).toContain(issue);
  });
});

test("the row in the help quotes a name with a comma, and tabs give a list of cells", async () => {
  const rows = [ROOT, BRAND].map((node) => `Ad Group Hotel Listing Group,"A, B",71,${node}`);
  const [quoted] = await issues(sheet(`Ad Group,${NODE_COLUMNS}`, rows));
  expect(quoted.help).toContain('Group,"A, B",71,,-1,Unit,Brand,,true');
  const [listed] = await issues(edited(hotels(ROOT, BRAND), /,/g, "\t"));
  expect(listed.help).toContain("Parent Id = 71; Parent Criterion Id = -1; Sub Type = Unit");
});
