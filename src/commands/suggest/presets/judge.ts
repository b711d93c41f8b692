import type { ResolvedConfig } from "../../../core/config/index.js";
import { judgeOptions } from "../../../core/eslint/index.js";
import { isHelperRule, misreadsTypeScript } from "../../../core/knowledge/index.js";
import type { SourceProject } from "../../../core/lint/index.js";
import { matchesAny, type Filters } from "../../../core/rules/index.js";
import { fingerprint, isOn, mergeRuleValues } from "../../../core/util/index.js";
import type { Candidate } from "../candidates.js";
import { scopeIdsOf } from "../search/create-searches.js";
import { OptionSearch } from "../search/option-search.js";
import { isMostlyTypeScript } from "../worth.js";
import { enabledIdsIn, valuesIn, type Preset } from "./preset.js";

/** The code nearly obeys a preset if no more of the rules that it brings must be off. */
const MOST_OFF = { rules: 8, share: 1 / 3 };

export type OffReason = "violated" | "throws" | "clash" | "typescript" | "excluded";

/** A preset that the code obeys, or nearly. */
export interface PresetSuggestion {
  name: string;
  /** How many rules it turns on. */
  rules: number;
  /** How many of them the config does not set yet. */
  added: number;
  /** How many of those have violations. */
  violations: number;
  /** The rules to turn off beside it. */
  off: { rule: string; reason: OffReason }[];
  /** A package to install before it can be written. */
  needs: string | null;
  files: string[];
  config: string;
}

/** A preset, with what is needed to adopt it. */
export interface PresetChoice {
  preset: Preset;
  /** The rules that it turns on, each with the scopes where the config does not set it. */
  brings: Candidate[];
  off: Map<string, OffReason>;
}

function rulesBroughtBy({ config, scopes, ids, valuesOf }: Preset): Candidate[] {
  return ids.flatMap((id) => {
    const rule = config.rules.get(id);
    const open = scopes
      .filter((scope) => !config.valueIn(scope, id))
      .map((scope) => ({
        scope,
        value: scope.samples.map(({ path }) => mergeRuleValues(valuesOf(id, path))).find(isOn),
      }))
      .filter(({ value }) => value);
    const options = open[0]?.value?.options;
    if (!rule || !options || isHelperRule(id)) return [];
    return [{ rule, options, scopes: open.map(({ scope }) => scope), keepsOptions: true }];
  });
}

/** Tries presets on the code. A rule that is on trial anyway, with the same options, is not run twice. */
export class PresetTrials {
  /** Searches to run along with those of the single rules. */
  readonly alongside: OptionSearch[] = [];
  /** Those that need a pass of their own, since one pass runs a rule under one trial. */
  readonly afterwards: OptionSearch[][] = [];
  readonly #choices: PresetChoice[];
  readonly #searches = new Map<Candidate, OptionSearch>();

  constructor(
    presets: readonly Preset[],
    singles: ReadonlyMap<OptionSearch, ResolvedConfig>,
    private readonly project: SourceProject,
    private readonly filters: Filters,
  ) {
    const isMostlyOxlints = ({ preset, brings }: PresetChoice): boolean =>
      brings.filter(({ rule }) => project.surroundingsOf(preset.config).isLeftToOxlint(rule)).length * 2 >
      brings.length;
    this.#choices = presets
      .map((preset): PresetChoice => ({ preset, brings: rulesBroughtBy(preset), off: new Map() }))
      .filter((choice) => !isMostlyOxlints(choice));
    for (const { preset, brings, off } of this.#choices) {
      for (const candidate of brings) {
        const reason = this.#objectionTo(candidate, preset.config);
        if (reason) off.set(candidate.rule.id, reason);
        else this.#searches.set(candidate, this.#searchFor(candidate, preset.config, singles));
      }
    }
  }

  #objectionTo({ rule, options, scopes }: Candidate, config: ResolvedConfig): OffReason | undefined {
    if (matchesAny(rule.id, this.filters.exclude)) return "excluded";
    if (misreadsTypeScript(rule.id) && isMostlyTypeScript(scopes, this.project)) return "typescript";
    if (rule.needsTypes && scopes.some(({ typed }) => !typed)) return "throws";
    const surroundings = this.project.surroundingsOf(config);
    return scopes.some((scope) => surroundings.clashes(rule, options, scope)) ? "clash" : undefined;
  }

  #searchFor(
    candidate: Candidate,
    config: ResolvedConfig,
    singles: ReadonlyMap<OptionSearch, ResolvedConfig>,
  ): OptionSearch {
    const { rule } = candidate;
    const filled = ({ options }: Candidate): string => fingerprint(judgeOptions(rule, options, config.eslint).options);
    const isSameRule = (search: OptionSearch): boolean => search.candidate.rule.id === rule.id;
    const single = [...singles].find(([search, home]) => home === config && isSameRule(search))?.[0];
    const isAlike =
      single &&
      filled(single.candidate) === filled(candidate) &&
      single.candidate.scopes.length === candidate.scopes.length;
    if (isAlike) return single;

    const scopeIds = scopeIdsOf(candidate, config, this.project.configs);
    const search = new OptionSearch(candidate, scopeIds, config.eslint, { maxViolations: 0, counts: false });
    const overlaps = (other: OptionSearch): boolean =>
      isSameRule(other) && [...other.trial([]).scopeIds].some((id) => scopeIds.has(id));
    if (![...singles.keys(), ...this.alongside].some(overlaps)) this.alongside.push(search);
    else {
      const pass = this.afterwards.find((searches) => !searches.some(overlaps));
      if (pass) pass.push(search);
      else this.afterwards.push([search]);
    }
    return search;
  }

  /** Once the searches have run: the presets that the code obeys, or nearly. */
  conclude(): PresetChoice[] {
    const obeyed = this.#choices.filter(({ brings, off }) => {
      const searches = brings.flatMap((candidate) => this.#searches.get(candidate) ?? []);
      for (const { state, candidate, current, hasInitialOptions } of searches) {
        if (state.name === "crashed") off.set(candidate.rule.id, "throws");
        else if (!hasInitialOptions || current.violations > 0) off.set(candidate.rule.id, "violated");
      }
      // Otherwise it is for a syntax or framework that the code does not use.
      const isInUse = searches.filter(({ hasRun }) => hasRun).length * 2 > searches.length;
      return isInUse && off.size <= Math.min(MOST_OFF.rules, brings.length * MOST_OFF.share);
    });
    for (const [at, { preset, off }] of obeyed.entries()) {
      const later = obeyed.slice(at + 1).filter((other) => other.preset.config === preset.config);
      const isOffLater = (rule: string): boolean =>
        later.some((other) => valuesIn(other.preset.parts, rule).at(-1)?.severity === "off");
      for (const [rule, reason] of off) if (reason === "typescript" && isOffLater(rule)) off.delete(rule);
    }
    return obeyed;
  }
}

export function toPresetSuggestion({ preset, brings, off }: PresetChoice, project: SourceProject): PresetSuggestion {
  const { name, config, scopes, parts, needs } = preset;
  return {
    name,
    rules: enabledIdsIn(parts).length,
    added: brings.filter(({ rule }) => config.statusOf(rule.id) === "omitted").length,
    violations: [...off.values()].filter((reason) => reason === "violated").length,
    off: [...off].map(([rule, reason]) => ({ rule, reason })),
    needs: needs ?? null,
    files: project.limits[project.configs.indexOf(config)] ?? config.describe(scopes),
    config: config.name,
  };
}
