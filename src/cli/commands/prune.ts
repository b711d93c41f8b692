import { prune } from "../../api/index.js";
import { findingOptionsOf, runnerOptionsOf, type Command } from "../command.js";
import { concludeFindings, FINDING_FORMATS } from "../findings.js";

export const pruneCommand: Command = {
  name: "prune",
  usage: "[paths..]",
  summary: "Find the exceptions that the code no longer needs",
  flags: ["severity", "exclude", "maxWarnings", "fix", "verify", "dryRun", "ext", "concurrency"],
  describe: { fix: "Remove the needless exceptions", ext: "More extensions to lint, as for eslint --ext" },
  formats: FINDING_FORMATS,
  examples: [
    ["prune", "List needless, broad and unmatched exceptions"],
    ["prune --fix --dry-run", "Show their removal as a diff"],
    ["prune --fix", "Remove them, if the lint stays as it is"],
  ],
  async run(call) {
    const { fix, dryRun, ext } = call.flags;
    return concludeFindings(
      call,
      await prune({
        ...call.options,
        ...findingOptionsOf(call.flags),
        ...runnerOptionsOf(call),
        paths: call.args,
        ext,
        fix,
        dryRun,
      }),
    );
  },
};
