import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { readBoolean, readInteger } from "../../../engine/xml/read-values.js";
import { isTwoLetterLanguage } from "../../../values/codes.js";
import { code, codes, quoted } from "../../../values/text/words.js";
import { forMicrosoft, inPackage, inPropertyData } from "../shared/examples.js";
import { HOTEL_TOPICS, PAGES } from "../topics.js";
import { ONLY_FOR_ARI, onAriElement } from "./ari-demands.js";
import { inTransaction } from "./examples.js";

const KING = '<RoomID>king</RoomID><Name><Text text="King room" language="en"/></Name>';
const inRoom = inPropertyData.within(`<RoomData>${KING}`);

const propertyDataEmpty = defineRule({
  code: 20500,
  name: "property-data-empty",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "A `PropertyDataSet` needs at least one `RoomData` or `PackageData`.",
  why: `Unlike promotions and taxes, property data cannot be emptied by an overlay. ${ONLY_FOR_ARI}`,
  page: PAGES.propertyData,
  wrong: inPropertyData("<!-- only the Property element -->"),
  right: inPropertyData(`<RoomData>${KING}</RoomData>`),
  check: onAriElement("PropertyDataSet", (set, report) => {
    if (set.hasChild("RoomData") || set.hasChild("PackageData")) return;
    const message = "`PropertyDataSet` has no `RoomData` and no `PackageData`";
    report(set, { message, help: "add one, or leave the property out", vendorCode: 8074 });
  }),
});

const roomThenPlan = (limitOnPlan: string) =>
  inPropertyData(`
    <RoomData>
      ${KING}
      <AllowablePackageIDs><AllowablePackageID>flex</AllowablePackageID></AllowablePackageIDs>
    </RoomData>
    <PackageData>
      <PackageID>flex</PackageID><Name><Text text="Flexible" language="en"/></Name>${limitOnPlan}
    </PackageData>`);

const allowableIdsBoth = defineRule({
  code: 20501,
  name: "allowable-ids-both",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "A property uses `AllowablePackageIDs` or `AllowableRoomIDs`, not both.",
  why: "They are two ways to say which rooms go with which plans.",
  page: PAGES.propertyData,
  wrong: roomThenPlan(
    "\n      <AllowableRoomIDs><AllowableRoomID>king</AllowableRoomID></AllowableRoomIDs>",
  ),
  right: roomThenPlan(""),
  check: onElement("PropertyDataSet", (set, report) => {
    const lists = set.children
      .flatMap((data) => data.children)
      .filter(({ name }) => name === "AllowablePackageIDs" || name === "AllowableRoomIDs");
    const [first] = lists;
    const other = lists.find(({ name }) => name !== first?.name);
    if (!first || !other) return;
    report(other, {
      message: `${code(other.name)} conflicts with the ${code(first.name)} on line ${first.line}`,
      help: "list the allowed pairs on the rooms or on the packages, and remove the other lists",
      isHarmless: true,
    });
  }),
});

const inFeatures = inRoom.within("<RoomFeatures>");

const bathRelationWithoutBoth = defineRule({
  code: 20502,
  name: "bath-relation-without-both",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "`relation` needs both a `Bath` and a `Toilet`.",
  why: `It says whether the bath and the toilet are in the same room. ${ONLY_FOR_ARI}`,
  page: PAGES.propertyData,
  wrong: inFeatures('<BathAndToilet relation="separate"><Toilet/></BathAndToilet>'),
  right: inFeatures('<BathAndToilet relation="separate"><Bath/><Toilet/></BathAndToilet>'),
  check: onAriElement("BathAndToilet", (element, report) => {
    const missing = ["Bath", "Toilet"].find((name) => !element.hasChild(name));
    if (!missing || !element.hasAttribute("relation")) return;
    const message = `\`relation\` is set, but there is no ${code(missing)}`;
    const help = `remove \`relation\`, or add ${code(missing)}`;
    report(element, { message, help, attribute: "relation" });
  }),
});

const holding = (capacity: number, occupancy: number) =>
  inTransaction.within(`<PropertyDataSet><Property>H1</Property><RoomData>${KING}`)(
    `<Capacity>${capacity}</Capacity>\n<Occupancy>${occupancy}</Occupancy>`,
  );

export const capacityInconsistent = defineRule({
  code: 20503,
  name: "capacity-inconsistent",
  topic: HOTEL_TOPICS.transaction,
  status: "error",
  summary: "No number of guests in a room's data may be more than its `Capacity`.",
  why:
    "Microsoft forbids a larger `Occupancy`. Other cases are warnings, because a party must meet " +
    "every limit anyway.",
  page: PAGES.microsoftTransaction,
  wrong: forMicrosoft(holding(2, 3)),
  right: forMicrosoft(holding(3, 2)),
  check: onElement("RoomData", (room, report, { target }) => {
    const capacity = readInteger(room.textOf("Capacity")) ?? Infinity;
    const limits = ["AdultCapacity", "ChildCapacity", "Occupancy"].map((name) => room.child(name));
    for (const limit of [...limits, room.child("OccupancySettings")?.child("MinOccupancy")]) {
      if (!limit || (readInteger(limit.text) ?? 0) <= capacity) continue;
      report(limit, {
        message: `${code(limit.name)} is ${limit.text}, but the room holds only ${capacity}`,
        help: "lower it, or raise `Capacity`",
        isUncertain: target !== "microsoft" || limit.name !== "Occupancy",
      });
    }
  }),
});

