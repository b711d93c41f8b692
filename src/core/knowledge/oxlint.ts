// How oxlint names ESLint's rules, where it does not run them, and which other linters read ESLint's comments.
import { nameOf } from "./lookup.js";

/** For each of oxlint's plugins, the prefixes that its rules have in ESLint configs. The usual prefix is first. */
export const OXLINT_PLUGINS: Readonly<Record<string, readonly string[]>> = {
  import: ["import", "import-x"],
  jest: ["jest"],
  jsdoc: ["jsdoc"],
  jsx_a11y: ["jsx-a11y"],
  nextjs: ["@next/next"],
  node: ["n", "node"],
  promise: ["promise"],
  react: ["react", "react-hooks", "react-refresh"],
  react_perf: ["react-perf"],
  typescript: ["@typescript-eslint", "ts"],
  unicorn: ["unicorn"],
  vitest: ["vitest", "@vitest", "test"],
  vue: ["vue"],
};

const JAVASCRIPT = [".js", ".jsx", ".mjs", ".cjs"];
const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];

/**
 * The file extensions for which oxlint skips a rule that ESLint would run. It skips some rules in components because it
 * does not see their templates.
 */
export const OXLINT_SKIPS: Readonly<Record<string, readonly string[]>> = {
  "eslint/getter-return": TYPESCRIPT,
  "eslint/no-unassigned-vars": [".vue", ".svelte"],
  "eslint/no-unused-labels": [".svelte"],
  "eslint/no-unused-vars": [".vue", ".svelte", ".astro"],
  "eslint/prefer-const": [".vue", ".svelte"],
  "react/rules-of-hooks": [".vue", ".svelte"],
  "typescript/ban-ts-comment": JAVASCRIPT,
  "typescript/consistent-type-imports": [".vue", ".svelte", ".astro"],
  "typescript/explicit-function-return-type": JAVASCRIPT,
  "typescript/no-this-alias": JAVASCRIPT,
  "typescript/prefer-ts-expect-error": JAVASCRIPT,
  "typescript/triple-slash-reference": JAVASCRIPT,
};

/** The bug-catching rules that oxlint runs only on files that it recognises as tests. */
export const OXLINT_TEST_RULES: readonly string[] = ["jest", "vitest"].flatMap((plugin) =>
  [
    "expect-expect",
    "no-alias-methods",
    "no-conditional-expect",
    "no-disabled-tests",
    "no-focused-tests",
    "no-interpolation-in-snapshots",
    "no-test-prefixes",
    "valid-describe-callback",
    "valid-expect-in-promise",
    "valid-title",
  ].map((name) => `${plugin}/${name}`),
);

/** Whether a file contains tests, although neither its path nor its imports tell oxlint so. */
export function isTestUnknownToOxlint(file: string, read: () => string): boolean {
  if (/[/\\]__tests__[/\\]|[./\\](?:test|spec)\.\w+$/u.test(file)) return false;
  const text = read();
  const importsRunner = /\bfrom\s*["'](?:vitest|vite-plus\/test|@effect\/vitest|@jest\/globals)["']/u.test(text);
  return !importsRunner && /^\s*[fx]?(?:describe|it|test)[.(]/mu.test(text);
}

/**
 * Returns the ids that an ESLint rule may have in oxlint, best match first. oxlint's core rules understand TypeScript,
 * so they also stand in for typescript-eslint's extension rules.
 */
export function oxlintIdsOf(id: string): string[] {
  const { name, plugin } = nameOf(id);
  if (plugin === null) return [`eslint/${name}`];
  const [oxlintPlugin] = Object.entries(OXLINT_PLUGINS).find(([, prefixes]) => prefixes.includes(plugin)) ?? [];
  if (oxlintPlugin === undefined) return [];
  const oxlintId = `${oxlintPlugin}/${name}`;
  return oxlintPlugin === "typescript" ? [oxlintId, `eslint/${name}`] : [oxlintId];
}

/** The usual ESLint id of one of oxlint's rules. */
export function eslintIdOf(oxlintId: string): string {
  const { name, plugin } = nameOf(oxlintId);
  if (plugin === null || plugin === "eslint") return name;
  const usualPrefix = Object.hasOwn(OXLINT_PLUGINS, plugin) ? OXLINT_PLUGINS[plugin]?.[0] : undefined;
  return `${usualPrefix ?? plugin}/${name}`;
}

/** The rule that reports an assignment to a read-only global. `OxlintConfig.matchOverrides` uses it as a probe. */
export const OXLINT_CANARY = "no-global-assign";

/** Linters that obey `eslint-disable` comments, and enable rules that the project's ESLint config does not show. */
export const OTHER_LINTERS: readonly string[] = ["oxlint", "semistandard", "standard", "ts-standard", "xo"];
