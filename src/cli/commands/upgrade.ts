import { upgrade } from "../../api/index.js";
import { json, upgradeAsMarkdown, upgradeAsText } from "../../report/index.js";
import type { Command } from "../command.js";

export const upgradeCommand: Command = {
  name: "upgrade",
  usage: "[package..]",
  summary: "Try an upgrade in a scratch copy: what blocks it, breaks and changes",
  describe: {
    impact: "Lint the files before and after; --no-impact skips that",
    verbose: "List everything; fold nothing",
  },
  flags: ["impact"],
  formats: ["list", "markdown", "json"],
  examples: [
    ["upgrade eslint@10 @eslint/js@10", "What stops us moving to ESLint 10?"],
    ["upgrade", "ESLint and all that the config loads, at their latest"],
    ["upgrade ../eslint-config-ours-2.0.0.tgz", "Try a release before it is published"],
    ["upgrade typescript-eslint@8 -f markdown", "As a comment for a pull request"],
  ],
  async run({ args, flags, format, look, options, onProgress }) {
    const result = await upgrade({ ...options, packages: args, impact: flags.impact, onProgress });
    const reporter = { json, markdown: upgradeAsMarkdown }[format ?? ""] ?? upgradeAsText;
    return { output: reporter(result, look), failed: result.verdict === "fails" };
  },
};
