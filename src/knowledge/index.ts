export { bansIn, holdsBans, kinOfBanList, uncoveredBans, weakenedBans, type Ban } from "./bans.js";
export { fightsBetween, mayFight, type Fight } from "./fights.js";
export { carryOptions, isLayoutPackage, isSameRule, layoutPackageFor, nearestOptionsOf } from "./moves.js";
export { defaultsInVersion } from "./changed-defaults.js";
export {
  cureFor,
  cureForSkipping,
  followsImports,
  isMendedByCompat,
  isSlowToStart,
  unloadedResolverIn,
} from "./cures.js";
export { effectOfOption, optionThatMakesPatternsDemand } from "./directions/effects.js";
export type { OptionEffect } from "./directions/types.js";
export { isVettedFixer } from "./fixers.js";
export * from "./guesses.js";
export { isNamingConvention } from "./naming.js";
export { OTHER_LINTERS } from "./other-linters.js";
export { areOpposites, hasOpposite, isPreferredOpposite } from "./opposites.js";
export * from "./needs.js";
export * from "./parsers.js";
export * from "./questions.js";
export { PRETTIER_RULE, readPrettierRule } from "./sources/prettier.js";
export { LAYOUT_ADVICE } from "./sources/stylistic.js";
export { styles, type Style } from "./styles.js";
export type { Basis } from "./types.js";
export { bansNewerForm } from "./newer-forms.js";
export {
  CORE_PRESET,
  ESLINTRC_PRESET_NAMES,
  FLAT_PRESET_PATHS,
  flatTwinsOf,
  layerFunction,
  WRAPPER_PACKAGES,
  TYPING_FUNCTION,
} from "./presets.js";
export { areMostlyTypeScript, hasSubject, subjectOf, type Subject } from "./subjects.js";
export {
  catchesBugs,
  guardsAgainstBugs,
  typeScriptVersionOf,
  isCheckedByTypeScript,
  isTaste,
  misreadsTypeScript,
  rankOf,
} from "./worth.js";
export {
  eslintIdOf,
  OXLINT_CANARY,
  OXLINT_SKIPS,
  OXLINT_TEST_RULES,
  isTestUnknownToOxlint,
  oxlintIdsOf,
} from "./oxlint.js";
