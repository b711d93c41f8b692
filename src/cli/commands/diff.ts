import { diff, type DiffResult } from "../../api/index.js";
import { asHtml, diffAsMarkdown, diffAsText, json } from "../../report/index.js";
import { FindRulesError } from "../../shared/index.js";
import type { Command } from "../command.js";

export const diffCommand: Command = {
  name: "diff",
  usage: "<before> [after]",
  summary: "Compare all that ESLint does to each path under two configs or snapshots",
  flags: ["ext", "file"],
  formats: ["list", "markdown", "json", "html"],
  examples: [
    ["diff .eslintrc.json eslint.config.js", "Check a migration"],
    ["diff rules.json", "Compare a snapshot with today's config"],
    ["diff rules.json -f markdown", "The same, for a pull request comment"],
  ],
  async run({ args, flags, format, look, options }) {
    const [before, after] = args;
    if (before === undefined || args.length > 2)
      throw new FindRulesError("Name two configs or snapshots, or one snapshot: find-rules diff <before> [after]");
    const result = await diff({ ...options, before, after, ext: flags.ext, file: flags.file });
    const html = (data: DiffResult): string => asHtml({ page: "diff", result: data });
    const output = ({ json, html, markdown: diffAsMarkdown }[format ?? ""] ?? diffAsText)(result, look);
    return {
      output,
      failed: result.setup.length + result.changes.length > 0,
      closing: output === "" ? "No changes." : undefined,
    };
  },
};
