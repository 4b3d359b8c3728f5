/** The messages with which a platform pulls prices. They change nothing that it has stored. */

import type { XmlFormat } from "../../../engine/files/format.js";
import { schema as hintSchema } from "../../../generated/hint.js";
import { schema as hintRequestSchema } from "../../../generated/hint-request.js";
import { schema as querySchema } from "../../../generated/query.js";
import { encodingNotUtf8, placeholderLeftIn } from "../shared/file-rules.js";
import { googleHeader } from "../shared/google-message.js";
import { ANSWER_RULES } from "./answer-rules.js";
import { HINT_REQUEST_RULES, HINT_RULES, QUERY_RULES } from "./message-rules.js";
import { QUERIES, type Query, readQuery } from "./query.js";

const query: XmlFormat<Query> = {
  kind: "query",
  schema: querySchema,
  rules: [...QUERY_RULES, ...ANSWER_RULES],
  data: QUERIES,
  records: { Query: readQuery },
  identities: {},
};

const googleHint: XmlFormat = {
  kind: "hint",
  target: "google",
  schema: hintSchema,
  rules: [placeholderLeftIn, ...HINT_RULES],
  records: { Item: () => [] },
  identities: { Item: { noun: "hotel", id: (item) => item.textOf("Property") || undefined } },
  references: { Property: [{ to: "hinted hotel" }] },
};

const microsoftHint: XmlFormat = {
  ...googleHint,
  target: "microsoft",
  rules: [...googleHint.rules, encodingNotUtf8],
};

const hintRequest: XmlFormat = {
  kind: "hint-request",
  schema: hintRequestSchema,
  rules: HINT_REQUEST_RULES,
  records: {},
  identities: {},
  header: googleHeader,
};

export const PULL_FORMATS: readonly XmlFormat[] = [query, googleHint, microsoftHint, hintRequest];
