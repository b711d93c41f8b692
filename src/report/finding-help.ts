// SARIF and the page share this. The page bundles it, so it imports only types.
import type { FindingCode } from "../audit/index.js";

export interface FindingHelp {
  cause: string;
  cure: string;
}

/** From the package's root. It has a heading for each code. */
export const MANUAL = "docs/findings.md";

export const FINDING_HELP: Record<FindingCode, FindingHelp> = {
  "cannot-lint": {
    cause: "ESLint stops, or would on a file of some scope.",
    cure: "Update the plugin that throws, give its rules what they need, or limit their layer with `files`.",
  },
  "unknown-rule": {
    cause: "A rule is misspelt or removed, or its plugin is not loaded.",
    cure: "Correct the name, load the plugin for those files, or remove the setting.",
  },
  "invalid-options": {
    cause: "A rule's severity or options are invalid.",
    cure: "Write what the rule's schema allows; `find-rules explain <rule> --schema` prints it.",
  },
  deprecated: {
    cause: "A deprecated rule is on.",
    cure: "Use its successor, or turn it off. `check --fix` renames a rule that only moved.",
  },
  redundant: {
    cause: "A setting repeats what is inherited.",
    cure: "Remove it, which `check --fix` does, or mark it with a `find-rules-keep` comment.",
  },
  shadowed: {
    cause: "Later settings replace a setting for every file.",
    cure: "If you want it, move it after the setting that replaces it. Otherwise remove it.",
  },
  conflict: {
    cause: "Two rules, or a rule and another tool, are at odds.",
    cure: "Turn one of them off for those files, or make their options agree.",
  },
  "ineffective-pattern": {
    cause: "A pattern does not do what it seems to.",
    cure: "Write the pattern that the message gives. `find-rules explain --file <path>` shows the effect.",
  },
  "ineffective-setting": {
    cause: "A setting does not do what it seems to.",
    cure: "Write what the message says: one name for a plugin, a set of globals, or the `settings` that a rule needs.",
  },
  "unread-file": {
    cause: "ESLint does not read a config or ignore file.",
    cure: "Move what you still need into the config that ESLint reads, and delete the file.",
  },
  "lost-setting": {
    cause: "A spread, a later list or a later preset drops settings.",
    cure: "Make two layers, which ESLint merges, or repeat the earlier entries in the later value.",
  },
  "linted-output": {
    cause: "ESLint lints directories that git ignores.",
    cure: "Ignore them in the config too, best by taking in .gitignore.",
  },
  unenforced: {
    cause: "eslint-plugin-oxlint turns the rule off in ESLint, and oxlint does not run it there, or runs it laxer.",
    cure: "Give oxlint the same setting, or turn the rule on again after eslint-plugin-oxlint.",
  },
  "undeclared-package": {
    cause: "The config imports a package that no package.json declares.",
    cure: "Add it to `devDependencies`.",
  },
  unused: {
    cause: "A rule is not set anywhere.",
    cure: 'Decide on it. `find-rules -u --write` declares each such rule as "off".',
  },
  "needless-override": {
    cause: "The code no longer needs an exception.",
    cure: "Remove it, which `prune --fix` does.",
  },
  "broad-override": {
    cause: "Only a few of an exception's files need it.",
    cure: "Limit it to those files, which `prune --fix --narrow` does.",
  },
  "unmatched-files": {
    cause: "A layer's globs match no file.",
    cure: "Correct the globs or the ignores, or remove the layer.",
  },
  "stale-suppression": {
    cause: "A comment or a bulk suppression is for a rule that is gone or off, or a file that is gone.",
    cure: "Remove the name from the comment, or run `eslint --prune-suppressions`.",
  },
};
