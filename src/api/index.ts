export { check, type CheckOptions, type FindingsResult } from "./check.js";
export type { DiffOptions, DiffResult } from "./diff-options.js";
export { diff } from "./diff.js";
export {
  explain,
  explainFile,
  schemas,
  type ExplainFileOptions,
  type ExplainFileResult,
  type ExplainOptions,
  type ExplainResult,
  type SchemasResult,
} from "./explain.js";
export {
  briefLists,
  lists,
  listsWithOverview,
  type ConfigLists,
  type Lists,
  type ListsOptions,
  type ListsResult,
} from "./lists.js";
export type { ConfigOptions } from "./options.js";
export {
  overview,
  type ConfigOverview,
  type OverviewOptions,
  type OverviewResult,
  type OverviewRule,
} from "./overview.js";
export { prune, type PruneOptions, type PruneResult } from "./prune.js";
export { getRuleFinder, type RuleFinder, type RuleFinderOptions } from "./rule-finder.js";
export { snapshot, type SnapshotOptions } from "./snapshot.js";
export { suggest, type SuggestOptions, type SuggestResult } from "./suggest.js";
export {
  VERDICTS,
  type PresetSuggestion,
  type Suggestion,
  type SuppressionCount,
  type Unjudged,
  type Unproved,
  type Verdict,
} from "../trial/index.js";
export {
  upgrade,
  UpgradeNotWrittenError,
  type RepairedUpgrade,
  type UpgradeOptions,
  type UpgradeResult,
} from "./upgrade.js";
