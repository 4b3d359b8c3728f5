/** Rules about the URL that results when the fields of several levels are put together. */

import { onFileSet } from "../../../engine/files/cross-file-checks.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { formatSource } from "../../../values/source.js";
import { quoted } from "../../../values/text/words.js";
import { accountsOf, isUpload } from "../../account/account.js";
import { googleSheet, IN_AD_GROUP, LANDING_PAGE } from "../../sheets/examples.js";
import { AD_TOPICS } from "../../topics.js";
import { type Break, BreakFinder } from "../breaks.js";
import { clickablesIn } from "../clickables.js";
import { URL_FACTS, type UrlSample } from "../samples.js";

const MAX_CLICKS = 200_000;

const HELP: Readonly<Record<Break["note"], string>> = {
  "query-never-started":
    "start the parameters with `?`, escaped as the page is, or move them to the final URL suffix",
  "parameters-after-fragment": "move the parameters to the final URL suffix, which goes before `#`",
  "query-key-repeated": "keep the key in only one field; most servers read only one value",
  "no-url-left": "make the template start with a URL or `{lpurl}` for every device",
};

const tracked = (template: string) =>
  googleSheet(
    { Campaign: "Cork", "Tracking template": template },
    { ...IN_AD_GROUP, Keyword: "cork hotel", "Final URL": LANDING_PAGE },
  );

export const servingUrlBroken = defineRule({
  code: 22545,
  name: "serving-url-broken",
  topic: AD_TOPICS.urls,
  status: "warning",
  evidence: "advice",
  summary: "A final URL should give a working URL with the template and suffix that it inherits.",
  why:
    "Each field is valid alone, so the platform accepts it. Together they give a page that is " +
    "not found, or parameters that no server reads. `preview url` shows each result.",
  wrong: tracked("{lpurl}&src=ads"),
  right: tracked("{lpurl}?src=ads"),
  check: onFileSet((set, { report, skip }) => {
    for (const account of accountsOf(set)) {
      const facts = account.files.flatMap(({ data }) => data.of(URL_FACTS));
      const uploads = new Set(account.files.filter(isUpload).map(({ file }) => file.path));
      if (uploads.size === 0 || !facts.some(({ hasTracking }) => hasTracking)) continue;
      if (facts.some(({ samples }) => !samples)) {
        skip("there are more kinds of URL than are kept");
        continue;
      }
      const finder = new BreakFinder(account.target);
      const reported = new Set<string>();
      let clicks = 0;
      const samples = facts.flatMap((it) => it.samples ?? []);
      for (const { chain } of clickablesIn(account, samples)) {
        if (++clicks > MAX_CLICKS) {
          skip("there are more pairs of keywords and ads than are tried");
          break;
        }
        for (const { note, message, url, page, cause } of finder.breaksIn(chain)) {
          // If the template is only in a download, the mistake is in the page that is new.
          const { source, column } = uploads.has(cause.source?.path ?? "") ? cause : page;
          const row = chain.find((it) => it.source === source) as UrlSample | undefined;
          const location = row?.locations[column];
          if (!source || !location || !page.source || !uploads.has(source.path)) continue;
          const key = `${note} ${column} ${formatSource(source)}`;
          if (reported.has(key)) continue;
          reported.add(key);
          const from = formatSource({ path: page.source.path, line: page.source.line });
          const result = url ? `, which gives ${quoted(url)}` : "";
          const help = `${HELP[note]}; \`feedlint preview url\` shows every result`;
          const finding = { message: `${message} (with the page of ${from}${result})`, help };
          report({ ...location, path: source.path }, finding);
        }
      }
    }
  }),
});
