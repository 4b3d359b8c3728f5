import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { inInventories, inventoryXml } from "../ota/examples.js";
import { HOTEL_TOPICS } from "../topics.js";

const negativeInventory = defineRule({
  code: 20850,
  name: "negative-inventory",
  topic: HOTEL_TOPICS.inventory,
  status: "warning",
  evidence: "advice",
  summary: "A count of rooms should not be negative.",
  why: "Some systems use -1 for 'no limit'. For Google, it means that the room is sold out.",
  wrong: inInventories(inventoryXml("2027-03-01", "2027-03-31", -1)),
  right: inInventories(inventoryXml("2027-03-01", "2027-03-31", 0)),
  check: onElement("InvCount", (element, report) => {
    const count = element.attribute("Count");
    if (!(Number(count) < 0)) return;
    const message = `a count of ${count} means sold out`;
    report(element, { message, help: "write 0, or the number of rooms left", attribute: "Count" });
  }),
});

export const INVENTORY_RULES = [negativeInventory];
