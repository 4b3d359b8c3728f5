/** The messages that have arrived, with their issues and their effect on prices. */

import { type Content, type Html, html, section } from "../../../render/html/page.js";
import { count, list } from "../../../values/text/words.js";
import { UsageError } from "../../../values/usage-error.js";
import { issuesView } from "../../check/reports/issues-html.js";
import type { CheckSummary } from "../../check/result.js";
import { diffOfStored } from "../changes.js";
import type { Receiver } from "../receiver.js";
import type { ReceivedMessage } from "../types.js";
import { effectLine, effectOf, effectView, type Scope } from "./effects.js";

export interface MessageRequest extends Scope {
  readonly message: number;
  /** Asks for the effect as one line. */
  readonly brief?: boolean;
}

const PAGE_SIZE = 12;
const NO_MESSAGES = html`<div class="card empty"><h2>No messages yet</h2>
  <p>Each message that your sender uploads appears here, with its issues and its effect on prices.</p></div>`;

function titleOf({ kind, target, status }: ReceivedMessage): string {
  const words = kind === "tax-fee-info" ? "taxes and fees" : kind.replaceAll("-", " ");
  const name = target === "microsoft" ? `Microsoft ${words}` : words;
  // The kind is that of the path, and a refused message may be of another.
  return status === "refused" ? `Sent as ${name}` : name.replace(/^./, (it) => it.toUpperCase());
}

function describeHotels({ hotels }: ReceivedMessage): string {
  return hotels.length > 2 ? count(hotels.length, "hotel") : list(hotels);
}

function describeArrival({ received }: ReceivedMessage): string | undefined {
  return received && `${received.slice(0, 19).replace("T", " ")} UTC`;
}

export function issueCounts(summary: Omit<CheckSummary, "files">): Content {
  const { failures, errors, warnings } = summary;
  if (failures + errors + warnings === 0) return html`<span class="fine">No issues</span>`;
  return Object.entries({ failure: failures, error: errors, warning: warnings }).map(
    ([status, times]) => times > 0 && html`<b class="${status}">${count(times, status)}</b>`,
  );
}

function outcomeOf(message: ReceivedMessage): Content {
  if (message.status === "refused") return html`<b class="error">Refused</b>`;
  return message.received ? issueCounts(message) : html`<span class="soft">Issues unknown</span>`;
}

function link(query: string, content: Content, attributes?: Html): Html {
  return html`<a href="/?view=messages&amp;${query}" data-goes="${query}" ${attributes}>${content}</a>`;
}

function rowOf(message: ReceivedMessage): Html {
  const { number, status } = message;
  const content = html`<span class="headline"><b>${number}. ${titleOf(message)}</b>
    <span>${outcomeOf(message)}</span></span>
    <span class="soft">${[describeHotels(message), describeArrival(message)].filter(Boolean).join(" · ")}</span>
    ${status === "stored" ? html`<span data-effect="${number}" class="soft">…</span>` : html`<span class="soft">No price changed</span>`}`;
  return html`<li>${link(`message=${number}`, content, html`data-message="${number}"`)}</li>`;
}

/** The newest comes first. */
export function messageList(
  messages: readonly ReceivedMessage[],
  { before = Infinity, hotel }: { readonly before?: number; readonly hotel?: string },
): Html {
  if (messages.length === 0) return NO_MESSAGES;
  const all = hotel === undefined ? messages : messages.filter((it) => it.hotels.includes(hotel));
  if (all.length === 0) return html`<p class="card">No message names the hotel ${hotel}.</p>`;
  const end = all.findLastIndex(({ number }) => number < before) + 1;
  const start = Math.max(0, end - PAGE_SIZE);
  const newer = all[end + PAGE_SIZE]?.number ?? "";
  return html`<ol class="messages">${all.slice(start, end).reverse().map(rowOf)}</ol>
    <p class="headline"><span>${end < all.length && link(`before=${newer}`, "Newer messages")}</span>
    <span>${start > 0 && link(`before=${all[start]?.number}`, "Older messages")}</span></p>`;
}

function find({ messages }: Receiver, number: number): ReceivedMessage {
  const message = messages.findLast((it) => it.number === number);
  if (!message) throw new UsageError(`there is no message ${number}`);
  return message;
}

export async function messageEffect(
  receiver: Receiver,
  { message: number, brief = false, ...scope }: MessageRequest,
  signal: AbortSignal,
): Promise<Html> {
  const request = { ...scope, signal, details: !brief };
  const message = find(receiver, number);
  const effect =
    message.status === "stored" &&
    (await effectOf(message.hotels, (it) => diffOfStored(receiver, message, it), request));
  if (brief) return effect ? effectLine(effect) : html`No price changed`;
  const refused = html`<p class="verdict"><b>It was refused, so it changed no price.</b></p>`;
  return html`${section("What it did to prices", [effect ? effectView(effect) : refused])}`;
}

function issuesOf(message: ReceivedMessage): Content {
  const { path, kind, issues, omitted, failures, errors, warnings, received } = message;
  if (!received) return html`<p class="card caution">The store has no record of its issues.</p>`;
  if (issues.length === 0) return false;
  return issuesView({
    version: 1,
    files: [{ path, kind, issues, omitted }],
    skipped: [],
    notRun: [],
    summary: { files: 1, failures, errors, warnings },
  });
}

/** It leaves out the effect on prices, which can take much longer. */
export function messageView(receiver: Receiver, { message: number }: MessageRequest): Html {
  const message = find(receiver, number);
  const { id, timestamp, received } = message;
  const facts = [
    describeHotels(message),
    received && `arrived ${describeArrival(message)}`,
    timestamp && `timestamp ${timestamp}`,
    id && `id ${id}`,
  ];
  return html`<h2 class="title" data-announces>Message ${number}: ${titleOf(message)}</h2>
    <p>${outcomeOf(message)} <span class="soft">· ${facts.filter(Boolean).join(" · ")}</span></p>
    <div class="brief">${issuesOf(message)}</div>`;
}
