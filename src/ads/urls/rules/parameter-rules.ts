/** Rules about custom parameters. */

import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { suggest } from "../../../values/text/spelling.js";
import { code, count, quoted } from "../../../values/text/words.js";
import { accountsOf, isUpload } from "../../account/account.js";
import { campaignWith, several } from "../../sheets/examples.js";
import { AD_TOPICS } from "../../topics.js";
import { onParameterList, onParameters } from "../hooks.js";
import { URL_FACTS } from "../samples.js";

const MAX_PARAMETERS = 8;
const MAX_NAME_BYTES = 16;
const MAX_VALUE_LENGTH = 250;

const tagOf = (name: string) => code(`{_${name}}`);
const parameters = (text: string) => campaignWith({ "Custom parameters": text });
const SEASONAL = { "Tracking template": "{lpurl}?s={_season}" };

export const PARAMETER_RULES = [
  defineRule({
    code: 22530,
    name: "custom-parameters-malformed",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "Custom parameters are written `{_name}=value`, with semicolons between them.",
    why: "In a Bulk file, a semicolon inside a value is written `\\;`.",
    wrong: parameters("{_season}:spring"),
    right: parameters("{_season}=spring"),
    check: onParameterList(({ malformed, target }, report) => {
      if (!malformed) return;
      const { pair, name } = malformed;
      const onEscaping = target === "microsoft" ? "; a `;` in a value is written `\\;`" : "";
      report({
        message: `${quoted(pair)} is not written as \`{_name}=value\``,
        help: name ? `write the name as ${tagOf(name)}` : `give it a name${onEscaping}`,
        isUncertain: target === "google" && name !== undefined,
        vendorCode: 4206,
      });
    }),
  }),
  defineRule({
    code: 22531,
    name: "custom-parameter-name-invalid",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "The name of a custom parameter is 1 to 16 letters and digits.",
    why: "Both platforms state the length. Only Google states which characters it accepts.",
    wrong: parameters("{_promo-code}=A1"),
    right: parameters("{_promocode}=A1"),
    check: onParameters(({ parameters, target }, report) => {
      const help = `use 1 to ${MAX_NAME_BYTES} letters and digits`;
      for (const { name } of parameters) {
        const subject = `the name of ${tagOf(name)}`;
        const bytes = Buffer.byteLength(name);
        const other = /[^a-z\d]/iu.exec(name)?.[0];
        if (bytes === 0) report({ message: `${subject} is empty`, help, vendorCode: 4611 });
        else if (bytes > MAX_NAME_BYTES) {
          report({ message: `${subject} has ${bytes} bytes`, help, vendorCode: 4608 });
        } else if (other) {
          const isUncertain = target === "microsoft" || /\p{L}/u.test(other);
          report({ message: `${subject} contains ${quoted(other)}`, help, isUncertain });
        }
      }
    }),
  }),
  defineRule({
    code: 22532,
    name: "custom-parameter-value-too-long",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "The value of a custom parameter has at most 250 characters (Microsoft: bytes).",
    why: "Google's older guide says 200 bytes. Only what every source forbids is reported.",
    wrong: parameters(`{_id}=${"x".repeat(251)}`),
    right: parameters(`{_id}=${"x".repeat(250)}`),
    check: onParameters(({ parameters, target }, report) => {
      const unit = target === "microsoft" ? "byte" : "character";
      for (const { name, value } of parameters) {
        const size = unit === "byte" ? Buffer.byteLength(value) : [...value].length;
        if (size <= MAX_VALUE_LENGTH) continue;
        const message = `the value of ${tagOf(name)} has ${count(size, unit)}`;
        report({ message, help: `shorten it to ${count(MAX_VALUE_LENGTH, unit)}` });
      }
    }),
  }),
  defineRule({
    code: 22533,
    name: "too-many-custom-parameters",
    topic: AD_TOPICS.urls,
    status: "error",
    summary: "A record has at most 8 custom parameters.",
    why: "Google's older guide says 3. Only what every source forbids is reported.",
    wrong: parameters(several(9, (number) => `{_p${number}}=${number}`)),
    right: parameters(several(8, (number) => `{_p${number}}=${number}`)),
    check: onParameterList(({ parameters: { length }, malformed }, report) => {
      if (malformed || length <= MAX_PARAMETERS) return;
      const help = `keep ${MAX_PARAMETERS}, and move the others to another level`;
      report({ message: `there are ${count(length, "custom parameter")}`, help, vendorCode: 4603 });
    }),
  }),
  defineRule({
    code: 22534,
    name: "custom-parameter-repeated",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A record should give each custom parameter once.",
    why: "Only one value can be used. Letter case in names is ignored.",
    wrong: parameters("{_season}=spring; {_season}=summer"),
    right: parameters("{_season}=spring"),
    check: onParameters(({ parameters }, report) => {
      const names = parameters.map(({ name }) => name.toLowerCase());
      for (const [index, { name }] of parameters.entries()) {
        if (names.indexOf(name.toLowerCase()) === index) continue;
        report({ message: `${tagOf(name)} is given twice`, help: "keep one" });
      }
    }),
  }),
  defineRule({
    code: 22535,
    name: "custom-parameter-undefined",
    topic: AD_TOPICS.urls,
    status: "warning",
    evidence: "advice",
    summary: "A custom parameter that is used should be defined somewhere in the sheets.",
    why:
      "Both platforms accept this: Google inserts nothing, and Microsoft may leave the tag in " +
      "the URL. The account may already define the parameter, which a sheet does not show.",
    wrong: campaignWith({ ...SEASONAL, "Custom parameters": "{_saeson}=spring" }),
    right: campaignWith({ ...SEASONAL, "Custom parameters": "{_season}=spring" }),
    check: onFileSet((set, { report }) => {
      for (const { files } of accountsOf(set)) {
        const facts = files.flatMap(({ data }) => data.of(URL_FACTS));
        if (facts.some((it) => !it.defined)) continue;
        const defined = new Set(facts.flatMap((it) => [...(it.defined ?? [])]));
        const unused = [...defined].filter((name) => !facts.some((it) => it.firstUses.has(name)));
        for (const { file, data } of files.filter(isUpload)) {
          for (const [name, { location, written }] of data.of(URL_FACTS)[0]?.firstUses ?? []) {
            if (defined.has(name)) continue;
            const meant = suggest(name, unused) ?? suggest(name, defined);
            const help = meant
              ? `did you mean ${tagOf(meant)}?`
              : "define it, unless the account does";
            const message = `no row of the ${files.length > 1 ? "sheets" : "sheet"} defines ${code(written)}`;
            report({ ...location, path: file.path }, { message, help });
          }
        }
      }
    }),
  }),
];
