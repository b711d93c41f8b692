import type { Context } from "../../shared/index.js";
import { filesText, packageText } from "./cannot-lint/describe.js";
import type { CannotLint } from "./cannot-lint/obstacle.js";
import { isOfEslintPreset } from "./consequence.js";
import { PRESET_LAST } from "./describe-conflict.js";
import type { FindingCode, Problem } from "./problem.js";
import { advisesRemoval } from "./repeats.js";
import { groupOfUnenforced } from "./unenforced/describe.js";
import { LEFT_TO_ESLINT, type FindingGroup } from "./words.js";

function groupOfObstacle(problem: CannotLint): FindingGroup | undefined {
  const { obstacle } = problem;
  if (!("from" in obstacle)) return undefined;
  const rules = `rules of ${packageText(obstacle.from)}`;
  const files = filesText(problem);
  switch (obstacle.why) {
    case "throws":
      return obstacle.cure === undefined
        ? { summary: `${rules} throw "${obstacle.message}" on ${files}`, advice: "Update it, or turn them off." }
        : { summary: `${rules} throw on ${files}`, advice: obstacle.cure };
    case "types":
      return {
        summary: `${rules} need type information, and there is none for ${files}`,
        advice:
          "Set `parserOptions.projectService` with a TypeScript parser there, or limit their layers with `files`.",
      };
    case "language":
      return {
        summary: `${rules} are for scripts, and throw on ${obstacle.language} in ${files}`,
        advice: "Limit their layers with `files`.",
      };
  }
}

function groupOfDeprecated(problem: Extract<Problem, { code: "deprecated" }>): FindingGroup | undefined {
  const { author, movedTo, hindrance } = problem;
  if (!author.own) {
    return {
      summary: `deprecated rules are turned on by ${author.package ?? "a dependency"}`,
      advice: isOfEslintPreset(problem) ? LEFT_TO_ESLINT : "Update it, or turn them off in your config.",
    };
  }
  if (hindrance?.why === "already-on" && !hindrance.shortfall)
    return { summary: "rules are deprecated, and their replacements are on already", advice: "Remove them." };
  if (movedTo === undefined) return undefined;
  const summary = `layout rules are deprecated, and moved to ${movedTo}`;
  if (!hindrance) return { summary, advice: "Rename them, which --fix does." };
  if (hindrance.why === "computed") return { summary, advice: "Rename them." };
  // Any other hindrance has advice of its own.
  return hindrance.why === "missing" ? { summary, advice: "Install and load it, and rename them." } : undefined;
}

const NEEDLESS: Partial<Record<FindingCode, string>> = {
  redundant: "rules are set to what they inherit",
  shadowed: "rules have a setting that a later one replaces for every file",
  "unknown-rule": 'rules that are not there are set to "off", which does nothing',
};

export function groupOf(problem: Problem, context: Context): FindingGroup | undefined {
  if (problem.code === "unenforced") return groupOfUnenforced(problem, context);
  if (problem.code === "cannot-lint") return groupOfObstacle(problem);
  if ("prettierObjectsTo" in problem && !problem.author.own) {
    const summary = `rules that ${problem.author.package ?? "a dependency"} turns on are needless beside Prettier, or can conflict with it`;
    return { summary, advice: PRESET_LAST };
  }
  if (problem.code === "deprecated") return groupOfDeprecated(problem);
  if (problem.code === "unused")
    return { summary: "rules are not set anywhere", advice: 'Turn them on, or declare them "off".' };
  if (!problem.author.own || !advisesRemoval(problem)) return undefined;
  const summary = NEEDLESS[problem.code];
  if (problem.code === "conflict")
    return { summary: "rules are needless beside Prettier, or can conflict with it", advice: "Turn them off." };
  return summary === undefined ? undefined : { summary, advice: "Remove them." };
}
