export { bansIn, holdsBans, kinOfBanList, uncoveredBans, weakenedBans } from "./bans.js";
export { defaultsInVersion } from "./changed-defaults.js";
export { effectOfOption, optionThatMakesPatternsDemand } from "./directions/effects.js";
export type { OptionEffect } from "./directions/types.js";
export { fightsBetween, mayFight, type Fight } from "./fix-conflicts.js";
export { isVettedFixer } from "./fixers.js";
export {
  BAN_LIST_KEYS,
  guessEffect,
  guessIsCheckKey,
  guessIsLenientKey,
  guessIsLenientValue,
  guessKeyOfNumber,
  guessLimit,
  guessListsBans,
  guessOpposites,
  guessPicksForm,
  guessSetsExtent,
  guessTakesPattern,
  hasLayoutPlugin,
} from "./guesses.js";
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
  BABEL_PARSER,
  COMPONENT_PARSERS,
  DEFAULT_PARSER,
  readsOnlyScripts,
  rivalRootsIn,
  TYPESCRIPT_PARSER,
} from "./parsers.js";
export {
  CORE_PRESET,
  ESLINTRC_PRESET_NAMES,
  FLAT_PRESET_PATHS,
  flatTwinsOf,
  layerFunction,
  TYPING_FUNCTION,
  WRAPPER_PACKAGES,
} from "./presets.js";
export {
  basisOfLaxerValue,
  coreRuleDeprecatedSince,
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
  styleOf,
  successorsOfCoreRule,
  successorsOfRemovedRule,
  undeclaredDefaultsOf,
} from "./questions.js";
export {
  bansNewerForm,
  catchesBugs,
  guardsAgainstBugs,
  isCheckedByTypeScript,
  isTaste,
  misreadsTypeScript,
  rankOf,
  typeScriptVersionOf,
} from "./recommendations.js";
export {
  adviceFor,
  adviceForSkipping,
  extensionsFollowedBy,
  followsImports,
  isMendedByCompat,
  isSlowToStart,
  UNDECLARED_VARIABLES,
  undeclaredNameIn,
  unloadedResolverIn,
  type FollowedExtensions,
} from "./rule-behaviour.js";
export { PRETTIER_RULE, readPrettierRule } from "./sources/prettier.js";
export { LAYOUT_ADVICE } from "./sources/stylistic.js";
export { styles, type Style } from "./styles.js";
export { areMostlyTypeScript, hasSubject, subjectOf, type Subject } from "./subjects.js";
export { carryOptions, isLayoutPackage, isSameRule, layoutPackageFor, nearestOptionsOf } from "./successors.js";
export type { Basis } from "./types.js";
