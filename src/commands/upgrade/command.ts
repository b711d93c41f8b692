import { withEditSummary, type Command } from "../../core/command/index.js";
import { formatJson } from "../../core/output/index.js";
import { plural } from "../../core/util/index.js";
import { upgrade, UpgradeNotWrittenError, type UpgradeResult } from "./index.js";
import { upgradeAsMarkdown } from "./report-markdown.js";
import { upgradeAsText } from "./report.js";

export const upgradeCommand: Command = {
  name: "upgrade",
  usage: "[package..]",
  summary: "Try an upgrade in a temporary copy, and repair what it breaks",
  describe: {
    impact: "Lint the files before and after; --no-impact skips that",
    write: "Make the upgrade and its repairs in the project",
    force: "Write even if a file has uncommitted changes, or a config is generated",
    verbose: "List each change and finding, without grouping them",
  },
  flags: ["impact", "write", "dryRun", "force"],
  sectionOnlyFlags: ["write", "dryRun", "force"],
  formats: ["list", "markdown", "json"],
  examples: [
    ["upgrade eslint@10 @eslint/js@10", "What stops us moving to ESLint 10?"],
    ["upgrade eslint@10 --write", "Move to it, with the repairs"],
    ["upgrade", "Update ESLint and every package that the config loads"],
    ["upgrade ../eslint-config-ours-2.0.0.tgz", "Try a release before it is published"],
    ["upgrade typescript-eslint@8 -f markdown", "As a comment for a pull request"],
  ],
  async run(call) {
    const { args, flags, format, outputOptions, options, onProgress } = call;
    const { impact, write, dryRun } = flags;
    const reporter = { json: formatJson, markdown: upgradeAsMarkdown }[format ?? ""] ?? upgradeAsText;
    let result: UpgradeResult;
    try {
      result = await upgrade({ ...options, packages: args, impact, write, dryRun, onProgress });
    } catch (error) {
      if (error instanceof UpgradeNotWrittenError) return { output: reporter(error.result, outputOptions), error };
      throw error;
    }
    const { verdict } = (result.edits && result.repaired) ?? result;
    const output = reporter(result, outputOptions);
    // In a dry run, stdout has only the diff, so that it can be piped. The report goes to stderr.
    if (dryRun && reporter === upgradeAsText) {
      const report = upgradeAsText(result, { ...outputOptions, color: false });
      for (const line of report.trim().split("\n")) call.printNote(line);
    }
    return withEditSummary(call, result.edits, "upgrade", plural(result.packages.length, "package"), {
      output,
      failed: verdict === "fails",
    });
  },
};
