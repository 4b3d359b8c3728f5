import { schema } from "../../../generated/availability.js";
import { AVAILABILITY, otaMessage } from "../ota/message.js";
import { OTA_RULES } from "../ota/rules.js";
import { CONDITION_RULES } from "../shared/condition-rules.js";
import { ENTRY_RULES } from "../shared/entry-rules.js";
import { MESSAGE_RULES } from "../shared/file-rules.js";
import { defineHotelFormat } from "../shared/hotel-format.js";
import { readAvailability } from "./read.js";
import { AVAILABILITY_RULES } from "./rules.js";

export const availability = defineHotelFormat({
  kind: "availability",
  schema,
  rules: [
    ...MESSAGE_RULES,
    ...ENTRY_RULES,
    ...CONDITION_RULES,
    ...OTA_RULES,
    ...AVAILABILITY_RULES,
  ],
  records: { [AVAILABILITY.record]: readAvailability },
  ...otaMessage(AVAILABILITY),
});
