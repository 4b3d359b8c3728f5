export type Vendor = "google" | "microsoft";

/** What is wrong with one field, named after the rule that reports it. */
export interface Fault<Name extends string = string> {
  readonly rule: Name;
  readonly message: string;
  readonly help: string;
  /** This vendor's pages do not settle it. */
  readonly isUncertain?: boolean;
  /** The number that Microsoft gives the same fault. */
  readonly microsoftCode?: number;
}

/** Something that a preview had to assume, or that is easily overlooked. */
export interface PreviewNote {
  readonly note: string;
  readonly message: string;
}
