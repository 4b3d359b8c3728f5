/** What Google's replies say about the messages, and where that differs from feedlint's verdict. */

import type { Finding, Issue } from "../../../engine/issues/issue.js";
import type { Example } from "../../../engine/rules/example.js";
import { defineHook } from "../../../engine/rules/hooks.js";
import { defineRule } from "../../../engine/rules/rule.js";
import { distinct } from "../../../values/collections.js";
import { clip, list, quoted } from "../../../values/text/words.js";
import { HOTEL_TOPICS } from "../topics.js";
import type { Exchange } from "./match.js";
import type { Remark } from "./read.js";

export interface Verdicts extends Exchange {
  /** Where the reply is. */
  readonly where: string;
  /** The first errors that feedlint itself found in the message. */
  readonly ownErrors: readonly Issue[];
}

/** Runs for each reply. It reports at the message, or at the reply if the message is missing. */
export const onReply = defineHook<[verdicts: Verdicts, report: (finding: Finding) => void]>();

const topic = HOTEL_TOPICS.replies;
const MAX_TEXT = 500;

const isError = ({ status }: Remark) => status !== "warning";

function describe({ code, text }: Remark): string {
  return `${clip(text, MAX_TEXT) || "no reason is given"}${code ? ` (code ${clip(code)})` : ""}`;
}

function vendorCodeOf({ code = "" }: Remark): number | undefined {
  return /^\d{1,9}$/.test(code) ? Number(code) : undefined;
}

function rulesOf(errors: readonly Issue[]): string {
  return list(distinct(errors.map(({ rule }) => rule)));
}

function answered(body: string, { id = "p1", percentage = 10 } = {}): Example {
  const shown = `<Promotions partner="acme" id="p1" timestamp="2027-01-15T09:00:00Z">
  <HotelPromotions hotel_id="h1">
    <Promotion id="spring"><Discount percentage="${percentage}"/></Promotion>
  </HotelPromotions>
</Promotions>
<PromotionsResponse partner="acme" id="${id}" timestamp="2027-01-15T09:00:01Z">
  ${body}
</PromotionsResponse>`;
  return { shown, files: () => [{ path: "sent.log", content: shown }] };
}

const SUCCESS = "<Success/>";
const issue = (status: string) => `<Issues><Issue status="${status}">The reason</Issue></Issues>`;

export const replyReportsError = defineRule({
  code: 21400,
  name: "reply-reports-error",
  topic,
  status: "error",
  summary: "Google's reply to a message must report no error.",
  why:
    "HTTP status 200 means only that the message arrived. After an error, Google may have stored " +
    "a part of the message or none of it, so a quote that rests on it is incomplete.",
  wrong: answered(issue("failure")),
  right: answered(SUCCESS),
  check: onReply(({ message, reply, where, ownErrors }, report) => {
    const ours =
      ownErrors.length > 0
        ? `feedlint reports ${rulesOf(ownErrors)} for this message`
        : "the verdicts differ, because feedlint finds no error in this message";
    for (const remark of message ? reply.remarks.filter(isError) : []) {
      const verdict = remark.status === "failure" ? "did not process" : "found an error in";
      report({
        message: `Google ${verdict} this message: ${describe(remark)}`,
        help: `see the reply at ${where}; ${ours}`,
        vendorCode: vendorCodeOf(remark),
      });
    }
  }),
});

const replyReportsWarning = defineRule({
  code: 21401,
  name: "reply-reports-warning",
  topic,
  status: "warning",
  evidence: "documented",
  summary: "Google's reply to a message should have no warning.",
  why: "Google took the message, but may not use all of it as you meant.",
  wrong: answered(issue("warning")),
  right: answered(SUCCESS),
  check: onReply(({ message, reply, where }, report) => {
    for (const remark of message ? reply.remarks.filter((it) => !isError(it)) : []) {
      report({
        message: `Google warns about this message: ${describe(remark)}`,
        help: `see the reply at ${where}`,
        vendorCode: vendorCodeOf(remark),
      });
    }
  }),
});

const acceptedDespiteErrors = defineRule({
  code: 21402,
  name: "accepted-despite-errors",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "Google and feedlint should agree on whether a message has errors.",
  why:
    "feedlint leaves an entry with an error out of its prices. If Google accepted the message, " +
    "it may use the entry, or it may have dropped it without saying so.",
  wrong: { ...answered(SUCCESS, { percentage: 110 }), alsoBreaks: ["number-out-of-range"] },
  right: answered(SUCCESS),
  check: onReply(({ message, reply, where, ownErrors }, report) => {
    const isAccepted =
      (reply.hasSuccess || reply.remarks.length > 0) && !reply.remarks.some(isError);
    // If the logger damaged the message, Google saw another text than feedlint did.
    if (!isAccepted || ownErrors.length === 0 || message?.file.damage) return;
    report({
      message: `Google accepted this message, but feedlint reports ${rulesOf(ownErrors)}`,
      help: `see the reply at ${where}, and check in Hotel Center what Google stored`,
    });
  }),
});

const replyWithoutMessage = defineRule({
  code: 21403,
  name: "reply-without-message",
  topic,
  status: "warning",
  evidence: "advice",
  summary: "A reply that reports a problem should be checked together with its message.",
  why: "Without the message, feedlint cannot say which hotels and prices the problem affects.",
  wrong: answered(issue("error"), { id: "p0" }),
  right: answered(SUCCESS, { id: "p0" }),
  check: onReply(({ message, reply: { id, remarks } }, report) => {
    const which = id ? `the message ${quoted(id)}` : "a message";
    for (const remark of message ? [] : remarks) {
      report({
        message: `Google answers ${which}, which was not found: ${describe(remark)}`,
        help: "add the log or the file that holds the message",
        vendorCode: vendorCodeOf(remark),
      });
    }
  }),
});

export const REPLY_RULES = [
  replyReportsError,
  replyReportsWarning,
  acceptedDespiteErrors,
  replyWithoutMessage,
];
