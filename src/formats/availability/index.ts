import { schema } from "../../generated/availability.js";
import type { XmlFormat } from "../../lint/format.js";
import { CONDITION_RULES } from "../common/condition-rules.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { MESSAGE_RULES } from "../common/file-rules.js";
import { AVAILABILITY, otaMessage } from "../ota/message.js";
import { OTA_RULES } from "../ota/rules.js";
import { readAvailability } from "./read.js";
import { AVAILABILITY_RULES } from "./rules.js";

export const availability: XmlFormat = {
  kind: "availability",
  title: "Availability",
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
};
