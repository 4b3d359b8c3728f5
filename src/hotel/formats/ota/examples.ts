import { type ExampleMaker, within } from "../../../engine/rules/example.js";
import { EXAMPLE_TIME } from "../shared/examples.js";
import { AVAILABILITY, INVENTORY, type OtaLayout, RATES } from "./message.js";

export function inOta({ root, container }: OtaLayout, rootAttributes = ""): ExampleMaker {
  return within(
    `${container}.xml`,
    `<${root} EchoToken="m1" TimeStamp="${EXAMPLE_TIME}" Version="3.0" ${rootAttributes}>
    <${container} HotelCode="H1">`,
  );
}

export const inRates = inOta(RATES);
export const inAvailability = inOta(AVAILABILITY);
export const inInventories = inOta(INVENTORY);

export const KING_FLEX = 'InvTypeCode="king" RatePlanCode="flex"';

export function control(product = KING_FLEX, start = "2027-03-01", end = "2027-03-31"): string {
  return `<StatusApplicationControl Start="${start}" End="${end}" ${product}/>`;
}

export function inventoryXml(start: string, end: string, count: number): string {
  return `<Inventory>
  ${control('InvTypeCode="king"', start, end)}
  <InvCounts><InvCount Count="${count}" CountType="2"/></InvCounts>
</Inventory>`;
}
