/** The part of the stylesheet for calendars and their panels. */

/** One hue from light to dark, so that colour-blind readers can see the order too. */
export const HEAT_COLOURS = ["#eef6fc", "#d3e7f6", "#b0d3ee", "#86b9e2", "#2f6fad", "#1c4f87"];
/** On a dark page, the most expensive day is the one that stands out, so it is the lightest. */
const HEAT_COLOURS_ON_DARK = ["#172636", "#1b3651", "#21496f", "#2a5f92", "#79b0e0", "#b0d3ee"];
const FIRST_STRONG_STEP = 4;

function heat(colours: readonly string[]): string {
  const textOn = (step: number) => (step < FIRST_STRONG_STEP ? "text" : "page");
  return colours
    .map((fill, step) => `.heat-${step} { background: ${fill}; color: var(--${textOn(step)}); }`)
    .join("\n");
}

/** Orange and blue stay apart for colour-blind readers. Each day also has a sign. */
const CHANGES = `
.face.dearer { --fill: var(--up); }
.face.cheaper { --fill: var(--down); }
.face.bookable { --fill: var(--good); }
.face.other-currency { --fill: var(--warn); }
.face:not(.none) { background: color-mix(in srgb, var(--fill) 14%, var(--page)); color: var(--text); }
.face.size-1 { background: color-mix(in srgb, var(--fill) 38%, var(--page)); }
.face.size-2 { background: var(--fill); color: var(--page); }
.face.none { box-shadow: inset 0 0 0 1px var(--bad); }
.day.faces { padding: 0; background: var(--panel); }
.day .face { display: block; position: relative; min-height: 42px; padding: 1px 0; border-radius: 5px; }
/* A day has a face for each cause, and shows the first that the filters leave. */
.day .face[data-excluded], .day .face:not([data-excluded]) ~ .face { display: none; }
.day .face:has(~ .face:not([data-excluded]))::after { content: "•"; position: absolute; top: 0; right: 4px; }
.day.faces > small { display: none; }
.day.faces[data-excluded] { opacity: 1; color: var(--soft); }
.day.faces[data-excluded] > small { display: block; }
.same { min-height: 42px; border-radius: 5px; background: var(--panel); color: var(--soft); }
.change + .change { margin-top: 14px; }`;

export const DAYS_STYLE = `
.explorer { display: grid; grid-template-columns: minmax(0, 1fr) 440px; gap: 24px; align-items: start; }
.view h2 { margin: 8px 0; }
.months {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(370px, 100%), 1fr));
  gap: 18px 24px;
  margin-top: 12px;
}
.months.wide { grid-template-columns: minmax(0, 1fr); }
.days {
  display: grid;
  grid-template-columns: repeat(7, minmax(0, 1fr));
  gap: 2px;
  text-align: center;
  font-size: 12px;
  line-height: 1.35;
}
.day, .day[data-excluded] { display: flex; flex-direction: column; align-items: stretch; }
.day { position: relative; min-height: 42px; padding: 1px 0 3px; border: 0; border-radius: 5px; }
.day[data-excluded] { opacity: 0.22; }
.day b { font-weight: 600; font-variant-numeric: tabular-nums; }
.days small { display: block; padding-left: 4px; font-size: 10.5px; text-align: left; }
.day .tag { padding: 0 2px; overflow: hidden; font-size: 10px; text-overflow: ellipsis; white-space: nowrap; }
.day.none .tag { white-space: normal; overflow-wrap: normal; line-height: 1.1; }
.day .doubt { position: absolute; top: 0; right: 4px; font-weight: 700; }
.day:hover { outline: 1px solid var(--text); }
.day:focus-visible, .day[aria-current] { outline: 3px solid var(--focus); outline-offset: -1px; z-index: 1; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 8px 0; font-size: 13px; }
.legend i {
  display: inline-block;
  min-width: 22px;
  height: 19px;
  font-style: normal;
  text-align: center;
  vertical-align: middle;
}
.scale { display: inline-flex; vertical-align: middle; }
.none {
  background: repeating-linear-gradient(135deg, var(--page) 0 4px, var(--bad-fill) 4px 8px);
  color: var(--bad);
}
${heat(HEAT_COLOURS)}
@media screen and (prefers-color-scheme: dark) {
${heat(HEAT_COLOURS_ON_DARK)}
}
${CHANGES}
.panel {
  position: sticky;
  top: 12px;
  z-index: 2;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--page);
  font-size: 14px;
}
.panel-body { max-height: calc(100vh - 26px); padding: 0 14px 12px; overflow-y: auto; border-radius: 8px; }
.panel-head { position: sticky; top: 0; margin: 0 -14px 8px; padding: 10px 14px; background: var(--panel); }
.panel-head h3 { margin: 0; color: var(--soft); font-size: 13.5px; font-weight: 500; }
.figure { margin: 0; font-size: 20px; font-weight: 700; line-height: 1.3; }
.figure span { display: inline-block; }
.close { display: none; }
@media screen and (max-width: 900px) {
  .explorer { display: block; }
  .days { font-size: 11px; }
  .explorer:not(.open) .panel { display: none; }
  .explorer:not(.open) .day:not(:focus-visible) { outline: 0; }
  /* The chosen day must not be behind the sheet. */
  .explorer.open .day { scroll-margin-bottom: calc(55vh + 8px); }
  .explorer.open .months { margin-bottom: 8px; }
  .panel { top: auto; bottom: 0; box-shadow: 0 -4px 16px #0004; }
  .panel-body { max-height: 55vh; }
  .panel-head { padding-right: 48px; }
  .change .figure { font-size: 17px; }
  .close {
    display: block;
    position: absolute;
    top: 0;
    right: 0;
    z-index: 1;
    width: 44px;
    height: 44px;
    border: 0;
    background: none;
    font-size: 24px;
  }
}
@media print {
  .explorer { display: block; }
  .panel { position: static; margin-top: 12px; }
  .panel-body { max-height: none; }
  .months > div { break-inside: avoid; }
}`;
