import type { Example } from "../../engine/rules/example.js";

type Cells = Readonly<Record<string, string>>;

function csv(rows: readonly Cells[]): string {
  const names = [...new Set(rows.flatMap(Object.keys))];
  const quote = (cell: string) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = [names, ...rows.map((row) => names.map((name) => row[name] ?? ""))];
  return lines.map((cells) => cells.map(quote).join(",")).join("\n");
}

/** In the manual, a long run of `x` is shortened. */
export function sheetNamed(path: string, rows: readonly Cells[], start = ""): Example {
  return {
    shown: csv(rows).replace(/x{40,}/g, ({ length }) => `xxx…(${length} in all)`),
    files: () => [{ path, content: Buffer.from(`${start}${csv(rows)}\n`) }],
  };
}

export const LANDING_PAGE = "https://example.com/rooms";
export const IN_AD_GROUP = { Campaign: "Cork", "Ad group": "Quay" };

export const googleSheet = (...rows: Cells[]) => sheetNamed("ads.csv", rows);

export const campaignWith = (cells: Cells) => googleSheet({ Campaign: "Cork", ...cells });

export const keywordWith = (cells: Cells) =>
  googleSheet({ ...IN_AD_GROUP, Keyword: "cork hotel", ...cells });

export const TRACKER = "https://track.example/?u=";
export const template = (text: string) => campaignWith({ "Tracking template": text });
export const suffix = (text: string) => campaignWith({ "Final URL suffix": text });
export const final = (text: string) => keywordWith({ "Final URL": text });
export const several = (length: number, item: (number: number) => string) =>
  Array.from({ length }, (_, index) => item(index + 1)).join("; ");

/** An ad with these lines, and a plain ad in the same ad group. */
export const adWith = (cells: Cells) =>
  googleSheet({ ...IN_AD_GROUP, ...cells }, { ...IN_AD_GROUP, "Headline 1": "Quay House" });

export const line = (text: string) => adWith({ "Description 1": text });

export function bulkRecord(type: string, cells: Cells): Example {
  const rows: Cells[] = [
    { Type: "Format Version", Name: "6.0" },
    { Type: type, "Parent Id": "1001", ...cells },
  ];
  return { ...sheetNamed("bulk.csv", rows, "\uFEFF"), options: { target: "microsoft" } };
}

/** Unlike `together`, it keeps the files' names, since a feed is named after its sheet. */
export function sheets(...examples: Example[]): Example {
  return {
    shown: examples.map(({ shown, files }) => `# ${files()[0]?.path}\n${shown}`).join("\n\n"),
    files: () => examples.flatMap((example) => example.files()),
  };
}
