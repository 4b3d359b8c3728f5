import type { ReferenceSite } from "../../../engine/files/references.js";
import type { Element } from "../../../input/xml/element.js";

/** The rooms and plans that conditions name. */
export const CONDITION_REFERENCES: Record<string, ReferenceSite[]> = {
  RoomType: [{ to: "room", attribute: "id" }],
  RatePlan: [{ to: "plan", attribute: "id" }],
};

export const HOTEL_REFERENCE: ReferenceSite[] = [{ to: "hotel", attribute: "hotel_id" }];

/** Whether a `RoomID` or a `PackageID` is the id of a room or a package in property data. */
export function definesId({ name, parent }: Element): boolean {
  return parent?.parent?.name === "PropertyDataSet" && parent.name === name.replace(/ID$/, "Data");
}
