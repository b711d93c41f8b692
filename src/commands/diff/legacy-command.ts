import type { Command } from "../../core/command/index.js";
import { FindRulesError } from "../../core/util/index.js";
import { getRuleFinder } from "../list/rule-finder.js";
import { ruleDiffAsText } from "./legacy-report.js";

/** The `eslint-diff-rules` of eslint-find-rules. */
export const diffRulesCommand: Command = {
  name: "",
  usage: "<a> <b>",
  summary: "List the rules that only one of two configs sets (find-rules diff says more)",
  flags: [],
  describe: { verbose: "List every rule whose setting differs, with both settings" },
  formats: ["list"],
  examples: [
    ["old.js new.js", "The rules that only one sets"],
    ["old.js new.js -v", "Every setting that differs"],
  ],
  async run({ args, options, outputOptions }) {
    const [a, b] = args;
    if (a === undefined || b === undefined)
      throw new FindRulesError("Name two configs: eslint-diff-rules <a> <b> [-v]");
    const read = async (file: string): Promise<{ file: string; rules: Record<string, unknown> }> => ({
      file,
      rules: (await getRuleFinder(file, options)).getCurrentRulesDetailed(),
    });
    return { output: ruleDiffAsText(await read(a), await read(b), outputOptions) };
  },
};
