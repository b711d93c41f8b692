export {
  filtersOf,
  runnerOptionsOf,
  withConfigs,
  withEdits,
  type Call,
  type Command,
  type CommandResult,
} from "./command.js";
export {
  camelCased,
  COMMON_FLAGS,
  dashed,
  FILTER_FLAGS,
  FLAGS,
  isFlagName,
  type Flag,
  type FlagName,
  type Flags,
} from "./flags.js";
export { configArguments, VERSION, type ConfigOptions, type EditOptions, type Versioned } from "./options.js";
export { openLintConfigs, type SourceOptions } from "./source-options.js";
export { ownVersion } from "./version.js";
