// How oxlint names ESLint's rules, and where it does not run them.
import { nameOf } from "./lookup.js";

/** For each of oxlint's plugins, the prefixes under which ESLint configs have its rules. The usual one is first. */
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

/** The rules that it leaves out for a type of file, where ESLint does not. In a component it does not see the template. */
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

/** The bug-catching rules that it runs only on what it takes for a test. */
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

/** Whether a file holds tests, and oxlint does not know it by its name or its imports. */
export function isTestUnknownToOxlint(file: string, read: () => string): boolean {
  if (/[/\\]__tests__[/\\]|[./\\](?:test|spec)\.\w+$/u.test(file)) return false;
  const text = read();
  const importsRunner = /\bfrom\s*["'](?:vitest|vite-plus\/test|@effect\/vitest|@jest\/globals)["']/u.test(text);
  return !importsRunner && /^\s*[fx]?(?:describe|it|test)[.(]/mu.test(text);
}

/** The ids under which oxlint may have an ESLint rule, the best first. Its core rules read TypeScript too. */
export function oxlintIdsOf(id: string): string[] {
  const { name, plugin } = nameOf(id);
  if (plugin === null) return [`eslint/${name}`];
  const [own] = Object.entries(OXLINT_PLUGINS).find(([, prefixes]) => prefixes.includes(plugin)) ?? [];
  if (own === undefined) return [];
  return own === "typescript" ? [`${own}/${name}`, `eslint/${name}`] : [`${own}/${name}`];
}

/** The usual ESLint id of one of oxlint's rules. */
export function eslintIdOf(oxlintId: string): string {
  const { name, plugin } = nameOf(oxlintId);
  if (plugin === null || plugin === "eslint") return name;
  return `${(Object.hasOwn(OXLINT_PLUGINS, plugin) && OXLINT_PLUGINS[plugin]?.[0]) || plugin}/${name}`;
}

/** The rule that reports an assignment to a read-only global. */
export const OXLINT_CANARY = "no-global-assign";
