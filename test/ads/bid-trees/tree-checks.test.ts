import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkTree } from "../../../src/ads/bid-trees/rules/index.js";
import { ListingTree } from "../../../src/ads/bid-trees/tree.js";
import { SEED } from "../../support/arbitraries.js";
import { issues } from "../../support/ask.js";
import {
  BRAND,
  edited,
  found,
  hotelNode,
  hotels,
  NODE_COLUMNS,
  PRODUCT_COLUMNS,
  products,
  REST,
  ROOT,
  sheet,
} from "../../support/bulk.js";

/** Checks bare nodes, so that a test can try thousands of trees without writing files. */
function problemsIn(bareNodes, startsEmpty = false) {
  const problems = [];
  const sourceOf = ({ id }) => ({
    catalogue: "hotel",
    nameOf: String,
    helpToAddRemainder: String,
    report: (rule) => problems.push({ rule: rule.name, id }),
  });
  const nodes = bareNodes.map((node) => ({ ...node, source: sourceOf(node) }));
  checkTree({ catalogue: "hotel", adGroup: {}, nodes, startsEmpty, hasGaps: false, errors: [] });
  return problems;
}

const deletion = (id) => `${id},,,,,,,Deleted`;

describe("a change to a stored tree", () => {
  test.each([
    ["new bids, in any order", ["13,,,,,,0.70", "12,,,,,,0.90"]],
    ["a deletion", [deletion(12)]],
    ["a new leaf", [",11,Unit,Brand,Arch,false,1"]],
    ["a new tree for the old", [deletion(11), ROOT, BRAND, REST]],
    ["a leaf divided", [deletion(12), "-1,11,Subdivision,Brand,Arch,false", ",-1,Unit,City,,true"]],
    ['a new "everything else"', ["13,11,Unit,Brand,,false,,Deleted", ",11,Unit,Brand,,true"]],
    ["a branch deleted node by node", ["13,12,Unit,City,,false,,Deleted", deletion(12)]],
    [
      "the tree written out, child first",
      ["12,11,Unit,Brand,,false,2", "11,,Subdivision,All,,false"],
    ],
  ])("%s is valid", async (_, nodes) => {
    expect(await found(hotels(...nodes))).toEqual([]);
  });

  test("a second category level may have its first among the stored nodes", async () => {
    expect(await found(products(",11,Unit,CategoryL2,Tents,false,1"))).toEqual([]);
  });

  test.each([
    [[deletion(11), ",11,Unit,Brand,Arch,false,1"], "4 error tree-parent-missing"],
    [[ROOT, REST, ",11,Unit,Brand,Arch,false,1"], "5 error tree-parent-missing"],
    [[",11,Unit,Brand,Arch,false,1", ",11,Unit,Brand,Arch,true"], "4 error tree-value-repeated"],
    [[",11,Unit,Brand,Arch,false,1", ",11,Unit,City,Cork,true"], "4 error tree-operands-mixed"],
    [["-1,11,Subdivision,Brand,Arch,false"], "3 error tree-everything-else-missing"],
    [["13,11,Unit,Brand,,false,,Deleted"], "3 warning tree-everything-else-missing"],
    [["12,,,,,true"], "3 warning tree-field-not-updatable"],
    [[deletion("")], "3 error tree-field-missing"],
    [[",,,,,,0.70"], "3 error tree-field-missing"],
  ])("%j gives %s", async (nodes, issue) => {
    expect(await found(hotels(...nodes))).toEqual([issue]);
  });

  test("a node cannot be added anywhere below a deleted one", async () => {
    const file = hotels(deletion(11), "12,11,Subdivision", ",12,Unit,City,Cork,false,1");
    expect(await found(file)).toEqual([expect.stringMatching(/^5 error tree-parent-/)]);
  });

  test("new leaves may all have the id 0", async () => {
    const leaves = [BRAND, REST].map((node) => node.replace(/^-\d/, "0"));
    expect(await found(hotels(ROOT, ...leaves))).toEqual([]);
  });

  test("a new ad group has no stored nodes", async () => {
    const rows = ["Ad Group,501,-9,,,,,,,,Quay", hotelNode(",11,Unit,Brand,Arch,false,1", -9)];
    expect(await found(sheet(`${NODE_COLUMNS},Ad Group`, rows))).toEqual([
      "4 error tree-parent-missing",
    ]);
  });
});

