export { enabledIn, mayClash, rivalsOf, rulesAskingForStyle, ScopeRules, type Clash } from "./clashes.js";
export { branchesOf, defaultsOf, positionsOf, withDefaults } from "./defaults.js";
export { compareValues } from "./direction.js";
export { entriesNotCoveredBy, entryNameOf, labelOfEntry, mainEntryBeside, type EntryName } from "./entries.js";
export {
  CORE_GROUP,
  hasFilter,
  matchesAny,
  passes,
  RULE_TYPES,
  validateFilters,
  type Filters,
  type RuleType,
} from "./filters.js";
export { ignoreFinder } from "./ignores.js";
export { fitsLanguage, isPreset } from "./languages.js";
export {
  briefEntryOf,
  entryOf,
  idsOf,
  LIST_NAMES,
  summarize,
  type BriefEntry,
  type ListName,
  type PluginSummary,
  type RuleEntry,
} from "./lists.js";
export { findLostChecks, type LostChecks } from "./lost-checks.js";
export type { OptionEdit } from "./option-edits.js";
export {
  entryOfPreset,
  labelAsWritten,
  originAt,
  originOfCommand,
  originOfKey,
  WHOLE_CONFIG,
  type Origin,
} from "./origins.js";
export { goesByOtherName, namesOfPlugin } from "./plugin-names.js";
export { pluginSites, type PluginSite } from "./plugin-sites.js";
export { holdsSamples, isSurelyLinted, readSome, realFilesOf, type SourceText } from "./real-files.js";
export { reasonInLayer, reasonInScript, reasonOf, type Reason } from "./reason.js";
export {
  isMember,
  layerValueWithout,
  noteUnjudged,
  originOfRemovable,
  ownRemovableSettings,
  possibleStacks,
  removableOf,
  UNKNOWABLE,
  valueWithout,
  type RemovableSetting,
  type SettingUse,
} from "./removal.js";
export { enablingKeys, renamesOf, successorFor, type Rename } from "./renames.js";
export { canRun, hasRealFile, loadedRule, unrunnable } from "./runnable.js";
export { findList, memberOf, sourcesOf, stringsOf } from "./source-lookup.js";
export { currentOf, currentSuccessors, replacementsIn, type RenameBlocker, type Successor } from "./successors.js";
export { findUncertainty, showsEveryValue, UNCERTAINTY_MESSAGES, type Uncertainty } from "./uncertainty.js";
export { hasBadSeverity, isRejected, schemaErrorsOf, validatedSettings } from "./validation.js";
