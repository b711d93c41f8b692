import { matchesSelector, selectorOf, type ResolvedConfig, type Sample, type Scope } from "../config/index.js";
import { pluginOfId, type Layer } from "../eslint/index.js";
import { findUncertainty, type Uncertainty } from "../rules/index.js";
import { cached, fingerprint, unique, uniqueBy } from "../util/index.js";
import { findConditions, globsOfCondition, matchesCondition, type LayerCondition } from "./layer-conditions.js";

/** Whether a new setting applies to a path. */
export type AppliesTo = (scope: Scope, sample: Sample) => boolean;

export interface TargetOptions {
  /** If given, only paths that match one of these globs are targeted. */
  within: readonly string[] | undefined;
  /** The new settings go before the project's settings, so the rules' current values do not matter. */
  comesFirst?: boolean;
}

/**
 * The files for which some rules are to be set. The caller gives them as scopes, but the search for a place adds more
 * scopes to the config. So a scope counts as targeted if it has the same key as a given scope. The key consists of the
 * language, the availability of type information, the loaded plugins and the rules' current values.
 */
export class TargetFiles {
  readonly #configuredRules: string[];
  readonly #oneRulePerPlugin: string[];
  readonly #needsTypes: boolean;
  /** The layers that can affect the key of a scope. */
  readonly #decidingLayers: Layer[];
  readonly #keys = new Map<Scope, string>();
  readonly #targetedKeys: ReadonlySet<string>;

  constructor(
    rules: readonly string[],
    scopes: readonly Scope[],
    private readonly config: ResolvedConfig,
    private readonly options: TargetOptions,
  ) {
    this.#configuredRules = options.comesFirst ? [] : rules.filter((id) => config.settingsOf(id).length > 0);
    this.#oneRulePerPlugin = uniqueBy(
      rules.filter((id) => config.rules.has(id)),
      pluginOfId,
    );
    this.#needsTypes = rules.some((id) => config.rules.get(id)?.needsTypes);
    this.#decidingLayers = unique([
      ...this.#configuredRules.flatMap((id) => config.layersDeciding(id)),
      ...this.#oneRulePerPlugin.flatMap((id) => config.layersLoadingPluginOf(id)),
      ...config.layers.filter(
        ({ language, typed }) => language !== undefined || (this.#needsTypes && typed !== undefined),
      ),
    ]);
    this.#targetedKeys = new Set(scopes.map((scope) => this.#keyOf(scope)));
  }

  /** The reason why the targeted files cannot be determined, if there is one. */
  get uncertainty(): Uncertainty | undefined {
    if (this.#decidingLayers.some(({ selector }) => selector.opaque)) return "function";
    return this.#configuredRules.map((id) => findUncertainty([id], this.config)).find(Boolean);
  }

  has(scope: Scope): boolean {
    return this.#targetedKeys.has(this.#keyOf(scope));
  }

  /** Whether a layer applies to the targeted files and to no others. */
  matchesLayer(layer: Layer): boolean {
    const { config } = this;
    const agrees = (): boolean => config.scopes.every((scope) => scope.has(layer) === this.has(scope));
    // `examine` is costly and can add scopes, so the scopes are compared both before and after it.
    return agrees() && config.examine([layer, ...this.#decidingLayers]) !== "some" && agrees();
  }

  /**
   * Finds conditions for new layers that match the targeted files and no others. Examining the chosen globs can add
   * samples for which the choice is wrong, so the search repeats until no sample is added.
   */
  chooseConditions(): LayerCondition[] | undefined {
    const { config } = this;
    for (;;) {
      const samples = this.#samplesOf(config.scopes);
      const wanted = this.#samplesOf(config.scopes.filter((scope) => this.has(scope)));
      const conditions = findConditions(new Set(wanted), samples, config);
      if (!conditions) return undefined;
      const globs = new Set(conditions.flatMap(globsOfCondition));
      const isUsed = ({ selector }: Layer): boolean =>
        selector.clauses.every((clause) => globsOfCondition(clause).every((glob) => globs.has(glob)));
      if (config.examine([...config.layers.filter(isUsed), ...this.#decidingLayers]) === "some") return undefined;
      if (this.#samplesOf(config.scopes).length === samples.length) return conditions;
    }
  }

  /** Where new layers with these conditions will apply. */
  createMatcher(conditions: readonly LayerCondition[]): AppliesTo {
    const results = new Map<Sample, boolean>();
    const matches = (sample: Sample): boolean =>
      this.#isWithin(sample) && conditions.some((condition) => matchesCondition(condition, sample.path));
    return (_scope, sample) => cached(results, sample, () => matches(sample));
  }

  #isWithin({ path }: Sample): boolean {
    const { within } = this.options;
    return !within || matchesSelector(selectorOf(within), path);
  }

  #samplesOf(scopes: readonly Scope[]): Sample[] {
    return scopes.flatMap(({ samples }) => samples).filter((sample) => this.#isWithin(sample));
  }

  #keyOf(scope: Scope): string {
    return cached(this.#keys, scope, () =>
      fingerprint([
        scope.language,
        this.#needsTypes && scope.typed,
        this.#oneRulePerPlugin.map((id) => scope.rule(id) !== undefined),
        this.#configuredRules.map((id) => this.config.valueIn(scope, id)),
      ]),
    );
  }
}
