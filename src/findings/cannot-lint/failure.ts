import type { Member, Scope } from "../../core/config/index.js";
import type { PackageVersion } from "../../core/eslint/index.js";
import type { Origin } from "../../core/rules/index.js";

/** What a file holds that its parser is not set to read; or `setup`, if the parser does not start. */
export type ParseCause =
  | "setup"
  | "no-script"
  | "component"
  | "inner-typescript"
  | "typescript"
  | "jsx"
  | "module"
  | "script"
  | "version"
  | "proposal";

export interface Unparsed {
  why: "unparsed";
  cause: ParseCause;
  extension: string;
  message: string;
  parser: string;
  /** The layer that sets the parser, and the parser of an earlier layer that it replaces. */
  setBy: string | undefined;
  replaced: string | undefined;
  /** The option at fault is written in a flat config's `parserOptions`, which wins over `languageOptions`. */
  isInParserOptions: boolean;
  isFlat: boolean;
}

/** Why typescript-eslint has no types for a file. */
export type TypeFault =
  | { fault: "outside"; hasService: boolean }
  | { fault: "tsconfig"; tsconfig: string; error: string }
  | { fault: "extension" | "allowed" | "blocks" };

export type Untypable = TypeFault & { why: "untypable"; files: string[] };

/** What stops ESLint. */
export type LintFailure =
  | { why: "throws"; from: PackageVersion | undefined; message: string; advice: string | undefined }
  | { why: "types"; from: PackageVersion | undefined }
  | { why: "language"; from: PackageVersion | undefined; language: string }
  | { why: "refused"; cause: string; culprits: { label: string; origin: Origin }[] }
  | {
      why: "eslintrc-layer";
      label: string;
      package: string | null;
      twin: { code: string; isList: boolean } | undefined;
      isOwn: boolean;
    }
  | Unparsed
  | Untypable
  | { why: "rival-roots" }
  | { why: "resolver"; name: string; install: string }
  | { why: "eslintrc"; version: string; canBeTold: boolean }
  /** `reason` ends with the cure. */
  | { why: "script"; name: string; reason: string }
  | { why: "hook"; canSilence: boolean }
  | { why: "nested-list" | "function" | "all-ignored" };

/** An obstacle as its search gives it. */
export interface Found {
  failure: LintFailure;
  origin?: Origin;
  rule?: string;
  /** Left out, it stops ESLint on every file. */
  scopes?: readonly Scope[];
  /** The files on which it was seen. Left out, any file of the scopes will show it. */
  seenOn?: readonly string[];
  /** The one to name, where others of the scopes may show it too. */
  example?: string;
  /** The project's lint gets past it; an editor or a commit hook does not. */
  sparesLint?: boolean;
  /** A list that lacks its `...`. */
  unspread?: Member;
}

export interface CannotLint {
  failure: LintFailure;
  files: string[];
  /** One of the project's files among those. */
  example: string | undefined;
  /** ESLint meets it with the files that the project has now. */
  stopsToday: boolean;
}
