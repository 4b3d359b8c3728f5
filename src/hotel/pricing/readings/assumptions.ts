/** The points on which Google's documents can be read in two ways, and which a user can set. */

import { nearest, suggest } from "../../../values/text/spelling.js";
import { list, quoted } from "../../../values/text/words.js";

interface Assumption {
  /** Why the documents do not settle it. For the manual. */
  readonly doubt: string;
  /** The first is the default. Each text completes the sentence "The total is 170.00 if ...". */
  readonly readings: Readonly<Record<string, string>>;
}

export const ASSUMPTIONS = {
  "default-availability": {
    doubt: "It is a setting of the account in Hotel Center, which no feed shows.",
    readings: {
      closed: "a night is closed until a message opens it",
      open: "the account's default is that a night is open until a message closes it",
    },
  },
  "promotion-choice": {
    doubt: "Google speaks of both the largest discount and the lowest price.",
    readings: {
      "room-total": "the promotions with the lowest room total win",
      total: "the promotions with the lowest total after taxes and fees win",
    },
  },
  "base-promotion": {
    doubt: "Google's guide says both. Best-daily promotions count as one `base` promotion.",
    readings: {
      "deepest-stack": "every base promotion may start a stack",
      "best-first": "only the base promotion that is best on its own may start a stack",
    },
  },
  "any-order": {
    doubt: "Google names no order. A promotion that is sent again moves to the end.",
    readings: {
      id: "promotions of type any apply in order of id",
      message: "promotions of type any apply in the order in which they were sent",
    },
  },
  "ranked-promotions": {
    doubt: "Google does not say how a promotion with a rank meets one without.",
    readings: {
      compete: "a ranked promotion competes with the unranked ones",
      alone: "an eligible ranked promotion shuts out the unranked ones",
    },
  },
  floor: {
    doubt: "Google does not say what happens to a night that already costs less than the floor.",
    readings: {
      "never-lifts": "a floor lifts no night above its earlier price",
      lifts: "a floor also lifts cheaper nights",
    },
  },
  "fixed-price-per-night": {
    doubt: "Google does not say what happens to a night that already costs less than the price.",
    readings: {
      sets: "a fixed price per night also raises cheaper nights",
      "never-raises": "a fixed price per night never raises a cheaper night",
    },
  },
  exclusive: {
    doubt: "Google's only example has `exclusive` on the first entry of the rank.",
    readings: {
      "first-only": "only the first entry of an exclusive rank is charged",
      "stops-later": "an exclusive entry stops only the later entries of its rank",
    },
  },
  "tax-on-after-tax-rate": {
    doubt: "Google does not say what `TaxFeeInfo` does to a rate that already includes tax.",
    readings: {
      added: "taxes and fees are added to an after-tax rate",
      included: "an after-tax rate already includes all taxes and fees",
    },
  },
  "tax-brackets": {
    doubt: "Google does not name the price. A percentage is always of the discounted price.",
    readings: {
      discounted: "the price after promotions picks the tax bracket",
      undiscounted: "the price before promotions picks the tax bracket",
    },
  },
  "child-without-bracket": {
    doubt: "Google does not say what such a child pays in a tax or fee by age.",
    readings: {
      adult: "a child with no age bracket pays an adult's tax or fee",
      free: "a child with no age bracket pays no tax or fee by age",
    },
  },
  rounding: {
    doubt: "Google does not say when it rounds.",
    readings: {
      total: "only the total is rounded",
      "each-line": "each line of the bill is rounded before the lines are added up",
    },
  },
} as const satisfies Record<string, Assumption>;

export type AssumptionName = keyof typeof ASSUMPTIONS;

/** The reading of each assumption. */
export type Readings = {
  readonly [Name in AssumptionName]: keyof (typeof ASSUMPTIONS)[Name]["readings"];
};

/** One reading of one assumption. */
export interface Setting {
  readonly assumption: AssumptionName;
  readonly reading: string;
}

export const ASSUMPTION_NAMES = Object.keys(ASSUMPTIONS) as AssumptionName[];

export function readingsOf(name: AssumptionName): string[] {
  return Object.keys(ASSUMPTIONS[name].readings);
}

export const DEFAULT_READINGS = Object.fromEntries(
  ASSUMPTION_NAMES.map((name) => [name, readingsOf(name)[0]]),
) as Readings;

/** Every reading that is not in force. */
export function otherSettings(readings: Readings): Setting[] {
  return ASSUMPTION_NAMES.flatMap((assumption) =>
    readingsOf(assumption)
      .filter((reading) => reading !== readings[assumption])
      .map((reading) => ({ assumption, reading })),
  );
}

export function formatSetting({ assumption, reading }: Setting): string {
  return `${assumption}=${reading}`;
}

/** A clause that can follow "if". */
export function describeSetting({ assumption, reading }: Setting): string {
  const { readings }: Assumption = ASSUMPTIONS[assumption];
  return readings[reading] ?? reading;
}

/** What is wrong with a name and a reading that a user gave. Undefined if both exist. */
export function problemWithSetting(name: string, reading: unknown): string | undefined {
  const assumption = ASSUMPTION_NAMES.find((known) => known === name);
  if (!assumption) {
    const meant =
      suggest(name, ASSUMPTION_NAMES) ?? ASSUMPTION_NAMES.find((it) => isPart(name, it));
    const hint = meant ? `did you mean "${meant}"?` : `choose ${list(ASSUMPTION_NAMES, "or")}`;
    return `there is no assumption ${quoted(name)}; ${hint}`;
  }
  const known = readingsOf(assumption);
  if (known.some((it) => it === reading)) return undefined;
  const given = String(reading);
  const meant = suggest(given, known) && nearest(given, known);
  const hint = meant ? `; did you mean "${meant}"?` : "";
  return `${name} takes ${list(known, "or")}, not ${quoted(given)}${hint}`;
}

function isPart(word: string, name: string): boolean {
  return name.split("-").includes(word.toLowerCase());
}
