import type { Source } from "../../values/source.js";
import type { CustomParameter } from "./lists.js";

export type AccountLevel = "account" | "campaign" | "ad group" | "ad" | "keyword" | "sitelink";

/** What such a level sets is shared by many landing pages. */
export function isAboveAds(level: AccountLevel | undefined): boolean {
  return level === "account" || level === "campaign" || level === "ad group";
}

/** What one row sets. A field that it leaves out is unchanged, and an empty one is erased. */
export interface UrlSettings {
  readonly level: AccountLevel;
  /** Undefined if it comes from the command line. */
  readonly source?: Source;
  readonly finalUrl?: string;
  readonly mobileUrl?: string;
  readonly template?: string;
  readonly suffix?: string;
  readonly parameters?: readonly CustomParameter[];
}

export interface Inherited {
  readonly value: string;
  readonly level: AccountLevel;
  readonly source?: Source;
}

export interface ResolvedUrls {
  readonly finalUrl?: Inherited;
  readonly mobileUrl?: Inherited;
  readonly template?: Inherited;
  readonly suffix?: Inherited;
  readonly parameters: readonly (Inherited & { readonly name: string })[];
}

/** The row that gives a field: the last row of the lowest level that has not erased the field. */
export function settingOf<Settings extends UrlSettings>(
  chain: readonly Settings[],
  field: "template" | "suffix",
): Settings | undefined {
  return lastOfEachLevel(chain, field).findLast((settings) => settings[field]);
}

function lastOfEachLevel<Settings extends UrlSettings>(
  chain: readonly Settings[],
  field: keyof UrlSettings,
): Settings[] {
  const setting = chain.filter((settings) => settings[field] !== undefined);
  return [...new Map(setting.map((settings) => [settings.level, settings])).values()];
}

/** Takes each field from the lowest level that has it. @param chain from the account down */
export function resolveUrls(chain: readonly UrlSettings[]): ResolvedUrls {
  const from = (
    settings: UrlSettings | undefined,
    field: Exclude<keyof ResolvedUrls, "parameters">,
  ) => {
    const value = settings?.[field];
    return settings && value
      ? { value, level: settings.level, source: settings.source }
      : undefined;
  };
  // The two final URLs are a pair: a keyword's own page is not replaced by the ad's mobile page.
  const owner = chain.findLast(({ level, finalUrl }) => finalUrl && !isAboveAds(level));
  const lists = lastOfEachLevel(chain, "parameters");
  const parameters = lists.flatMap(({ parameters: own = [], level, source }) =>
    own.map(
      (parameter) => [parameter.name.toLowerCase(), { ...parameter, level, source }] as const,
    ),
  );
  return {
    finalUrl: from(owner, "finalUrl"),
    mobileUrl: from(owner, "mobileUrl"),
    template: from(settingOf(chain, "template"), "template"),
    suffix: from(settingOf(chain, "suffix"), "suffix"),
    parameters: [...new Map(parameters).values()],
  };
}
