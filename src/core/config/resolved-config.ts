import { readFileSync } from "node:fs";
import path from "node:path";
import {
  coreRules,
  ignoresGlobally,
  pluginOfId,
  pluginRules,
  universalGlobsOf,
  type Installation,
  type Layer,
  type OpenedConfig,
  type Plugin,
  type Refusal,
  type Rule,
} from "../eslint/index.js";
import {
  cached,
  groupBy,
  isInside,
  literalGlob,
  messageOf,
  strictness,
  type RuleValue,
  type Status,
} from "../util/index.js";
import { Scope } from "./scope.js";
import { describeSamples, EVERY_FILE } from "./scopes/describe.js";
import { isIgnored, isLintedAmong } from "./scopes/globs.js";
import { hasFunctions } from "./scopes/probes.js";
import type { Coverage, Sample, Sampler, Sampling } from "./scopes/sampler.js";
import { indexSettings, isUnconditional, valueOf, type Setting, type Stack } from "./settings.js";

/**
 * A config with its scopes: what every command reads. Each layer is in some scope, if it applies anywhere.
 * Whoever says something of all paths first has the overlaps of the layers in question added, by `examine`.
 */
export class ResolvedConfig {
  /** Every sample's scope, and no others. */
  readonly scopes: Scope[] = [];
  /** Whether --file or --ext left scopes out. */
  narrowed = false;
  /** The samples that ESLint would not lint. */
  readonly unlinted: string[] = [];
  readonly eslint: Installation;
  readonly layers: readonly Layer[];
  readonly #settings: ReadonlyMap<string, Setting[]>;
  readonly #scopes = new Map<string, Scope>();
  readonly #partitions = new Map<string, Scope[][]>();
  readonly #stacks = new Map<string, Stack[]>();
  readonly #paths = new Set<string>();
  /** ESLint is asked once about the paths that no glob tells apart, unless a function has a say. */
  readonly #byKind: Map<string, Scope | undefined> | undefined;
  readonly #examined = new Set<Sampling>();
  readonly #coverages = new Map<string, Coverage>();
  #reached: ReadonlySet<Layer> | undefined;
  #configured: readonly string[] | undefined;
  #rules: ReadonlyMap<string, Rule> | undefined;

  constructor(
    readonly opened: OpenedConfig,
    /** The config's path as results show it. */
    public name: string,
    /** Left out where only given paths count. */
    private readonly sampler?: Sampler,
  ) {
    this.#byKind = hasFunctions(opened) ? undefined : new Map();
    this.eslint = opened.eslint;
    this.layers = opened.layers;
    this.#settings = indexSettings(opened.layers);
  }

  /** The one scope of these layers. It is in `scopes` only if a sample led to it. */
  scopeOf(indices: readonly number[]): Scope {
    return cached(
      this.#scopes,
      indices.join(),
      () =>
        new Scope(
          indices.flatMap((index) => this.layers[index] ?? []),
          this.eslint,
        ),
    );
  }

  /** A path from the config's directory, with the globs that match it. */
  sampleOf(file: string): Sample {
    return this.sampler?.sampleOf(file) ?? { path: file, globs: [literalGlob(file)], speculative: false };
  }

  /** The scope where ESLint places a path; `undefined` if it would not lint it. */
  scopeFor({ path: file, kind }: Sample): Scope | undefined {
    const ask = (): Scope | undefined => {
      const indices = this.opened.layersFor(path.join(this.opened.source.directory, file));
      return indices && this.scopeOf(indices);
    };
    return this.#byKind && kind !== undefined ? cached(this.#byKind, kind, ask) : ask();
  }

