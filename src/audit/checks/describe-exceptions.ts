import { plural, showValue, toValue } from "../../shared/index.js";
import type { Reason } from "../file/reason.js";
import type { Problem, PRUNE_CODES } from "./problem.js";
import { quote } from "./words.js";

type Exception = Extract<Problem, { code: (typeof PRUNE_CODES)[number] }>;
type Of<Code> = Extract<Exception, { code: Code }>;

const GUESS = "That its options are laxer is a guess from their names";
const LONGEST_QUOTE = 120;

function quoteComment(comment: string | undefined): string {
  if (comment === undefined) return "";
  const words = comment.length > LONGEST_QUOTE ? `${comment.slice(0, LONGEST_QUOTE).trimEnd()}...` : comment;
  return ` Its comment says: "${words}"${/[.!?]$/u.test(words) ? "" : "."}`;
}

/** `cure` is in the imperative, and `flags` carry it out. */
function advise(cure: string, flags: string | undefined, { comment, isGuess }: Of<`${string}-override`>): string {
  if (isGuess) return `${quoteComment(comment)} ${GUESS}; if they are, ${cure}.`;
  if (comment === undefined)
    return ` ${cure.charAt(0).toUpperCase()}${cure.slice(1)}${flags ? `, which ${flags} does` : ""}.`;
  const how = flags === undefined ? "" : ` with ${flags} --commented`;
  return `${quoteComment(comment)} If that holds, add find-rules-keep to the comment; if not, ${cure}${how}.`;
}

function describeNeedless(problem: Of<"needless-override">): string {
  const { rule, without, files, isGuess, comment } = problem;
  const evidence = `${showValue(toValue(without))} finds nothing in the ${plural(files, "file")} that this governs`;
  const advice = advise("remove it", comment === undefined ? undefined : "--fix", problem);
  return `${quote(rule)} ${isGuess ? "may need" : "needs"} no exception: ${evidence}.${advice}`;
}

function describeBroad(problem: Of<"broad-override">): string {
  const { rule, files, needing, isInBlocks, narrowTo } = problem;
  const names = needing.map(({ file, violations }) => `${file} (${violations})`).join(", ");
  const few = needing.length === 1 ? "one needs" : `${needing.length} need`;
  const advice = advise(
    `narrow it to ${needing.length === 1 ? "that" : "those"}`,
    narrowTo && "--fix --narrow",
    problem,
  );
  const blocks = isInBlocks ? " Do so by hand: a file's code blocks are matched only with `/**` after its name." : "";
  return `${quote(rule)} is relaxed for ${files} files, and only ${few} it: ${names}.${advice}${blocks}`;
}

function homeOf({ kind, file, line, package: owner }: Reason): string {
  if (file !== null) return `at ${file}${line === null ? "" : `:${line}`}`;
  return kind === "ignores" ? `of ${owner ?? "the config"}` : "by default";
}

function describeUnmatched({ globs, ignoring }: Of<"unmatched-files">): string {
  if (!ignoring) return `No file matches ${globs.join(", ")}. Correct the globs, or remove the layer.`;
  const { example, reason } = ignoring;
  const by = `${reason.pattern === null ? "a pattern" : `"${reason.pattern}"`} ${homeOf(reason)}`;
  return `Only ignored files match ${globs.join(", ")}: ${example} is ignored by ${by}. Stop ignoring them, or remove this layer.`;
}

function causeOfStale({ staleness }: Of<"stale-suppression">): string {
  const successors = "successors" in staleness ? staleness.successors.map(quote).join(", ") : "";
  switch (staleness.why) {
    case "file":
      return "that file is gone";
    case "warning":
      return "it is a warning there, and only errors are suppressed";
    case "plugin":
      return `the plugin ${quote(staleness.plugin)} is not loaded there`;
    case "off":
      return `it is off for that file${successors && `, where ${successors} is on in its place`}`;
    case "removed":
      return `the rule was removed${successors && `, and its work is now that of ${successors}`}`;
    case "name":
      return `there is no such rule${staleness.nearest ? ` (did you mean ${quote(staleness.nearest)}?)` : ""}`;
  }
}

function describeStale(problem: Of<"stale-suppression">): string {
  const { rule, entryFor, staleness } = problem;
  const cause = causeOfStale(problem);
  if (entryFor !== undefined)
    return `${quote(rule)} is suppressed for ${entryFor}, but ${cause}. Run eslint --prune-suppressions.`;
  const hasOther =
    "successors" in staleness ? staleness.successors.length > 0 : "nearest" in staleness && staleness.nearest;
  const cure = hasOther ? "Rename it in the comment, or remove it." : "Remove it from the comment.";
  return `A comment disables ${quote(rule)}, but ${cause.replace("that file", "this file")}. ${cure}`;
}

/** The words for the findings of `prune`. */
export function describeException(problem: Exception): string {
  switch (problem.code) {
    case "needless-override":
      return describeNeedless(problem);
    case "broad-override":
      return describeBroad(problem);
    case "unmatched-files":
      return describeUnmatched(problem);
    case "stale-suppression":
      return describeStale(problem);
  }
}
