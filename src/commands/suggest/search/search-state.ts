import type { LintTarget } from "../../../core/lint/index.js";
import type { OptionSet } from "./option-set.js";

/** Why a pass needs no more files. */
export type StopReason =
  /** With none of its option sets can the rule be free, fixable or near. */
  | "too-many-violations"
  /** The code follows two styles about equally. */
  | "even-split"
  /** No alternative is left, and the last pass has counted the current options. */
  | "already-counted";

/**
 * Where an `OptionSearch` stands.
 *
 *     from                          by                           to
 *     (new), concluded              startOnNewFiles, recount     counting
 *     concluded                     compareAlternatives          comparing
 *     counting, comparing           record                       the same, stopped or crashed
 *     counting, comparing, stopped  conclude                     concluded
 *
 * Nothing leaves `crashed`.
 */
export type SearchState =
  /** The current options and the alternatives are being counted. */
  | { name: "counting" }
  /** The same files again, for the alternatives' sake: the current options' result is known. */
  | { name: "comparing"; counted: OptionSet; earlierStopReason?: StopReason }
  /** The pass goes on without this rule. */
  | { name: "stopped"; stopReason: StopReason }
  /** The pass is over. The code follows `splitWith` about as much as the current options. */
  | { name: "concluded"; stopReason?: StopReason; splitWith?: unknown[] }
  /** The rule throws with the current options. */
  | { name: "crashed"; target: LintTarget; message: string };

export function stopReasonOf(state: SearchState): StopReason | undefined {
  return "stopReason" in state ? state.stopReason : undefined;
}
