import { fitsLanguage, type Filters } from "../../audit/index.js";
import type { ResolvedConfig, Traced } from "../../config/index.js";
import type { Rule } from "../../eslint/index.js";
import type { SourceProject } from "../project.js";
import { scopeIdOf, type ScopeId } from "../types.js";
import { findCandidates, type Skipped } from "./candidates.js";
import { OptionSearch, type Tolerance } from "./option-search.js";

/** A config that has layers of another one. */
interface NestedConfig {
  config: ResolvedConfig;
  index: number;
  inherited: ReturnType<ResolvedConfig["layersFrom"]>;
}

function nestedIn(parent: ResolvedConfig, configs: readonly ResolvedConfig[]): NestedConfig[] {
  return configs
    .map((config, index) => ({ config, index, inherited: config.layersFrom(parent) }))
    .filter(({ inherited }) => inherited.length > 0);
}

/**
 * A rule added to `.eslintrc.json` also applies under `test/.eslintrc.json`,
 * in the scopes where that config does not set it itself.
 */
function inheritingScopes(rule: Rule, { config, index, inherited }: NestedConfig): ScopeId[] {
  return config.scopes
    .filter((scope) => scope.rule(rule.id) && fitsLanguage(rule, scope, config))
    .filter((scope) => config.settingsIn(scope, rule.id).every(({ layer }) => inherited.includes(layer)))
    .map((scope) => scopeIdOf(index, scope));
}

/** One search for each candidate, with its config. It also covers the nested configs that inherit from that. */
export function createSearches(
  project: SourceProject,
  traced: readonly Traced[],
  filters: Filters,
  tolerance: Tolerance,
  skipped: Skipped[],
): Map<OptionSearch, ResolvedConfig> {
  const { configs, files } = project;
  const searches = new Map<OptionSearch, ResolvedConfig>();
  for (const [index, config] of configs.entries()) {
    const nested = nestedIn(config, configs);
    const covered = [index, ...nested.map((each) => each.index)];
    if (!files.some((file) => file.isChosen && covered.includes(file.config))) continue;

    const parents = configs.filter((other) => config.layersFrom(other).length > 0);
    for (const candidate of findCandidates(
      traced[index] ?? { config },
      filters,
      project.surroundingsOf(config),
      skipped,
    )) {
      const { rule, scopes } = candidate;
      if (parents.some(({ rules }) => rules.has(rule.id))) continue;
      const scopeIds = new Set([
        ...scopes.map((scope) => scopeIdOf(index, scope)),
        ...nested.flatMap((each) => inheritingScopes(rule, each)),
      ]);
      searches.set(new OptionSearch(candidate, scopeIds, config.eslint, tolerance), config);
    }
  }
  return searches;
}
