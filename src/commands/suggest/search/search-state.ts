import type { LintTarget } from "../../../core/lint/index.js";
import type { OptionSet } from "./option-set.js";

/** Why a search needs no more files in this pass. */
export type StopReason =
  /** The rule cannot be free, fixable or near with any of its option sets. */
  | "too-many-violations"
  /** The code follows two styles about equally. */
  | "even-split"
  /** No alternative is left, and the previous pass has counted the current options. */
  | "already-counted";

/**
 * The state of an `OptionSearch`. Its methods make these transitions:
 *
 *     from                          by                           to
 *     (new), concluded              startOnNewFiles, recount     counting
 *     concluded                     compareAlternatives          comparing
 *     counting, comparing           record                       the same, stopped or crashed
 *     counting, comparing, stopped  conclude                     concluded
 *
 * The state `crashed` is final.
 */
export type SearchState =
  /** The current options and the alternatives are being counted. */
  | { name: "counting" }
  /** The same files are linted again to count the alternatives. The counts of the current options are known already. */
  | { name: "comparing"; earlierCounts: OptionSet; earlierStopReason?: StopReason }
  /** The pass goes on without this rule. */
  | { name: "stopped"; stopReason: StopReason }
  /** The pass is over. `splitWith` has other options, if the code follows them about as much as the current ones. */
  | { name: "concluded"; stopReason?: StopReason; splitWith?: unknown[] }
  /** The rule throws with the current options. */
  | { name: "crashed"; target: LintTarget; message: string };

export function stopReasonOf(state: SearchState): StopReason | undefined {
  return "stopReason" in state ? state.stopReason : undefined;
}
