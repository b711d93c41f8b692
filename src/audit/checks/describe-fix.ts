// What `--fix` does about a finding, or why it does nothing.
import { plural, showValue, someOf, toValue, type Context } from "../../shared/index.js";
import { isLikelyMisspelt } from "./consequence.js";
import type { Problem } from "./problem.js";
import { quote, where } from "./words.js";

/** In the past tense, for a problem that has repairs. */
export function describeRepair(problem: Problem, context: Context): string {
  const rule = quote(problem.rule);
  switch (problem.code) {
    case "redundant":
      return `Removed ${rule}, which repeated what ${where(problem.of, context)} sets.`;
    case "shadowed":
      return `Removed ${rule}, which ${where(problem.by, context)} replaced.`;
    case "unknown-rule":
      return `Removed the "off" of ${rule}, which does not exist.`;
    case "deprecated":
      return `Renamed ${rule} to ${quote(problem.repairs[0]?.renameTo ?? null)}.`;
    case "needless-override":
      return `Removed the exception for ${rule}: ${showValue(toValue(problem.without))} finds nothing in its ${plural(problem.files, "file")}.`;
    case "broad-override":
      return `Narrowed the exception for ${rule} to ${someOf(problem.narrowTo?.files.map(context.show) ?? [])}.`;
    case "lost-setting":
      return `Spread the \`rules\` from ${where(problem.from, context)} into the later, which brings back ${someOf(problem.names.map(quote))}.`;
    default:
      return "Spread the list of layers with `...`.";
  }
}

const COMPUTED = "code computes the setting, so no line is its own";
const NO_SETTING = "it changes only the settings of rules";

function whyUnknownRuleStays(problem: Extract<Problem, { code: "unknown-rule" }>): string {
  const { author, isOff, absence } = problem;
  if (!author.member) return COMPUTED;
  if (isLikelyMisspelt(problem)) return "another rule may have been meant";
  if (absence.why === "plugin") return "its plugin may only be missing";
  return isOff ? "an earlier setting would then turn the rule on" : "it is on, and what takes its place is your choice";
}

/** Why `--fix` leaves what a finding says to remove. `undefined` if the finding says no such thing, or has the reason. */
export function whyLeft(problem: Problem): string | undefined {
  if (problem.leftBecause !== undefined || !problem.author.own) return problem.leftBecause;
  switch (problem.code) {
    case "unknown-rule":
      return whyUnknownRuleStays(problem);
    case "redundant":
    case "shadowed":
    case "needless-override":
      return problem.author.member ? undefined : COMPUTED;
    case "deprecated":
      return problem.hindrance?.why === "already-on"
        ? "comments and suppressions may still name the old rule"
        : undefined;
    case "unmatched-files":
      return "the globs may be wrong, and the layer wanted";
    case "stale-suppression":
    case "unread-file":
      return NO_SETTING;
    case "cannot-lint":
      return problem.obstacle.why === "script" ? NO_SETTING : undefined;
    default:
      return undefined;
  }
}
