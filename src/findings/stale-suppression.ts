// `prune` finds these, in commands/prune/suppressions.ts.
import { defineFinding, NOT_A_SETTING, quote, type Problem } from "../core/finding/index.js";

/** Why a suppression can suppress nothing. */
export type Staleness =
  | { why: "file" | "warning" }
  | { why: "off" | "removed"; successors: string[] }
  | { why: "plugin"; plugin: string }
  | { why: "name"; nearest: string | undefined };

interface StaleSuppression {
  staleness: Staleness;
  /** For a bulk suppression: the file that it is for. */
  entryFor?: string;
}

function causeOfStale(staleness: Staleness, file: "this file" | "that file"): string {
  const successors = "successors" in staleness ? staleness.successors.map(quote).join(", ") : "";
  switch (staleness.why) {
    case "file":
      return `${file} is gone`;
    case "warning":
      return "it is a warning there, and only errors are suppressed";
    case "plugin":
      return `the plugin ${quote(staleness.plugin)} is not loaded there`;
    case "off":
      return `it is off for ${file}${successors && `, where ${successors} is on in its place`}`;
    case "removed":
      return `the rule was removed${successors && `, and its work is now that of ${successors}`}`;
    case "name":
      return `there is no such rule${staleness.nearest ? ` (did you mean ${quote(staleness.nearest)}?)` : ""}`;
  }
}

function describeStale({ rule, data: { entryFor, staleness } }: Problem<StaleSuppression>): string {
  if (entryFor !== undefined)
    return `${quote(rule)} is suppressed for ${entryFor}, but ${causeOfStale(staleness, "that file")}. Run eslint --prune-suppressions.`;
  const hasOther =
    "successors" in staleness ? staleness.successors.length > 0 : "nearest" in staleness && staleness.nearest;
  const advice = hasOther ? "Rename it in the comment, or remove it." : "Remove it from the comment.";
  return `A comment disables ${quote(rule)}, but ${causeOfStale(staleness, "this file")}. ${advice}`;
}

export const staleSuppression = defineFinding<"stale-suppression", StaleSuppression>({
  code: "stale-suppression",
  severity: "warning",
  consequence: "untidy",
  help: {
    cause: "A comment or a bulk suppression is for a rule that is gone or off, or a file that is gone.",
    fix: "Remove the name from the comment, or run `eslint --prune-suppressions`.",
  },
  message: describeStale,
  fix: { whyLeft: () => NOT_A_SETTING },
});
