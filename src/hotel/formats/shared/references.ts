import type { ReferenceSite } from "../../../engine/files/references.js";

/** The rooms and plans that conditions name. */
export const CONDITION_REFERENCES: Record<string, ReferenceSite[]> = {
  RoomType: [{ to: "room", attribute: "id" }],
  RatePlan: [{ to: "plan", attribute: "id" }],
};

export const HOTEL_REFERENCE: ReferenceSite[] = [{ to: "hotel", attribute: "hotel_id" }];
