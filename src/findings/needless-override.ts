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
  const evidence = `${showValue(toResultValue(without))} reports no problems in the ${plural(files, "file")} that the exception covers`;
  const advice = adviseOnOverride("remove the exception", comment === undefined ? undefined : "--fix", problem);
  return `This exception for ${quote(rule)} ${isGuess ? "may not be" : "is not"} needed: ${evidence}.${advice}`;
}

export const needlessOverride = defineFinding<"needless-override", NeedlessOverride>({
  code: "needless-override",
  severity: ({ data }) => (data.comment === undefined ? "error" : "warning"),
  consequence: "unenforced",
  help: {
    cause: "A rule is turned off or relaxed for files that would pass it.",
    fix: "Remove the exception, or run `prune --fix`.",
  },
  message: describeNeedless,
  fix: {
    describe: ({ rule, data }) =>
      `Removed the exception for ${quote(rule)}: ${showValue(toResultValue(data.without))} reports no problems in its ${plural(data.files, "file")}.`,
    whyLeft: whyNoKey,
  },
});
