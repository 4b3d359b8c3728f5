/** Microsoft's transactions path. Its 200 means only that the message was taken. */

import { randomUUID } from "node:crypto";
import { toXml, type XmlNode } from "../../../render/markup.js";
import { issueAsLine } from "../../check/reports/ci.js";
import { MICROSOFT_ENDPOINT } from "../endpoints.js";
import type { Receiver } from "../receiver.js";
import type { ReceivedMessage } from "../types.js";
import { type BodyReader, MB } from "./body.js";
import { type App, type Exchange, HttpError, XML_TYPE } from "./context.js";
import { issueHeaders } from "./issue-headers.js";

const xmlns = "http://schemas.datacontract.org/2004/07/Microsoft.BingAds.BHAC.HotelAdsAPIs.Models";
const MAX_PACKED_BYTES = 10 * MB;
const MAX_REQUESTS_AT_ONCE = 5;

/** Microsoft documents no code for a message that cannot be read, so this one is feedlint's own. */
const OWN_CODE = "InvalidRequest";
const CODES: Readonly<Record<number, string>> = {
  401: "AuthenticationFailure",
  403: "NotAuthorized",
  413: "RequestTooLarge",
  429: "RequestThrottled",
  500: "InternalError",
};

function fields(values: Readonly<Record<string, string | number>>): XmlNode[] {
  return Object.entries(values).map(([name, value]) => ({ name, content: String(value) }));
}

function errorsAsXml(errors: readonly Record<"Code" | "Message" | "Property", string>[]): string {
  const content = errors.map((error) => ({ name: "ApiError", content: fields(error) }));
  return toXml({ name: "ArrayOfApiError", attributes: { xmlns }, content });
}

function headers() {
  return { ...XML_TYPE, WebRequestActivityId: randomUUID() };
}

export function isMicrosoftPath(path: string): boolean {
  return path.startsWith("/api/customers/");
}

export function microsoftError(exchange: Exchange, error: HttpError): Response {
  const status = [503, 507].includes(error.status) ? 500 : error.status;
  const body = errorsAsXml([
    { Code: CODES[status] ?? OWN_CODE, Message: error.message, Property: "" },
  ]);
  return exchange.body(body, status, { ...error.headers, ...headers() });
}

function issuesAsXml(message: ReceivedMessage): string {
  return errorsAsXml(
    message.issues.map((issue) => ({
      Code: OWN_CODE,
      Message: `line ${issue.line}: ${issue.status}: ${issue.rule}: ${issueAsLine(issue, message)}`,
      Property: issue.at,
    })),
  );
}

export function addMicrosoftUploads(
  app: App,
  receiver: Receiver,
  bodies: BodyReader,
  strict: boolean,
) {
  /** By customer. */
  const inProgress = new Map<string, number>();
  app.post(MICROSOFT_ENDPOINT.path, async (exchange) => {
    const customer = exchange.req.param("customer") ?? "";
    const count = (step: number) => {
      const now = (inProgress.get(customer) ?? 0) + step;
      if (now === 0) inProgress.delete(customer);
      else inProgress.set(customer, now);
      return now;
    };
    try {
      if (count(1) > MAX_REQUESTS_AT_ONCE) {
        throw new HttpError(
          429,
          `this customer has ${MAX_REQUESTS_AT_ONCE} requests in progress already`,
        );
      }
      return await upload(exchange);
    } finally {
      count(-1);
    }
  });

  function upload(exchange: Exchange): Promise<Response> {
    const expectedId = exchange.req.header("X-Transaction-ID");
    return bodies.with(
      exchange,
      async (body) => {
        const { message } = await receiver.receive(MICROSOFT_ENDPOINT, body, expectedId);
        const all = { ...headers(), ...issueHeaders(message) };
        if (message.status === "refused" || (strict && message.issues.length > 0)) {
          return exchange.body(issuesAsXml(message), 400, all);
        }
        const content = fields({ BytesReceived: body.sentBytes, FeedId: message.number });
        return exchange.body(
          toXml({ name: "TxnResponse", attributes: { xmlns }, content }),
          200,
          all,
        );
      },
      MAX_PACKED_BYTES,
    );
  }
}
