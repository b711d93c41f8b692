import { suggest, type SuggestResult } from "../../api/index.js";
import type { RuleType } from "../../audit/index.js";
import { json, suggestAsMarkdown, suggestAsText } from "../../report/index.js";
import { plural, someOf, unique } from "../../shared/index.js";
import { filtersOf, runnerOptionsOf, withEdits, type Call, type Command } from "../command.js";
import { FILTER_FLAGS } from "../flags.js";

function describeLeftOut({ unvetted }: SuggestResult, { flags }: Call): string[] {
  if (unvetted.length === 0) return [];
  const names = someOf(unvetted, flags.verbose ? Infinity : 5);
  return [
    `--fix leaves out ${plural(unvetted.length, "rule")} whose fixes may change behaviour, types or comments: ${names}.`,
    'To apply one, name it in full: suggest --rule <id> --write --fix --verify "npm test".',
  ];
}

function describeUnchecked({ suggestions, adopted = [] }: SuggestResult, { flags }: Call): string[] {
  const rules = suggestions
    .filter(({ rule, verdict, vetted }) => verdict === "fixable" && !vetted && adopted.includes(rule))
    .map(({ rule }) => rule);
  if (rules.length === 0) return [];
  const judges = flags.verify !== undefined && !flags.dryRun ? "ESLint and the --verify command have" : "ESLint has";
  return [
    `Only ${judges} checked the fixes of ${unique(rules).join(", ")}, which may change behaviour, types or comments. Read the diff.`,
  ];
}

export const suggestCommand: Command = {
  name: "suggest",
  usage: "[paths..]",
  summary: "Learn from the code which rules it already obeys, and with which options",
  flags: [
    "maxViolations",
    "counts",
    "write",
    "fix",
    "fixType",
    "verify",
    "force",
    "dryRun",
    "skipBlocks",
    "ext",
    "concurrency",
    ...FILTER_FLAGS,
  ],
  describe: {
    write: "Add the free rules as errors, and the near ones as warnings",
    fix: "With --write: also apply vetted fixes, and those of rules that --rule names in full",
    status: "Reconsider rules with these statuses (default: omitted)",
    ext: "More extensions to lint, as for eslint --ext",
    verbose: "Show each rule's description",
  },
  formats: ["list", "markdown", "json"],
  examples: [
    ["suggest", "The rules that cost nothing to turn on"],
    ["suggest src --counts", "Every rule, with its violations in src"],
    ["suggest --max-violations 5 --write", "Adopt the free and the near rules"],
    ["suggest --write --fix", "Also adopt the rules that can fix the code safely"],
  ],
  async run(call) {
    const { maxViolations, counts, write, fix, dryRun, skipBlocks, ext } = call.flags;
    const fixType = call.flags.fixType as RuleType[] | undefined;
    const own = { paths: call.args, maxViolations, counts, write, fix, fixType, dryRun, skipBlocks, ext };
    const result = await suggest({ ...call.options, ...filtersOf(call.flags), ...runnerOptionsOf(call), ...own });
    const output = ({ json, markdown: suggestAsMarkdown }[call.format ?? ""] ?? suggestAsText)(result, call.look);
    const ending = withEdits(call, result.edits, "adopt", plural(result.adopted?.length ?? 0, "rule"), { output });
    // The list has a heading that says which rules are not vetted.
    const needsSaying = fix === true || call.format === "markdown";
    const notes = [...(needsSaying ? describeLeftOut(result, call) : []), ...describeUnchecked(result, call)];
    return notes.length === 0 ? ending : { ...ending, closing: [ending.closing ?? "", ...notes].join(" ").trimStart() };
  },
};
