// The ways in which a pattern can fail to do what it seems to.

/** What a list of patterns does: select a layer's files, exclude files from one layer, or ignore them altogether. */
export type PatternRole = "files" | "layer-ignores" | "global-ignores";

/** A mistake in syntax that keeps a pattern, or one of its alternatives, from matching. */
export type Typo =
  | "one-in-braces" // *.{ts}
  | "space-in-braces" // *.{js, jsx}
  | "unclosed-brace" // *.{js,jsx
  | "not-braces" // *.(js|jsx)
  | "dot-in-braces" // *.{.js,.jsx}
  | "leading-slash" // /lib/**
  | "leading-dot" // ./lib/**, where ESLint does not drop the "./"
  | "parent" // ../other/**
  | "braces-unread"; // *.{js,jsx} in `ignorePatterns`

/** `suggested` has the patterns to write instead. It is empty if there are none that would work. */
type FlawCause =
  | { why: "typo"; typo: Typo; suggested: string[] }
  /** The pattern names a directory, in a list that is matched only against files. */
  | { why: "directory"; suggested: string[] }
  /** A pattern such as `*.ts` matches nothing in subdirectories. */
  | { why: "root-only"; suggested: string[] }
  /** A pattern such as `src/**` does not make ESLint lint further file types. */
  | { why: "adds-no-files"; suggested: string[] }
  /** A negated pattern in `files` excludes nothing. */
  | { why: "negated-files"; suggested: string[] }
  /** `ignores` is not global, because its layer also has `otherKey`. */
  | { why: "not-global"; suggested: string[]; otherKey: string }
  /** A negated pattern names files in `directory`, which is ignored as a whole. */
  | { why: "ignored-parent"; suggested: string[]; directory: string }
  /** A config in a subdirectory imports the pattern, which then starts there. `suggested` is for that config. */
  | { why: "imported"; suggested: string[] }
  /** The shell expands an unquoted glob in the lint script, and misses the `skipped` files. */
  | { why: "shell"; skipped: string[] }
  /** A negated pattern comes before the pattern that it should make an exception to. */
  | { why: "negation-first" };

/** `example` is the absolute path of a file in the project that shows the flaw. */
export type Flaw = FlawCause & { example: string | undefined };

export interface IneffectivePattern {
  pattern: string;
  role: PatternRole;
  flaw: Flaw;
}