describe("one mistake gives one issue", () => {
  const leaf = (cells) => hotels(ROOT, `-2,-1,${cells}`, REST);
  const only = (operand, value, tree = hotels) =>
    tree(ROOT, `-2,-1,Unit,${operand},${value},false,1`, `-3,-1,Unit,${operand},,true`);

  test.each([
    ["no root", hotels(BRAND, REST), "3 error tree-parent-missing"],
    [
      "a lost parent id",
      hotels(ROOT, BRAND, REST.replace("-1", "")),
      "5 error tree-parent-missing",
    ],
    ["a root with a value", hotels("-1,,Unit,All,Any,false,1"), "3 error tree-root-invalid"],
    [
      "All for everything else",
      hotels(ROOT, BRAND, REST.replace("Brand", "All")),
      "5 error tree-root-invalid",
    ],
    [
      "a root that is a unit",
      hotels("-1,,Unit,All,,false", BRAND, REST),
      "4 error tree-child-of-unit",
    ],
    [
      "everything else twice",
      hotels(ROOT, REST, ",-1,Unit,Brand,,true"),
      "5 error tree-value-repeated",
    ],
    [
      "values that differ only in case",
      hotels(ROOT, BRAND, REST, ",-1,Unit,Brand,harbour,true"),
      "6 warning tree-value-repeated",
    ],
    [
      "a cycle of two nodes",
      hotels("-1,-2,Subdivision,Brand,,false", "-2,-1,Subdivision,City,,false"),
      "3 error tree-cycle",
    ],
    ["a bid on a subdivision", hotels(`${ROOT},1`, REST), "3 warning tree-bid-not-allowed"],
    ["a rounded id", hotels(ROOT, BRAND, REST.replace("-1", "1E+12")), "5 error bulk-id-malformed"],
    ["an unknown type", leaf("Leaf,Brand,Arch,false,1"), "4 error invalid-value"],
    ["an unknown status", leaf("Unit,Brand,Arch,false,1,Live"), "4 error invalid-value"],
    [
      "a new node deleted",
      leaf("Unit,Brand,Arch,false,1,Deleted"),
      "4 warning tree-status-ineffective",
    ],
    ["an invalid boolean", leaf("Unit,Brand,Arch,no,1"), "4 error invalid-boolean"],
    ["a bid in words", leaf("Unit,Brand,Arch,false,high"), "4 error invalid-number"],
    ["an ambiguous bid", leaf('Unit,Brand,Arch,false,"1,234"'), "4 error invalid-number"],
    ["a negative bid", leaf("Unit,Brand,Arch,false,-1"), "4 error number-out-of-range"],
    ["an operand in lower case", leaf("Unit,brand,Arch,false,1"), "4 warning tree-operand-unknown"],
    ["six stars", only("StarRating", "6"), "4 error invalid-value"],
    ["half a star", only("StarRating", "4.5"), "4 warning invalid-value"],
    ["a long brand", only("Brand", "x".repeat(201)), "4 error value-too-long"],
    ["an unknown condition", only("Condition", "Mint", products), "4 error invalid-value"],
    ["an unknown channel", only("Channel", "Post", products), "4 warning invalid-value"],
    ["a long GTIN", only("GTIN", "1".repeat(15), products), "4 error invalid-value"],
    [
      "a skipped product type",
      only("ProductType2", "Tents", products),
      "4 error tree-levels-out-of-order",
    ],
    [
      "categories reversed under a stored node",
      products("-1,11,Subdivision,CategoryL3,Tents,false", ",-1,Unit,CategoryL2,,true"),
      "4 error tree-levels-out-of-order",
    ],
  ])("%s", async (_, file, issue) => {
    expect(await found(file)).toEqual([issue]);
  });

  test("the longest values pass", async () => {
    expect(await found(only("Brand", "🏨".repeat(200)))).toEqual([]);
    expect(await found(only("Brand", "x".repeat(1000), products))).toEqual([]);
  });

  test("a bid adjustment stands in for a bid, from -90 to 900", async () => {
    const boosted = (by) =>
      edited(products(`-1,,Unit,All,,false,${by}`), ",Bid,", ",Bid Adjustment,");
    expect(await found(boosted(-90))).toEqual([]);
    expect(await found(boosted(901))).toEqual(["3 error number-out-of-range"]);
  });

  test.each([
    ["", 1024, []],
    ["", 1025, [4145]],
    ["http://", 1024, []],
    ["https://", 1017, [4145]],
  ])("a destination URL of %j and %i characters gives %j", async (scheme, length, codes) => {
    const url = scheme + "example.com/".padEnd(length, "a");
    const file = sheet(`${PRODUCT_COLUMNS},Destination Url`, [
      `Ad Group Product Partition,71,,,Unit,All,,false,1,,${url}`,
    ]);
    expect((await issues(file)).map(({ vendorCode }) => vendorCode)).toEqual(codes);
  });

  test("a client id has at most 100 characters", async () => {
    const file = (length) =>
      edited(hotels(`12,,,,,,1,${"c".repeat(length)}`), "Status", "Client Id");
    expect(await found(file(100))).toEqual([]);
    expect(await found(file(101))).toEqual(["3 error value-too-long"]);
  });

  test("a chain of 15,000 is too deep once", async () => {
    const nodes = Array.from({ length: 15_000 }, (_, index) => ({
      action: "add" as const,
      id: `${-index - 1}`,
      parentId: index === 0 ? undefined : `${-index}`,
      operand: index === 0 ? "All" : `Operand${index}`,
    }));
    expect(problemsIn(nodes)).toMatchObject([{ rule: "tree-too-deep", id: "-9" }]);
  });
});

