export { refusalOfArguments } from "./arguments.js";
export { ESLINTRC_LAYER_SIGNS } from "./config-keys.js";
export { isUniversal, universalGlobsOf, usualUniversalGlobs, type UniversalGlobs } from "./dialect.js";
export { ignoreListsOf, type IgnoreList } from "./ignore-lists.js";
export type {
  EslintError,
  Format,
  Listeners,
  Message,
  Plugin,
  RuleContext,
  RuleDefinition,
  SchemaError,
} from "./insides.js";
export { inspectExports, type InspectedExports } from "./inspect-exports.js";
export { enforcesRuleLanguages, findEslint, Installation } from "./installation.js";
export { installedPlugin, needsLegacyPlugins, type InstalledPlugin } from "./installed-plugin.js";
export { UnsupportedEslintError } from "./internals.js";
export {
  commentOptionsOf,
  OUTPUT_FLAGS,
  parseCommand,
  readArguments,
  valuesOf,
  type Flag,
  type Invocation,
  type LintCommand,
} from "./invocation.js";
export { applyFixes, type CommentOptions, type FileLinter, type RuleSwap, type Trees } from "./linter.js";
export {
  findFlatConfig,
  FLAT_NAMES,
  formatOfConfigFlag,
  looksUpNestedFlatConfigs,
  nearestFlatConfig,
  readsEslintrc,
  refusalOfFeatureFlags,
} from "./lookup.js";
export { formatOfName, importModule, isScript } from "./modules.js";
export { packageOfExtends, packageOfPlugin, pluginOfId } from "./names.js";
export { openConfig } from "./open.js";
export {
  judgeOptions,
  looksValid,
  optionErrors,
  optionsAsReceived,
  optionsSchema,
  overDefaults,
  withDefaultOptions,
} from "./options.js";
export { commentFaultOf, refusalOfFormatter, type CommentFault } from "./outcome.js";
export { globOfPattern, ignoredWith, ignoresGlobally } from "./patterns.js";
export { packageBehindPlugin, type PackageVersion } from "./plugin-package.js";
export { affectsScopeAnalysis, programOf, releasePrograms, watchProgram } from "./programs.js";
export { withPublicApiFallback } from "./public-api.js";
export { successorsOfDeprecated, successorsOfRemoved } from "./removed.js";
export { coreRules, pluginRules, Rule, toDefinition } from "./rules.js";
export { innerParserOf, nameOfParser, type FileSetup } from "./setup.js";
export { suppressionsFileOf } from "./suppressions.js";
export type { Anchor, Clause, ConfigSource, Layer, OpenedConfig, Refusal, Selector } from "./types.js";
