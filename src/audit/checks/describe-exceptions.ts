import { plural, showValue, toValue } from "../../shared/index.js";
import type { Problem, PRUNE_CODES } from "./problem.js";

type Exception = Extract<Problem, { code: (typeof PRUNE_CODES)[number] }>;

const GUESS = "That its options are laxer is a guess from their names";

function describeNeedless({
  rule,
  without,
  files,
  isGuess,
}: Extract<Exception, { code: "needless-override" }>): string {
  const evidence = `${showValue(toValue(without))} finds nothing in the ${plural(files, "file")} that this governs`;
  if (isGuess) return `"${rule ?? ""}" may need no exception: ${evidence}. ${GUESS}; if they are, remove it.`;
  return `"${rule ?? ""}" needs no exception: ${evidence}. Remove it.`;
}

function describeBroad({ rule, files, needing, isGuess }: Extract<Exception, { code: "broad-override" }>): string {
  const names = needing.map(({ file, violations }) => `${file} (${violations})`).join(", ");
  const few = needing.length === 1 ? "one needs" : `${needing.length} need`;
  const those = needing.length === 1 ? "that" : "those";
  const advice = isGuess ? `${GUESS}; if they are, narrow it to ${those}.` : `Narrow it to ${those}.`;
  return `"${rule ?? ""}" is relaxed for ${files} files, and only ${few} it: ${names}. ${advice}`;
}

/** The words for the findings of `prune`. */
export function describeException(problem: Exception): string {
  switch (problem.code) {
    case "needless-override":
      return describeNeedless(problem);
    case "broad-override":
      return describeBroad(problem);
    case "unmatched-files":
      return `No file matches ${problem.globs.join(", ")}. Correct the globs, or remove the layer.`;
  }
}
