/**
 * How an option's value makes a rule stricter or laxer. An option that takes a list or a pattern is given an effect
 * only if it is empty by default, or if the rule declares its default.
 */
export type OptionEffect =
  /** A higher number reports less. */
  | "upper-limit"
  /** A lower number reports less. */
  | "lower-limit"
  /** `true`, a longer list, or a pattern where there was none reports less. */
  | "permits"
  /** `false` reports less. */
  | "demands"
  /** A shorter list reports less. */
  | "bans"
  /** The option asks for a different style, so no value is laxer than another. */
  | "restyles";

/** The keys of a rule's options, grouped by their effect. The key `""` means the rule's whole array of options. */
export interface Directions extends Partial<Record<OptionEffect, readonly string[]>> {
  /**
   * An option such as `reportUsedIgnorePattern`. While it is on, the rule's ignore patterns also cause reports, so
   * adding a pattern does not simply make the rule laxer.
   */
  patternsDemandWith?: string;
}

/** The keys are rule ids as `usualIdOf` returns them. */
export type DirectionTable = Readonly<Record<string, Directions>>;
