/** Reads a reply. Google wrote it and the user cannot change it, so its structure is not checked. */

import { defineData } from "../../../engine/files/data.js";
import type { FileReading } from "../../../engine/files/file-reading.js";
import type { Text } from "../../../input/text.js";
import type { Element } from "../../../input/xml/element.js";
import { XmlReader } from "../../../input/xml/reader.js";

/** One `Issue`, `Error` or `Warning` of a reply. */
export interface Remark {
  /** `failure` means that the message was not processed. After an `error`, a part may have been. */
  readonly status: "failure" | "error" | "warning";
  readonly code: string | undefined;
  readonly text: string;
}

export interface Reply {
  readonly root: string;
  /** The `id` or `EchoToken` of the message that it answers. */
  readonly id: string | undefined;
  readonly timestamp: string | undefined;
  readonly hasSuccess: boolean;
  readonly remarks: readonly Remark[];
}

export const REPLIES = defineData<Reply>({ isAlwaysKept: true });

function statusOf({ name, attributes }: Element): Remark["status"] {
  const status = (attributes.status ?? attributes.Status)?.toLowerCase();
  if (status === "failure" || status === "notprocessed") return "failure";
  return status === "warning" || name === "Warning" ? "warning" : "error";
}

function remarkOf(element: Element): Remark {
  const { code, Code, ShortText } = element.attributes;
  const text = [ShortText, element.text].filter(Boolean).join(": ").replace(/\s+/g, " ");
  return { status: statusOf(element), code: code ?? Code, text };
}

export async function readReply(text: Text, reading: FileReading): Promise<void> {
  const remarks: Remark[] = [];
  let hasSuccess = false;
  const reader = new XmlReader({
    open() {},
    close(element) {
      const { name, parent, attributes } = element;
      if (name === "Success") hasSuccess = true;
      if (/^(Issue|Error|Warning)$/.test(name)) remarks.push(remarkOf(element));
      if (parent) return;
      const id = attributes.id ?? attributes.EchoToken;
      const timestamp = attributes.timestamp ?? attributes.TimeStamp;
      reading.emit(REPLIES, { root: name, id, timestamp, hasSuccess, remarks });
    },
  });
  reader.jumpTo(reading.issues.start);
  await reader.read(text.chunks);
  reader.end();
}
