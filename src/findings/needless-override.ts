// Reports an exception that no file needs any more: its files pass the stricter setting that it overrides.
// The search is part of `prune`, in commands/prune/overrides.ts.
import { defineFinding, quote, whyNoKey, type Problem } from "../core/finding/index.js";
import { plural, showValue, toResultValue, type RuleValue } from "../core/util/index.js";
import { adviseOnOverride, type RuleException } from "./shared/overrides.js";

interface NeedlessOverride extends RuleException {
  /** The rule's value without the exception. */
  without: RuleValue;
}

function describeNeedless(problem: Problem<NeedlessOverride>): string {
  const { rule, isGuess } = problem;
  const { without, files, comment } = problem.data;
  const evidence = `${showValue(toResultValue(without))} finds nothing in the ${plural(files, "file")} that this governs`;
  const advice = adviseOnOverride("remove it", comment === undefined ? undefined : "--fix", problem);
  return `${quote(rule)} ${isGuess ? "may need" : "needs"} no exception: ${evidence}.${advice}`;
}

export const needlessOverride = defineFinding<"needless-override", NeedlessOverride>({
  code: "needless-override",
  severity: ({ data }) => (data.comment === undefined ? "error" : "warning"),
  consequence: "unenforced",
  help: {
    cause: "The code no longer needs an exception.",
    fix: "Remove it, which `prune --fix` does.",
  },
  message: describeNeedless,
  fix: {
    describe: ({ rule, data }) =>
      `Removed the exception for ${quote(rule)}: ${showValue(toResultValue(data.without))} finds nothing in its ${plural(data.files, "file")}.`,
    whyLeft: whyNoKey,
  },
});
