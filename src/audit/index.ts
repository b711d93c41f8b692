export {
  answersFor,
  entryNameOf,
  entriesNotCoveredBy,
  labelOfEntry,
  mainEntryBeside,
  type EntryName,
} from "./entries.js";
export { auditConfigs, type AuditOptions } from "./audit-configs.js";
export { mayClash, ScopeRules } from "./checks/clashes.js";
export { CONSEQUENCES, type Consequence } from "./checks/consequence.js";
export { messageFor } from "./checks/shared-findings.js";
export type { Finding } from "./checks/finding.js";
export {
  findProblems,
  selectProblems,
  toFindings,
  validateSeverities,
  type FindingOptions,
} from "./checks/findings.js";
export { isRejected } from "./checks/invalid-options.js";
export { enablingKeys, movesOf, successorFor, type Move } from "./checks/moves.js";
export type { OptionEdit } from "./checks/option-edits.js";
export { pluginSites, type PluginSite } from "./checks/plugin-sites.js";
export {
  type FindingCode,
  type Hindrance,
  type Ignoring,
  type NarrowTo,
  type Problem,
  type Repair,
  type Staleness,
} from "./checks/problem.js";
export { currentOf, replacementsIn, type Successor } from "./checks/successors.js";
export { hasRealFile, unrunnable } from "./checks/unknown-rule.js";
export { columnsOf, type Column } from "./columns.js";
export { branchesOf, defaultsOf, positionsOf } from "./defaults.js";
export { doubtAbout, DOUBTS, showsEveryValue, type Doubt } from "./doubt.js";
export { compareSides, nameOfSide, type ComparedFile, type Comparison } from "./diff/index.js";
export { CHANGE_KINDS, type Change, type ChangeKind } from "./diff/rules.js";
export { type SetupChange, type SetupKind } from "./diff/setup.js";
export { liveConfig, storedConfig, type Side, type SideConfig } from "./diff/side.js";
export {
  explainLayer,
  explainRule,
  type ExplainedLayer,
  schemaOf,
  type EffectiveValue,
  type ExplainedSetting,
  type Explanation,
  type RuleSchema,
} from "./explain.js";
export { FileExplainer, type FileExplanation } from "./file/explainer.js";
export { explainProjectFiles, type FileGroup } from "./file/project.js";
export type { Reason } from "./file/reason.js";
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
export { fitsLanguage } from "./languages.js";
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
  type Handle,
  type Use,
} from "./removal.js";
export { looksLikeSnapshot, parseSnapshot } from "./snapshot-format.js";
export {
  counterpart,
  SNAPSHOT_KIND,
  SNAPSHOT_VERSION,
  snapshotOf,
  wasListed,
  type Snapshot,
  type SnapshotConfig,
} from "./snapshot.js";
export { restoredSetting } from "./checks/lost-setting/spreads.js";
export { goesByOtherName } from "./checks/ineffective-setting/plugin-names.js";
export { ignoreFinder } from "./file/ignores.js";
export { pairSides, toSide, type Loaded } from "./diff/pairs.js";
export { authorOfCommand } from "./checks/authors.js";
export { compareValues } from "./direction.js";
export { explainOxlint, type OxlintExplanation } from "./explain-oxlint.js";
export { compareWithOxlint } from "./diff/oxlint.js";
