/** Links should be what Google would send to a partner with the given configuration. */

import { onFileSet } from "../../engine/files/cross-file-checks.js";
import { defineData } from "../../engine/files/data.js";
import type { Finding, Location } from "../../engine/issues/issue.js";
import type { Example } from "../../engine/rules/example.js";
import { defineRule } from "../../engine/rules/rule.js";
import { leastBy } from "../../values/collections.js";
import { clip, count, quoted } from "../../values/text/words.js";
import { TRAVEL_TOPICS } from "../topics.js";
import { VALID_CONFIG } from "./config-rules.js";
import { VALID_LINK } from "./examples.js";

/** The valid settings that decide what a link looks like. */
export interface LinkSettings {
  readonly path: string;
  readonly baseUrl?: string;
  readonly isPost?: boolean;
  readonly referralId?: string;
  readonly hasSlices?: boolean;
}

/** The links of one file that are the same in all that the settings decide. */
export interface LinkGroup {
  /** Undefined for a POST body. */
  readonly baseUrl?: string;
  readonly referralId?: string;
  /** Places in the first of these links. `slice` is set only if they have slices. */
  readonly at: { readonly link: Location; readonly referral: Location; readonly slice?: Location };
  links: number;
}

export const LINK_SETTINGS = defineData<LinkSettings>({ isAlwaysKept: true });
export const LINK_GROUPS = defineData<LinkGroup>({ isAlwaysKept: true });

type Conflict = Finding & { readonly at: Location };

/** The letter case of the host, a default port and a final slash make no difference. */
function serviceOf(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/$/, "");
}

function conflictsOf({ baseUrl, referralId, at }: LinkGroup, settings: LinkSettings): Conflict[] {
  const found: Conflict[] = [];
  const add = (where: Location, fact: string, setting: string, help: string) => {
    const message = `${fact}, but ${settings.path} has ${setting}`;
    found.push({ at: where, message, help: `${help}, or correct the configuration` });
  };
  if (baseUrl && settings.baseUrl && serviceOf(baseUrl) !== serviceOf(settings.baseUrl)) {
    const setting = `the \`BaseURL\` ${clip(settings.baseUrl, 200)}`;
    add(at.link, `the link goes to ${clip(baseUrl, 200)}`, setting, "start the link with that URL");
  }
  if (settings.isPost === (baseUrl !== undefined)) {
    const [fact, type, help] = baseUrl
      ? ["the link is a URL for GET", "post", "write only what follows the `?`"]
      : ["the link is a POST body", "get", "put the `BaseURL` and `?` before it"];
    add(at.link, fact, `the \`RequestType\` ${quoted(type)}`, help);
  }
  if (settings.referralId !== undefined && settings.referralId !== referralId) {
    const own = referralId ? `the \`ReferralId\` ${quoted(referralId)}` : "no `ReferralId`";
    add(at.referral, `the link has ${own}`, quoted(settings.referralId), "send that id");
  }
  if (at.slice && settings.hasSlices === false) {
    add(at.slice, "the link has slices", "`MultiSliceSupport` off", "remove the slices");
  }
  return found;
}

function withBaseUrl(BaseURL: string): Example {
  const config = JSON.stringify({ ...VALID_CONFIG, BaseURL });
  return {
    shown: `# links.txt\n${VALID_LINK.split("&")[0]}&…\n\n# partner.json\n"BaseURL": "${BaseURL}"`,
    files: () => [
      { path: "links.txt", content: VALID_LINK },
      { path: "partner.json", content: config },
    ],
  };
}

export const linkContradictsConfig = defineRule({
  code: 23013,
  name: "link-contradicts-configuration",
  topic: TRAVEL_TOPICS.links,
  status: "warning",
  evidence: "documented",
  summary: "A link should fit `BaseURL`, `RequestType`, `ReferralId` and `MultiSliceSupport`.",
  why:
    "Google builds its links from these settings, so such a link does not test what your site " +
    "will get. A higher cabin is no conflict, because Google may send one with any setting.",
  wrong: withBaseUrl("https://trips.example/package"),
  right: withBaseUrl("https://book.example/package"),
  check: onFileSet((set, { report }) => {
    const configs = set.dataOf(LINK_SETTINGS);
    for (const { file, data } of set.filesOfKind("partner-links")) {
      for (const group of data.of(LINK_GROUPS)) {
        // With several configurations, a link belongs to the one that it fits best.
        const each = configs.map((settings) => ({ settings, found: conflictsOf(group, settings) }));
        const best = leastBy(each, (a, b) => a.found.length - b.found.length);
        const more = group.links > 1 ? ` (also in ${count(group.links - 1, "more link")})` : "";
        const causes = best && [{ path: best.settings.path, line: 1, column: 1 }];
        for (const { at, message, help } of best?.found ?? []) {
          report({ ...at, path: file.path }, { message: message + more, help }, causes);
        }
      }
    }
  }),
});
