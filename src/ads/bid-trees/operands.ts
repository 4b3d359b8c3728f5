/** The operands by which a tree can divide hotels or products. */

export type Catalogue = "hotel" | "product";

export interface Operand {
  readonly name: string;
  readonly maxLength?: number;
  readonly values?: readonly string[];
  /** Microsoft says that the values "include" these, so there may be others. */
  readonly hasOtherValues?: boolean;
  /** For an operand such as `CategoryL2`, the names of all its levels, from the top. */
  readonly levels?: readonly string[];
}

export const ROOT_OPERAND = "All";

function five(stem: string, first: number): string[] {
  return Array.from({ length: 5 }, (_, index) => `${stem}${first + index}`);
}

const labels = (maxLength: number) => five("CustomLabel", 0).map((name) => ({ name, maxLength }));
const ranked = (levels: string[]) => levels.map((name) => ({ name, maxLength: 100, levels }));

function byName(operands: readonly Operand[]): ReadonlyMap<string, Operand> {
  return new Map(operands.map((operand) => [operand.name.toLowerCase(), operand]));
}

const EXCLUSIVITY = ["Single-channel", "Multi-channel"];

const OPERANDS = {
  hotel: byName([
    { name: ROOT_OPERAND },
    { name: "Brand", maxLength: 200 },
    { name: "Category", maxLength: 200 },
    { name: "City" },
    { name: "Country" },
    { name: "HotelId", maxLength: 1024 },
    { name: "StarRating" },
    { name: "State" },
    ...labels(200),
  ]),
  product: byName([
    { name: ROOT_OPERAND },
    { name: "Brand", maxLength: 1000 },
    { name: "Channel", values: ["Local Stores", "Online"], hasOtherValues: true },
    { name: "ChannelExclusivity", values: EXCLUSIVITY, hasOtherValues: true },
    { name: "Condition", values: ["New", "Used", "Refurbished"] },
    { name: "GTIN", maxLength: 50 },
    { name: "Id", maxLength: 1000 },
    { name: "MPN", maxLength: 70 },
    ...ranked(five("CategoryL", 1)),
    ...ranked(five("ProductType", 1)),
    ...labels(100),
  ]),
};

/** Letter case is ignored. */
export function findOperand(catalogue: Catalogue, name: string): Operand | undefined {
  return OPERANDS[catalogue].get(name.toLowerCase());
}

export function operandNames(catalogue: Catalogue): string[] {
  return [...OPERANDS[catalogue].values()].map(({ name }) => name);
}

/** Gives the same text for values that select the same items, such as the ratings 4 and 4.0. */
export function comparable(operand: string | undefined, value: string): string {
  return operand === "StarRating" ? value.replace(/^(\d)\.0+$/, "$1") : value;
}
