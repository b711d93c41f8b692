import { isDeepStrictEqual } from "node:util";
import type { Layer } from "../../eslint/index.js";
import { cached, dig, groupBy, isText, toArray, unique } from "../../util/index.js";
import type { Collection, Member } from "../syntax/tree.js";
import { isAbsent, isFullyKnown, type Evaluator } from "./evaluator.js";
import { RuleEntries } from "./rule-entries.js";
import type { Step } from "./sequence.js";

/** Where a layer came from, as far as that could be told. */
export interface Site {
  object?: Collection;
  /** The package behind whatever `object` does not explain; `null` for the project. */
  package: string | null;
  /** The item of a list that brings it in, such as `...tseslint.configs.strict`. */
  entry?: Member;
  /** Not from the project, though the package cannot be named. */
  foreign?: boolean;
  /** `object` also makes other layers, or is changed on its way into the config. */
  indirect?: boolean;
  conditional?: boolean;
  /** A `find-rules-keep` comment stands where the layer is put into the config. */
  kept?: boolean;
}

type Literal = Extract<Step, { kind: "literal" }>;

function isFromPreset(layer: Layer, { layer: preset, reshaped }: Extract<Step, { kind: "external" }>): boolean {
  const rules = dig(preset, "rules");
  if (preset === layer.data || rules === layer.rules) return true;
  // A function that it went through may have copied its rules.
  return reshaped && Object.keys(layer.rules).length > 0 && isDeepStrictEqual(rules, layer.rules);
}

/** Pairs the layers that a config gave with the literals that made them. In doubt, it pairs nothing. */
export class SiteFinder {
  readonly #entries = new Map<Collection, RuleEntries>();

  constructor(private readonly evaluator: Evaluator) {}

  entriesOf(object: Collection): RuleEntries {
    return cached(this.#entries, object, () => new RuleEntries(this.evaluator.member(object, "rules"), this.evaluator));
  }

  /** `steps` are in the order of the layers; `strays` are literals that could be anywhere. */
  find(layers: readonly Layer[], steps: readonly Step[], strays: readonly Step[]): Map<Layer, Site> {
    const sites = new Map<Layer, Site>();
    let layerFrom = 0;
    let stepFrom = 0;
    for (const [stepAt, layerAt] of [...this.#anchors(layers, steps), [steps.length, layers.length] as const]) {
      const between = layers.slice(layerFrom, layerAt);
      if (between.length > 0) this.#findBetween(between, steps.slice(stepFrom, stepAt), strays, sites);
      const layer = layers[layerAt];
      const step = steps[stepAt];
      if (layer && step) sites.set(layer, siteOf(step));
      layerFrom = layerAt + 1;
      stepFrom = stepAt + 1;
    }
    return sites;
  }

  #fits(step: Step, layer: Layer): boolean {
    if (step.kind === "gap") return false;
    if (step.kind === "extended") return isDeepStrictEqual(step.rules, layer.rules);
    if (step.kind === "external") return isFromPreset(layer, step);
    const hasRules = !isAbsent(this.evaluator.member(step.object, "rules"));
    if (hasRules !== "rules" in layer.data && this.entriesOf(step.object).computed.length === 0) return false;
    return this.entriesOf(step.object).make(layer.rules) && this.#looksLike(step, layer);
  }

  #looksLike({ object, reshaped }: Literal, layer: Layer): boolean {
    const name = this.evaluator.staticValue(this.evaluator.member(object, "name"));
    const files = this.evaluator.staticValue(this.evaluator.member(object, "files"));
    if (isText(name) && layer.name !== null && !layer.name.includes(name)) return false;
    if (reshaped) return true;
    const keys = object.members.map(({ key }) => key);
    if (!keys.includes(undefined) && "plugins" in layer.data && !keys.includes("plugins")) return false;
    if (!isFullyKnown(files)) return true;
    return String(toArray(files)) === String(toArray(layer.data.files));
  }

