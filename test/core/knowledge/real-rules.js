import { createRequire } from "node:module";
import path from "node:path";
import { SOURCES } from "../../../src/core/knowledge/lookup.ts";

export const requireIn = (version) =>
  createRequire(path.resolve(import.meta.dirname, `../../../fixtures/eslint${version}/package.json`));

/** The fixture that has each package, where it is not that of ESLint 8. */
const HOMES = {
  "@angular-eslint/eslint-plugin": 9,
  "@angular-eslint/eslint-plugin-template": 9,
  "@next/eslint-plugin-next": 9,
  "@vitest/eslint-plugin": 9,
  "eslint-plugin-svelte": 9,
  "eslint-plugin-jest": 9,
  "eslint-plugin-unicorn": 9,
  "eslint-plugin-jsdoc": 9,
};

export function pluginOf(packageName, version = HOMES[packageName] ?? 8) {
  if (packageName === "eslint")
    return { rules: Object.fromEntries(requireIn(version)("eslint/use-at-your-own-risk").builtinRules) };
  const plugin = requireIn(version)(packageName);
  return plugin.default ?? plugin;
}

export function ruleIn(source, name, version = HOMES[source.package] ?? 8) {
  const plugin = source.prefixes[0] ?? null;
  return { source, name, plugin, version, id: plugin ? `${plugin}/${name}` : name, facts: source.rules[name] ?? {} };
}

export const exists = ({ source, name, version }) => Object.hasOwn(pluginOf(source.package, version).rules, name);

export const ENTRIES = SOURCES.flatMap((source) => Object.keys(source.rules).map((name) => ruleIn(source, name)));

/** The rules of plugins that take the facts of these core rules, in each fixture that has the plugin. */
export function namesakesOf(entries, isTaking = (source) => source.sharesCoreOptions) {
  const plugins = SOURCES.filter((source) => source.prefixes.length > 0 && isTaking(source));
  return entries
    .filter(({ plugin }) => plugin === null)
    .flatMap(({ name, facts }) =>
      plugins.flatMap((source) =>
        (source.sharesCoreOptions ? [8, 10] : [8]).map((version) => ({ ...ruleIn(source, name, version), facts })),
      ),
    )
    .filter(exists);
}

/** What the real rule reports. A sample is code, or `{ code, file, ...languageOptions }`. ESLint throws on bad options. */
export function lint({ source, id, plugin, version }, options, sample, otherRules = {}) {
  const { code, file = "sample.js", ...language } = typeof sample === "string" ? { code: sample } : sample;
  const require = requireIn(version);
  const languageOptions = { sourceType: "module", parserOptions: { ecmaFeatures: { jsx: true } }, ...language };
  if (plugin === "@typescript-eslint") languageOptions.parser = require("@typescript-eslint/parser");
  if (file.endsWith(".vue")) languageOptions.parser = require("vue-eslint-parser");
  const config = {
    files: ["**/*.{js,vue}"],
    languageOptions,
    plugins: plugin ? { [plugin]: pluginOf(source.package, version) } : {},
    rules: { ...otherRules, [id]: options ? [2, ...structuredClone(options)] : 0 },
  };
  const linter = new (require("eslint").Linter)({ configType: "flat" });
  const messages = linter.verify(code, [config], path.resolve(file));
  const failure = messages.find(({ ruleId }) => ruleId === null);
  if (failure) throw new Error(`${id}: ${failure.message}`);
  return messages.map(({ line, column, message, messageId }) => ({ place: `${line}:${column}`, message, messageId }));
}
