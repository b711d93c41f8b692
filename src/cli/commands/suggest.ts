import { suggest } from "../../api/index.js";
import type { RuleType } from "../../audit/index.js";
import { json, suggestAsMarkdown, suggestAsText } from "../../report/index.js";
import { plural } from "../../shared/index.js";
import { filtersOf, runnerOptionsOf, withEdits, type Command } from "../command.js";
import { FILTER_FLAGS } from "../flags.js";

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
    fix: "With --write: also adopt the fixable rules, and apply their fixes",
    status: "Reconsider rules with these statuses (default: omitted)",
    ext: "More extensions to lint, as for eslint --ext",
    verbose: "Show each rule's description",
  },
  formats: ["list", "markdown", "json"],
  examples: [
    ["suggest", "The rules that cost nothing to turn on"],
    ["suggest src --counts", "Every rule, with its violations in src"],
    ["suggest --max-violations 5 --write", "Adopt the free and the near rules"],
    ["suggest --write --fix", "Also adopt the rules that can fix the code"],
  ],
  async run(call) {
    const { maxViolations, counts, write, fix, dryRun, skipBlocks, ext } = call.flags;
    const fixType = call.flags.fixType as RuleType[] | undefined;
    const own = { paths: call.args, maxViolations, counts, write, fix, fixType, dryRun, skipBlocks, ext };
    const result = await suggest({ ...call.options, ...filtersOf(call.flags), ...runnerOptionsOf(call), ...own });
    const output = ({ json, markdown: suggestAsMarkdown }[call.format ?? ""] ?? suggestAsText)(result, call.look);
    return withEdits(call, result.edits, "adopt", plural(result.adopted?.length ?? 0, "rule"), { output });
  },
};
