/** Cells that hold several things: final URLs, and custom parameters. */

import { code, count, quoted } from "../../values/text/words.js";
import type { Fault, Vendor } from "../sheets/fault.js";

/** A semicolon is legal in a URL, so it separates only where another URL follows. */
export function splitUrls(cell: string): string[] {
  if (!cell.includes(";")) return [cell];
  return cell.split(/;(?=\s{0,9}https?:\/\/)/i).map((url) => url.trim());
}

export interface CustomParameter {
  /** Without braces and underscore. */
  readonly name: string;
  readonly value: string;
}

export type ParameterFault = Fault<
  | "custom-parameters-malformed"
  | "custom-parameter-name-invalid"
  | "custom-parameter-value-too-long"
  | "custom-parameter-repeated"
  | "too-many-custom-parameters"
>;

const MAX_PARAMETERS = 8;
const LONGEST_NAME = 16;
const LONGEST_VALUE = 250;

const SEPARATORS: Record<Vendor, RegExp> = {
  // Google's reports write a semicolon, and people a space. Neither has an escape.
  google: /[;\s](?=\{_[^{}]*\}=)|;(?=\s{0,9}\{?\w+\}?=)|;$/,
  microsoft: /(?<!\\);/,
};

/** Reads `{_season}=spring; {_code}=A1`. A pair that is only misspelt is still read. */
export function parseParameters(
  cell: string,
  vendor: Vendor,
): { parameters: CustomParameter[]; fault?: ParameterFault } {
  const parameters: CustomParameter[] = [];
  let fault: ParameterFault | undefined;
  for (const piece of cell.split(SEPARATORS[vendor])) {
    const pair = piece.trim();
    if (pair === "") continue;
    const [, key = "", name, written = ""] = /^(\{?_?([^{}=]*)\}?)=(.*)$/s.exec(pair) ?? [];
    const value = vendor === "microsoft" ? written.replace(/\\([\\;])/g, "$1") : written;
    if (name !== undefined) parameters.push({ name, value });
    if (key === `{_${name}}`) continue;
    fault ??= {
      rule: "custom-parameters-malformed",
      message: `${quoted(pair)} is not of the form \`{_name}=value\``,
      help: name
        ? `write the name as ${code(`{_${name}}`)}`
        : `give it a name${vendor === "microsoft" ? "; a `;` in a value is written `\\;`" : ""}`,
      isUncertain: vendor === "google" && name !== undefined,
      microsoftCode: 4206,
    };
  }
  return { parameters, fault };
}

export function parameterFaults(
  parameters: readonly CustomParameter[],
  vendor: Vendor,
): ParameterFault[] {
  if (parameters.length > MAX_PARAMETERS) {
    return [
      {
        rule: "too-many-custom-parameters",
        message: `there are ${count(parameters.length, "custom parameter")}`,
        help: `keep ${MAX_PARAMETERS}, and move the others to another level`,
        microsoftCode: 4603,
      },
    ];
  }
  const names = parameters.map(({ name }) => name.toLowerCase());
  return parameters.flatMap(({ name, value }, index) => {
    const faults = [...nameFaults(name, vendor), ...valueFaults(name, value, vendor)];
    if (names.indexOf(name.toLowerCase()) === index) return faults;
    const message = `${code(`{_${name}}`)} is given twice`;
    return [...faults, { rule: "custom-parameter-repeated", message, help: "keep one" }];
  });
}

function nameFaults(name: string, vendor: Vendor): ParameterFault[] {
  const fault = (
    problem: string,
    microsoftCode?: number,
    isUncertain = false,
  ): ParameterFault[] => [
    {
      rule: "custom-parameter-name-invalid",
      message: `the name of ${code(`{_${name}}`)} ${problem}`,
      help: `use 1 to ${LONGEST_NAME} letters and digits`,
      isUncertain,
      microsoftCode,
    },
  ];
  const bytes = Buffer.byteLength(name);
  if (bytes === 0) return fault("is empty", 4611);
  if (bytes > LONGEST_NAME) return fault(`takes ${bytes} bytes`, 4608);
  const other = /[^a-z\d]/iu.exec(name)?.[0];
  if (other === undefined) return [];
  return fault(`holds ${quoted(other)}`, undefined, vendor === "microsoft" || /\p{L}/u.test(other));
}

function valueFaults(name: string, value: string, vendor: Vendor): ParameterFault[] {
  const [size, unit] =
    vendor === "microsoft" ? [Buffer.byteLength(value), "byte"] : [[...value].length, "character"];
  if (size <= LONGEST_VALUE) return [];
  return [
    {
      rule: "custom-parameter-value-too-long",
      message: `the value of ${code(`{_${name}}`)} takes ${count(size, unit)}`,
      help: `shorten it to ${count(LONGEST_VALUE, unit)}`,
    },
  ];
}
