/** Campaigns, ad groups, keywords, ads and sitelinks in one sheet, as in Google Ads Editor. */

import type { TextFormat } from "../../engine/files/format.js";
import { SheetLinter } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import { isMereSlip } from "../../values/text/spelling.js";
import { AD_FIELD_RULES, AdFieldChecker } from "../sheets/ad-fields.js";
import { kindOf, nameOf, URL_COLUMNS } from "../sheets/columns.js";
import { identify } from "../sheets/identify.js";
import { reportMisspeltColumn } from "../sheets/report.js";
import { isAdsHeader, isGoogleAdsSheet } from "./recognise.js";

/** Editor has hundreds of columns, so only near misses of those that are read here are reported. */
function checkHeader(header: Row, sheet: SheetLinter): void {
  const absent = Object.values(URL_COLUMNS).filter(
    (names) => !names.some((name) => header.columns.has(name)),
  );
  for (const name of header.columns.layout.names) {
    const meant = absent.flat().find((candidate) => isMereSlip(name, candidate));
    if (meant) reportMisspeltColumn(sheet, header, name, meant);
  }
}

function identifyRow(row: Row) {
  const { level } = kindOf(row, "google");
  return identify(row, level && nameOf(row, level), level);
}

export const googleAdsSheet: TextFormat = {
  kind: "google-ads-sheet",
  title: "Google Ads sheets",
  target: "google",
  rules: AD_FIELD_RULES,
  recognises: isGoogleAdsSheet,
  async read(text, reading) {
    const sheet = new SheetLinter(
      {
        isHeader: isAdsHeader,
        isUpload: false,
        identify: identifyRow,
        header: checkHeader,
        row: (row) => fields.row(row),
      },
      reading,
    );
    const fields: AdFieldChecker = new AdFieldChecker("google", sheet, reading);
    await sheet.read(text);
    fields.end();
  },
};
