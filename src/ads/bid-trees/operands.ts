/** What a tree may divide hotels or products by. */

export type Catalogue = "hotel" | "product";

export interface Operand {
  readonly name: string;
  /** The most characters in a value. */
  readonly longest?: number;
  readonly values?: readonly string[];
  /** The platform's list of values "includes" these, so there may be others. */
  readonly hasOtherValues?: boolean;
  /** For one of several levels, such as `CategoryL2`: the names of all, from the top. */
  readonly levels?: readonly string[];
}

export const ROOT_OPERAND = "All";

function five(stem: string, first: number): string[] {
  return Array.from({ length: 5 }, (_, index) => `${stem}${first + index}`);
}

const labels = (longest: number) => five("CustomLabel", 0).map((name) => ({ name, longest }));
const ranked = (levels: string[]) => levels.map((name) => ({ name, longest: 100, levels }));

function byName(operands: readonly Operand[]): ReadonlyMap<string, Operand> {
  return new Map(operands.map((operand) => [operand.name.toLowerCase(), operand]));
}

const OPERANDS = {
  hotel: byName([
    { name: ROOT_OPERAND },
    { name: "Brand", longest: 200 },
    { name: "Category", longest: 200 },
    { name: "City" },
    { name: "Country" },
    { name: "HotelId", longest: 1024 },
    { name: "StarRating" },
    { name: "State" },
    ...labels(200),
  ]),
  product: byName([
    { name: ROOT_OPERAND },
    { name: "Brand", longest: 1000 },
    { name: "Channel", values: ["Local Stores", "Online"], hasOtherValues: true },
    {
      name: "ChannelExclusivity",
      values: ["Single-channel", "Multi-channel"],
      hasOtherValues: true,
    },
    { name: "Condition", values: ["New", "Used", "Refurbished"] },
    { name: "GTIN", longest: 50 },
    { name: "Id", longest: 1000 },
    { name: "MPN", longest: 70 },
    ...ranked(five("CategoryL", 1)),
    ...ranked(five("ProductType", 1)),
    ...labels(100),
  ]),
};

/** In any letter case. */
export function findOperand(catalogue: Catalogue, name: string): Operand | undefined {
  return OPERANDS[catalogue].get(name.toLowerCase());
}

export function operandNames(catalogue: Catalogue): string[] {
  return [...OPERANDS[catalogue].values()].map(({ name }) => name);
}

/** Equal for two values that select the same items. Only a rating has several spellings. */
export function comparable(operand: string | undefined, value: string): string {
  return operand === "StarRating" ? value.replace(/^(\d)\.0+$/, "$1") : value;
}
