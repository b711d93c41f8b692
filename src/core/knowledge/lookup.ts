// Finds the facts about a rule in the tables of `sources/`.
import { babel } from "./sources/babel.js";
import { core } from "./sources/core.js";
import { importPlugin } from "./sources/import.js";
import { jest } from "./sources/jest.js";
import { react } from "./sources/react.js";
import { stylistic } from "./sources/stylistic.js";
import { typescriptEslint } from "./sources/typescript-eslint.js";
import { unicorn } from "./sources/unicorn.js";
import { unusedImports } from "./sources/unused-imports.js";
import { vitest } from "./sources/vitest.js";
import { vue } from "./sources/vue.js";
import type { RuleFacts, RuleName, Source } from "./types.js";

export const SOURCES: readonly Source[] = [
  core,
  babel,
  importPlugin,
  jest,
  react,
  stylistic,
  typescriptEslint,
  unicorn,
  unusedImports,
  vitest,
  vue,
];

const SOURCES_BY_PREFIX = new Map(
  SOURCES.flatMap((source) => source.prefixes.map((prefix) => [prefix, source] as const)),
);

export function sourceOf({ plugin }: RuleName): Source | undefined {
  return plugin === null ? core : SOURCES_BY_PREFIX.get(plugin);
}

/** Returns the rule's id with its plugin's usual prefix, which the tables use: `style/semi` is `@stylistic/semi`. */
export function usualIdOf(rule: RuleName): string {
  if (rule.plugin === null) return rule.name;
  return `${sourceOf(rule)?.prefixes[0] ?? rule.plugin}/${rule.name}`;
}

/**
 * Splits an id at its last slash, so the rule need not be loaded. That is wrong for a rule with a slash in its name,
 * but `sources/` has no such rule.
 */
export function nameOf(id: string): RuleName {
  const slash = id.lastIndexOf("/");
  return { name: id.slice(slash + 1), plugin: slash < 0 ? null : id.slice(0, slash) };
}

export function factsIn(source: Source | undefined, name: string): RuleFacts {
  return source && Object.hasOwn(source.rules, name) ? (source.rules[name] ?? {}) : {};
}

export function factsOf(rule: RuleName): RuleFacts {
  return factsIn(sourceOf(rule), rule.name);
}

/** Like `factsOf`, but falls back on the core rule of the same name if the plugin shares the core rules' options. */
export function optionFactsOf(rule: RuleName): RuleFacts {
  return sourceOf(rule)?.sharesCoreOptions ? { ...factsIn(core, rule.name), ...factsOf(rule) } : factsOf(rule);
}

/** Returns the facts about the rule of this name in every source. */
export function factsOfNamesakes(name: string): RuleFacts[] {
  return SOURCES.map((source) => factsIn(source, name));
}
