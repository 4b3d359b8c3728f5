/** Characters that are invisible or look like others. They usually come from copy and paste. */

const NAMES: Record<string, string> = {
  "\u00A0": "a no-break space",
  "\u202F": "a narrow no-break space",
  "\u200B": "a zero-width space",
  "\u3000": "an ideographic space",
  "\uFEFF": "a byte order mark",
  "“": "a curly quote",
  "”": "a curly quote",
  "‘": "a curly quote",
  "’": "a curly quote",
  "–": "an en dash",
  "—": "an em dash",
  "−": "a typographic minus",
  " ": "a space",
  "\n": "a line break",
};

const ODD = /[“”‘’–—−\p{Cf}]|(?![ \t\n])[\p{Cc}\p{Z}]/u;

export function findOddCharacter(text: string): string | undefined {
  return ODD.exec(text)?.[0];
}

export function describeOddCharacter(character: string): string {
  const point = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const name = NAMES[character] ?? (ODD.test(character) ? "an invisible character" : undefined);
  return name ? `${name} (U+${point})` : `\`${character}\``;
}
