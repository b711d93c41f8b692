// The top-level keys of a config object, in both formats.

const SHARED_KEYS = ["plugins", "processor", "rules", "settings"];

export const FLAT_ONLY_KEYS = ["basePath", "files", "ignores", "language", "languageOptions", "linterOptions", "name"];

export const FLAT_KEYS = [...SHARED_KEYS, ...FLAT_ONLY_KEYS];

/** One of these shows that a layer of a flat config is written for eslintrc. */
export const ESLINTRC_LAYER_SIGNS = ["env", "extends", "globals", "overrides", "parser", "parserOptions", "root"];

/** One of these shows that the object which a file exports is an eslintrc config. */
export const ESLINTRC_EXPORT_SIGNS = [...ESLINTRC_LAYER_SIGNS, "ignorePatterns"];

export const ESLINTRC_KEYS = [
  ...SHARED_KEYS,
  ...ESLINTRC_EXPORT_SIGNS,
  "$schema",
  "ecmaFeatures",
  "noInlineConfig",
  "reportUnusedDisableDirectives",
];
