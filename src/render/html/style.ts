/** The one stylesheet of every page. */

import { DAYS_STYLE } from "./days-style.js";

const COLOURS = `
:root {
  color-scheme: light dark;
  --text: #14212e; --soft: #566270; --page: #fff; --panel: #f5f7fa; --line: #dde2e8;
  --link: #1a5fa8; --focus: #d16b00; --mark: #ffe08a;
  --bad: #b3261e; --bad-fill: #fdf1f0; --warn: #805300; --warn-fill: #fff7e2; --good: #1b6e3c;
  --up: #973c00; --down: #14589f;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --text: #e4e9ef; --soft: #9fabb8; --page: #11161c; --panel: #1a212a; --line: #303a46;
    --link: #86bdf5; --focus: #ffb04d; --mark: #6b5200;
    --bad: #ff9a91; --bad-fill: #341b1a; --warn: #f0c463; --warn-fill: #2e2611; --good: #79d49c;
    --up: #ffb27a; --down: #8cc4ff;
  }
}`;

const TEXT = `
* { box-sizing: border-box; }
[hidden], [data-excluded] { display: none; }
body {
  font: 15px/1.5 system-ui, sans-serif;
  color: var(--text);
  background: var(--page);
  max-width: 1360px;
  margin: 0 auto;
  padding: 24px;
  overflow-wrap: anywhere;
}
h1 { font-size: 24px; line-height: 1.25; margin: 0; }
h2 { font-size: 17px; margin: 28px 0 8px; }
h3 { font-size: 15px; margin: 0 0 6px; }
p { margin: 6px 0; }
ul { margin: 6px 0; padding-left: 22px; }
header p { margin: 4px 0 16px; }
header p, footer, .soft, .source { color: var(--soft); }
footer { font-size: 13px; margin-top: 40px; }
code, pre, .source { font: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace; }
code { font-size: 0.88em; font-weight: inherit; }
pre {
  background: var(--panel);
  padding: 8px 10px;
  margin: 6px 0;
  border-radius: 6px;
  white-space: pre-wrap;
}
mark { background: var(--mark); color: inherit; }
.error, .failure, .unbookable { color: var(--bad); }
.warning, .other-currency { color: var(--warn); }
.fine, .bookable { color: var(--good); }
.dearer { color: var(--up); }
.cheaper { color: var(--down); }`;

const BLOCKS = `
.scroll { overflow: auto; }
table { border-collapse: collapse; }
th, td {
  text-align: left;
  vertical-align: baseline;
  padding: 5px 16px 5px 0;
  border-bottom: 1px solid var(--line);
}
th, .scroll td { overflow-wrap: break-word; }
th:last-child, td:last-child { padding-right: 0; }
th { color: var(--soft); font-size: 13px; font-weight: 600; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.card { border: 1px solid var(--line); border-radius: 8px; padding: 12px 16px; margin: 12px 0; }
.alert { border-color: var(--bad); background: var(--bad-fill); }
.caution { border-color: var(--warn); background: var(--warn-fill); }
.figures { display: flex; flex-wrap: wrap; gap: 8px; margin: 12px 0; padding: 0; list-style: none; }
.figures li {
  flex: 0 1 auto;
  min-width: 130px;
  padding: 8px 14px;
  border-radius: 8px;
  background: var(--panel);
  color: var(--soft);
  font-size: 13px;
}
.figures li > b { display: block; color: var(--text); font-size: 20px; line-height: 1.3; }
.counts { display: flex; flex-wrap: wrap; gap: 0 40px; }
.counts > section { flex: 1 1 340px; min-width: 0; }
.counts > section:first-child { flex-grow: 2; }
.counts > section:only-child { max-width: 960px; }
.counts h2 { margin-top: 8px; }
.counts table { width: 100%; }
.counts .scroll { max-height: 355px; padding-right: 8px; }
.counts th { position: sticky; top: 0; background: var(--page); }
.issue { border-top: 1px solid var(--line); margin-top: 10px; padding-top: 8px; }
.places { max-height: 360px; overflow-y: auto; padding: 0; list-style: none; font-size: 13.5px; }
.places li { padding: 4px 0; border-top: 1px solid var(--line); }
.events { padding: 0; list-style: none; }
.events > li { margin: 10px 0; padding-left: 12px; border-left: 3px solid var(--line); }
.offer { max-width: 860px; }
.offer > summary { font-size: 16px; }
.price { float: right; margin-left: 12px; }
.bill { width: 100%; margin: 8px 0; }
.bill b { font-weight: 550; }
.bill .source { display: block; font-size: 11px; }
.sum td, .sum b { font-weight: 700; }
.changed { background: var(--warn-fill); }
.readings { margin: 8px 0; padding: 8px 12px; border-radius: 6px; background: var(--warn-fill); }
.verdict { font-size: 18px; }
.effect { display: inline-block; margin-right: 12px; }
.cause { padding: 6px 0; border-bottom: 1px solid var(--line); }
.entry { display: block; margin-left: 17px; font-size: 12px; }
.cause .cause:last-child { border: 0; }
.hotel .explorer { margin-top: 12px; }
.hotel > summary h2 { display: inline; margin-right: 8px; }`;

const CONTROLS = `
summary, button { cursor: pointer; }
button, select, input { font: inherit; color: inherit; }
select, input {
  max-width: 100%;
  height: 36px;
  padding: 4px 8px;
  border: 1px solid var(--soft);
  border-radius: 6px;
  background: var(--page);
}
:focus-visible { outline: 3px solid var(--focus); outline-offset: 1px; }
.link {
  padding: 0;
  border: 0;
  background: none;
  color: var(--link);
  text-align: left;
  text-decoration: underline;
}
.link[aria-pressed="true"] { font-weight: 700; }
.chips { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; font-size: 13px; }
.chip { padding: 3px 10px; border: 1px solid var(--line); border-radius: 14px; background: var(--panel); }
.chip[aria-pressed="true"] { background: var(--text); color: var(--page); }
.filters { display: flex; flex-wrap: wrap; gap: 8px 12px; align-items: end; margin-top: 12px; padding: 8px 0; }
.filters label { display: grid; max-width: 300px; min-width: 0; color: var(--soft); font-size: 13px; }
.filters select, .filters input { width: 100%; min-width: 0; color: var(--text); font-size: 15px; }
.filters .search { flex: 1 1 200px; }
.filters .link { margin-left: 8px; }`;

const NARROW = `
@media (max-width: 600px) {
  body { padding: 12px; }
  h1 { font-size: 20px; }
  th, td { padding-right: 10px; }
  .card { padding: 10px; }
  .figures li { flex: 1 1 30%; min-width: 0; padding: 6px 10px; }
  .figures li > b { font-size: 16px; white-space: nowrap; }
  .counts { font-size: 13.5px; }
  .counts .scroll { max-height: 230px; }
  .detail { display: none; }
  .verdict { font-size: 16px; }
  .counts td { vertical-align: top; }
  .size { display: block; font-size: 11px; }
  .counts th { white-space: normal; }
  .filters label { flex: 1 1 40%; max-width: none; }
  /* A phone zooms in on a smaller field. */
  .filters select, .filters input { font-size: 16px; }
  .unbroken td { white-space: nowrap; }
}
@media print {
  * { print-color-adjust: exact; }
  .counts .scroll, .places { max-height: none; }
  .issue, tr { break-inside: avoid; }
}`;

export const STYLE = `${COLOURS}${TEXT}${BLOCKS}${CONTROLS}${NARROW}${DAYS_STYLE}\n`;
