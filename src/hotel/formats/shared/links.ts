import type { LinkSite } from "../../../engine/files/references.js";

/** The rooms and plans that conditions name. */
export const CONDITION_LINKS: Record<string, LinkSite[]> = {
  RoomType: [{ to: "room", attribute: "id" }],
  RatePlan: [{ to: "plan", attribute: "id" }],
};

export const HOTEL_ID_LINK: LinkSite[] = [{ to: "hotel", attribute: "hotel_id" }];
