import { plural, showValue, someOf, toValue, type Context } from "../../shared/index.js";
import { DOUBTS } from "../doubt.js";
import { describeObstacle } from "./cannot-lint/describe.js";
import { isOfEslintPreset } from "./consequence.js";
import { describeAbsence } from "./describe-absence.js";
import { describeConflict } from "./describe-conflict.js";
import { describeException } from "./describe-exceptions.js";
import { describePattern } from "./ineffective-pattern/describe.js";
import { describeSetting } from "./ineffective-setting/describe.js";
import { describeLostSetting } from "./lost-setting/describe.js";
import type { Problem } from "./problem.js";
import { describeSchemaErrors } from "./schema-words.js";
import { describeUnenforced } from "./unenforced/describe.js";
import { describeUnread } from "./unread-file/describe.js";
import { carryOver, joinExtensions, LEFT_TO_ESLINT, quote, where } from "./words.js";

type Deprecated = Extract<Problem, { code: "deprecated" }>;

function describeWithoutSuccessor({ author, note }: Deprecated): string {
  const place = author.own ? "" : " in your config";
  // The note may name a successor that the metadata does not.
  return note === null
    ? `It names no replacement; turn it off${place}.`
    : `Its plugin says: "${note.trim()}" Follow that, and turn this rule off${place}.`;
}

function describeRenaming(problem: Deprecated): string {
  const { replacements, hindrance, carried } = problem;
  const names = replacements.map(quote).join(" or ");
  if (isOfEslintPreset(problem)) return LEFT_TO_ESLINT;
  if (replacements.length === 0 && hindrance?.why !== "deprecated") return describeWithoutSuccessor(problem);
  const renamed = carried ? `${names}, with ${showValue(toValue(carried))}` : names;
  switch (hindrance?.why) {
    case undefined:
    case "computed":
      return `Rename it to ${renamed}.`;
    case "unproved":
      return `Rename it to ${renamed} by hand: ${DOUBTS[hindrance.doubt]}.`;
    case "oxlint":
      return `oxlint runs it under this name, and reads the comments that name it. Move both linters to ${renamed} by hand.`;
    case "differs":
      return `Its replacement ${hindrance.evidence}. Settle that, and rename it to ${renamed}, also in comments.`;
    case "another-rule":
      return `Its replacement is another rule, which reports other code. Turn this one off, and try ${renamed}.`;
    case "inherited":
      return `Turn it off in your config, and use ${names}.`;
    case "also-inherited":
      return `Turn it off and use ${names}.`;
    case "choice":
      return `Replace it with ${names}.`;
    case "missing":
      return hindrance.package === null
        ? `Load the plugin of ${names} for the same files, and rename it.`
        : `Install and load ${hindrance.package}, and rename it to ${names}.`;
    case "peer":
      return `${names} is known to exist from ${hindrance.package} ${hindrance.needed} on, and peerDependencies allows ${hindrance.lowest}. Raise that range, and then rename it.`;
    case "undeclared":
      return `Add ${hindrance.package} to dependencies or peerDependencies, so that the package's users get it, and rename it to ${names}.`;
    case "options":
      return `Replace it with ${names}, which takes other options.`;
    case "already-on":
      return hindrance.shortfall
        ? `Its replacement ${names} is on already, but set otherwise. ${carryOver(hindrance.shortfall, names)}, and remove this one.`
        : `Its replacement ${names} is on already; keep only that.`;
    case "turned-off":
      return `Its replacement ${names} is set to "off"; turn that on in its place.`;
    case "deprecated": {
      const next = hindrance.next.map(quote).join(" or ");
      return `${quote(hindrance.successor)} is deprecated too. ${next === "" ? "Turn this one off." : `Replace this one with ${next}.`}`;
    }
  }
}

function describeDeprecated(problem: Deprecated): string {
  const until = problem.until === null ? "" : ` and will be removed in ${problem.until}`;
  const stillOn = problem.files ? ` It is still on for ${someOf(joinExtensions(problem.files))}.` : "";
  return `${quote(problem.rule)} is deprecated${until}.${stillOn} ${describeRenaming(problem)}`;
}

function describeShadowed(problem: Extract<Problem, { code: "shadowed" }>, context: Context): string {
  const rule = quote(problem.rule);
  const by = where(problem.by, context);
  const { loss } = problem;
  if (loss?.kind === "turned-off")
    return `${rule} has no effect: ${by} turns it off later, for every file. To keep it on, it must come after ${by}.`;
  if (loss)
    return `${rule} has no effect: ${by} replaces its whole list, so ${someOf(loss.names.map(quote))} ${loss.names.length === 1 ? "is" : "are"} not banned. Merge the two lists, in the setting that comes last.`;
  return problem.inSameObject
    ? `${rule} is set again later in the same object, by ${by}. Remove this one.`
    : `${rule} has no effect: ${by} replaces it for every file. Remove it, or move it after that.`;
}

function describeBody(problem: Problem, context: Context): string {
  const rule = quote(problem.rule);
  switch (problem.code) {
    case "cannot-lint":
      return describeObstacle(problem, context);
    case "unknown-rule":
      return describeAbsence(problem);
    case "invalid-options":
      return "errors" in problem
        ? `${rule} has invalid options: ${describeSchemaErrors(problem.errors)}`
        : `${rule} has an invalid severity: ${showValue(problem.severity)} is not one of "off", "warn", "error", 0, 1, 2.`;
    case "deprecated":
      return describeDeprecated(problem);
    case "redundant":
      return `${rule} repeats what ${where(problem.of, context)} sets. Remove it.`;
    case "shadowed":
      return describeShadowed(problem, context);
    case "conflict":
      return describeConflict(problem, context);
    case "ineffective-pattern":
      return describePattern(problem, context);
    case "ineffective-setting":
      return describeSetting(problem, context);
    case "unread-file":
      return describeUnread(problem, context);
    case "lost-setting":
      return describeLostSetting(problem, context);
    case "linted-output": {
      const names = problem.directories.map(
        ({ directory, files }) => `${context.show(directory)}/ (${plural(files, "file")})`,
      );
      const cure =
        problem.config.opened.format === "flat"
          ? "Add a global ignore, or take in .gitignore with `includeIgnoreFile` from @eslint/compat."
          : "Add it to `ignorePatterns`, or run ESLint with `--ignore-path .gitignore`.";
      return `ESLint lints what git ignores: ${someOf(names)}. ${cure}`;
    }
    case "undeclared-package":
      return `No package.json declares ${problem.name}. It is there only since another package needs it, and can go with any update. Run: ${problem.install}`;
    case "unenforced":
      return describeUnenforced(problem, context);
    case "unused":
      return `${rule} is not set anywhere. Turn it on, or declare it "off".`;
    case "needless-override":
    case "broad-override":
    case "unmatched-files":
    case "stale-suppression":
      return describeException(problem);
  }
}

export function describeProblem(problem: Problem, context: Context): string {
  const { own, package: owner } = problem.author;
  return describeBody(problem, context) + (own ? "" : ` Set by ${owner ?? "a dependency"}.`);
}
