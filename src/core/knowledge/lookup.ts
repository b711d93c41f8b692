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

const BY_PREFIX = new Map(SOURCES.flatMap((source) => source.prefixes.map((prefix) => [prefix, source] as const)));

export function sourceOf({ plugin }: RuleName): Source | undefined {
  return plugin === null ? core : BY_PREFIX.get(plugin);
}

/** A rule's id under the first of its plugin's prefixes. */
export function usualIdOf(rule: RuleName): string {
  if (rule.plugin === null) return rule.name;
  return `${sourceOf(rule)?.prefixes[0] ?? rule.plugin}/${rule.name}`;
}

/** For a rule that may not be loaded. No rule in the tables has a slash in its name. */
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

/** For facts about options, which a plugin's rule may have from the core rule that it took over. */
export function optionFactsOf(rule: RuleName): RuleFacts {
  return sourceOf(rule)?.sharesCoreOptions ? { ...factsIn(core, rule.name), ...factsOf(rule) } : factsOf(rule);
}

/** The facts of every rule with this name, whatever its source. */
export function factsOfNamesakes(name: string): RuleFacts[] {
  return SOURCES.map((source) => factsIn(source, name));
}
