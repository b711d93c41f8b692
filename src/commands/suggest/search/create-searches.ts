import type { ResolvedConfig, ConfigWithOrigins } from "../../../core/config/index.js";
import type { Rule } from "../../../core/eslint/index.js";
import { scopeIdOf, type ScopeId, type SourceProject } from "../../../core/lint/index.js";
import { fitsLanguage, type Filters } from "../../../core/rules/index.js";
import { findCandidates, type Candidate, type Skipped } from "../candidates.js";
import { FEW_VIOLATIONS, isEndorsed, isTelling } from "../worth.js";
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

/** The candidate's scopes, and those of the nested configs that would inherit it. */
export function scopeIdsOf(
  { rule, scopes }: Candidate,
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  nested = nestedIn(config, configs),
): Set<ScopeId> {
  return new Set([
    ...scopes.map((scope) => scopeIdOf(configs.indexOf(config), scope)),
    ...nested.flatMap((each) => inheritingScopes(rule, each)),
  ]);
}

export interface SearchOptions extends Filters {
  /** Only the rules that are worth having, with the options that they start with. */
  best?: boolean;
}

/** One search for each candidate, with its config. It also covers the nested configs that inherit from that. */
export function createSearches(
  project: SourceProject,
  configWithOrigins: readonly ConfigWithOrigins[],
  options: SearchOptions,
  tolerance: Tolerance,
  skipped: Skipped[],
): Map<OptionSearch, ResolvedConfig> {
  const { configs, files } = project;
  const { best = false } = options;
  const forBugs = { ...tolerance, maxViolations: Math.max(tolerance.maxViolations, FEW_VIOLATIONS) };
  const searches = new Map<OptionSearch, ResolvedConfig>();
  for (const [index, config] of configs.entries()) {
    const nested = nestedIn(config, configs);
    const covered = [index, ...nested.map((each) => each.index)];
    if (!files.some((file) => file.isChosen && covered.includes(file.config))) continue;

    const parents = configs.filter((other) => config.layersFrom(other).length > 0);
    const isWanted = (rule: Rule): boolean =>
      !parents.some(({ rules }) => rules.has(rule.id)) && (!best || isEndorsed(rule));
    const surroundings = project.surroundingsOf(config);
    for (const found of findCandidates(
      configWithOrigins[index] ?? { config },
      options,
      surroundings,
      skipped,
      isWanted,
    )) {
      const { rule, scopes } = found;
      const tells = isTelling(rule, scopes, project);
      if (best && !tells) continue;
      // Plugins call much a `problem` that their own presets leave to taste.
      const findsBugs = tells && rule.type === "problem" && (!rule.home?.configs || isEndorsed(rule));
      const candidate = { ...found, keepsOptions: best, isWorthHaving: tells && isEndorsed(rule), findsBugs };
      const scopeIds = scopeIdsOf(candidate, config, configs, nested);
      searches.set(new OptionSearch(candidate, scopeIds, config.eslint, findsBugs ? forBugs : tolerance), config);
    }
  }
  return searches;
}
