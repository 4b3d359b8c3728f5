/** One hue from light to dark, so that colour-blind readers can see the order too. */
export const HEAT_COLOURS = ["#eef6fc", "#d3e7f6", "#b0d3ee", "#86b9e2", "#2f6fad", "#1c4f87"];
const FIRST_DARK_COLOUR = 4;

const HEAT = HEAT_COLOURS.map(
  (colour, step) =>
    `.heat-${step} {
  background: ${colour};
  color: ${step < FIRST_DARK_COLOUR ? "#14212e" : "#fff"}; }`,
).join("\n");

export const STYLE = `
:root {
  --line: #dde2e8;
  --soft: #5a6673;
  --panel: #f6f8fa;
  --bad: #b3261e;
  --warn: #8a5a00;
  --good: #1b6e3c;
}
* { box-sizing: border-box; }
body {
  font: 15px/1.5 system-ui, sans-serif;
  color: #14212e;
  background: #fff;
  max-width: 1360px;
  margin: 0 auto;
  padding: 24px;
}
h1 { font-size: 24px; margin: 0; }
h2 { font-size: 17px; margin: 28px 0 8px; }
h3 { font-size: 15px; margin: 0 0 6px; }
h1, h2, h3, p, li, summary, .bill td, .changes td { overflow-wrap: anywhere; }
header p, footer, .soft { color: var(--soft); }
header p { margin: 2px 0 16px; }
footer { font-size: 13px; margin-top: 40px; }
code, pre, .source { font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace; }
.source { color: var(--soft); }
pre {
  background: var(--panel);
  padding: 8px 10px;
  margin: 6px 0;
  border-radius: 6px;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
mark { background: #ffe08a; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; }
th, td {
  text-align: left;
  vertical-align: top;
  padding: 4px 16px 4px 0;
  border-bottom: 1px solid var(--line);
}
th { color: var(--soft); font-size: 13px; font-weight: 600; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.sum td { font-weight: 650; }
.bill { margin: 8px 0; }
.bill .source { vertical-align: baseline; padding-top: 6px; }
.offer > summary { font-size: 16px; }
.price { float: right; }
.offer { max-width: 960px; }
.offer .bill, .changes table { width: 100%; }
.changes td { padding-block: 10px; }
.changes td:first-child { width: 22%; }
.changes td:last-child { width: 46%; }
.verdict { font-size: 18px; }
ul { margin: 6px 0; padding-left: 22px; }
.error, .failure, .dearer, .unbookable { color: var(--bad); }
.warning, .other-currency { color: var(--warn); }
.fine, .cheaper, .bookable { color: var(--good); }
.card { border: 1px solid var(--line); border-radius: 8px; padding: 12px 16px; margin: 12px 0; }
.card > p { margin: 4px 0; }
.alert { border-color: var(--bad); background: #fdf3f2; }
.issue { border-top: 1px solid var(--line); margin-top: 10px; padding-top: 8px; }
summary { cursor: pointer; }
select { font: inherit; padding: 4px 8px; }
.layout {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 440px;
  gap: 28px;
  align-items: start;
}
#bill {
  position: sticky;
  top: 12px;
  max-height: calc(100vh - 24px);
  overflow-y: auto;
  font-size: 14px;
}
#bill table { width: 100%; }
#bill tr {
  display: grid;
  grid-template-columns: auto 1fr auto;
  gap: 0 10px;
  padding: 4px 0;
  border-bottom: 1px solid var(--line);
}
#bill td { padding: 0; border: 0; }
#bill .source { display: block; grid-column: 1 / -1; font-size: 11px; }
.view h2 { margin: 8px 0 4px; }
.months.wide { grid-template-columns: minmax(0, 1fr); }
.months {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(370px, 100%), 1fr));
  gap: 18px 24px;
}
.days {
  display: grid;
  grid-template-columns: repeat(7, minmax(0, 1fr));
  gap: 2px;
  text-align: center;
  font-size: 11.5px;
}
.days button {
  font: inherit;
  border: 0;
  border-radius: 4px;
  padding: 2px 0 4px;
  cursor: pointer;
  overflow-wrap: anywhere;
}
.days small { display: block; text-align: left; padding-left: 4px; }
.days button:focus-visible, .days button[aria-pressed="true"] {
  outline: 3px solid #e07b00;
  outline-offset: -1px;
  position: relative;
}
.legend { display: flex; flex-wrap: wrap; gap: 4px 24px; margin: 0 0 16px; font-size: 13px; }
.legend i {
  display: inline-block;
  width: 22px;
  height: 18px;
  font-style: normal;
  text-align: center;
  vertical-align: middle;
}
.scale { display: inline-flex; vertical-align: middle; }
.none {
  background: repeating-linear-gradient(135deg, #fff 0 4px, #e9e9e9 4px 8px);
  color: var(--bad);
}
${HEAT}
@media (max-width: 900px) {
  body { padding: 14px; }
  .layout { display: block; }
  #bill { top: auto; bottom: 0; max-height: 45vh; background: #fff; }
  .days { font-size: 10.5px; }
  main > section > .scroll td { white-space: nowrap; }
}
@media print {
  * { print-color-adjust: exact; }
  .layout { display: block; }
  #bill { position: static; max-height: none; }
  .months > div, .issue, tr { break-inside: avoid; }
}
`;
