export { refusalOfArguments } from "./arguments.js";
export { isUniversal, universalGlobsOf, usualUniversalGlobs, type UniversalGlobs } from "./dialect.js";
export { ignoreListsOf, type IgnoreList } from "./ignore-lists.js";
export { inspectExports, type InspectedExports } from "./inspect-exports.js";
export type * from "./insides.js";
export { enforcesRuleLanguages, findEslint, type Installation } from "./installation.js";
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
export {
  findFlatConfig,
  FLAT_NAMES,
  formatOfConfigFlag,
  looksUpNestedFlatConfigs,
  nearestFlatConfig,
  readsEslintrc,
  refusalOfFeatureFlags,
} from "./lookup.js";
export type { CommentOptions, FileLinter, RuleSwap, Trees } from "./linter.js";
export { formatOfName, importModule, isScript } from "./modules.js";
export { packageBehindPlugin, type PackageVersion } from "./plugin-package.js";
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
export { successorsOfDeprecated, successorsOfRemoved } from "./removed.js";
export { withPublicApiFallback } from "./public-api.js";
export { coreRules, pluginRules, type Rule, toDefinition } from "./rules.js";
export { innerParserOf, nameOfParser, type FileSetup } from "./setup.js";
export type * from "./types.js";
export { suppressionsFileOf } from "./suppressions.js";
export { affectsScopeAnalysis, programOf, releasePrograms, watchProgram } from "./programs.js";
