import type { TextFormat } from "../../../engine/files/format.js";
import { rootNameIn } from "../../../engine/files/recognise.js";
import { distinct } from "../../../values/collections.js";
import { HOTEL_FORMATS } from "../index.js";
import { readReply } from "./read.js";
import { REPLY_RULES } from "./rules.js";

const roots = distinct(HOTEL_FORMATS.flatMap(({ response }) => response?.root ?? []));

/** `check --format xml` writes replies too. Its issues start with a position and a rule. */
const OWN_REPORT = /:\d+:\d+: [a-z\d-]+: [^<]* Help: /;

/** Google's replies to price messages, in its own style and in the OpenTravel style. */
export const replies: TextFormat = {
  kind: "reply",
  isReply: true,
  roots,
  rules: REPLY_RULES,
  recognises: (head) => roots.includes(rootNameIn(head) ?? "") && !OWN_REPORT.test(head),
  read: readReply,
};
