/** The readings that a user sets with `--assume`, in the config or in the library. */

import {
  describeSetting,
  formatSetting,
  problemWithSetting,
  type Readings,
  type Setting,
} from "../../../hotel/pricing/readings/assumptions.js";
import { UsageError } from "../../../values/usage-error.js";

export interface AssumeOptions {
  /** Other readings of the assumptions: `{ floor: "lifts" }`. These override the config's. */
  readonly assume?: Partial<Readings>;
}

/** @param locate says where the user wrote a name */
export function checkedReadings(
  given: object = {},
  locate: (name: string) => string = () => "--assume",
): Partial<Readings> {
  const settings = Object.entries(given).filter(([, reading]) => reading !== undefined);
  for (const [name, reading] of settings) {
    const problem = problemWithSetting(name, reading);
    if (problem) throw new UsageError(`${locate(name)}: ${problem}`);
  }
  return Object.fromEntries(settings);
}

/** "if a floor also lifts cheaper nights (--assume floor=lifts)" */
export function describeCondition(setting: Setting): string {
  return `if ${describeSetting(setting)} (--assume ${formatSetting(setting)})`;
}
