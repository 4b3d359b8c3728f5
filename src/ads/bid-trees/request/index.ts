import type { TextFormat } from "../../../engine/files/format.js";
import { URL_RULES } from "../../urls/check-url.js";
import { TREE_RULES } from "../rules/index.js";
import { readRequest } from "./read.js";
import { isHotelGroupRequest } from "./recognise.js";
import { REQUEST_RULES } from "./rules.js";

export const hotelGroupActions: TextFormat = {
  kind: "hotel-group-actions",
  rules: [...REQUEST_RULES, ...TREE_RULES, ...URL_RULES],
  hidesSource: true,
  recognises: isHotelGroupRequest,
  read: readRequest,
};
