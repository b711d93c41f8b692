// Where ESLint and plugins keep their presets.

export const CORE_PRESET = {
  name: "eslint:recommended",
  package: "@eslint/js",
  variable: "js",
  path: ["configs", "recommended"],
} as const;

/**
 * The property paths at which a plugin may export its recommended flat config. The last may hold an eslintrc config.
 */
export const FLAT_PRESET_PATHS: readonly (readonly string[])[] = [
  ["configs", "flat/recommended"],
  ["configs", "flat", "recommended"],
  ["flatConfigs", "recommended"],
  ["configs", "recommended"],
];

/** The keys of `configs` under which a plugin may export its recommended eslintrc config. */
export const ESLINTRC_PRESET_NAMES: readonly string[] = ["legacy-recommended", "recommended-legacy", "recommended"];

/** For a plugin's package, the package that re-exports the plugin and `parser`, and that flat configs import instead. */
export const WRAPPER_PACKAGES: ReadonlyMap<string, { package: string; variable: string; parser: string }> = new Map([
  [
    "@typescript-eslint/eslint-plugin",
    { package: "typescript-eslint", variable: "tseslint", parser: "@typescript-eslint/parser" },
  ],
]);

/**
 * The first release of a plugin that works under flat config, for plugins whose earlier releases load and do not throw.
 * eslint-plugin-import finds no parser for the modules that a file imports, and reports that as a problem of the file.
 */
export const FLAT_CONFIG_SINCE: ReadonlyMap<string, string> = new Map([["eslint-plugin-import", "2.31.0"]]);

/** An eslintrc config requires this package to change how ESLint finds plugins. Flat config has no use for it. */
export const ESLINTRC_PATCH_PACKAGE = "@rushstack/eslint-patch";

/**
 * Config helpers that take layers as arguments, by package. If `asGiven` is true, the helper returns only those layers,
 * in order. Otherwise it adds layers of its own.
 */
const LAYER_FUNCTIONS: ReadonlyMap<string, { names: readonly string[]; asGiven: boolean }> = new Map([
  ["eslint", { names: ["defineConfig"], asGiven: true }],
  ["@eslint/config-helpers", { names: ["defineConfig"], asGiven: true }],
  ["typescript-eslint", { names: ["config"], asGiven: true }],
  ["@vue/eslint-config-typescript", { names: ["defineConfigWithVueTs", "defineConfig"], asGiven: false }],
]);

export function findConfigHelper(packageName: string | null, name: string): { asGiven: boolean } | undefined {
  const helpers = LAYER_FUNCTIONS.get(packageName ?? "");
  return helpers?.names.includes(name) ? helpers : undefined;
}

/**
 * `defineConfigWithVueTs` turns on type-aware linting as soon as one of its arguments names a rule that needs types,
 * even as "off".
 */
export const VUE_TS_HELPER = {
  /** The name of a layer that the function always adds. */
  layer: "@vue/typescript/setup",
  /** The name of a layer that the function adds only when it turns on type-aware linting. */
  layerOnceTyped: "@vue/typescript/default-project-service-for-ts-files",
  /** Rules that the function treats as needing types, although their metadata does not say so. */
  furtherRules: ["@typescript-eslint/consistent-type-imports", "@typescript-eslint/prefer-optional-chain"],
};

/**
 * Returns the property paths at which a plugin may export the flat equivalent of the preset at `keys`, such as
 * `configs.recommended`. The likeliest path is first.
 */
export function flatEquivalentPathsOf(keys: readonly string[]): string[][] {
  const configsIndex = keys.findIndex((key) => key === "configs" || key === "flatConfigs");
  if (configsIndex === -1 || configsIndex === keys.length - 1) return [];
  const name = (keys.at(-1) ?? "").replace(/^(?:flat|legacy)[-/]|-(?:flat|legacy)$/u, "");
  return [
    ["configs", "flat", name],
    ["configs", `flat/${name}`],
    ["flatConfigs", name],
    ["configs", `flat-${name}`],
    ["configs", `${name}-flat`],
    ["configs", `${name}-latest`],
    ["configs", name],
  ].map((path) => [...keys.slice(0, configsIndex), ...path]);
}