  /** Puts a path into its scope. Of the real files that the same globs match, one is enough. */
  addSample(sample: Sample): Scope | undefined {
    const scope = this.scopeFor(sample);
    const isAlike = ({ globs, speculative }: Sample): boolean =>
      globs === sample.globs && (sample.speculative || !speculative);
    if (sample.found ? scope?.samples.some(isAlike) : this.#paths.has(sample.path)) return scope;
    if (!sample.found) this.#paths.add(sample.path);
    if (!scope && !sample.found) this.unlinted.push(sample.path);
    if (scope?.samples.push(sample) === 1) {
      this.scopes.push(scope);
      this.#partitions.clear();
      this.#stacks.clear();
      this.#reached = this.#configured = this.#rules = undefined;
    }
    return scope;
  }

  /** Adds the scopes in which these layers overlap, and says how far those go. A function in `files` is not looked into. */
  examine(layers: readonly Layer[]): Coverage {
    const sampling = this.sampler?.ofOverlaps(layers.map(({ selector }) => selector));
    if (!sampling) return "all";
    if (!this.#examined.has(sampling)) for (const sample of sampling.samples) this.addSample(sample);
    this.#examined.add(sampling);
    return sampling.coverage;
  }

  /** The layers that load a rule's plugin, unless one does for every file. */
  layersLoading(rule: string): Layer[] {
    const plugin = pluginOfId(rule);
    const loading = plugin === null ? [] : this.layers.filter(({ plugins }) => Object.hasOwn(plugins, plugin));
    return loading.some(isUnconditional) ? [] : loading;
  }

  /** The layers that decide what a rule does. */
  layersDeciding(rule: string): Layer[] {
    return [...this.settingsOf(rule).map(({ layer }) => layer), ...this.layersLoading(rule)];
  }

  /** `examine`, for a question about these rules together. */
  examineRules(...rules: readonly string[]): Coverage {
    return cached(this.#coverages, rules.join(" "), () => this.examine(rules.flatMap((id) => this.layersDeciding(id))));
  }

  /** Whether a layer may apply to a path that was not tried, though it applies to none that was. */
  isInDoubt(layer: Layer): boolean {
    if (this.narrowed || !this.sampler || this.scopes.some((each) => each.has(layer))) return false;
    return this.sampler.mayMiss(layer.selector) || this.#ignoresByFunction();
  }

  /** A function among the global ignores may take just the made-up names. */
  #ignoresByFunction(): boolean {
    return this.layers.some((layer) => layer.selector.opaque && ignoresGlobally(this.opened, layer));
  }

  /** Whether such a function has taken a path that was made up for the overlaps of a rule's layers. */
  hidesOverlapsOf(rule: string): boolean {
    if (!this.sampler || !this.#ignoresByFunction()) return false;
    const selectors = this.layers.map(({ selector }) => selector);
    const dialect = { format: this.opened.format, universal: universalGlobsOf(this.eslint) };
    const { samples } = this.sampler.ofOverlaps(this.layersDeciding(rule).map(({ selector }) => selector));
    return samples.some(
      (sample) =>
        !this.scopeFor(sample) &&
        !isIgnored(this.opened.ignores, sample.path) &&
        isLintedAmong(selectors, dialect, sample.path),
    );
  }

  /** The scopes that ESLint refuses, grouped by its complaint. */
  get refused(): { refusal: Refusal; scopes: Scope[] }[] {
    const found = this.scopes.flatMap((scope) => {
      const refusal = this.opened.refusalOf(scope.layers.map(({ index }) => index));
      return refusal ? [{ refusal, scope }] : [];
    });
    return [...groupBy(found, ({ refusal }) => messageOf(refusal.error)).values()].flatMap((alike) =>
      alike.slice(0, 1).map(({ refusal }) => ({ refusal, scopes: alike.map(({ scope }) => scope) })),
    );
  }

  /** The layers that apply to some path, or may. */
  get reached(): ReadonlySet<Layer> {
    return (this.#reached ??= new Set([
      ...this.scopes.flatMap(({ layers }) => layers),
      ...this.layers.filter((layer) => this.isInDoubt(layer)),
    ]));
  }

  /** The plugins that are loaded in some scope, each with its name. One may come more than once. */
  get plugins(): [name: string, plugin: Plugin][] {
    return [...this.reached].flatMap((layer) => Object.entries(layer.plugins));
  }

  /** Every rule that is loaded in some scope. */
  get rules(): ReadonlyMap<string, Rule> {
    if (this.#rules) return this.#rules;
    const maps = new Set([coreRules(this.eslint), ...this.plugins.map(([name, plugin]) => pluginRules(name, plugin))]);
    return (this.#rules = new Map([...maps].flatMap((rules) => [...rules])));
  }

  /** Every rule id that is set in some scope, whether or not the rule exists. */
  get configured(): readonly string[] {
    return (this.#configured ??= [...this.#settings.keys()].filter((id) =>
      this.settingsOf(id).some(({ layer }) => this.reached.has(layer)),
    ));
  }

  /** In merge order, also those of layers that no sample reached. */
  settingsOf(rule: string): readonly Setting[] {
    return this.#settings.get(rule) ?? [];
  }

  /** The settings that apply to some path, in merge order. */
  reachedSettingsOf(rule: string): Setting[] {
    return this.settingsOf(rule).filter(({ layer }) => this.reached.has(layer));
  }

  settingsIn(scope: Scope, rule: string): Setting[] {
    return this.settingsOf(rule).filter(({ layer }) => scope.has(layer));
  }

  valueIn(scope: Scope, rule: string): RuleValue | undefined {
    return valueOf(this.settingsIn(scope, rule));
  }

  /** Divides the scopes by which of the rule's settings apply. */
  stacksOf(rule: string): readonly Stack[] {
    return cached(this.#stacks, rule, () => {
      const layers = this.settingsOf(rule).map(({ layer }) => layer);
      const partition = cached(this.#partitions, layers.map(({ index }) => index).join(), () => {
        const wanted = new Set(layers);
        const keyOf = (scope: Scope): string =>
          (layers.length < scope.layers.length
            ? layers.filter((layer) => scope.has(layer))
            : scope.layers.filter((layer) => wanted.has(layer))
          )
            .map(({ index }) => index)
            .join();
        return [...groupBy(this.scopes, keyOf).values()];
      });
      return partition.map((scopes) => {
        const settings = scopes[0] ? this.settingsIn(scopes[0], rule) : [];
        return { settings, scopes, value: valueOf(settings) };
      });
    });
  }

