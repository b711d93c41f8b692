// Where ESLint and plugins keep their presets.

export const CORE_PRESET = {
  name: "eslint:recommended",
  package: "@eslint/js",
  variable: "js",
  path: ["configs", "recommended"],
} as const;

/** Where a plugin may have its recommended preset for flat configs. The last may be in either format. */
export const FLAT_PRESET_PATHS: readonly (readonly string[])[] = [
  ["configs", "flat/recommended"],
  ["configs", "flat", "recommended"],
  ["flatConfigs", "recommended"],
  ["configs", "recommended"],
];

/** The keys of `configs` under which it may have the one for eslintrc. */
export const ESLINTRC_PRESET_NAMES: readonly string[] = ["legacy-recommended", "recommended-legacy", "recommended"];

/** Packages that hand a plugin on, and that a flat config imports in its place. */
export const WRAPPER_PACKAGES: ReadonlyMap<string, { package: string; variable: string }> = new Map([
  ["@typescript-eslint/eslint-plugin", { package: "typescript-eslint", variable: "tseslint" }],
]);

/** Functions that take layers as their arguments. `asGiven` ones return just those, in order; the others add their own. */
const LAYER_FUNCTIONS: ReadonlyMap<string, { names: readonly string[]; asGiven: boolean }> = new Map([
  ["eslint", { names: ["defineConfig"], asGiven: true }],
  ["@eslint/config-helpers", { names: ["defineConfig"], asGiven: true }],
  ["typescript-eslint", { names: ["config"], asGiven: true }],
  ["@vue/eslint-config-typescript", { names: ["defineConfigWithVueTs", "defineConfig"], asGiven: false }],
]);

export function layerFunction(owner: string | null, name: string): { asGiven: boolean } | undefined {
  const known = LAYER_FUNCTIONS.get(owner ?? "");
  return known?.names.includes(name) ? known : undefined;
}

/**
 * `defineConfigWithVueTs` turns on type-aware linting as soon as an argument names a rule that needs types, even as "off".
 * Its layers show whether it is in use, and whether it has done so.
 */
export const TYPING_FUNCTION = {
  layer: "@vue/typescript/setup",
  layerOnceTyped: "@vue/typescript/default-project-service-for-ts-files",
  /** It counts these as needing types, though they do not declare it. */
  furtherRules: ["@typescript-eslint/consistent-type-imports", "@typescript-eslint/prefer-optional-chain"],
};

/** Where plugins keep the flat form of the preset at `keys`, such as `configs.recommended`. The likeliest comes first. */
export function flatTwinsOf(keys: readonly string[]): string[][] {
  const at = keys.findIndex((key) => key === "configs" || key === "flatConfigs");
  if (at === -1 || at === keys.length - 1) return [];
  const name = (keys.at(-1) ?? "").replace(/^(?:flat|legacy)[-/]|-(?:flat|legacy)$/u, "");
  return [
    ["configs", "flat", name],
    ["configs", `flat/${name}`],
    ["flatConfigs", name],
    ["configs", `flat-${name}`],
    ["configs", `${name}-flat`],
    ["configs", `${name}-latest`],
    ["configs", name],
  ].map((path) => [...keys.slice(0, at), ...path]);
}
