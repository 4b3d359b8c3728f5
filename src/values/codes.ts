/** Country, language and time zone codes, from the CLDR data behind `Intl`. */

// CLDR lists these as countries, but they are groups or placeholders.
const NOT_COUNTRIES = new Set(["EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"]);

const displayNames = new Map<Intl.DisplayNamesType, Intl.DisplayNames>();
const knownNames = new Map<string, string | undefined>();

export function englishName(type: Intl.DisplayNamesType, code: string): string | undefined {
  const key = `${type} ${code}`;
  if (!knownNames.has(key)) {
    const names = displayNames.get(type) ?? new Intl.DisplayNames("en", { type, fallback: "none" });
    displayNames.set(type, names);
    knownNames.set(key, names.of(code));
  }
  return knownNames.get(key);
}

/** The code that has replaced this one (GB for UK), or the same code. */
function currentCountryCode(code: string): string {
  return new Intl.Locale("und", { region: code }).region ?? code;
}

const checkedCountries = new Map<string, boolean>();

export function isCountry(code: string): boolean {
  if (!/^[A-Z]{2}$/.test(code)) return false;
  let isValid = checkedCountries.get(code);
  if (isValid === undefined) {
    isValid =
      !NOT_COUNTRIES.has(code) &&
      englishName("region", code) !== undefined &&
      currentCountryCode(code) === code;
    checkedCountries.set(code, isValid);
  }
  return isValid;
}

/** Finds the code for a lower-case, old or three-letter code, or for an English name. */
export function suggestCountry(text: string): string | undefined {
  const upper = text.toUpperCase();
  const isCode = /^[A-Z]{2}$/.test(upper);
  const code = isCode
    ? currentCountryCode(upper)
    : (COMMON_ALPHA_3[upper] ?? countriesByName().get(upper));
  return code !== undefined && isCountry(code) ? code : undefined;
}

const COMMON_ALPHA_3: Record<string, string> = {
  USA: "US",
  GBR: "GB",
  DEU: "DE",
  FRA: "FR",
  ESP: "ES",
  ITA: "IT",
  JPN: "JP",
  CAN: "CA",
  AUS: "AU",
};

let countryNames: Map<string, string> | undefined;

function countriesByName(): Map<string, string> {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  countryNames ??= new Map(
    letters
      .flatMap((first) => letters.map((second) => first + second))
      .filter(isCountry)
      .map((code) => [englishName("region", code)?.toUpperCase() ?? code, code]),
  );
  return countryNames;
}

/** Whether a tag starts with a two-letter code of a real language, as `en` and `zh-TW` do. */
export function isTwoLetterLanguage(tag: string): boolean {
  const primary = /^([a-z]{2})(-|$)/i.exec(tag)?.[1];
  return primary !== undefined && englishName("language", primary) !== undefined;
}

export function isTimeZone(name: string): boolean {
  try {
    return name === "UTC" || !!new Intl.DateTimeFormat("en", { timeZone: name });
  } catch {
    return false;
  }
}
