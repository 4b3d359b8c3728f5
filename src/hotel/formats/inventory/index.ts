import { schema } from "../../../generated/inventory.js";
import { INVENTORY, otaMessage } from "../ota/message.js";
import { reachOfCount, readTarget } from "../ota/read.js";
import { OTA_RULES } from "../ota/rules.js";
import { type ChangeReader, defineHotelFormat } from "../shared/hotel-format.js";
import { leftOut } from "../shared/left-out.js";
import { INVENTORY_RULES } from "./rules.js";

const readInventory: ChangeReader = (record, context) => {
  const target = readTarget(record, context);
  const count = Number(record.child("InvCounts")?.child("InvCount")?.attribute("Count"));
  return target ? [{ type: "inventory", ...target, count }] : [];
};

export const inventory = defineHotelFormat({
  kind: "inventory",
  schema,
  rules: [...OTA_RULES, ...INVENTORY_RULES],
  records: { [INVENTORY.record]: readInventory },
  leftOut: { [INVENTORY.record]: leftOut(reachOfCount) },
  ...otaMessage(INVENTORY),
});
