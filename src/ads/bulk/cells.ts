import type { Location } from "../../engine/issues/issue.js";
import type { Row } from "../../input/sheet.js";
import { clip } from "../../values/text/words.js";
import { isStoredId } from "../account/model.js";
import type { TreeNode } from "../bid-trees/tree.js";

export const DELETE_VALUE = "delete_value";

/** The value that a cell sets. `delete_value` sets no value. */
export function valueIn(row: Row, column: string): string | undefined {
  const cell = row.get(column);
  return cell === DELETE_VALUE ? undefined : cell;
}

export function isDeletion(row: Row): boolean {
  return row.get("Status")?.toLowerCase() === "deleted";
}

/** A row that describes a new node adds it, even if its status is `Deleted`. */
export function nodeActionOf(row: Row): TreeNode["action"] {
  if (isStoredId(valueIn(row, "Id"))) return isDeletion(row) ? "delete" : "update";
  return isDeletion(row) && row.get("Sub Type") === undefined ? "delete" : "add";
}

/** Copies data that is kept for long. A cell's text keeps a whole chunk of the file in memory. */
export function detached<Data>(data: Data): Data {
  return structuredClone(data);
}

const NAMING_COLUMNS = ["Id", "Keyword", "Client Id"];

export function identify(row: Row): Pick<Location, "at" | "subject"> {
  const type = clip(row.get("Type") ?? "row");
  const names = [row.get("Campaign"), row.get("Ad Group")].filter(Boolean);
  const owner = names.map((name = "") => clip(name)).join(" > ") || row.get("Parent Id");
  const id = NAMING_COLUMNS.map((column) => row.get(column)).find(Boolean);
  const identity = [owner && clip(owner, 130), id && clip(id)].filter(Boolean).join(", ");
  const subject = [type, id && clip(id), names.length > 0 && `(${owner})`].filter(Boolean);
  return { at: identity ? `${type}[${identity}]` : type, subject: subject.join(" ") };
}
