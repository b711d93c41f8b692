import type { PackageVersion } from "../../../eslint/index.js";
import type { Author } from "../../removal.js";

/** What stops ESLint. */
export type Obstacle =
  | { why: "throws"; from: PackageVersion | undefined; message: string; cure: string | undefined }
  | { why: "types"; from: PackageVersion | undefined }
  | { why: "language"; from: PackageVersion | undefined; language: string }
  | { why: "refused"; cause: string; culprits: { label: string; author: Author }[] }
  | { why: "eslintrc"; version: string; canBeTold: boolean }
  | { why: "script"; name: string; reason: string }
  | { why: "nested-list" | "function" | "all-ignored" };

export interface CannotLint {
  code: "cannot-lint";
  obstacle: Obstacle;
  files: string[];
  /** One of the project's files among those. */
  example: string | undefined;
  /** ESLint meets it with the files that the project has now. */
  stopsToday: boolean;
}
