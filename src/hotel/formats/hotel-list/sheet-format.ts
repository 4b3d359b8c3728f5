import type { TextFormat } from "../../../engine/files/format.js";
import { microsoftHotelList } from "./index.js";
import { addressInTwoForms, isHotelSheet, readHotelSheet } from "./sheet.js";

export const microsoftHotelSheet: TextFormat = {
  kind: microsoftHotelList.kind,
  target: "microsoft",
  rules: [...microsoftHotelList.rules, addressInTwoForms],
  recognises: isHotelSheet,
  read: (text, reading) => readHotelSheet(text, reading, microsoftHotelList),
};