test("Microsoft's numbers are given for products, and not for hotels", async () => {
  expect((await issues(products(ROOT, BRAND)))[0].vendorCode).toBe(4128);
  expect((await issues(hotels(ROOT, BRAND)))[0].vendorCode).toBeUndefined();
});

test('the row in the help fixes a missing "everything else"', async () => {
  const file = hotels(ROOT, BRAND);
  const [{ help }] = await issues(file);
  const row = help.slice(help.indexOf(": ") + 2);
  expect(row).toBe("Ad Group Hotel Listing Group,71,,-1,Unit,Brand,,true,,,");
  expect(await found({ ...file, content: file.content + row })).toEqual([]);
});

test("rows may name one ad group by its id, by its name, or by both", async () => {
  const row = (owner, node) => `Ad Group Hotel Listing Group,${owner},${node}`;
  const rows = [row("Cork,Quay,", ROOT), row("Cork,Quay,71", BRAND), row(",,71", REST)];
  expect(await found(sheet(`Campaign,Ad Group,${NODE_COLUMNS}`, rows))).toEqual([]);
});

describe("in any tree that is accepted", () => {
  const OPERANDS = ["Brand", "City", "State"];
  const VALUES = ["a", "b"];
  const anyOf = (values) => fc.constantFrom(...values);
  const { branch } = fc.letrec((tie) => ({
    branch: fc.record({
      operand: anyOf(OPERANDS),
      values: fc.subarray(VALUES),
      below: fc.array(fc.option(tie("branch"), { maxDepth: 2, freq: 2 }), {
        minLength: 3,
        maxLength: 3,
      }),
    }),
  }));
  const change = fc.tuple(
    fc.nat(),
    fc.oneof(
      fc.constant(undefined),
      fc.record({ operand: anyOf([...OPERANDS, "All"]) }),
      fc.record({ value: anyOf([...VALUES, undefined]) }),
      fc.record({ type: anyOf(["Unit", "Subdivision"]) }),
      fc.record({ parentId: anyOf(["-1", "-2", "-3", "7", undefined]) }),
      fc.record({ id: anyOf(["-1", "-2", "-3", undefined]) }),
    ),
  );

  /** A well-made tree, in which a few nodes are then changed or dropped. */
  function nodesOf(top, changes) {
    const nodes = [];
    const grow = (division, fields) => {
      const id = `${-nodes.length - 1}`;
      nodes.push({ action: "add", id, type: division ? "Subdivision" : "Unit", ...fields });
      for (const [index, value] of division ? [undefined, ...division.values].entries() : []) {
        grow(division.below[index], { parentId: id, operand: division.operand, value });
      }
    };
    grow(top, { operand: "All" });
    for (const [number, fields] of changes) {
      const index = number % nodes.length;
      if (fields) Object.assign(nodes[index], fields);
      else if (nodes.length > 1) nodes.splice(index, 1);
    }
    return nodes;
  }

  /** By the definition: the item meets the node's condition, and that of each node above it. */
  function holds(node, nodes, item) {
    if (node.parentId === undefined) return true;
    const meets = ({ operand, value }) => value !== undefined && item.get(operand) === value;
    const siblings = nodes.filter(({ parentId }) => parentId === node.parentId);
    const parent = nodes.find(({ id }) => id === node.parentId);
    const isMet = node.value === undefined ? !siblings.some(meets) : meets(node);
    return isMet && holds(parent, nodes, item);
  }

  test("every item reaches exactly one leaf", () => {
    const choices = [...VALUES, "other"];
    const items = Array.from({ length: 27 }, (_, number) => {
      const digit = (place) => Math.floor(number / 3 ** place) % 3;
      return new Map(OPERANDS.map((operand, place) => [operand, choices[digit(place)]]));
    });
    const seen = { accepted: 0, rejected: 0 };
    const property = fc.property(branch, fc.array(change, { maxLength: 2 }), (top, changes) => {
      const nodes = nodesOf(top, changes);
      const isAccepted = problemsIn(nodes, true).length === 0;
      seen[isAccepted ? "accepted" : "rejected"]++;
      const tree = new ListingTree(nodes);
      for (const item of isAccepted ? items : []) {
        const leaves = nodes.filter((node) => node.type === "Unit" && holds(node, nodes, item));
        expect(leaves).toEqual([tree.pathOf(item).at(-1)]);
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 5000 });
    expect(Math.min(seen.accepted, seen.rejected)).toBeGreaterThan(500);
  });
});
