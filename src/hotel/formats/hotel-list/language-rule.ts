import { respelling } from "../../../engine/fix/fix.js";
import type { Finding } from "../../../engine/issues/issue.js";
import { within } from "../../../engine/rules/example.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { onElement } from "../../../engine/xml/element-hook.js";
import { isTwoLetterLanguage } from "../../../values/codes.js";
import type { Target } from "../../../values/platforms.js";
import { code, quoted } from "../../../values/text/words.js";
import { HOTEL_TOPICS } from "../topics.js";
import { listingXml } from "./examples.js";

/** The values that Google's schema accepts: an old edition of ISO 639, and a few regions. */
const SCHEMA_LANGUAGES = new Set(
  `aa ab af am ar as ay az ba be bg bh bi bn bo br ca co cs cy da de dz el en eo es et eu fa fi
  fj fo fr fy ga gd gl gn gu ha he hi hr hu hy ia id ie ik in is it iw ja ji jw ka kk kl km kn
  ko ks ku ky la ln lo lt lv mg mi mk ml mn mo mr ms mt my na ne nl no oc om or pa pl ps pt qu
  rm rn ro ru rw sa sd sg sh si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to
  tr ts tt tw uk ur uz vi vo wo xh yo zh zu
  da-DK de-AT de-DE el-GR en-AU en-CA en-GB en-NZ en-US es-ES es-MX fi-FI fr-CA fr-FR it-IT
  nl-NL no-NO pl-PL pt-BR pt-PT sv-SE zh-CN zh-TW`.split(/\s+/),
);

const HAVE_LANGUAGE = [
  "name",
  "address",
  "category",
  "review",
  "attr",
  "client_attr",
  "description",
];

function describeLanguage(tag: string, target: Target): Finding | undefined {
  const isGoogle = target !== "microsoft";
  const primary = tag.toLowerCase().replace(/-.*/, "");
  const isCode = isTwoLetterLanguage(primary) || SCHEMA_LANGUAGES.has(primary);
  if (isGoogle ? SCHEMA_LANGUAGES.has(tag) : isCode && tag.length === 2) return undefined;
  if (!isCode) {
    const message = `${quoted(tag)} is not the two-letter code of a language`;
    return { message, help: "write an ISO 639-1 code, such as `en`, `ja` or `zh`" };
  }
  if (tag === primary) {
    const message = `Google's schema does not list the language ${quoted(tag)}`;
    const help = /^n[bn]$/.test(tag) ? "write `no`" : "ask Google whether it accepts this language";
    return { message, help, isUncertain: true };
  }
  const listed = [...SCHEMA_LANGUAGES].find((it) => it.toLowerCase() === tag.toLowerCase());
  const meant = (isGoogle && listed) || primary;
  const [help, fix] = [`write ${code(meant)}`, respelling(tag, [meant])];
  return { message: `the language cannot be ${quoted(tag)}`, help, fix, isUncertain: !isGoogle };
}

const inLanguage = (tag: string) => {
  const language = `<language>${tag}</language>`;
  return within("hotels.xml", "<listings>")(language, () => language + listingXml({}));
};

export const listLanguageInvalid = defineRule({
  code: 20909,
  name: "list-language-invalid",
  topic: HOTEL_TOPICS.hotelList,
  status: "error",
  summary: "A language in a hotel list must be a two-letter code, such as `en`.",
  why:
    "Google's schema wants lower case, and allows a few regions, such as `pt-BR`. A real code that " +
    "it lacks, such as `nb`, is a warning. For Microsoft, a code with a region is a warning.",
  wrong: inLanguage("english"),
  right: inLanguage("en"),
  check: onElement(["language", ...HAVE_LANGUAGE], (element, report, { target }) => {
    const attribute = element.name === "language" ? undefined : "language";
    const tag = attribute ? element.attribute(attribute) : element.text;
    const finding = tag && describeLanguage(tag, target);
    if (finding) report(element, { ...finding, attribute, isHarmless: true });
  }),
});
