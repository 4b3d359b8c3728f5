import { schema } from "../../generated/property-data.js";
import { byChild, type XmlFormat } from "../../lint/format.js";
import { ENTRY_RULES } from "../common/entry-rules.js";
import { googleHeader } from "../common/google-message.js";
import { REFUND_RULES } from "../common/refund-rules.js";
import { readPropertyData } from "./read.js";
import { PROPERTY_DATA_RULES } from "./rules.js";

export const propertyData: XmlFormat = {
  kind: "property-data",
  title: "Property data",
  schema,
  rules: [...ENTRY_RULES, ...REFUND_RULES, ...PROPERTY_DATA_RULES],
  records: { PropertyDataSet: readPropertyData },
  identities: {
    PropertyDataSet: byChild("hotel", "Property"),
    RoomData: byChild("room", "RoomID"),
    PackageData: byChild("plan", "PackageID"),
  },
  response: { root: "TransactionResponse", style: "google" },
  header: googleHeader,
};
