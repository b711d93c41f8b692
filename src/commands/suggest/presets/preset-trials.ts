import type { ResolvedConfig } from "../../../core/config/index.js";
import { validateOptions } from "../../../core/eslint/index.js";
import { isHelperRule, misreadsTypeScript } from "../../../core/knowledge/index.js";
import type { SourceProject } from "../../../core/lint/index.js";
import { matchesRuleGlobs, type Filters } from "../../../core/rules/index.js";
import { fingerprint, isOn, mergeRuleValues } from "../../../core/util/index.js";
import type { CandidateRule } from "../candidates.js";
import { scopeIdsOf } from "../search/create-searches.js";
import { OptionSearch } from "../search/option-search.js";
import { isMostlyTypeScript } from "../worth.js";
import { enabledIdsIn, valuesIn, type Preset } from "./preset.js";

/** The code nearly obeys a preset if at most this number and this share of its new rules must be turned off. */
const MAX_OFF = { rules: 8, share: 1 / 3 };

/** Why one of a preset's rules must be turned off. */
export type OffReason = "violated" | "throws" | "clash" | "typescript" | "excluded";

/** A preset that the code obeys, or nearly. */
export interface PresetSuggestion {
  name: string;
  /** How many rules the preset turns on. */
  rules: number;
  /** How many of those rules the config does not set yet. */
  added: number;
  /** How many of the preset's new rules have violations. */
  violations: number;
  /** The rules to turn off beside the preset. */
  off: { rule: string; reason: OffReason }[];
  /** A package to install before the preset can be written. */
  needs: string | null;
  files: string[];
  config: string;
}

/** A preset, with what is needed to adopt it. */
export interface PresetChoice {
  preset: Preset;
  /** The rules that the preset turns on, each with the scopes in which the config does not set the rule. */
  addedRules: CandidateRule[];
  off: Map<string, OffReason>;
}

function rulesAddedBy({ config, scopes, ids, valuesOf }: Preset): CandidateRule[] {
  return ids.flatMap((id) => {
    const rule = config.rules.get(id);
    const turnedOn = scopes
      .filter((scope) => !config.valueIn(scope, id))
      .map((scope) => ({
        scope,
        value: scope.samples.map(({ path }) => mergeRuleValues(valuesOf(id, path))).find(isOn),
      }))
      .filter(({ value }) => value);
    const options = turnedOn[0]?.value?.options;
    if (!rule || !options || isHelperRule(id)) return [];
    return [{ rule, options, scopes: turnedOn.map(({ scope }) => scope), keepsOptions: true }];
  });
}

/** Tries presets on the code. A rule that is on trial anyway, with the same options, is not run twice. */
export class PresetTrials {
  /** Searches to run along with those of the single rules. */
  readonly firstBatch: OptionSearch[] = [];
  /** Searches that must run separately, because a pass can run only one trial of a rule on each file. */
  readonly laterBatches: OptionSearch[][] = [];
  readonly #choices: PresetChoice[];
  readonly #searches = new Map<CandidateRule, OptionSearch>();

  constructor(
    presets: readonly Preset[],
    ruleSearches: ReadonlyMap<OptionSearch, ResolvedConfig>,
    private readonly project: SourceProject,
    private readonly filters: Filters,
  ) {
    const isMostlyLeftToOxlint = ({ preset, addedRules }: PresetChoice): boolean => {
      const leftToOxlint = addedRules.filter(({ rule }) => project.surroundingsOf(preset.config).isLeftToOxlint(rule));
      return leftToOxlint.length * 2 > addedRules.length;
    };
    this.#choices = presets
      .map((preset): PresetChoice => ({ preset, addedRules: rulesAddedBy(preset), off: new Map() }))
      .filter((choice) => !isMostlyLeftToOxlint(choice));
    for (const { preset, addedRules, off } of this.#choices) {
      for (const candidate of addedRules) {
        const reason = this.#knownOffReason(candidate, preset.config);
        if (reason) off.set(candidate.rule.id, reason);
        else this.#searches.set(candidate, this.#searchFor(candidate, preset.config, ruleSearches));
      }
    }
  }