const mealDetailsIgnored = defineRule({
  code: 20504,
  name: "meal-details-ignored",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "documented",
  summary: "`buffet`, `in_room` and `in_private_space` work only on a meal that is included.",
  why: "They describe a meal that is part of the rate, not one that costs extra.",
  page: PAGES.propertyData,
  wrong: inPackage(
    '<Meals><Breakfast included="false" buffet="true"/><Dinner included="false"/></Meals>',
  ),
  right: inPackage(
    '<Meals><Breakfast included="true" buffet="true"/><Dinner included="false"/></Meals>',
  ),
  check: onElement(["Breakfast", "Dinner"], (meal, report) => {
    const attribute = Object.keys(meal.attributes).find((it) => readBoolean(meal.attribute(it)));
    if (!attribute || readBoolean(meal.attribute("included")) !== false) return;
    const message = `${code(attribute)} is ignored, because the meal is not included`;
    report(meal, { message, help: 'remove it, or write `included="true"`', attribute });
  }),
});

const mealsIncomplete = defineRule({
  code: 20507,
  name: "meals-incomplete",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "documented",
  summary: "`Meals` should have both `Breakfast` and `Dinner`.",
  why: "Otherwise the rate is not found by the filters for meals, such as 'breakfast only'.",
  page: PAGES.propertyData,
  wrong: inPackage('<Meals><Breakfast included="true"/></Meals>'),
  right: inPackage('<Meals><Breakfast included="true"/><Dinner included="false"/></Meals>'),
  check: onElement("Meals", (meals, report) => {
    const missing = ["Breakfast", "Dinner"].filter((name) => !meals.hasChild(name));
    if (missing.length === 0 || meals.hasUnknownContent) return;
    const message = `without ${codes(missing)}, the filters for meals do not find this rate`;
    report(meals, {
      message,
      help: 'give both meals, with `included="false"` for one that costs extra',
    });
  }),
});

const MAX_GUESTS = 20;

const tooManyGuests = defineRule({
  code: 20508,
  name: "capacity-above-twenty",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "unverified",
  summary: `\`Capacity\` and \`Occupancy\` should be at most ${MAX_GUESTS}.`,
  why: "Google has an issue code for a larger number, but its page on property data allows 99.",
  page: PAGES.propertyData,
  wrong: inRoom("<Capacity>21</Capacity>"),
  right: inRoom("<Capacity>20</Capacity>"),
  check: onElement(["Capacity", "Occupancy"], (element, report) => {
    if (!(Number(element.text) > MAX_GUESTS)) return;
    const message = `${code(element.name)} is ${element.text}, and Google may accept only ${MAX_GUESTS}`;
    const help = `if Google's reply has the code 1012, offer the room to ${MAX_GUESTS} guests at most`;
    report(element, { message, help, vendorCode: 1012 });
  }),
});

const photoUrlIncomplete = defineRule({
  code: 20505,
  name: "photo-url-incomplete",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "documented",
  summary: "The URL of a photo should start with `http://` or `https://`.",
  why: "Google downloads the photo, so it needs an absolute URL.",
  page: PAGES.propertyData,
  wrong: inRoom("<PhotoURL><URL>/photos/king.jpg</URL></PhotoURL>"),
  right: inRoom("<PhotoURL><URL>https://hotel.example/photos/king.jpg</URL></PhotoURL>"),
  check: onElement("URL", (url, report) => {
    if (url.text === undefined || /^https?:\/\/[^/\s]/i.test(url.text)) return;
    const message = `${quoted(url.text)} is not an absolute URL`;
    report(url, { message, help: "start it with `https://` and the host" });
  }),
});

const describedIn = (language: string) =>
  inRoom(`<Description><Text text="海の見える部屋" language="${language}"/></Description>`);

const languageUnknown = defineRule({
  code: 20506,
  name: "language-unknown",
  topic: HOTEL_TOPICS.transaction,
  status: "warning",
  evidence: "documented",
  summary: "A language should be given by its two-letter code.",
  why: "Google's schema allows any tag, but its page does not. Country codes are often different.",
  page: PAGES.propertyData,
  wrong: describedIn("jp"),
  right: describedIn("ja"),
  check: onElement("Text", (text, report) => {
    const language = text.attribute("language");
    if (language === undefined || isTwoLetterLanguage(language)) return;
    const message = `${quoted(language)} is not the two-letter code of a language`;
    const help = "write an ISO 639-1 code, such as `en`, `ja` or `zh`";
    report(text, { message, help, attribute: "language" });
  }),
});

export const PROPERTY_DATA_RULES = [
  propertyDataEmpty,
  allowableIdsBoth,
  bathRelationWithoutBoth,
  capacityInconsistent,
  mealDetailsIgnored,
  mealsIncomplete,
  tooManyGuests,
  photoUrlIncomplete,
  languageUnknown,
];
