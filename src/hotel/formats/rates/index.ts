import { schema } from "../../../generated/rates.js";
import { otaMessage, RATES } from "../ota/message.js";
import { OTA_RULES } from "../ota/rules.js";
import { defineHotelFormat } from "../shared/hotel-format.js";
import { leftOut } from "../shared/left-out.js";
import { AMOUNT_RULES } from "./amount-rules.js";
import { reachOfRates, readRates } from "./read.js";
import { RECORD_RULES } from "./record-rules.js";

export const rates = defineHotelFormat({
  kind: "rates",
  schema,
  rules: [...OTA_RULES, ...RECORD_RULES, ...AMOUNT_RULES],
  records: { [RATES.record]: readRates },
  leftOut: { [RATES.record]: leftOut(reachOfRates) },
  ...otaMessage(RATES),
});
