export { holdsBans } from "./bans.js";
export * from "./guesses.js";
export { carryOptions, isLayoutPackage, isSameRule, layoutPackageFor } from "./moves.js";
export * from "./questions.js";
export { PRETTIER_RULE, readPrettierRule } from "./sources/prettier.js";
export { LAYOUT_ADVICE } from "./sources/stylistic.js";
export { styles, type Preference, type Style } from "./styles.js";
export type { Basis } from "./types.js";
