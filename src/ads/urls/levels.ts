import type { Source } from "../../values/source.js";
import { type AccountLevel, isAboveAds } from "../account/model.js";
import type { CustomParameter } from "./lists.js";

/** What one row sets. A field that it leaves out is unchanged, and an empty one is erased. */
export interface UrlSettings {
  readonly level: AccountLevel;
  /** Undefined if it comes from the command line. */
  readonly source?: Source;
  readonly finalUrl?: string;
  readonly mobileUrl?: string;
  readonly destinationUrl?: string;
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
  /** If it is set, no other field is, because none has an effect on it. */
  readonly destinationUrl?: Inherited;
  readonly template?: Inherited;
  readonly suffix?: Inherited;
  readonly parameters: readonly (Inherited & { readonly name: string })[];
}

/** The row that gives a field: the last row of the lowest level that has not erased the field. */
export function settingOf<Settings extends UrlSettings>(
  chain: readonly Settings[],
  field: Exclude<keyof ResolvedUrls, "parameters">,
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
  const leaves = chain.filter(({ level }) => !isAboveAds(level));
  const [final, destination] = [settingOf(leaves, "finalUrl"), settingOf(leaves, "destinationUrl")];
  if (destination && (!final || leaves.indexOf(destination) > leaves.indexOf(final))) {
    return { destinationUrl: from(destination, "destinationUrl"), parameters: [] };
  }
  // The two final URLs are a pair: a keyword's own page is not replaced by the ad's mobile page.
  const ofSameRecord = leaves.filter(({ level }) => level === final?.level);
  const lists = lastOfEachLevel(chain, "parameters");
  const parameters = lists.flatMap(({ parameters: own = [], level, source }) =>
    own.map(
      (parameter) => [parameter.name.toLowerCase(), { ...parameter, level, source }] as const,
    ),
  );
  return {
    finalUrl: from(final, "finalUrl"),
    mobileUrl: from(settingOf(ofSameRecord, "mobileUrl"), "mobileUrl"),
    template: from(settingOf(chain, "template"), "template"),
    suffix: from(settingOf(chain, "suffix"), "suffix"),
    parameters: [...new Map(parameters).values()],
  };
}
