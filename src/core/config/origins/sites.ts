import { isDeepStrictEqual } from "node:util";
import type { Layer } from "../../eslint/index.js";
import { cached, getNested, groupBy, isText, toArray, unique } from "../../util/index.js";
import type { Collection, Member } from "../syntax/tree.js";
import { isAbsent, isFullyKnown, type Evaluator } from "./evaluator.js";
import { RuleEntries } from "./rule-entries.js";
import type { Step } from "./sequence.js";

/** Where a layer is written, as far as that can be determined. */
export interface LayerSite {
  /** The project's object literal that made the layer. */
  object?: Collection;
  /** The package that supplied whatever `object` does not explain; `null` for the project. */
  package: string | null;
  /** The array item or argument that brings the layer in, such as `...tseslint.configs.strict`. */
  entry?: Member;
  /** Whether the layer is from a package, even if `package` cannot say which. */
  foreign?: boolean;
  /** Whether `object` also makes other layers, or is changed on its way into the config. */
  indirect?: boolean;
  conditional?: boolean;
  /** Whether there is a `find-rules-keep` comment where the layer is put into the config. */
  kept?: boolean;
}

export interface LayerOrigin extends LayerSite {
  own: boolean;
  file: string | null;
}

type LiteralStep = Extract<Step, { kind: "literal" }>;

function isFromPreset(layer: Layer, { layer: preset, reshaped }: Extract<Step, { kind: "external" }>): boolean {
  const rules = getNested(preset, "rules");
  if (preset === layer.data || rules === layer.rules) return true;
  // A function that the preset was passed through may have copied its rules.
  return reshaped && Object.keys(layer.rules).length > 0 && isDeepStrictEqual(rules, layer.rules);
}

/** Pairs the layers that a config produced with the steps that made them. It leaves an ambiguous layer unpaired. */
export class SiteFinder {
  readonly #entries = new Map<Collection, RuleEntries>();

  constructor(private readonly evaluator: Evaluator) {}

  entriesOf(object: Collection): RuleEntries {
    return cached(this.#entries, object, () => new RuleEntries(this.evaluator.member(object, "rules"), this.evaluator));
  }

  /**
   * `steps` are in the order of the layers, while `strays` are literals that could be anywhere. The steps that can have
   * only one position are paired first. They divide the rest into short runs, which are paired one at a time.
   */
  find(layers: readonly Layer[], steps: readonly Step[], strays: readonly Step[]): Map<Layer, LayerSite> {
    const sites = new Map<Layer, LayerSite>();
    let layerStart = 0;
    let stepStart = 0;
    for (const [stepIndex, layerIndex] of [
      ...this.#findAnchors(layers, steps),
      [steps.length, layers.length] as const,
    ]) {
      const between = layers.slice(layerStart, layerIndex);
      if (between.length > 0) this.#findBetween(between, steps.slice(stepStart, stepIndex), strays, sites);
      const layer = layers[layerIndex];
      const step = steps[stepIndex];
      if (layer && step) sites.set(layer, siteOf(step));
      layerStart = layerIndex + 1;
      stepStart = stepIndex + 1;
    }
    return sites;
  }

  #fits(step: Step, layer: Layer): boolean {
    if (step.kind === "gap") return false;
    if (step.kind === "extended") return isDeepStrictEqual(step.rules, layer.rules);
    if (step.kind === "external") return isFromPreset(layer, step);
    const hasRules = !isAbsent(this.evaluator.member(step.object, "rules"));
    const entries = this.entriesOf(step.object);
    const layerHasRules = "rules" in layer.data;
    if (hasRules !== layerHasRules && entries.computed.length === 0) return false;
    return entries.canProduce(layer.rules) && this.#looksLike(step, layer);
  }

