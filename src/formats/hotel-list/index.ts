import { schema } from "../../generated/hotel-list.js";
import { schema as microsoftSchema } from "../../generated/microsoft-hotel-list.js";
import { byChild, type TextFormat, type XmlFormat } from "../../lint/format.js";
import { encodingNotUtf8, placeholderLeftIn } from "../common/file-rules.js";
import { CONTENT_RULES, MICROSOFT_RULES } from "./content-rules.js";
import { PLACE_RULES } from "./place-rules.js";
import { readListing } from "./read.js";
import { addressInTwoForms, isHotelSheet, readHotelSheet } from "./sheet.js";

const NAMES = { kind: "hotel-list", title: "Hotel lists" };

export const googleHotelList: XmlFormat = {
  ...NAMES,
  target: "google",
  schema,
  rules: [encodingNotUtf8, placeholderLeftIn, ...PLACE_RULES, ...CONTENT_RULES],
  records: { listing: readListing },
  identities: { listing: byChild("hotel", "id") },
  otherDialect: ({ name, parent }) =>
    name === "hotel_id" && parent?.name === "listing"
      ? {
          message: "this seems to be a hotel catalogue for Meta, which has `hotel_id`",
          help: "write a hotel list for Google or Microsoft, whose listings have `id`",
        }
      : undefined,
};

export const microsoftHotelList: XmlFormat = {
  ...googleHotelList,
  target: "microsoft",
  schema: microsoftSchema,
  rules: [...googleHotelList.rules, ...MICROSOFT_RULES],
};

export const microsoftHotelSheet: TextFormat = {
  ...NAMES,
  target: "microsoft",
  rules: [...microsoftHotelList.rules, addressInTwoForms],
  recognises: isHotelSheet,
  read: (text, reading) => readHotelSheet(text, reading, microsoftHotelList),
};