  /** The certain steps that have only one place in the order of the layers, as [step, layer] indices. */
  #anchors(layers: readonly Layer[], steps: readonly Step[]): [number, number][] {
    const certain = [...steps.entries()].filter(
      ([, step]) => step.certain && layers.some((layer) => this.#fits(step, layer)),
    );
    const earliest: number[] = [];
    for (const [, step] of certain) {
      const after = earliest.at(-1) ?? -1;
      const at = layers.findIndex((layer, index) => index > after && this.#fits(step, layer));
      if (at === -1) return [];
      earliest.push(at);
    }
    const latest: number[] = [];
    for (const [, step] of certain.toReversed()) {
      const before = latest[0] ?? layers.length;
      latest.unshift(layers.findLastIndex((layer, index) => index < before && this.#fits(step, layer)));
    }
    return certain.flatMap(([stepAt], index): [number, number][] =>
      earliest[index] === latest[index] ? [[stepAt, latest[index] ?? 0]] : [],
    );
  }

  /** Pairs layers with the literals that alone fit them. Equal layers and equal literals pair up in order. */
  #pair(
    layers: readonly Layer[],
    pool: readonly Step[],
    fits: (step: Literal, layer: Layer) => boolean,
    isOrdered: boolean,
  ): [Layer, Literal | undefined][] {
    // A literal must say something to be recognised by: a rule, or its files.
    const literals = pool.filter(
      (step): step is Literal =>
        step.kind === "literal" &&
        (this.entriesOf(step.object).all.some(({ rule }) => rule !== undefined) ||
          (!step.reshaped && step.object.members.some(({ key }) => key === "files"))),
    );
    const claims = layers
      .map((layer) => ({ layer, by: literals.filter((step) => fits(step, layer)) }))
      .filter(({ by }) => by.length > 0);
    return [...groupBy(claims, ({ by }) => by.map((step) => literals.indexOf(step)).join()).values()].flatMap((alike) =>
      alike.flatMap(({ layer, by }, at): [Layer, Literal | undefined][] => {
        const isShared =
          by.length === 1 && (by[0]?.repeated === true || alike.every((other) => other.layer.rules === layer.rules));
        if (isShared || (isOrdered && by.length === alike.length)) return [[layer, by[isShared ? 0 : at]]];
        // One of the project's literals made it, but which is not known.
        return by.length > alike.length ? [[layer, undefined]] : [];
      }),
    );
  }

  #findBetween(
    layers: readonly Layer[],
    steps: readonly Step[],
    strays: readonly Step[],
    sites: Map<Layer, Site>,
  ): void {
    const matched = new Map<Layer, Step>();
    for (const layer of layers) {
      const external = steps.find((step) => step.kind === "external" && this.#fits(step, layer));
      const owner = external?.package ?? this.evaluator.modules.ownerOf(layer.rules);
      if (owner) sites.set(layer, { ...(external && siteOf(external)), package: owner });
      if (external) matched.set(layer, external);
    }
    const open = (): Layer[] => layers.filter((layer) => !sites.has(layer));
    const spare = (): Step[] => steps.filter((step) => ![...matched.values()].includes(step));
    const extended = new Set<Step>(steps.filter(({ kind }) => kind === "extended"));
    for (const layer of layers.filter((each) => !matched.has(each))) {
      const step = [...extended].find((each) => this.#fits(each, layer));
      if (!step) continue;
      extended.delete(step);
      sites.set(layer, siteOf(step));
      matched.set(layer, step);
    }
    const record = (pairs: [Layer, Literal | undefined][], indirect = false): void => {
      for (const [layer, step] of pairs) {
        sites.set(layer, step ? { ...siteOf(step), ...(indirect && { indirect }) } : { package: null });
        if (step) matched.set(layer, step);
      }
    };
    const fits = (step: Literal, layer: Layer): boolean => this.#fits(step, layer);
    const resembles = (step: Literal, layer: Layer): boolean =>
      this.entriesOf(step.object).resemble(layer.rules) && this.#looksLike(step, layer);
    record(this.#pair(open(), steps, fits, true));
    record(this.#pair(open(), spare(), resembles, true), true);
    // What a literal with computed rules may have made is the project's, and no stray may claim it.
    record(
      open()
        .filter((layer) => spare().some((step) => step.kind === "literal" && step.certain && fits(step, layer)))
        .map((layer) => [layer, undefined]),
    );
    record(this.#pair(open(), strays, fits, false));

    // The rest came from the calls and spreads that stand between their neighbours.
    const stepAt = (layer: Layer): number => steps.findIndex((step) => step === matched.get(layer));
    for (const layer of open()) {
      const at = layers.indexOf(layer);
      const from = Math.max(-1, ...layers.slice(0, at).map(stepAt)) + 1;
      const near = steps
        .slice(
          from,
          layers
            .slice(at)
            .map(stepAt)
            .find((index) => index >= from),
        )
        .filter(({ kind }) => kind !== "literal");
      const gaps = near.filter(({ kind }) => kind === "gap");
      const pool = [gaps, near, steps.filter(({ kind }) => kind === "gap")].find(({ length }) => length > 0) ?? [];
      const packages = unique(pool.flatMap((step) => step.package ?? []));
      sites.set(layer, {
        package: packages.length === 1 ? (packages[0] ?? null) : null,
        entry: unique(pool.map(({ entry }) => entry)).length === 1 ? pool[0]?.entry : undefined,
        foreign: packages.length > 0,
        kept: pool.some(({ kept }) => kept),
      });
    }
  }
}

function siteOf(step: Step): Site {
  const site = { package: step.package, entry: step.entry, conditional: step.conditional, kept: step.kept };
  return step.kind === "literal" ? { ...site, object: step.object, indirect: step.repeated } : site;
}
