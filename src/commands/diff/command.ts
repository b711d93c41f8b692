import { runnerOptionsOf, configOptionsOf, type Command } from "../../core/command/index.js";
import { asHtml, formatJson, type OutputOptions } from "../../core/output/index.js";
import { FindRulesError } from "../../core/util/index.js";
import { hasDifferences } from "./fold-changes.js";
import { diff } from "./index.js";
import type { DiffResult } from "./options.js";
import { diffAsMarkdown } from "./report-markdown.js";
import { diffAsText } from "./report.js";

export interface DiffPageData {
  page: "diff";
  result: DiffResult;
}

function formatResult(result: DiffResult, format: string | undefined, outputOptions: OutputOptions): string {
  if (format === "json") return formatJson(result);
  if (format === "html") return asHtml("diff", { page: "diff", result } satisfies DiffPageData);
  if (format === "markdown") return diffAsMarkdown(result, outputOptions);
  return diffAsText(result, outputOptions);
}

export const diffCommand: Command = {
  name: "diff",
  usage: "[before] [after]",
  summary: "Compare all that ESLint does to each path under two configs or snapshots",
  flags: ["against", "install", "impact", "ext", "file", "concurrency"],
  formats: ["list", "markdown", "json", "html"],
  examples: [
    ["diff .eslintrc.json eslint.config.js", "Check a migration"],
    ["diff eslint.config.js .oxlintrc.json", "What a move to oxlint loses"],
    ["diff rules.json", "Compare a snapshot with today's config"],
    ["diff --against origin/main -f markdown", "What a pull request changes, as a comment"],
    ["diff --against HEAD~1 --install", "What an upgrade or a migration changed"],
    ["diff --against HEAD --impact", "What your edit means for the code"],
  ],
  async run(call) {
    const { args, flags, format, outputOptions } = call;
    const [before, after] = args;
    const { against, install, impact, ext, file } = flags;
    if (against === undefined && (before === undefined || args.length > 2))
      throw new FindRulesError(
        "Name two configs or snapshots, one snapshot, or a revision: find-rules diff <before> [after], or diff --against <revision>",
      );
    const sides =
      against === undefined ? { ...call.options, before, after } : { ...configOptionsOf(call, args), against };
    const result = await diff({ ...sides, ...runnerOptionsOf(call), install, impact, ext, file });
    const output = formatResult(result, format, outputOptions);
    return {
      output,
      failed: hasDifferences(result),
      closing: output === "" ? "No changes." : undefined,
    };
  },
};
