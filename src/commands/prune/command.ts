import { runnerOptionsOf, type Command } from "../../core/command/index.js";
import { concludeFindings, FINDING_FORMATS, findingOptionsOf } from "../check/conclude.js";
import { prune } from "./index.js";
import { suppressionsAsText } from "./report.js";

export const pruneCommand: Command = {
  name: "prune",
  usage: "[paths..]",
  summary: "Find the exceptions that the code no longer needs",
  flags: [
    "severity",
    "exclude",
    "maxWarnings",
    "fix",
    "narrow",
    "commented",
    "verify",
    "force",
    "dryRun",
    "ext",
    "concurrency",
  ],
  describe: {
    verbose: "Also count each rule's suppressions",
    fix: "Remove the needless exceptions",
    force: "With --fix: edit a config whose header says that it is generated",
    ext: "More extensions to lint, as for eslint --ext",
  },
  formats: FINDING_FORMATS,
  examples: [
    ["prune", "List needless, broad and unmatched exceptions, and stale suppressions"],
    ["prune --fix --dry-run", "Show their removal as a diff"],
    ["prune --fix", "Remove them, if the lint stays as it is"],
    ["prune --fix --narrow", "Also limit the broad ones to the files that need them"],
  ],
  async run(call) {
    const { fix, narrow, commented, dryRun, ext } = call.flags;
    const result = await prune({
      ...call.options,
      ...findingOptionsOf(call.flags),
      ...runnerOptionsOf(call),
      paths: call.args,
      ext,
      fix,
      narrow,
      commented,
      dryRun,
    });
    const isComplete = result.unjudged.length + result.unproved.length === 0;
    const allClear = isComplete ? undefined : "No problems in what was judged.";
    const { output, closing, failed } = concludeFindings(call, result, { allClear });
    const showsCounts = call.outputOptions.verbose && !dryRun && (call.format ?? "stylish") === "stylish";
    return {
      output: showsCounts ? output + suppressionsAsText(result.suppressions, call.outputOptions) : output,
      closing,
      failed,
    };
  },
};
