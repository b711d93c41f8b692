export { bansIn, equivalentBanRulesOf, isBanListRule, uncoveredBans, weakenedBans } from "./bans.js";
export { defaultsInVersion } from "./changed-defaults.js";
export { effectOfOption, optionThatMakesPatternsDemand } from "./directions/effects.js";
export type { OptionEffect } from "./directions/types.js";
export { fixConflictsBetween, mayHaveFixConflict, type ConflictingFixes } from "./fix-conflicts.js";
export { isVettedFixer } from "./fixers.js";
export {
  BAN_LIST_KEYS,
  guessChoosesStyle,
  guessEffect,
  guessIsCheckKey,
  guessIsLenientKey,
  guessIsLenientValue,
  guessKeyOfNumber,
  guessLimit,
  guessListsBans,
  guessOpposites,
  guessSetsExtent,
  guessTakesPattern,
  hasLayoutPlugin,
} from "./guesses.js";
export { nameOf } from "./lookup.js";
export { isNamingConvention } from "./naming.js";
export { areOpposites, hasOpposite, isPreferredOpposite } from "./opposites.js";
export {
  eslintIdOf,
  isTestUnknownToOxlint,
  OTHER_LINTERS,
  OXLINT_CANARY,
  OXLINT_SKIPS,
  OXLINT_TEST_RULES,
  oxlintIdsOf,
} from "./oxlint.js";
export {
  adviceForParser,
  ambiguousRootDirsIn,
  BABEL_PARSER,
  COMPONENT_PARSERS,
  DEFAULT_PARSER,
  LENIENT_LANGUAGE_OPTIONS,
  readsOnlyScripts,
  TYPESCRIPT_PARSER,
} from "./parsers.js";
export {
  CORE_PRESET,
  ESLINTRC_PATCH_PACKAGE,
  ESLINTRC_PRESET_NAMES,
  findConfigHelper,
  FLAT_CONFIG_SINCE,
  FLAT_PRESET_PATHS,
  flatEquivalentPathsOf,
  VUE_TS_HELPER,
  WRAPPER_PACKAGES,
} from "./presets.js";
export {
  basisOfLaxerValue,
  coreRuleDeprecatedSince,
  correctCoreRemoval,
  extendsCoreNamesake,
  fileExtensionOf,
  hasCoreOptions,
  hasFileForEachRule,
  isHelperRule,
  isLayoutRule,
  isStyleRule,
  isTemplateOnly,
  namesOtherPreset,
  needsOptions,
  reportsNewGlobals,
  requiredStyleOf,
  successorsOfCoreRule,
  successorsOfRemovedRule,
  undeclaredDefaultsOf,
} from "./questions.js";
export {
  bansNewerForm,
  catchesBugs,
  guardsAgainstBugs,
  isCheckedByTypeScript,
  isMatterOfTaste,
  misreadsTypeScript,
  recommendationRankOf,
  typeScriptVersionOf,
} from "./recommendations.js";
export { REMOVED_METHODS } from "./removed-methods.js";
export {
  adviceForSkipping,
  asksForTypeInformation,
  extensionsFollowedBy,
  followsImports,
  isSlowToStart,
  knownFixFor,
  NO_UNDEF_RULE,
  undeclaredNameIn,
  unloadedResolverIn,
  type FollowedExtensions,
} from "./rule-behaviour.js";
export { PRETTIER_RULE, readPrettierRule } from "./sources/prettier.js";
export { LAYOUT_ADVICE } from "./sources/stylistic.js";
export { styles, type RequiredStyle } from "./styles.js";
export { areMostlyTypeScript, hasSubject, subjectOf, type RuleSubject } from "./subjects.js";
export {
  convertToSuccessorOptions,
  isLayoutPackage,
  isSameRule,
  layoutPackageFor,
  nearestOptionsOf,
} from "./successors.js";
export type { Basis, RuleName } from "./types.js";
