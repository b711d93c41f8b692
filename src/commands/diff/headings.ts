// The HTML report's browser code includes this file, so it must import only types.
import type { ChangeKind } from "./compare/rules.js";
import type { SetupKind } from "./compare/setup.js";

export const CHANGE_HEADINGS: Record<ChangeKind, string> = {
  added: "Added",
  removed: "Removed",
  severity: "Severity changed",
  options: "Options changed",
  available: "Newly available",
  deprecated: "Newly deprecated",
  gone: "No longer available",
};

export const SETUP_HEADINGS: Record<SetupKind, string> = {
  linted: "Linted files",
  language: "Language",
  parser: "Parser",
  "parser-options": "Parser options",
  globals: "Globals",
  processor: "Processor",
  settings: "Settings",
  "linter-options": "Linter options",
};