  /** Returns a reason to turn the rule off that is known without running the rule. */
  #knownOffReason({ rule, options, scopes }: CandidateRule, config: ResolvedConfig): OffReason | undefined {
    if (matchesRuleGlobs(rule.id, this.filters.exclude)) return "excluded";
    if (misreadsTypeScript(rule.id) && isMostlyTypeScript(scopes, this.project)) return "typescript";
    if (rule.needsTypes && scopes.some(({ typed }) => !typed)) return "throws";
    const surroundings = this.project.surroundingsOf(config);
    return scopes.some((scope) => surroundings.clashes(rule, options, scope)) ? "clash" : undefined;
  }

  /** Reuses the search of a single rule if it is equivalent. Otherwise, creates a search and adds it to a batch. */
  #searchFor(
    candidate: CandidateRule,
    config: ResolvedConfig,
    ruleSearches: ReadonlyMap<OptionSearch, ResolvedConfig>,
  ): OptionSearch {
    const { rule } = candidate;
    const optionsKey = ({ options }: CandidateRule): string =>
      fingerprint(validateOptions(rule, options, config.eslint).options);
    const isSameRule = (search: OptionSearch): boolean => search.candidate.rule.id === rule.id;
    const existing = [...ruleSearches].find(
      ([search, searchConfig]) => searchConfig === config && isSameRule(search),
    )?.[0];
    const isEquivalent =
      existing &&
      optionsKey(existing.candidate) === optionsKey(candidate) &&
      existing.candidate.scopes.length === candidate.scopes.length;
    if (isEquivalent) return existing;

    const scopeIds = scopeIdsOf(candidate, config, this.project.configs);
    const search = new OptionSearch(candidate, scopeIds, config.eslint, { maxViolations: 0, counts: false });
    const overlaps = (other: OptionSearch): boolean =>
      isSameRule(other) && [...other.scopeIds].some((id) => scopeIds.has(id));
    if (![...ruleSearches.keys(), ...this.firstBatch].some(overlaps)) this.firstBatch.push(search);
    else {
      const batch = this.laterBatches.find((searches) => !searches.some(overlaps));
      if (batch) batch.push(search);
      else this.laterBatches.push([search]);
    }
    return search;
  }

  /** Returns the presets that the code obeys, or nearly. Call it after the searches have run. */
  conclude(): PresetChoice[] {
    const obeyed = this.#choices.filter(({ addedRules, off }) => {
      const searches = addedRules.flatMap((candidate) => this.#searches.get(candidate) ?? []);
      for (const { state, candidate, current, hasInitialOptions } of searches) {
        if (state.name === "crashed") off.set(candidate.rule.id, "throws");
        else if (!hasInitialOptions || current.violations > 0) off.set(candidate.rule.id, "violated");
      }
      // If most rules had nothing to check, the preset is for a syntax or framework that the code does not use.
      const isInUse = searches.filter(({ hasRun }) => hasRun).length * 2 > searches.length;
      return isInUse && off.size <= Math.min(MAX_OFF.rules, addedRules.length * MAX_OFF.share);
    });
    // A rule that misreads TypeScript needs no "off" of its own if a later preset turns it off anyway.
    for (const [index, { preset, off }] of obeyed.entries()) {
      const later = obeyed.slice(index + 1).filter((other) => other.preset.config === preset.config);
      const isOffLater = (rule: string): boolean =>
        later.some((other) => valuesIn(other.preset.layers, rule).at(-1)?.severity === "off");
      for (const [rule, reason] of off) if (reason === "typescript" && isOffLater(rule)) off.delete(rule);
    }
    return obeyed;
  }
}

export function toPresetSuggestion(
  { preset, addedRules, off }: PresetChoice,
  project: SourceProject,
): PresetSuggestion {
  const { name, config, scopes, layers, needs } = preset;
  return {
    name,
    rules: enabledIdsIn(layers).length,
    added: addedRules.filter(({ rule }) => config.statusOf(rule.id) === "omitted").length,
    violations: [...off.values()].filter((reason) => reason === "violated").length,
    off: [...off].map(([rule, reason]) => ({ rule, reason })),
    needs: needs ?? null,
    files: project.pathGlobs[project.configs.indexOf(config)] ?? config.describe(scopes),
    config: config.name,
  };
}
