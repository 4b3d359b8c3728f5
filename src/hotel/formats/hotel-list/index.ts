import { byChild } from "../../../engine/files/format.js";
import { schema } from "../../../generated/hotel-list.js";
import { schema as microsoftSchema } from "../../../generated/microsoft-hotel-list.js";
import { encodingNotUtf8, placeholderLeftIn } from "../shared/file-rules.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { ATTRIBUTE_RULES, rentalIncomplete } from "./attribute-rules.js";
import { CONTENT_RULES, categoryMalformed, serviceDateMissing } from "./content-rules.js";
import { listLanguageInvalid } from "./language-rule.js";
import { LOCATION_RULES } from "./location-rules.js";
import { PHONE_RULES } from "./phone-rules.js";
import { readListing } from "./read.js";
import { TEXT_RULES } from "./text-rules.js";

const SHARED_RULES = [
  encodingNotUtf8,
  placeholderLeftIn,
  listLanguageInvalid,
  ...LOCATION_RULES,
  ...PHONE_RULES,
  ...TEXT_RULES,
  ...CONTENT_RULES,
  ...ATTRIBUTE_RULES,
];

export const googleHotelList = defineHotelFormat({
  kind: "hotel-list",
  target: "google",
  schema,
  rules: [...SHARED_RULES, serviceDateMissing, rentalIncomplete],
  records: { listing: readListing },
  independentRecords: "listing",
  identities: { listing: asHotel(byChild("hotel", "id")) },
  otherDialect: ({ name, parent }) =>
    name === "hotel_id" && parent?.name === "listing"
      ? {
          message: "this seems to be a hotel catalogue for Meta, which has `hotel_id`",
          help: "write a hotel list for Google or Microsoft, whose listings have `id`",
        }
      : undefined,
});

export const microsoftHotelList = defineHotelFormat({
  ...googleHotelList,
  target: "microsoft",
  schema: microsoftSchema,
  rules: [...SHARED_RULES, categoryMalformed],
});
