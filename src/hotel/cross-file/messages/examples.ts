import { type Example, within } from "../../../engine/rules/example.js";
import { inOta } from "../../formats/ota/examples.js";
import { RATES } from "../../formats/ota/message.js";
import { EXAMPLE_TIME, googleRoot } from "../../formats/shared/examples.js";

export const NEXT_DAY = "2027-01-16T09:00:00Z";

/** The example with another timestamp. */
export function sentAt(timestamp: string, example: Example): Example {
  return {
    shown: `<!-- sent at ${timestamp} -->\n${example.shown}`,
    files: () =>
      example.files().map(({ path, content }) => {
        return { path, content: String(content).replace(EXAMPLE_TIME, timestamp) };
      }),
  };
}

/** A new message that is judged against a stored one. */
export function against(stored: Example, message: Example): Example {
  const base = stored.files().map(({ path, content }) => ({ path: `base/${path}`, content }));
  return {
    shown: `<!-- in the base -->\n${stored.shown}\n<!-- the new message -->\n${message.shown}`,
    options: { base },
    files: message.files,
  };
}

export function promotionsOf(attributes: string, ...entries: string[]): Example {
  const lines = entries.map((entry) => `  ${entry}\n`).join("");
  const xml = `<HotelPromotions ${attributes}>\n${lines}</HotelPromotions>`;
  return within("promotions.xml", googleRoot("Promotions"))(xml);
}

export function percentOff(id: string, percentage: number): string {
  return `<Promotion id="${id}"><Discount percentage="${percentage}"/></Promotion>`;
}

export const inRateRemoval = inOta(RATES, 'NotifType="Remove"');
