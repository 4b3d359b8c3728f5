import { schema } from "../../../generated/availability.js";
import { AVAILABILITY, otaMessage } from "../ota/message.js";
import { OTA_RULES } from "../ota/rules.js";
import { defineHotelFormat } from "../shared/hotel-format.js";
import { leftOut } from "../shared/left-out.js";
import { reachOfAvailability, readAvailability } from "./read.js";
import { AVAILABILITY_RULES } from "./rules.js";

export const availability = defineHotelFormat({
  kind: "availability",
  schema,
  rules: [...OTA_RULES, ...AVAILABILITY_RULES],
  records: { [AVAILABILITY.record]: readAvailability },
  leftOut: { [AVAILABILITY.record]: leftOut(reachOfAvailability) },
  ...otaMessage(AVAILABILITY),
});
