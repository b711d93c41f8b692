import { readFileSync } from "node:fs";
import path from "node:path";
import {
  coreRules,
  pluginRules,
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
  mergeRuleValues,
  messageOf,
  parseRuleValue,
  strictness,
  type RuleValue,
  type Status,
} from "../shared/index.js";
import { describeSamples, Scope } from "./scope.js";
import type { Sample } from "./scopes/samples.js";

/** One rule's entry in one layer. */
export interface Setting {
  rule: string;
  layer: Layer;
  /** As written. */
  entry: unknown;
  value: RuleValue;
}

/** The settings of one rule that apply together, and the scopes where they do. */
export interface Stack {
  settings: readonly Setting[];
  scopes: readonly Scope[];
  value: RuleValue | undefined;
}

function valueOf(settings: readonly Setting[]): RuleValue | undefined {
  return mergeRuleValues(settings.map(({ value }) => value));
}

function indexSettings(layers: readonly Layer[]): Map<string, Setting[]> {
  const settings = new Map<string, Setting[]>();
  for (const layer of layers) {
    for (const [rule, entry] of Object.entries(layer.rules)) {
      // ESLint drops this key.
      if (rule !== "__proto__")
        cached(settings, rule, () => []).push({ rule, layer, entry, value: parseRuleValue(entry) });
    }
  }
  return settings;
}

/** A config with all of its scopes: what every command reads. */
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
  #reached: ReadonlySet<Layer> | undefined;
  #configured: readonly string[] | undefined;
  #rules: ReadonlyMap<string, Rule> | undefined;

  constructor(
    readonly opened: OpenedConfig,
    /** The config's path as results show it. */
    public name: string,
  ) {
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

  /** Puts a path into the scope where ESLint places it; `undefined` if ESLint would not lint it. */
  addSample(sample: Sample): Scope | undefined {
    const indices = this.opened.layersFor(path.join(this.opened.source.directory, sample.path));
    const scope = indices && this.scopeOf(indices);
    if (!scope && !sample.found) this.unlinted.push(sample.path);
    if (!scope || (sample.found && scope.samples.length > 0)) return scope;
    if (scope.samples.push(sample) === 1) {
      this.scopes.push(scope);
      this.#partitions.clear();
      this.#stacks.clear();
      this.#reached = this.#configured = this.#rules = undefined;
    }
    return scope;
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

  /** The layers that apply to some path. */
  get reached(): ReadonlySet<Layer> {
    return (this.#reached ??= new Set(this.scopes.flatMap(({ layers }) => layers)));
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

  /** The strictest over all scopes. */
  statusOf(rule: string): Status {
    let status: Status = "omitted";
    if (!this.#settings.has(rule)) return status;
    for (const { value } of this.stacksOf(rule)) {
      if (value && strictness(value.severity) > strictness(status)) status = value.severity;
    }
    return status;
  }

  /** The layers that it takes over from a config above it, by the cascade, by `extends` or by importing all of it. */
  layersFrom(parent: ResolvedConfig): Layer[] {
    const { file, directory } = parent.opened.source;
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
    const isEverything = !this.narrowed && this.scopes.every((scope) => chosen.has(scope));
    return describeSamples(
      scopes.flatMap(({ samples }) => samples),
      isEverything,
    );
  }
}
