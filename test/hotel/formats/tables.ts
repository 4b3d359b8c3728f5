import { describe, expect, test } from "vitest";
import { openProject } from "../../../src/commands/shared/reading/project.js";
import { readFeeds } from "../../../src/commands/shared/reading/read-feeds.js";
import { CHANGES } from "../../../src/hotel/formats/shared/hotel-format.js";
import { issues } from "../../support/ask.js";

export const microsoft = { target: "microsoft" };

export const edited = ({ path, content }, from, to) => ({
  path,
  content: content.replaceAll(from, to),
});

/** An element that has only text. */
export const el = (name, text) => (text === undefined ? "" : `<${name}>${text}</${name}>`);

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** What a feed is read as. */
export async function changesOf(feed, options = {}) {
  const { files } = await readFeeds(await openProject(feed, options), {});
  return files[0].data.of(CHANGES);
}

/**
 * Tests one rule on a table of inputs. An input is the argument of `build`, or a list of them.
 * - `error`, `warning`: the rule reports the feed once, with that status.
 * - `valid`: the rule does not report the feed, and the feed has no error.
 * - `otherError`: the rule does not report the feed, because another rule reports an error.
 * - `says`: pairs of an input and a part of the message or the help.
 */
export function ruleTable(rule, build, table, options = {}) {
  const { says = [], ...byOutcome } = table;
  const check = (input) => issues(build(...[input].flat()), options);
  const title = (input) => String(JSON.stringify(input)).slice(0, 150);

  describe([rule, ...Object.values(options)].join(" "), () => {
    for (const [outcome, inputs] of Object.entries<unknown[]>(byOutcome)) {
      const isReported = outcome === "error" || outcome === "warning";
      for (const input of inputs) {
        test(`${outcome}: ${title(input)}`, async () => {
          const found = await check(input);
          const own = found.filter((issue) => issue.rule === rule);
          expect(own.map(({ status }) => status)).toEqual(isReported ? [outcome] : []);
          const errors = found.filter(({ status }) => status !== "warning");
          if (outcome === "valid") expect(errors).toEqual([]);
          if (outcome === "otherError") expect(errors).not.toEqual([]);
        });
      }
    }
    for (const [input, words] of says) {
      test(`says "${words}"`, async () => {
        const issue = (await check(input)).find((it) => it.rule === rule);
        expect(`${issue?.message}; ${issue?.help}`).toContain(words);
      });
    }
  });
}
