import type { RecordContext } from "../../../engine/files/format.js";
import { isValid, readInteger } from "../../../engine/xml/read-values.js";
import type { Element } from "../../../input/xml/element.js";
import { isDefined } from "../../../values/collections.js";
import type { Change } from "../../state/changes.js";
import { clearingOnOverlay } from "../shared/google-message.js";
import type { ChangeReader } from "../shared/hotel-format.js";
import { readRefundable } from "../shared/read-conditions.js";
import { readOccupancy } from "./read-results.js";

export const readPropertyData: ChangeReader = (set, context) => {
  const valid = (name: string) => set.childrenNamed(name).filter(isValid);
  return [
    // Google rejects an empty overlay, so it removes nothing.
    ...(set.hasChild("RoomData") || set.hasChild("PackageData")
      ? clearingOnOverlay("property")(set, context)
      : []),
    ...valid("RoomData").map((room) => readRoom(room, context)),
    ...valid("PackageData").map((plan) => readPlan(plan, context)),
  ];
};

function readRoom(data: Element, { owner: hotel, sourceOf }: RecordContext): Change {
  const settings = data.child("OccupancySettings");
  const room = {
    id: data.textOf("RoomID") ?? "",
    name: readName(data),
    allowedPlans: readIds(data, "AllowablePackageIDs"),
    capacity: readInteger(data.textOf("Capacity")),
    occupancy: readOccupancy(data),
    adultCapacity: readInteger(data.textOf("AdultCapacity")),
    childCapacity: readInteger(data.textOf("ChildCapacity")),
    minOccupancy: readInteger(settings?.textOf("MinOccupancy")),
    minAge: readInteger(settings?.textOf("MinAge")),
    source: sourceOf(data),
  };
  return { type: "room", hotel, room, source: room.source };
}

function readPlan(data: Element, { owner: hotel, sourceOf }: RecordContext): Change {
  const plan = {
    id: data.textOf("PackageID") ?? "",
    name: readName(data),
    allowedRooms: readIds(data, "AllowableRoomIDs"),
    occupancy: readOccupancy(data),
    refundable: readRefundable(data.child("Refundable"), sourceOf),
    source: sourceOf(data),
  };
  return { type: "plan", hotel, plan, source: plan.source };
}

function readName(data: Element): string | undefined {
  const texts = data.items("Name") ?? [];
  const english = texts.find((text) => text.attribute("language")?.startsWith("en"));
  return (english ?? texts[0])?.attribute("text");
}

function readIds(data: Element, container: string): string[] | undefined {
  const ids = data.items(container)?.map(({ text }) => text);
  return ids?.filter(isDefined);
}
