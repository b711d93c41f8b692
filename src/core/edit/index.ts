export { apply, forThread, undoneAddition, undoneEdit, type LintSetup } from "./apply.js";
export { commit, inTransaction, type EditContext, type Safeguards } from "./commit.js";
export { Draft, insertItems, type FileChange } from "./draft.js";
export { changesOf, keepFormatted, laidOut } from "./format.js";
export { confirmIntents, intentOf, type Forecast, type Intent, type VerificationFailure } from "./intent.js";
export { Journal } from "./journal.js";
export { importNamed, importPackage } from "./load-plugin.js";
export { relocate, toEdit, type Edit } from "./patch.js";
export { appendLayers, canAppendLayers, wouldTurnOnTypes } from "./placement.js";
export type { RuleAddition } from "./placer.js";
export { prependLayers } from "./presets.js";
export {
  proposeAdditions,
  proposeRepairs,
  restoredSetting,
  type Adoption,
  type Proposal,
  type Repair,
} from "./proposals.js";
export { assertWritable } from "./refusals.js";
export { Code, isLongList, Nested, printString, styleOf, type Item } from "./style.js";
export { claimsNothing, tidy } from "./tidy.js";
