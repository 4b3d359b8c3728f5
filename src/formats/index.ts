import type { XmlFormat } from "../lint/format.js";
import { availability } from "./availability/index.js";
import { extraGuestCharges } from "./extra-guest-charges/index.js";
import { inventory } from "./inventory/index.js";
import { promotions } from "./promotions/index.js";
import { propertyData } from "./property-data/index.js";
import { rateModifications } from "./rate-modifications/index.js";
import { rates } from "./rates/index.js";
import { taxFeeInfo } from "./tax-fee-info/index.js";

export const FORMATS: readonly XmlFormat[] = [
  promotions,
  rateModifications,
  taxFeeInfo,
  propertyData,
  extraGuestCharges,
  rates,
  availability,
  inventory,
];
