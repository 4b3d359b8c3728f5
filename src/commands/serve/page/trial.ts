/** Tries a message against the stored state, and stores nothing. */

import type { LintedFile } from "../../../engine/files/linted-file.js";
import { type Content, type Html, html, section } from "../../../render/html/page.js";
import { instantOf, parseDateTime } from "../../../values/dates/times.js";
import { UsageError } from "../../../values/usage-error.js";
import { issuesView } from "../../check/reports/issues-html.js";
import type { DeltaRequest } from "../../diff/diff.js";
import type { Body, LiveStore } from "../../feeds/live-store.js";
import { formatMoment } from "../../shared/reading/as-of.js";
import { diffOfTrial } from "../changes.js";
import type { Receiver } from "../receiver.js";
import { effectOf, effectView, type Scope } from "./effects.js";
import { issueCounts } from "./messages.js";
import {
  type PromotionForm,
  promotionIdOf,
  promotionMessage,
  textOf,
} from "./promotion-message.js";

interface Trial extends Scope {
  readonly receiver: Receiver;
  readonly live: LiveStore;
  readonly signal: AbortSignal;
}

async function run({ receiver, live, ...request }: Trial, body: Body) {
  const read = await receiver.readTrial(live, body);
  const [file] = read.files as [LintedFile];
  const result = await live.judgeWithPauses(read);
  const { summary } = result;
  const diffOf = (asked: DeltaRequest) => diffOfTrial(receiver, live, body, asked);
  const prices =
    summary.failures === 0
      ? effectView(await effectOf([...file.owners], diffOf, { ...request, details: true }))
      : html`<p class="verdict"><b>It cannot be read, so it would change no price.</b></p>`;
  const hasIssues = summary.failures + summary.errors + summary.warnings > 0;
  const issues = hasIssues && html`<div class="brief">${issuesView(result)}</div>`;
  const about = JSON.stringify([...file.owners]);
  return { summary, outcome: html`<div data-about="${about}">${issues}${prices}</div>` };
}

function headOf(title: string, counts: Content, actions?: Content): Html {
  return html`<div class="headline"><div data-announces><h2 class="title">${title}</h2>
    <p>${counts} <span class="soft">· Nothing is stored or sent.</span></p></div>${actions}</div>`;
}

export async function pastedView(trial: Trial, body: Body): Promise<Html> {
  const { summary, outcome } = await run(trial, body);
  return html`${headOf("If you sent this message", issueCounts(summary))}${outcome}`;
}

/** Messages apply in the order of their timestamps, so the new one must follow the stored ones. */
function timestampAfter(files: readonly LintedFile[]) {
  const now = Math.floor(Date.now() / 1000);
  const seconds = files.reduce((latest, { header, kind }) => {
    const sent = kind === "promotions" && parseDateTime(header.timestamp);
    return sent ? Math.max(latest, instantOf(sent).seconds + 1) : latest;
  }, now);
  return { timestamp: formatMoment(seconds), isAhead: seconds > now + 1 };
}

const partnerIn = (files: readonly LintedFile[]) =>
  files.findLast(({ header }) => header.partner)?.header.partner;

/** `html` would show a line break as a sign, so each line is escaped by itself. */
const linesOf = (text: string) => text.trimEnd().split("\n");

export async function promotionView(trial: Trial, form: PromotionForm): Promise<Html> {
  const { store } = trial.live;
  if (store.project.target !== "google")
    throw new UsageError("only Google takes promotions; choose a hotel of that platform");
  const { id: hotel, promotions } = store.hotel(trial.hotel);
  const { feedSet } = store.loaded;
  const files = feedSet.filesAbout(hotel);
  const partner = textOf(form, "partner") ?? partnerIn(files) ?? partnerIn(feedSet.files);
  const { timestamp, isAhead } = timestampAfter(files);
  const xml = promotionMessage(form, { hotel, partner: partner ?? "PARTNER_KEY", timestamp });
  const id = promotionIdOf(form);
  const { summary, outcome } = await run(trial, { origin: Buffer.from(xml) });

  const isValid = summary.failures + summary.errors === 0;
  const cautions = [
    promotions.has(id) &&
      `The hotel has a promotion "${id}" already, and this one replaces it. To keep both, change the promotion id.`,
    partner === undefined &&
      "No stored message names your partner key. Enter it in the form before you send this message.",
    !isValid && "The message has errors, so it is not offered. Change the form to remove them.",
  ].map((text) => text && html`<p class="card caution">${text}</p>`);
  const actions = html`<p class="actions">
    <button type="button" class="button" data-copies>Copy the message</button>
    <button type="button" class="button" data-downloads="${id}.xml">Download</button>
    <span role="status" data-copied></span></p>`;
  const message = [
    html`<pre data-xml>${linesOf(xml)}</pre>`,
    isAhead &&
      html`<p class="warning">Its timestamp is in the future, because it must follow that of a stored message.</p>`,
  ];
  return html`${headOf("If you ran this promotion", issueCounts(summary), isValid && actions)}
    ${cautions}${outcome}
    ${isValid && section("The message", message)}`;
}
