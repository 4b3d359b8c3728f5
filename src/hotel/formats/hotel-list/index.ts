import { byChild } from "../../../engine/files/format.js";
import { schema } from "../../../generated/hotel-list.js";
import { schema as microsoftSchema } from "../../../generated/microsoft-hotel-list.js";
import { encodingNotUtf8, placeholderLeftIn } from "../shared/file-rules.js";
import { asHotel, defineHotelFormat } from "../shared/hotel-format.js";
import { CONTENT_RULES, MICROSOFT_RULES } from "./content-rules.js";
import { LOCATION_RULES } from "./location-rules.js";
import { readListing } from "./read.js";

export const googleHotelList = defineHotelFormat({
  kind: "hotel-list",
  target: "google",
  schema,
  rules: [encodingNotUtf8, placeholderLeftIn, ...LOCATION_RULES, ...CONTENT_RULES],
  records: { listing: readListing },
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
  rules: [...googleHotelList.rules, ...MICROSOFT_RULES],
});
