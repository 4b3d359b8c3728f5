/** A name never decides a file's kind. It only decides whether an unknown file is reported. */

export function isFeedName(path: string): boolean {
  return /\.xml(\.(gz|bz2|xz|zst))?$/i.test(path);
}

export function isSheetName(path: string): boolean {
  return /\.[ct]sv(\.gz)?$/i.test(path);
}

export function isZipName(path: string): boolean {
  return /\.zip$/i.test(path);
}

export function isTarName(path: string): boolean {
  return /\.(tar|tar\.gz|tgz)$/i.test(path);
}

export function isArchiveName(path: string): boolean {
  return isZipName(path) || isTarName(path);
}

export function isCompressedName(path: string): boolean {
  return isArchiveName(path) || /\.gz$/i.test(path);
}

/** An archive of a kind that feedlint cannot open. */
export function isOtherArchiveName(path: string): boolean {
  return /\.(7z|rar|bz2|xz|zst|tbz2|txz)$/i.test(path);
}
