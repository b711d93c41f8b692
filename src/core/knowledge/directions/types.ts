/** What an option does. A list or a pattern has one of these only if it is empty by default, or declares its default. */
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
  /** It asks for another form, so that neither value is laxer. */
  | "restyles";

/** A rule's options by their effect. The empty key is the list of options itself. */
export interface Directions extends Partial<Record<OptionEffect, readonly string[]>> {
  /** While this option is on, the rule's patterns also demand something. */
  patternsDemandWith?: string;
}

/** By the rule's usual id. */
export type DirectionTable = Readonly<Record<string, Directions>>;
