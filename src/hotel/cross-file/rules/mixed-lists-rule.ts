import { together } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatSource } from "../../../values/source.js";
import { HOTEL_TOPICS, PAGES } from "../../formats/topics.js";
import { compareMessages } from "../../state/changes.js";
import { planXml, propertyData, roomXml } from "../examples.js";
import { onHotel } from "../feed-set.js";

const FOR_FLEX =
  "<AllowablePackageIDs><AllowablePackageID>flex</AllowablePackageID></AllowablePackageIDs>";
const FOR_KING = "<AllowableRoomIDs><AllowableRoomID>king</AllowableRoomID></AllowableRoomIDs>";

const thenPlan = (list: string) =>
  together([
    propertyData("delta", [roomXml("king", FOR_FLEX)]),
    propertyData("delta", [planXml("flex", list)], "2027-01-16T09:00:00Z"),
  ]);

export const allowableIdsMixed = defineRule({
  code: 21020,
  name: "allowable-ids-mixed",
  topic: HOTEL_TOPICS.acrossFiles,
  status: "warning",
  evidence: "documented",
  summary: "A property should not have both kinds of allowable list stored.",
  why:
    "Google says to use `AllowablePackageIDs` or `AllowableRoomIDs`, but not both. A delta keeps " +
    "the lists of earlier messages. feedlint applies both.",
  page: PAGES.propertyData,
  wrong: thenPlan(FOR_KING),
  right: thenPlan(""),
  check: onHotel((hotel, { report }) => {
    const room = [...hotel.stored.rooms.values()].find(({ allowedPlans }) => allowedPlans);
    const plan = [...hotel.stored.plans.values()].find(({ allowedRooms }) => allowedRooms);
    if (!room || !plan) return;
    const [roomMessage, planMessage] = [room, plan].map(({ source }) =>
      hotel.messages.find(({ changes }) => changes.some((it) => it.source === source)),
    );
    // Within one message, `allowable-ids-both` reports it.
    if (!roomMessage || !planMessage || roomMessage === planMessage) return;
    const sides = [
      { ...room, noun: "room", element: "RoomData", list: "AllowablePackageIDs" },
      { ...plan, noun: "plan", element: "PackageData", list: "AllowableRoomIDs" },
    ] as const;
    const [first, last] =
      compareMessages(roomMessage, planMessage) < 0 ? sides : [sides[1], sides[0]];
    const other = `the \`${first.list}\` of ${first.noun} ${first.id} (${formatSource(first.source)})`;
    report(
      {
        ...last.source,
        at: `PropertyDataSet[${hotel.id}]/${last.element}[${last.id}]`,
        subject: `hotel ${hotel.id}, ${last.noun} ${last.id}`,
      },
      {
        message: `its \`${last.list}\` conflicts with ${other}`,
        help: "list all allowed pairs on the rooms or on the packages, and send the others again without lists",
      },
    );
  }),
});
