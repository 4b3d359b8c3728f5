/** Quotes a text, if needed, so that a POSIX shell passes it on unchanged. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function shellPath(path: string): string {
  return shellWord(/^-./.test(path) ? `./${path}` : path);
}

/** Flags without a value are left out, and `true` gives only the flag's name. */
export function shellFlags(flags: Readonly<Record<string, string | number | boolean | undefined>>) {
  return Object.entries(flags).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    if (value === true) return [`--${name}`];
    const text = String(value);
    return text.startsWith("-") ? [shellWord(`--${name}=${text}`)] : [`--${name}`, shellWord(text)];
  });
}
