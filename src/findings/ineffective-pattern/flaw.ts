/** What a list of patterns does: choose a layer's files, take files out of one layer, or out of the whole config. */
export type Role = "files" | "layer-ignores" | "global-ignores";

/** A slip that keeps a pattern, or one of its alternatives, from matching. */
export type Slip =
  | "one-in-braces"
  | "space-in-braces"
  | "unclosed-brace"
  | "not-braces"
  | "dot-in-braces"
  | "leading-slash"
  | "leading-dot"
  | "parent"
  | "braces-unread";

type Cause =
  | { why: "slip"; slip: Slip; write: string[] }
  | { why: "directory" | "root-only" | "adds-no-files" | "negated-files"; write: string[] }
  | { why: "not-global"; write: string[]; beside: string }
  | { why: "ignored-parent"; write: string[]; directory: string }
  /** `write` is the pattern as the importing config needs it, if there is one. */
  | { why: "imported"; write: string[] }
  | { why: "shell"; skipped: string[] }
  | { why: "negation-first" };

/** `example` is the absolute path of a file of the project that shows it. */
export type Flaw = Cause & { example: string | undefined };

export interface IneffectivePattern {
  pattern: string;
  role: Role;
  flaw: Flaw;
}
