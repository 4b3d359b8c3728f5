/** The advertising platforms that files are sent to. */
export const TARGETS = ["google", "microsoft"] as const;
export type Target = (typeof TARGETS)[number];
