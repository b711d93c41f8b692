export { auditConfigs, findProblems, type AuditOptions } from "./audit-configs.js";
export { authorOfCommand } from "./checks/authors.js";
export { broadOverride, type NarrowTo } from "./checks/broad-override.js";
export { cannotLint } from "./checks/cannot-lint/index.js";
export { mayClash, ScopeRules } from "./checks/clashes.js";
export { deprecated } from "./checks/deprecated/index.js";
export {
  helpFor,
  toFindings,
  validateSeverities,
  type Finding,
  type FindingCode,
  type FindingOptions,
} from "./checks/index.js";
export { invalidOptions } from "./checks/invalid-options/index.js";
export { enablingKeys, movesOf, successorFor, type Move } from "./checks/moves.js";
export { needlessOverride } from "./checks/needless-override.js";
export type { OptionEdit } from "./checks/option-edits.js";
export type { Override } from "./checks/overrides.js";
export { goesByOtherName } from "./checks/plugin-names.js";
export { pluginSites, type PluginSite } from "./checks/plugin-sites.js";
export { hasRealFile, unrunnable } from "./checks/runnable.js";
export { staleSuppression, type Staleness } from "./checks/stale-suppression.js";
export { currentOf, replacementsIn, type Hindrance, type Successor } from "./checks/successors.js";
export { undeclaredPackage } from "./checks/undeclared-package.js";
export { unknownRule } from "./checks/unknown-rule/index.js";
export { unmatchedFiles, type Ignoring } from "./checks/unmatched-files.js";
export { isRejected } from "./checks/validation.js";
export { columnsOf, type Column } from "./columns.js";
export { branchesOf, defaultsOf, positionsOf } from "./defaults.js";
export { compareSides, nameOfSide, type ComparedFile } from "./diff/index.js";
export { compareWithOxlint } from "./diff/oxlint.js";
export { pairSides, toSide, type Loaded } from "./diff/pairs.js";
export { CHANGE_KINDS, type Change, type ChangeKind } from "./diff/rules.js";
export type { SetupChange, SetupKind } from "./diff/setup.js";
export { liveConfig, storedConfig, type Side, type SideConfig } from "./diff/side.js";
export { compareValues } from "./direction.js";
export { doubtAbout, DOUBTS, showsEveryValue, type Doubt } from "./doubt.js";
export { entriesNotCoveredBy, entryNameOf, labelOfEntry, mainEntryBeside, type EntryName } from "./entries.js";
export { explainOxlint, type OxlintExplanation } from "./explain-oxlint.js";
export {
  explainLayer,
  explainRule,
  schemaOf,
  type EffectiveValue,
  type ExplainedLayer,
  type ExplainedSetting,
  type Explanation,
  type RuleSchema,
} from "./explain.js";
export { FileExplainer, type FileExplanation } from "./file/explainer.js";
export { ignoreFinder } from "./file/ignores.js";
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
export type { FindingDefinition, FindingHelp, Problem } from "./finding/define.js";
export { CONSEQUENCES, MANUAL, type BaseFinding, type FindingsReport } from "./finding/finding.js";
export { selectProblems } from "./finding/select.js";
export { messageFor } from "./finding/shared-findings.js";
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
export { restoredSetting, type Repair } from "./repair.js";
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
