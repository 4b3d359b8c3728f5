/** Writes each file's issues in the format of the platform's reply to that message. */

import type { MessageHeader } from "../../../engine/files/format.js";
import type { Issue } from "../../../engine/issues/issue.js";
import { type HotelFormat, hotelFormatOf } from "../../../hotel/formats/shared/hotel-format.js";
import { toXml, type XmlNode } from "../../../render/markup.js";
import type { CheckedFile, CheckRun, FileResult } from "../result.js";
import { issueAsLine } from "./ci.js";

const OTA_NAMESPACE = "http://www.opentravel.org/OTA/2003/05";
const SUCCESS: XmlNode = { name: "Success" };

export function checkAsXml({ files }: CheckRun): string {
  const responses = files.map((file) =>
    responseTo(
      hotelFormatOf(file)?.response,
      { ...file.header, timestamp: timestampOf(file) },
      file.result,
    ),
  );
  const [only, another] = responses;
  return toXml(only && !another ? only : { name: "Responses", content: responses });
}

/** @param header the id and the partner of the message, and the timestamp of the reply */
export function responseTo(
  form: HotelFormat["response"],
  header: MessageHeader,
  result: FileResult,
): XmlNode {
  const { root = "Response", style } = form ?? {};
  return (style === "ota" ? otaResponse : googleResponse)(root, header, result);
}

/** The reply formats have no attribute for a position, so it goes in the text. */
function describe(issue: Issue, result: FileResult): string {
  const { line, column, rule } = issue;
  return `${result.path}:${line}:${column}: ${rule}: ${issueAsLine(issue, result)}`;
}

/** A reply needs an XML Schema `dateTime`, which has seconds and capital letters. */
function timestampOf({ header }: CheckedFile): string {
  const written = header.timestamp?.toUpperCase().replace(/(?<=T\d\d:\d\d)(?!:)/, ":00");
  return written ?? new Date().toISOString();
}

function googleResponse(root: string, header: MessageHeader, result: FileResult): XmlNode {
  const { timestamp, id, partner } = header;
  const content = result.issues.map((issue) => ({
    name: "Issue",
    attributes: { code: issue.code, status: issue.status },
    content: describe(issue, result),
  }));
  return {
    name: root,
    attributes: { timestamp, id, partner },
    content: [content.length > 0 ? { name: "Issues", content } : SUCCESS],
  };
}

/** OTA replies have no warnings, so a warning is an `Error` without the status `NotProcessed`. */
function otaResponse(root: string, header: MessageHeader, result: FileResult): XmlNode {
  const { timestamp, id } = header;
  const content = result.issues.map((issue) => ({
    name: "Error",
    attributes: {
      Code: issue.code,
      Status: issue.status === "warning" ? undefined : "NotProcessed",
      ShortText: issue.status,
    },
    content: describe(issue, result),
  }));
  return {
    name: root,
    attributes: {
      xmlns: OTA_NAMESPACE,
      TimeStamp: timestamp,
      EchoToken: id,
      Version: "3.0",
    },
    content: [content.length > 0 ? { name: "Errors", content } : SUCCESS],
  };
}
