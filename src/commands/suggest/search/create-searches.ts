import type { ResolvedConfig, ConfigWithOrigins } from "../../../core/config/index.js";
import type { Rule } from "../../../core/eslint/index.js";
import { scopeIdOf, type ScopeId, type SourceProject } from "../../../core/lint/index.js";
import { fitsLanguage, type Filters } from "../../../core/rules/index.js";
import { findCandidates, type CandidateRule, type Skipped } from "../candidates.js";
import { MAX_BUG_VIOLATIONS, isEndorsed, isInformative } from "../worth.js";
import { OptionSearch, type Tolerance } from "./option-search.js";

/** A config that inherits layers from another config. */
interface NestedConfig {
  config: ResolvedConfig;
  /** The config's index in the project's configs. */
  index: number;
  inherited: ReturnType<ResolvedConfig["layersInheritedFrom"]>;
}

function findNestedConfigs(parent: ResolvedConfig, configs: readonly ResolvedConfig[]): NestedConfig[] {
  return configs
    .map((config, index) => ({ config, index, inherited: config.layersInheritedFrom(parent) }))
    .filter(({ inherited }) => inherited.length > 0);
}

/**
 * Returns the scopes of a nested config that would inherit a new setting. A rule added to `.eslintrc.json` also applies
 * under `test/.eslintrc.json`, except where that config sets the rule itself.
 */
function inheritingScopes(rule: Rule, { config, index, inherited }: NestedConfig): ScopeId[] {
  return config.scopes
    .filter((scope) => scope.rule(rule.id) && fitsLanguage(rule, scope, config))
    .filter((scope) => config.settingsIn(scope, rule.id).every(({ layer }) => inherited.includes(layer)))
    .map((scope) => scopeIdOf(index, scope));
}

/** The candidate's scopes, and those of the nested configs that would inherit it. */
export function scopeIdsOf(
  { rule, scopes }: CandidateRule,
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  nested = findNestedConfigs(config, configs),
): Set<ScopeId> {
  return new Set([
    ...scopes.map((scope) => scopeIdOf(configs.indexOf(config), scope)),
    ...nested.flatMap((child) => inheritingScopes(rule, child)),
  ]);
}

export interface SearchOptions extends Filters {
  /** Whether to try only the rules that are worth having, and only with their initial options. */
  best?: boolean;
}

/** Creates a search for each candidate rule of each config. A search also covers the configs that inherit the rule. */
export function createSearches(
  project: SourceProject,
  configsWithOrigins: readonly ConfigWithOrigins[],
  options: SearchOptions,
  tolerance: Tolerance,
  skipped: Skipped[],
): Map<OptionSearch, ResolvedConfig> {
  const { configs, files } = project;
  const { best = false } = options;
  const bugTolerance = { ...tolerance, maxViolations: Math.max(tolerance.maxViolations, MAX_BUG_VIOLATIONS) };
  const searches = new Map<OptionSearch, ResolvedConfig>();
  for (const [index, config] of configs.entries()) {
    const nested = findNestedConfigs(config, configs);
    const covered = [index, ...nested.map((child) => child.index)];
    if (!files.some((file) => file.isChosen && covered.includes(file.config))) continue;

    const parents = configs.filter((other) => config.layersInheritedFrom(other).length > 0);
    // A rule that an outer config knows is suggested for that config.
    const isWanted = (rule: Rule): boolean =>
      !parents.some(({ rules }) => rules.has(rule.id)) && (!best || isEndorsed(rule));
    const surroundings = project.surroundingsOf(config);
    const configWithOrigins = configsWithOrigins[index] ?? { config };
    for (const baseCandidate of findCandidates(configWithOrigins, options, surroundings, skipped, isWanted)) {
      const { rule, scopes } = baseCandidate;
      const informative = isInformative(rule, scopes, project);
      if (best && !informative) continue;
      // Plugins give the type `problem` to many matters of taste. If a plugin has presets, they must confirm the type.
      const findsBugs = informative && rule.type === "problem" && (!rule.pluginObject?.configs || isEndorsed(rule));
      const isWorthHaving = informative && isEndorsed(rule);
      const candidate = { ...baseCandidate, keepsOptions: best, isWorthHaving, findsBugs };
      const scopeIds = scopeIdsOf(candidate, config, configs, nested);
      searches.set(new OptionSearch(candidate, scopeIds, config.eslint, findsBugs ? bugTolerance : tolerance), config);
    }
  }
  return searches;
}