  /** The strictest over all scopes. A setting that is in doubt is taken to win somewhere. */
  statusOf(rule: string): Status {
    let status: Status = "omitted";
    if (!this.#settings.has(rule)) return status;
    const isOpen = this.#coverages.get(rule) === "some";
    const doubtful = this.reachedSettingsOf(rule).filter(({ layer }) => isOpen || this.isInDoubt(layer));
    for (const { value } of [...this.stacksOf(rule), ...doubtful]) {
      if (value && strictness(value.severity) > strictness(status)) status = value.severity;
    }
    return status;
  }

  /** The layers that it takes over from a config above it, by the cascade, by `extends` or by importing all of it. */
  layersFrom(parent: ResolvedConfig): Layer[] {
    const { file, directory } = parent.opened.source;
    // Of the directories that one file serves, the first stands for it.
    if (file === this.opened.source.file) return directory < this.opened.source.directory ? [...this.layers] : [];
    if (directory === this.opened.source.directory || !isInside(directory, this.opened.source.directory)) return [];
    if (this.opened.format === "eslintrc") {
      const files = new Set(parent.layers.map(({ eslintrc }) => eslintrc?.file));
      const inherits = this.layers.some(({ eslintrc }) => eslintrc?.file === file);
      return inherits ? this.layers.filter(({ eslintrc }) => files.has(eslintrc?.file)) : [];
    }

    const shared = this.layers.filter(({ data }) => parent.layers.some((layer) => layer.data === data));
    // Two configs that merely use the same presets share those layers too.
    const importsIt = (): boolean =>
      readFileSync(this.opened.source.file, "utf8").includes(`/${path.parse(file).name}`);
    return shared.length >= parent.layers.length && importsIt() ? shared : [];
  }

  /** Globs for some of the scopes. */
  describe(scopes: readonly Scope[]): string[] {
    const chosen = new Set(scopes);
    const others = this.scopes.filter((scope) => !chosen.has(scope));
    if (others.length === 0 && !this.narrowed) return [EVERY_FILE];
    return describeSamples(
      scopes.flatMap(({ samples }) => samples),
      others.flatMap(({ samples }) => samples),
    );
  }
}
