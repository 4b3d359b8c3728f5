export type Level = "account" | "campaign" | "ad group" | "ad" | "keyword" | "sitelink";

/** Whether the level is above ads, so that what it sets is shared by many landing pages. */
export function isShared(level: Level | undefined): boolean {
  return level === "account" || level === "campaign" || level === "ad group";
}
