/** Writes each file's issues in the format of the platform's reply to that message. */

import type { Issue } from "../../engine/issues/issue.js";
import { hotelFormatOf } from "../../hotel/formats/shared/hotel-format.js";
import { toXml, type XmlNode } from "../../render/markup.js";
import type { CheckedFile, CheckRun } from "./check.js";
import { issueAsLine } from "./ci.js";

const OTA_NAMESPACE = "http://www.opentravel.org/OTA/2003/05";
const SUCCESS: XmlNode = { name: "Success" };

export function checkAsXml({ files }: CheckRun): string {
  const responses = files.map((file) =>
    hotelFormatOf(file)?.response?.style === "ota" ? otaResponse(file) : googleResponse(file),
  );
  const [only, another] = responses;
  return toXml(only && !another ? only : { name: "Responses", content: responses });
}

/** The reply formats have no attribute for a position, so it goes in the text. */
function describe(issue: Issue, { result }: CheckedFile): string {
  const { line, column, rule } = issue;
  return `${result.path}:${line}:${column}: ${rule}: ${issueAsLine(issue, result)}`;
}

/** A reply needs an XML Schema `dateTime`, which has seconds and capital letters. */
function timestampOf({ header }: CheckedFile): string {
  const written = header.timestamp?.toUpperCase().replace(/(?<=T\d\d:\d\d)(?!:)/, ":00");
  return written ?? new Date().toISOString();
}

function googleResponse(file: CheckedFile): XmlNode {
  const { id, partner } = file.header;
  const content = file.result.issues.map((issue) => ({
    name: "Issue",
    attributes: { code: issue.code, status: issue.status },
    content: describe(issue, file),
  }));
  return {
    name: hotelFormatOf(file)?.response?.root ?? "Response",
    attributes: { timestamp: timestampOf(file), id, partner },
    content: [content.length > 0 ? { name: "Issues", content } : SUCCESS],
  };
}

/** OTA replies have no warnings, so a warning is an `Error` without the status `NotProcessed`. */
function otaResponse(file: CheckedFile): XmlNode {
  const { id } = file.header;
  const content = file.result.issues.map((issue) => ({
    name: "Error",
    attributes: {
      Code: issue.code,
      Status: issue.status === "warning" ? undefined : "NotProcessed",
      ShortText: issue.status,
    },
    content: describe(issue, file),
  }));
  return {
    name: hotelFormatOf(file)?.response?.root ?? "Response",
    attributes: {
      xmlns: OTA_NAMESPACE,
      TimeStamp: timestampOf(file),
      EchoToken: id,
      Version: "3.0",
    },
    content: [content.length > 0 ? { name: "Errors", content } : SUCCESS],
  };
}
