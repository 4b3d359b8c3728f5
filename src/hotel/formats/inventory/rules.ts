import type { Rule } from "../../../engine/rules/rule.js";
import { inInventories, inventoryXml } from "../ota/examples.js";
import { PAGES } from "../topics.js";

const negativeInventory: Rule = {
  code: 20850,
  name: "negative-inventory",
  status: "warning",
  evidence: "advice",
  summary: "A count of rooms should not be negative.",
  why: "Some systems use -1 for 'no limit'. Here it means that the room is sold out.",
  page: PAGES.inventory,
  wrong: inInventories(inventoryXml("2027-03-01", "2027-03-31", -1)),
  right: inInventories(inventoryXml("2027-03-01", "2027-03-31", 0)),
  elements: {
    InvCount(element, report) {
      const count = element.attribute("Count");
      if (!(Number(count) < 0)) return;
      const message = `a count of ${count} is sold out`;
      report(element, { message, help: "write 0, or the rooms that are left", attribute: "Count" });
    },
  },
};

export const INVENTORY_RULES = [negativeInventory];
