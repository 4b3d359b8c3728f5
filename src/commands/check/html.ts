import type { Issue } from "../../engine/issues/issue.js";
import type { Excerpt } from "../../input/excerpts.js";
import { type Content, html, page, prose, section, table } from "../../render/html/page.js";
import { blocksOf, type IssueBlock } from "../../render/issue-blocks.js";
import { describeOthers } from "../../render/issues.js";
import { groupBy } from "../../values/collections.js";
import { count, groupDigits, list } from "../../values/text/words.js";
import { listRules, type RuleDescription } from "../explain/explain.js";
import type { CheckRun } from "./check.js";
import { contentsOf } from "./hotel-contents.js";
import { describeNotRun } from "./pretty.js";

interface ShownBlock extends IssueBlock {
  readonly path: string;
  readonly excerpt: Excerpt | undefined;
}

const MAX_HOTELS = 200;
const STATUS_ORDER = ["failure", "error", "warning"];

export async function checkAsHtml(run: CheckRun): Promise<string> {
  const { result } = run;
  const shown: ShownBlock[] = [];
  for (const file of run.files) {
    const blocks = blocksOf(file.result);
    const excerpts = await file.excerpts(blocks.map(({ first }) => first));
    shown.push(
      ...blocks.map((block) => ({
        ...block,
        path: file.result.path,
        excerpt: excerpts.get(block.first),
      })),
    );
  }
  shown.sort((a, b) => STATUS_ORDER.indexOf(a.first.status) - STATUS_ORDER.indexOf(b.first.status));
  const rules = new Map(listRules().map((rule) => [rule.rule, rule]));
  const byRule = [...groupBy(shown, ({ first }) => first.rule)].map(([rule, blocks]) =>
    ruleAsHtml(rules.get(rule), blocks),
  );

  const { files, failures, errors, warnings } = result.summary;
  const found = Object.entries({ failure: failures, error: errors, warning: warnings }).filter(
    ([, number]) => number > 0,
  );
  const verdict = list(found.map(([status, number]) => count(number, status))) || "no issues";
  const hidden = result.baseline && `, besides ${count(result.baseline.known, "known issue")}`;
  return page({
    title: "Feed check",
    subtitle: html`${count(files, "file")}:
      <b class="${found[0]?.[0] ?? "fine"}">${verdict}</b>${hidden}`,
    body: [
      section("What the feeds hold", contentsAsHtml(run)),
      section("Issues", byRule),
      section(
        "Checks that could not run",
        describeNotRun(result).map((check) => html`<p>${check}</p>`),
      ),
    ],
  });
}

function contentsAsHtml({ feedSet, result }: CheckRun): Content[] {
  const hotels = feedSet.hotelIds.slice(0, MAX_HOTELS).map((id) => {
    const { name, rooms, plans, prices, currencies, promotions, modifications, charges } =
      contentsOf(feedSet.hotel(id));
    const dates = prices ? `${prices.from} to ${prices.to}` : "none";
    return [
      html`<b>${id}</b> ${name}`,
      rooms,
      plans,
      dates,
      list(currencies),
      promotions,
      modifications,
      charges,
    ];
  });
  const files = result.files.map(({ path, kind, issues, omitted }) => {
    const found = Object.values(omitted).reduce((sum, more) => sum + more, issues.length);
    return [
      html`<code>${path}</code>`,
      kind,
      feedSet.file(path)?.header.timestamp,
      found > 0 ? html`<b>${groupDigits(found)}</b>` : html`<span class="soft">none</span>`,
    ];
  });
  const more = feedSet.hotelIds.length - hotels.length;
  return [
    table(
      [
        "Hotel",
        ">Rooms",
        ">Plans",
        "Prices",
        "Currency",
        ">Promotions",
        ">Modifications",
        ">Taxes and fees",
      ],
      hotels,
    ),
    html`<p class="soft">${more > 0 && `and ${count(more, "more hotel")}`}</p>`,
    table(["File", "Kind", "Timestamp", ">Issues"], files),
  ];
}

function ruleAsHtml(rule: RuleDescription | undefined, blocks: readonly ShownBlock[]): Content {
  const first = blocks[0]?.first;
  const times = blocks.reduce((sum, { more }) => sum + more + 1, 0);
  return html`<div class="card">
    <h3><span class="${first?.status}">${first?.status} ${first?.code}</span> ${first?.rule}
      ${times > 1 && html`<span class="soft">· ${count(times, "time")}</span>`}</h3>
    <p class="soft">${prose(`${rule?.summary} ${rule?.why}`)}</p>
    ${blocks.map(blockAsHtml)}</div>`;
}

function blockAsHtml(block: ShownBlock): Content {
  const { message, line, column, subject, help, command } = block.first;
  return html`<div class="issue"><b>${prose(message)}</b><br>
    <span class="source">${block.path}:${line}:${column}</span> <span class="soft">${subject}</span>
    ${block.excerpt?.text.trim() ? excerptAsHtml(block.first, block.excerpt) : html`<br>`}
    Help: ${prose(help)}
    ${command && html`<pre>${command}</pre>`}
    ${block.more > 0 && html`<div class="soft">${describeOthers(block)}</div>`}</div>`;
}

function excerptAsHtml({ column, length = 1 }: Issue, excerpt: Excerpt): Content {
  const text = excerpt.text.replaceAll("\t", " ");
  const start = column - excerpt.column;
  const [before, marked, after] = [
    text.slice(0, start),
    text.slice(start, start + length),
    text.slice(start + length),
  ];
  const [lead, trail] = [excerpt.column > 1 && "…", excerpt.continues && "…"];
  return html`<pre>${lead}${before.trimStart()}<mark>${marked}</mark>${after}${trail}</pre>`;
}
