import {
  advisesRemoval,
  defineFinding,
  describeCarryOver,
  joinExtensions,
  originPhrase,
  quote,
  type FindingGroup,
  type Problem,
} from "../../core/finding/index.js";
import { removalVersionText } from "../../core/output/index.js";
import { UNCERTAINTY_MESSAGES } from "../../core/rules/index.js";
import { showValue, toResultValue, truncateList, type Context } from "../../core/util/index.js";
import { conflict } from "../conflict/index.js";
import { findDeprecated, type Deprecated } from "./find.js";

const PRESET_ADVICE = "Upgrade ESLint: its next major version drops deprecated rules from its presets.";

/** The next major version of ESLint removes deprecated rules from its own presets. */
function isFromEslintPreset({ origin }: Problem): boolean {
  return origin.package === "eslint" || origin.package === "@eslint/js";
}

function adviceWithoutSuccessor({ origin, data: { note } }: Problem<Deprecated>): string {
  const place = origin.own ? "" : " in your config";
  // The note may name a successor that the metadata does not.
  return note === null
    ? `It has no replacement. Turn it off${place}.`
    : `Its plugin says: "${note.trim()}" Follow that advice, and turn this rule off${place}.`;
}

function adviceForDeprecated(problem: Problem<Deprecated>, context: Context): string {
  const { replacements, blocker, newValue, turnedOffAt } = problem.data;
  const names = replacements.map(quote).join(" or ");
  if (isFromEslintPreset(problem)) return PRESET_ADVICE;
  if (replacements.length === 0 && blocker?.why !== "deprecated") return adviceWithoutSuccessor(problem);
  const namesWithValue = newValue ? `${names}, with ${showValue(toResultValue(newValue))}` : names;
  const turnedOff = `Its replacement ${names} is set to "off"${turnedOffAt ? ` (${originPhrase(turnedOffAt, context)})` : ""}`;
  switch (blocker?.why) {
    case undefined:
    case "computed":
      return `Rename it to ${namesWithValue}.`;
    case "unproved":
      return `Rename it to ${namesWithValue} by hand: ${UNCERTAINTY_MESSAGES[blocker.uncertainty]}.`;
    case "oxlint":
      return `oxlint also uses this name, in its config and in disable comments. Switch both linters to ${namesWithValue} by hand.`;
    case "differs":
      return `The replacement ${blocker.evidence}. Review that difference, and then rename the rule to ${namesWithValue}, also in comments.`;
    case "another-rule":
      if (turnedOffAt)
        return `${turnedOff}, and does not behave the same. Turn this rule off, and turn the replacement on if you want it.`;
      return `The replacement does not behave the same. Turn this rule off, and try ${namesWithValue}.`;
    case "inherited":
      return `Turn it off in your config, and use ${names}.`;
    case "also-inherited":
      return `Turn it off and use ${names}.`;
    case "choice":
      return `Replace it with ${names}.`;
    case "missing":
      return blocker.package === null
        ? `Load the plugin of ${names} for the same files, and rename the rule.`
        : `Install and load ${blocker.package}, and rename the rule to ${names}.`;
    case "peer":
      return `${names} may need ${blocker.package} ${blocker.needed} or later, but peerDependencies allows ${blocker.lowest}. Raise that range, and then rename the rule.`;
    case "undeclared":
      return `Add ${blocker.package} to dependencies or peerDependencies, so that the package's users get it, and rename the rule to ${names}.`;
    case "options":
      return `Replace it with ${names}, which takes different options.`;
    case "already-on":
      return blocker.lostChecks
        ? `Its replacement ${names} is already on, but with a different setting. ${describeCarryOver(blocker.lostChecks, names)}, and remove this rule.`
        : `Its replacement ${names} is already on. Remove the deprecated rule.`;
    case "turned-off":
      return `${turnedOff}. Turn the replacement on, and remove this rule.`;
    case "deprecated": {
      const next = blocker.next.map(quote).join(" or ");
      return `${quote(blocker.successor)} is deprecated too. ${next === "" ? "Turn this rule off." : `Replace this rule with ${next}.`}`;
    }
  }
}

function describeDeprecated(problem: Problem<Deprecated>, context: Context): string {
  const { availableUntil } = problem.data;
  const until =
    availableUntil === null ? "" : ` and will be removed in ${removalVersionText(problem.rule ?? "", availableUntil)}`;
  const stillOn = problem.data.stillOnFor
    ? ` It is still on for ${truncateList(joinExtensions(problem.data.stillOnFor))}.`
    : "";
  return `${quote(problem.rule)} is deprecated${until}.${stillOn} ${adviceForDeprecated(problem, context)}`;
}

function groupOfDeprecated(problem: Problem<Deprecated>): FindingGroup | undefined {
  const { origin } = problem;
  const { movedTo, blocker } = problem.data;
  if (!origin.own) {
    return {
      summary: `deprecated rules are turned on by ${origin.package ?? "a dependency"}`,
      advice: isFromEslintPreset(problem)
        ? PRESET_ADVICE
        : "Update that package, or turn the rules off in your config.",
    };
  }
  if (blocker?.why === "already-on" && !blocker.lostChecks)
    return { summary: "rules are deprecated, and their replacements are already on", advice: "Remove them." };
  if (movedTo === undefined) return undefined;
  const summary = `layout rules are deprecated, and moved to ${movedTo}`;
  if (!blocker) return { summary, advice: "Rename them, or run with --fix." };
  if (blocker.why === "computed") return { summary, advice: "Rename them." };
  // Every other blocker has its own advice, so those problems are not grouped.
  return blocker.why === "missing"
    ? { summary, advice: "Install and load that plugin, and rename the rules." }
    : undefined;
}

export const deprecated = defineFinding<"deprecated", Deprecated>({
  code: "deprecated",
  severity: ({ origin }) => (origin.own ? "error" : "warning"),
  consequence: (problem) => (isFromEslintPreset(problem) ? "untidy" : "will-break"),
  isLeftToDependency: ({ origin }) => !origin.own,
  help: {
    cause: "A deprecated rule is on.",
    fix: "Use its replacement, or turn it off. `check --fix` renames the rule if the replacement behaves the same.",
  },
  find: findDeprecated,
  message: describeDeprecated,
  group: groupOfDeprecated,
  fix: {
    describe: ({ rule, repairs }) => `Renamed ${quote(rule)} to ${quote(repairs[0]?.renameTo ?? null)}.`,
    whyLeft: ({ data }) =>
      data.blocker?.why === "already-on" ? "comments and suppressions may still name the old rule" : undefined,
    whyBlocked(problemsAtKey) {
      // A rule that should be turned off is not worth renaming, and to turn it off is the user's decision.
      const shouldBeOff = problemsAtKey.some((problem) => conflict.is(problem) && advisesRemoval(problem));
      return shouldBeOff ? "removing an enabled rule would change the lint results" : undefined;
    },
  },
  merge: { priority: 1, reminder: "It is deprecated too." },
});
