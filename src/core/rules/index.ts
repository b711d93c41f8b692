export { authorAt, authorOfCommand, authorOfKey, entryOfPreset, labelAsWritten, OWN } from "./authors.js";
export { enabledIn, mayClash, rivalsOf, rulesAskingForStyle, ScopeRules, type Clash } from "./clashes.js";
export { branchesOf, defaultsOf, positionsOf, withDefaults } from "./defaults.js";
export { compareValues } from "./direction.js";
export { doubtAbout, DOUBTS, showsEveryValue, type Doubt } from "./doubt.js";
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
export { enablingKeys, movesOf, successorFor, type Move } from "./moves.js";
export type { OptionEdit } from "./option-edits.js";
export { goesByOtherName, namesOfPlugin } from "./plugin-names.js";
export { pluginSites, type PluginSite } from "./plugin-sites.js";
export { isSurelyLinted, readSome, realFilesOf, type SourceText } from "./real-files.js";
export { reasonInLayer, reasonInScript, reasonOf, type Reason } from "./reason.js";
export {
  authorOf,
  handleOf,
  isMember,
  layerValueWithout,
  noteUnjudged,
  ownHandles,
  possibleStacks,
  UNKNOWABLE,
  valueWithout,
  type Author,
  type Handle,
  type Use,
} from "./removal.js";
export { canRun, hasRealFile, loadedRule, unrunnable } from "./runnable.js";
export { holdsSamples } from "./sample-directories.js";
export { currentOf, currentSuccessors, replacementsIn, type Hindrance, type Successor } from "./successors.js";
export { shortfallOf, type Shortfall } from "./superseded.js";
export { hasBadSeverity, isRejected, schemaErrorsOf, validatedSettings } from "./validation.js";
export { findList, memberOf, sourcesOf, stringsOf } from "./written.js";
