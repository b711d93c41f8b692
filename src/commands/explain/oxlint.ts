import { locationOf, type Location } from "../../core/config/index.js";
import { findOxlint, oxlintOrNote, type Handling } from "../../core/oxlint/index.js";
import { FindRulesError, isFile, toValue, type Context, type Value } from "../../core/util/index.js";

/** What oxlint does about a rule in one file. The location is in its config. */
export interface OxlintExplanation extends Location {
  status: Handling["why"] | "not-run" | "not-installed";
  /** `null` unless it runs. */
  value: Value | null;
}

/** `undefined` without oxlint, unless the rule is handed over to it. It can be asked only about a file that exists. */
export function explainOxlint(
  rule: string,
  file: string,
  directory: string,
  isHandedOver: boolean,
  context: Context,
): OxlintExplanation | undefined {
  return oxlintOrNote((): OxlintExplanation | undefined => {
    const oxlint = findOxlint(directory, context);
    if (!oxlint)
      return isHandedOver
        ? { status: "not-installed", value: null, ...locationOf({ file: null }, context) }
        : undefined;
    if (!isFile(file)) throw new FindRulesError(`${context.show(file)} does not exist.`);
    const handling = oxlint.handling(rule, file);
    const location = locationOf({ file: handling.place.file ?? null, member: handling.place.member }, context);
    if (!oxlint.isRun) return { status: "not-run", value: null, ...location };
    return { status: handling.why, value: handling.why === "runs" ? toValue(handling.value) : null, ...location };
  }, context);
}
