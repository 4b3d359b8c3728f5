import { schema } from "../../generated/rates.js";
import type { XmlFormat } from "../../lint/format.js";
import { CONDITION_RULES } from "../common/condition-rules.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { MESSAGE_RULES } from "../common/file-rules.js";
import { otaMessage, RATES } from "../ota/message.js";
import { OTA_RULES } from "../ota/rules.js";
import { AMOUNT_RULES } from "./amount-rules.js";
import { RATE_RECORDS } from "./packing.js";
import { readRates } from "./read.js";
import { RECORD_RULES } from "./record-rules.js";

export const rates: XmlFormat = {
  kind: "rates",
  title: "Rates",
  schema,
  rules: [
    ...MESSAGE_RULES,
    ...ENTRY_RULES,
    ...CONDITION_RULES,
    ...OTA_RULES,
    ...RECORD_RULES,
    ...AMOUNT_RULES,
  ],
  records: { [RATES.record]: readRates },
  ...otaMessage(RATES),
  independentRecords: RATE_RECORDS,
};
