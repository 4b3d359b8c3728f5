/** What is wrong with one URL field. `check` and `preview` both ask here. */

import { code, count, groupDigits, quoted } from "../../values/text/words.js";
import type { Fault, Vendor } from "../sheets/fault.js";
import { type Slip, slipsIn } from "./slips.js";
import { type ParsedUrl, parseUrl, type UrlTag } from "./tags.js";
import { isCondition, LANDING_PAGE_TAGS } from "./vocabulary.js";

export type UrlField = "final URL" | "tracking template" | "suffix" | "custom parameter";

export type UrlFault = Fault<
  | NonNullable<ParsedUrl["fault"]>["rule"]
  | Slip["rule"]
  | "url-too-long"
  | "url-scheme-invalid"
  | "url-host-invalid"
  | "escaped-landing-page-first"
  | "template-lacks-landing-page"
  | "landing-page-tag-misplaced"
  | "ignore-tag-misplaced"
  | "url-condition-inside-itself"
  | "url-suffix-malformed"
  | "ad-tag-not-allowed-here"
>;

export interface UrlContext {
  readonly vendor: Vendor;
  readonly field: UrlField;
  /** For a template that many ads share. "probably" where the row's level is a guess. */
  readonly needsLandingPage?: "surely" | "probably";
}

export const LONGEST_URL = 2048;
const TOO_LONG_CODES = { "final URL": 4609, "tracking template": 4601, suffix: 4629 };
export const AD_TEXT_TAG = /\{(?:=|customizer\.|(?:global_)?countdown\(|location\()[^{}]*\}?/i;

export function urlFaults(text: string, context: UrlContext): UrlFault[] {
  const { vendor, field } = context;
  if (text.length > LONGEST_URL) {
    return field === "custom parameter" ? [] : [tooLong(text, vendor, field)];
  }
  const customizer = AD_TEXT_TAG.exec(text)?.[0];
  if (customizer) return [customizerIn(customizer, context)];
  const url = parseUrl(text);
  if (url.fault) {
    const isUncertain = vendor === "microsoft" && url.fault.rule === "url-tags-nested-too-deep";
    return [{ ...url.fault, isUncertain }];
  }

  const slips = slipsIn(text, url, vendor, field === "suffix");
  const lacking = landingPageLacking(url, context);
  // A misspelt `{lpurl}` also leaves the template with no landing page and no scheme.
  const misspelt = slips.find(({ meant }) => LANDING_PAGE_TAGS.has(meant ?? ""));
  if (misspelt && field === "tracking template") {
    // Google's own guide has this spelling in one place.
    const isInGuide = vendor === "google" && /\{unescapedurl\b/i.test(text);
    return lacking && !isInGuide ? [{ ...lacking, help: misspelt.help }] : slips;
  }
  const faults = [
    field === "suffix" ? suffixFault(text, vendor) : startFault(text, url, context),
    lacking,
    ...url.tags.map((tag) => placementFault(tag, context)),
  ];
  return [...faults.filter((fault) => fault !== undefined), ...slips];
}

function tooLong(text: string, vendor: Vendor, field: keyof typeof TOO_LONG_CODES): UrlFault {
  return {
    rule: "url-too-long",
    message: `the ${field} has ${count(text.length, "character")}`,
    help: `shorten it to ${groupDigits(LONGEST_URL)}`,
    isUncertain: vendor === "google" || field === "suffix",
    microsoftCode: TOO_LONG_CODES[field],
  };
}

function customizerIn(tag: string, { vendor, field }: UrlContext): UrlFault {
  return {
    rule: "ad-tag-not-allowed-here",
    message: `${code(tag)} is for ad text, and does not work in a ${field}`,
    help: "use a custom parameter, such as `{_offer}`",
    isUncertain: vendor === "microsoft" || field !== "final URL",
  };
}

function landingPageLacking({ tags }: ParsedUrl, context: UrlContext): UrlFault | undefined {
  if (!context.needsLandingPage || tags.some(({ name }) => LANDING_PAGE_TAGS.has(name))) return;
  return {
    rule: "template-lacks-landing-page",
    message: "the template has no `{lpurl}`, so no click would reach its final URL",
    help: "add `{lpurl}`, or one of its variants",
    isUncertain: context.needsLandingPage === "probably",
    microsoftCode: 4602,
  };
}

function startFault(text: string, url: ParsedUrl, context: UrlContext): UrlFault | undefined {
  const { vendor, field } = context;
  const [first] = url.parts;
  const isTemplate = field === "tracking template";
  if (field === "custom parameter" || first === undefined) return undefined;
  if (typeof first !== "string") {
    if (!isTemplate || first.name === "lpurl" || first.name === "unescapedlpurl") return undefined;
    if (LANDING_PAGE_TAGS.has(first.name)) {
      return {
        rule: "escaped-landing-page-first",
        message: `the template starts with ${code(first.written)}, which gives an escaped URL`,
        help: "start with `{lpurl}`, which is not escaped there",
      };
    }
    // What another tag comes to is known only at the click.
    if (vendor === "google") return undefined;
  }

  const [, scheme, authority] = /^([a-z][a-z\d+.-]*):\/\/([^/?#]*)/i.exec(text) ?? [];
  if (scheme === undefined || authority === undefined || !/^https?$/i.test(scheme)) {
    return {
      rule: "url-scheme-invalid",
      message: `the ${field} ${quoted(text)} does not start with http:// or https://`,
      help: `start it with https://${isTemplate ? ", or with `{lpurl}`" : ""}`,
      microsoftCode: 4600,
    };
  }
  return hostFault(authority, context);
}

function hostFault(authority: string, { vendor, field }: UrlContext): UrlFault | undefined {
  const rule = "url-host-invalid";
  if (field === "tracking template" && /^\{(unescaped)?lpurl\}/i.test(authority)) {
    const message = "the landing page stands where the host should, and has a scheme of its own";
    return { rule, message, help: "remove what comes before the tag", isUncertain: true };
  }
  const host = authority.slice(authority.lastIndexOf("@") + 1).replace(/:\d*$/, "");
  if (/[{[]/.test(host) || /^(?:[^\s.,:;&=]+\.)+[^\s.,:;&=]+\.?$/.test(host)) return undefined;
  return {
    rule,
    message: host === "" ? `the ${field} has no host` : `${quoted(host)} is no public host name`,
    help: "give a whole one, such as www.example.com",
    isUncertain: vendor === "microsoft" && host !== "",
  };
}

function suffixFault(text: string, vendor: Vendor): UrlFault | undefined {
  const start = /^(?:[?&#]|https?:\/\/)/i.exec(text)?.[0];
  if (start === undefined) return undefined;
  return {
    rule: "url-suffix-malformed",
    message: `the suffix starts with ${code(start)}`,
    help: "give only the parameters, such as `src=ads&kw={keyword}`; the platform joins them on",
    isUncertain: vendor === "google" ? start === "#" : start.length > 1,
  };
}

function placementFault(tag: UrlTag, { vendor, field }: UrlContext): UrlFault | undefined {
  const { name, written, within } = tag;
  if (LANDING_PAGE_TAGS.has(name) && field !== "tracking template") {
    return {
      rule: "landing-page-tag-misplaced",
      message: `${code(written)} cannot stand in a ${field}`,
      help: "it stands for the final URL, and belongs in the tracking template",
      isUncertain: field === "custom parameter" || (field === "final URL" && vendor !== "google"),
    };
  }
  if (name === "ignore" && (field !== "final URL" || within.length > 0)) {
    const place = field === "final URL" ? "another tag" : `a ${field}`;
    return {
      rule: "ignore-tag-misplaced",
      message: `\`{ignore}\` cannot stand in ${place}`,
      help: "put it in the final URL, before the part that does not change the page",
      isUncertain: vendor === "google" && field !== "suffix",
    };
  }
  if (isCondition(name) && within.includes(name)) {
    return {
      rule: "url-condition-inside-itself",
      message: `${code(written)} is inside another ${code(`{${name}:…}`)}`,
      help: "remove the inner condition, and keep its text",
      isUncertain: vendor === "microsoft",
    };
  }
  return undefined;
}
