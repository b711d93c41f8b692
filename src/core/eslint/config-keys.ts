// The top-level keys of a config object, in both formats.

const SHARED_KEYS = ["plugins", "processor", "rules", "settings"];

export const FLAT_ONLY_KEYS = ["basePath", "files", "ignores", "language", "languageOptions", "linterOptions", "name"];

export const FLAT_KEYS = [...SHARED_KEYS, ...FLAT_ONLY_KEYS];

/** An object in a flat config that has any of these keys was written for eslintrc. */
export const ESLINTRC_LAYER_MARKERS = ["env", "extends", "globals", "overrides", "parser", "parserOptions", "root"];

/** An exported object that has any of these keys is an eslintrc config. */
export const ESLINTRC_EXPORT_MARKERS = [...ESLINTRC_LAYER_MARKERS, "ignorePatterns"];

export const ESLINTRC_KEYS = [
  ...SHARED_KEYS,
  ...ESLINTRC_EXPORT_MARKERS,
  "$schema",
  "ecmaFeatures",
  "noInlineConfig",
  "reportUnusedDisableDirectives",
];
