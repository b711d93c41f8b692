import { matchesSelector, selectorOf, type ResolvedConfig, type Sample, type Scope } from "../config/index.js";
import { pluginOfId, type Layer } from "../eslint/index.js";
import { findUncertainty, type Uncertainty } from "../rules/index.js";
import { cached, fingerprint, unique, uniqueBy } from "../util/index.js";
import { cover, matchesCondition, type Condition } from "./cover.js";

/** Whether a new setting applies to a path. */
export type Reach = (scope: Scope, sample: Sample) => boolean;

export interface TargetOptions {
  /** Globs that limit it further. */
  within: readonly string[] | undefined;
  /** It goes before the project's settings, so those have no say. */
  comesFirst?: boolean;
}

/**
 * The paths that some rules are to be set for. Finding a place for them adds scopes to the config, so they are
 * known by what the given scopes have in common: the language, the plugins, type information and the rules' values.
 */
export class Target {
  readonly #setRules: string[];
  readonly #onePerPlugin: string[];
  readonly #needsTypes: boolean;
  readonly #deciding: Layer[];
  readonly #keys = new Map<Scope, string>();
  readonly #wanted: ReadonlySet<string>;

  constructor(
    rules: readonly string[],
    scopes: readonly Scope[],
    private readonly config: ResolvedConfig,
    private readonly options: TargetOptions,
  ) {
    this.#setRules = options.comesFirst ? [] : rules.filter((id) => config.settingsOf(id).length > 0);
    this.#onePerPlugin = uniqueBy(
      rules.filter((id) => config.rules.has(id)),
      pluginOfId,
    );
    this.#needsTypes = rules.some((id) => config.rules.get(id)?.needsTypes);
    this.#deciding = unique([
      ...this.#setRules.flatMap((id) => config.layersDeciding(id)),
      ...this.#onePerPlugin.flatMap((id) => config.layersLoading(id)),
      ...config.layers.filter(
        ({ language, typed }) => language !== undefined || (this.#needsTypes && typed !== undefined),
      ),
    ]);
    this.#wanted = new Set(scopes.map((scope) => this.#keyOf(scope)));
  }

  /** Why it is not known which paths those are. */
  get uncertainty(): Uncertainty | undefined {
    if (this.#deciding.some(({ selector }) => selector.opaque)) return "function";
    return this.#setRules.map((id) => findUncertainty([id], this.config)).find(Boolean);
  }

  has(scope: Scope): boolean {
    return this.#wanted.has(this.#keyOf(scope));
  }

  /** Whether a layer applies to these paths and to no others. */
  isThatOf(layer: Layer): boolean {
    const { config } = this;
    const agrees = (): boolean => config.scopes.every((scope) => scope.has(layer) === this.has(scope));
    return agrees() && config.examine([layer, ...this.#deciding]) !== "some" && agrees();
  }

  /** Conditions for new layers that match these paths and no others. Each try may bring paths that it fails on. */
  conditions(): Condition[] | undefined {
    const { config } = this;
    for (;;) {
      const samples = this.#samplesOf(config.scopes);
      const wanted = this.#samplesOf(config.scopes.filter((scope) => this.has(scope)));
      const conditions = cover(new Set(wanted), samples, config);
      if (!conditions) return undefined;
      const globs = new Set(conditions.flatMap(({ files, ignores }) => [...(files ?? []).flat(), ...ignores]));
      const isUsed = ({ selector: { clauses } }: Layer): boolean =>
        clauses.every(({ files, ignores }) => [...(files ?? []).flat(), ...ignores].every((glob) => globs.has(glob)));
      if (config.examine([...config.layers.filter(isUsed), ...this.#deciding]) === "some") return undefined;
      if (this.#samplesOf(config.scopes).length === samples.length) return conditions;
    }
  }

  reachOf(conditions: readonly Condition[]): Reach {
    const known = new Map<Sample, boolean>();
    return (_scope, sample) =>
      cached(
        known,
        sample,
        () => this.#isWithin(sample) && conditions.some((each) => matchesCondition(each, sample.path)),
      );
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
        this.#onePerPlugin.map((id) => scope.rule(id) !== undefined),
        this.#setRules.map((id) => this.config.valueIn(scope, id)),
      ]),
    );
  }
}