  /** Whether a literal's `name`, `plugins` and `files` are consistent with a layer. */
  #looksLike({ object, reshaped }: LiteralStep, layer: Layer): boolean {
    const name = this.evaluator.staticValue(this.evaluator.member(object, "name"));
    const files = this.evaluator.staticValue(this.evaluator.member(object, "files"));
    if (isText(name) && layer.name !== null && !layer.name.includes(name)) return false;
    if (reshaped) return true;
    const keys = object.members.map(({ key }) => key);
    const mayHavePlugins = keys.includes(undefined) || keys.includes("plugins");
    if (!mayHavePlugins && "plugins" in layer.data) return false;
    if (!isFullyKnown(files)) return true;
    return String(toArray(files)) === String(toArray(layer.data.files));
  }

  /**
   * Finds the certain steps that can have only one position, as [step, layer] indices. It matches the steps in order
   * from the front and again from the back, and keeps those that get the same layer both times.
   */
  #findAnchors(layers: readonly Layer[], steps: readonly Step[]): [number, number][] {
    const certain = [...steps.entries()].filter(
      ([, step]) => step.certain && layers.some((layer) => this.#fits(step, layer)),
    );
    const earliest: number[] = [];
    for (const [, step] of certain) {
      const after = earliest.at(-1) ?? -1;
      const layerIndex = layers.findIndex((layer, index) => index > after && this.#fits(step, layer));
      if (layerIndex === -1) return [];
      earliest.push(layerIndex);
    }
    const latest: number[] = [];
    for (const [, step] of certain.toReversed()) {
      const before = latest[0] ?? layers.length;
      latest.unshift(layers.findLastIndex((layer, index) => index < before && this.#fits(step, layer)));
    }
    return certain.flatMap(([stepIndex], index): [number, number][] =>
      earliest[index] === latest[index] ? [[stepIndex, latest[index] ?? 0]] : [],
    );
  }

  /**
   * Pairs layers with the literals that fit them. With `isOrdered`, n layers that all fit the same n literals are
   * paired in order. A layer is paired with `undefined` if the project wrote it, but the literal is not known.
   */
  #pair(
    layers: readonly Layer[],
    pool: readonly Step[],
    fits: (step: LiteralStep, layer: Layer) => boolean,
    isOrdered: boolean,
  ): [Layer, LiteralStep | undefined][] {
    const literals = pool.filter((step) => step.kind === "literal").filter((step) => this.#isRecognisable(step));
    const matches = layers
      .map((layer) => ({ layer, fitting: literals.filter((step) => fits(step, layer)) }))
      .filter(({ fitting }) => fitting.length > 0);
    const groups = groupBy(matches, ({ fitting }) => fitting.map((step) => literals.indexOf(step)).join());
    const pairs: [Layer, LiteralStep | undefined][] = [];
    for (const group of groups.values()) {
      for (const [index, { layer, fitting }] of group.entries()) {
        const [first] = fitting;
        const oneMakesAll =
          fitting.length === 1 &&
          (first?.repeated === true || group.every((other) => other.layer.rules === layer.rules));
        if (oneMakesAll) pairs.push([layer, first]);
        else if (isOrdered && fitting.length === group.length) pairs.push([layer, fitting[index]]);
        else if (fitting.length > group.length) pairs.push([layer, undefined]);
      }
    }
    return pairs;
  }

  /** A literal needs something to be recognised by: a rule, or `files` that nothing has changed. */
  #isRecognisable({ object, reshaped }: LiteralStep): boolean {
    if (this.entriesOf(object).all.some(({ rule }) => rule !== undefined)) return true;
    return !reshaped && object.members.some(({ key }) => key === "files");
  }

  /** Pairs the layers between two anchors, trying the most reliable evidence first. */
  #findBetween(
    layers: readonly Layer[],
    steps: readonly Step[],
    strays: readonly Step[],
    sites: Map<Layer, LayerSite>,
  ): void {
    const matched = new Map<Layer, Step>();
    for (const layer of layers) {
      const external = steps.find((step) => step.kind === "external" && this.#fits(step, layer));
      const packageName = external?.package ?? this.evaluator.modules.packageExporting(layer.rules);
      if (packageName) sites.set(layer, { ...(external && siteOf(external)), package: packageName });
      if (external) matched.set(layer, external);
    }
    const unpairedLayers = (): Layer[] => layers.filter((layer) => !sites.has(layer));
    const unusedSteps = (): Step[] => steps.filter((step) => ![...matched.values()].includes(step));
    const extended = new Set<Step>(steps.filter(({ kind }) => kind === "extended"));
    for (const layer of layers) {
      if (matched.has(layer)) continue;
      const step = [...extended].find((candidate) => this.#fits(candidate, layer));
      if (!step) continue;
      extended.delete(step);
      sites.set(layer, siteOf(step));
      matched.set(layer, step);
    }
    const record = (pairs: [Layer, LiteralStep | undefined][], indirect = false): void => {
      for (const [layer, step] of pairs) {
        sites.set(layer, step ? { ...siteOf(step), ...(indirect && { indirect }) } : { package: null });
        if (step) matched.set(layer, step);
      }
    };
    const fits = (step: LiteralStep, layer: Layer): boolean => this.#fits(step, layer);
    const resembles = (step: LiteralStep, layer: Layer): boolean =>
      this.entriesOf(step.object).resembles(layer.rules) && this.#looksLike(step, layer);
    record(this.#pair(unpairedLayers(), steps, fits, true));
    record(this.#pair(unpairedLayers(), unusedSteps(), resembles, true), true);
    // A layer that a literal with computed rules may have made is the project's, and must not be paired with a stray.
    const ownLayers = unpairedLayers().filter((layer) =>
      unusedSteps().some((step) => step.kind === "literal" && step.certain && fits(step, layer)),
    );
    record(ownLayers.map((layer) => [layer, undefined]));
    record(this.#pair(unpairedLayers(), strays, fits, false));

    // Each remaining layer came from the calls and spreads between the steps of its paired neighbours.
    const stepIndexOf = (layer: Layer): number => steps.findIndex((step) => step === matched.get(layer));
    for (const layer of unpairedLayers()) {
      const position = layers.indexOf(layer);
      const start = Math.max(-1, ...layers.slice(0, position).map(stepIndexOf)) + 1;
      const end = layers
        .slice(position)
        .map(stepIndexOf)
        .find((index) => index >= start);
      sites.set(layer, commonSiteOf(likelySources(steps.slice(start, end), steps)));
    }
  }
}

/** Returns the steps that may have made an unpaired layer: the nearby gaps, else nearby presets, else any gaps. */
function likelySources(nearby: readonly Step[], all: readonly Step[]): Step[] {
  const nearbyGaps = nearby.filter(({ kind }) => kind === "gap");
  if (nearbyGaps.length > 0) return nearbyGaps;
  const nearbyPresets = nearby.filter(({ kind }) => kind !== "literal");
  return nearbyPresets.length > 0 ? nearbyPresets : all.filter(({ kind }) => kind === "gap");
}

/** Returns what can be said of a layer that any one of these steps may have made. */
function commonSiteOf(steps: readonly Step[]): LayerSite {
  const packages = unique(steps.map((step) => step.package).filter(isText));
  const entries = unique(steps.map(({ entry }) => entry));
  return {
    package: packages.length === 1 ? (packages[0] ?? null) : null,
    entry: entries.length === 1 ? entries[0] : undefined,
    foreign: packages.length > 0,
    kept: steps.some(({ kept }) => kept),
  };
}

function siteOf(step: Step): LayerSite {
  const site = { package: step.package, entry: step.entry, conditional: step.conditional, kept: step.kept };
  return step.kind === "literal" ? { ...site, object: step.object, indirect: step.repeated } : site;
}
