/** Campaigns, ad groups, keywords, ads and sitelinks in one sheet, as in Google Ads Editor. */

import type { TextFormat } from "../../engine/files/format.js";
import { SheetReader } from "../../engine/sheet/sheet-reader.js";
import type { Row } from "../../input/sheet.js";
import { isTypoOf } from "../../values/text/spelling.js";
import { GoogleOwners } from "../account/google-rows.js";
import { AD_FIELD_RULES, AdFieldChecker } from "../sheets/ad-fields.js";
import { kindOf, nameOf, URL_COLUMNS } from "../sheets/columns.js";
import { adSheetSpec, identify } from "../sheets/identify.js";
import { isAdsHeader, isGoogleAdsSheet } from "./recognise.js";

/** Editor has hundreds of columns, so only typos of the URL columns are reported. */
function checkHeader(header: Row, sheet: SheetReader): void {
  const absent = Object.values(URL_COLUMNS).filter(
    (names) => !names.some((name) => header.columns.has(name)),
  );
  for (const name of header.columns.layout.names) {
    const meant = absent.flat().find((candidate) => isTypoOf(name, candidate));
    if (meant) sheet.reportProblem(header, name, { type: "unknown-column", name, meant });
  }
}

function identifyRow(row: Row) {
  const { level } = kindOf(row, "google");
  return identify(row, level && nameOf(row, level), level);
}

export const googleAdsSheet: TextFormat = {
  kind: "google-ads-sheet",
  target: "google",
  rules: AD_FIELD_RULES,
  recognises: isGoogleAdsSheet,
  async read(text, reading) {
    const spec = { ...adSheetSpec(isAdsHeader, identifyRow), toleratesShortRows: true };
    const sheet = new SheetReader(spec, reading);
    const owners = new GoogleOwners(reading.path);
    const fields = new AdFieldChecker("google", sheet, reading);
    await sheet.read(text, {
      header: (header) => checkHeader(header, sheet),
      row(row) {
        const kind = kindOf(row, "google");
        fields.row(row, kind, owners.read(row, kind));
      },
    });
    fields.end(owners.all, true);
  },
};
