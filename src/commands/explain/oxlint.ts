import { locationOf, type Location } from "../../core/config/index.js";
import { findOxlint, oxlintOrNote, type OxlintRuleStatus } from "../../core/oxlint/index.js";
import { FindRulesError, isFile, toResultValue, type Context, type Value } from "../../core/util/index.js";

/** Whether oxlint runs a rule on one file. The location points into oxlint's config. */
export interface OxlintExplanation extends Location {
  status: OxlintRuleStatus["why"] | "not-run" | "not-installed";
  /** The rule's severity and options in oxlint, or `null` if oxlint does not run the rule. */
  value: Value | null;
}

/**
 * Returns `undefined` if the project has no oxlint, unless the ESLint config leaves the rule to oxlint. oxlint can be
 * asked only about a file that exists, so any other path gives a note and `undefined`.
 */
export function explainOxlint(
  rule: string,
  file: string,
  directory: string,
  isLeftToOxlint: boolean,
  context: Context,
): OxlintExplanation | undefined {
  return oxlintOrNote((): OxlintExplanation | undefined => {
    const oxlint = findOxlint(directory, context);
    if (!oxlint) {
      if (!isLeftToOxlint) return undefined;
      return { status: "not-installed", value: null, ...locationOf({ file: null }, context) };
    }
    if (!isFile(file)) throw new FindRulesError(`${context.show(file)} does not exist.`);
    const handling = oxlint.ruleStatus(rule, file);
    const location = locationOf({ file: handling.place.file ?? null, member: handling.place.member }, context);
    if (!oxlint.isRun) return { status: "not-run", value: null, ...location };
    return { status: handling.why, value: handling.why === "runs" ? toResultValue(handling.value) : null, ...location };
  }, context);
}
