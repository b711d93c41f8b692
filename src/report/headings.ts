import type { ChangeKind, ListName, PluginSummary, SetupKind } from "../audit/index.js";
import type { Verdict } from "../trial/index.js";

/** Scripts parse the first five, which are those of eslint-find-rules. */
export const LIST_HEADINGS: Record<ListName, string> = {
  current: "current rules",
  plugin: "plugin rules",
  all: "all-available rules",
  unused: "unused rules",
  deprecated: "deprecated rules",
  rules: "rules",
};

export const SUMMARY_COLUMNS = [
  "plugin",
  "total",
  "omitted",
  "off",
  "warn",
  "error",
  "deprecated",
] as const satisfies (keyof PluginSummary)[];

export const CHANGE_HEADINGS: Record<ChangeKind, string> = {
  added: "Added",
  removed: "Removed",
  severity: "Severity changed",
  options: "Options changed",
  available: "Newly available",
  deprecated: "Newly deprecated",
  gone: "No longer available",
};

export const VERDICT_HEADINGS: Record<Verdict, string> = {
  free: "Free: no violations",
  fixable: "Fixable: every violation has an autofix",
  near: "Near: few violations",
  rest: "The rest, cheapest first",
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
