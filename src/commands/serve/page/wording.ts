/** The views are worded for the commands. A reader of the page has fields and messages, not flags and files. */

import { KINDS_HELP } from "../../../engine/files/unknown-file.js";
import { type Html, html, prose } from "../../../render/html/page.js";
import { asPattern } from "../../../values/text/words.js";
import { INCOMPLETE_ADVICE } from "../../shared/prices/stay-words.js";
import { parseStoredName } from "../../shared/reading/stored-names.js";
import { TRIAL_ENDING } from "../receiver.js";
import { START_FOLDER } from "../store/layout.js";

/** A button that puts a value in the form of the price calendar. */
function setting(name: string, value: string, words: string): string {
  return html`<button type="button" class="link" data-goes="${name}=${value}">${words}</button>`
    .markup;
}

const TRIES: Readonly<Record<string, (value: string) => string>> = {
  nights: (it) => (it === "1" ? "1 night" : `${it} nights`),
  adults: (it) => (it === "1" ? "1 adult" : `${it} adults`),
  device: (it) => `the device “${it}”`,
  booked: (it) => `the booking date ${it}`,
  from: (it) => `check-in from ${it}`,
};

type Replacement = string | ((whole: string, first: string, second: string) => string);

/** A flag that has no field on the page is left out. */
const ADVICE: readonly (readonly [RegExp, Replacement])[] = [
  [/ \((?:see )?--(?:assume|booked|country|fx|plan|rate|room|to)\b[^()]*\)/g, ""],
  [
    /Try --(nights|adults|device|booked|from) ([\w-]+)(?: --to [\d-]+)?\./g,
    (_, name, value) => `Try ${setting(name, value, TRIES[name]?.(value) ?? value)}.`,
  ],
  [
    /To see those prices, add --booked ([\d-]+)\./g,
    (_, date) => `To see those prices, ${setting("booked", date, `book on ${date}`)}.`,
  ],
  [/(?<=Try other dates) with --from and --to(, or give a rate with --rate 100)?/g, ""],
  [/(?<=Try another length) with --nights/g, " of stay"],
  [/(?<=Try another party) with --adults and --child-ages/g, ""],
  [/(?<=Try an? (?:earlier|later) )date with --booked/g, "booking date"],
  [/(?<=Try another )user with --device, [^.]*/g, "device or country"],
  [/ ?(?:Try another room or plan with|Give the exchange rate with|Add) --(?:room|fx)[^.]*\./g, ""],
  [/ To (?:try the other feeds|leave out such messages), add --(?:rate|as-of) [\w:-]+\./g, ""],
  [/ Raise --effort, [^.]*\./g, ""],
];

/** These have markup of their own, so no feed text can look like them. */
const COMMANDS = [
  [KINDS_HELP, "give one whole XML message of a hotel feed, such as rates or promotions"],
  [INCOMPLETE_ADVICE, INCOMPLETE_ADVICE.replace(/ Run `.*/, "")],
].map((pair) => pair.map((text) => prose(text).markup) as [string, string]);

/** Such as `00000042.to-google.rates.xml`, perhaps with a line and a column. */
const STORED_NAME = /z*\d{8,}\.to-(?:google|microsoft)\.[\w.~-]*\w(?::(\d+)(?::\d+)?)?/;

function nameOfPlace(path: string, start: string | undefined, line: string | undefined): string {
  const { number, ending } = parseStoredName(path.replace(/:[\d:]+$/, "")) ?? {};
  const upload = ending === TRIAL_ENDING ? "the new message" : `message ${number}`;
  return `${start ? ending : upload}${line ? `, line ${line}` : ""}`;
}

/** @param folders those of the store, each with its last slash */
export function pageWording(folders: readonly string[]): (view: Html) => string {
  const literals = folders.map((it) => asPattern(html`${it}`.markup));
  const place = new RegExp(
    `(?:${literals.join("|")})(${START_FOLDER}/)?(${STORED_NAME.source})`,
    "g",
  );

  function reword(text: string): string {
    const named = text.replace(place, (_, start, path, line) => nameOfPlace(path, start, line));
    if (!named.includes(" --") && !named.includes("(--")) return named;
    return ADVICE.reduce((it, [words, by]) => it.replace(words, by as string), named);
  }
  return ({ markup }) => {
    const plain = COMMANDS.reduce((it, [words, by]) => it.replaceAll(words, by), markup);
    // Tags stay as they are, and so does a `pre`, which may hold a message to copy.
    return plain.replace(/<pre\b.*?<\/pre>|<[^>]*>|([^<]+)/gs, (whole, text) =>
      text ? reword(text) : whole,
    );
  };
}
