/** Google's upload paths. Whatever is wrong with a message, the status is 200 and the reply says it. */

import { toXml } from "../../../render/markup.js";
import { responseTo } from "../../check/reports/xml.js";
import { formatOf, GOOGLE_ENDPOINTS } from "../endpoints.js";
import type { Receiver } from "../receiver.js";
import type { BodyReader } from "./body.js";
import { type App, XML_TYPE } from "./context.js";
import { issueHeaders } from "./issue-headers.js";

export function addGoogleUploads(
  app: App,
  receiver: Receiver,
  bodies: BodyReader,
  strict: boolean,
) {
  for (const endpoint of GOOGLE_ENDPOINTS) {
    const form = formatOf(endpoint)?.response;
    app.post(endpoint.path, async (exchange) => {
      const { message, header } = await bodies.with(exchange, (body) =>
        receiver.receive(endpoint, body),
      );
      // Senders take anything but `Success` for a rejection.
      const issues = message.issues.filter(({ status }) => strict || status !== "warning");
      const reply = responseTo(
        form,
        { ...header, timestamp: message.received },
        { ...message, issues },
      );
      return exchange.body(toXml(reply), 200, { ...XML_TYPE, ...issueHeaders(message) });
    });
  }
}
