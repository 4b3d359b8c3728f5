import type { Location } from "../../engine/issues/issue.js";
import type { SheetSpec } from "../../engine/sheet/sheet-spec.js";
import type { HeaderTest, Row } from "../../input/sheet.js";
import { clip } from "../../values/text/words.js";
import { adGroupOf, campaignOf } from "./columns.js";

const MAX_NAME_LENGTH = 40;

/** For a sheet that has too many possible columns to declare them. */
export function adSheetSpec(isHeader: HeaderTest, identify: SheetSpec["identify"]): SheetSpec {
  return { isHeader, identify, isUpload: false, columns: {}, hasOtherColumns: true };
}

/** Names a row by where it is in the account: `Campaign[Cork]/AdGroup[Quay]/Keyword[cork]`. */
export function identify(
  row: Row,
  name: string | undefined,
  noun = "",
): Pick<Location, "at" | "subject"> {
  const steps = [
    ["campaign", campaignOf(row) ?? row.get("Target campaign")],
    ["ad group", adGroupOf(row) ?? row.get("Target ad group")],
    [noun, name],
  ].flatMap(([kind = "", id]) => (id ? [{ kind, id: clip(id, MAX_NAME_LENGTH) }] : []));
  const capitalised = (kind: string) =>
    kind.replace(/(?:^| )(\w)/g, (_, letter: string) => letter.toUpperCase());
  return {
    at: steps.map(({ kind, id }) => `${capitalised(kind)}[${id}]`).join("/") || "Account",
    subject: steps.map(({ kind, id }) => `${kind} ${id}`).join(", ") || undefined,
  };
}
