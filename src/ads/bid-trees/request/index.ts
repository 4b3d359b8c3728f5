import type { TextFormat } from "../../../engine/files/format.js";
import { RULES_FOR_URLS } from "../../urls/rules/url-checker.js";
import { TREE_RULES } from "../rules/index.js";
import { readRequest } from "./read.js";
import { isHotelGroupRequest } from "./recognise.js";
import { REQUEST_RULES } from "./rules.js";

export const hotelGroupActions: TextFormat = {
  kind: "hotel-group-actions",
  rules: [...REQUEST_RULES, ...TREE_RULES, ...Object.values(RULES_FOR_URLS)],
  hidesSource: true,
  recognises: isHotelGroupRequest,
  read: readRequest,
};
