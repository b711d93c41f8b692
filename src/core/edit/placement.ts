import {
  isKept,
  mayBecomeList,
  servesOthers,
  type Collection,
  type Member,
  type ResolvedConfig,
  type Scope,
  type ConfigWithOrigins,
} from "../config/index.js";
import type { Layer } from "../eslint/index.js";
import { TYPING_FUNCTION } from "../knowledge/index.js";
import type { Uncertainty } from "../rules/index.js";
import {
  cached,
  groupBy,
  installedPackageOf,
  isOn,
  toValue,
  unique,
  type Json,
  type RuleValue,
} from "../util/index.js";
import { closingPrettierIn } from "./closing.js";
import { EVERYWHERE } from "./cover.js";
import { Draft } from "./draft.js";
import { insertItems } from "./insert-layer.js";
import { newLayer } from "./new-layer.js";
import { Nested, type Item } from "./style.js";
import { Target, type Reach } from "./target.js";

export interface Addition {
  rule: string;
  value: RuleValue;
  scopes: readonly Scope[];
  comment?: string | null;
  /** For an "off": the settings of one object, among which it is to be written. */
  among?: readonly Member[];
}

export interface Placement {
  /** For each rule that was placed, where it will apply. */
  placed: Map<string, Reach>;
  unplaced: Addition[];
  /** By rule: why some of those could not be proved. */
  doubts: Map<string, Uncertainty>;
}

function entryOf({ value }: Addition): Json {
  return value.options.length === 0 ? value.severity : toValue(value);
}

function toItems(additions: readonly Addition[]): Item[] {
  return additions.map((addition) => ({ key: addition.rule, value: entryOf(addition), comment: addition.comment }));
}

/** Whether a `rules` key can be added without hiding a spread's, or turning global ignores into a layer. */
function takesRules(object: Collection, root: Collection | undefined): boolean {
  const isWrittenOut = object.members.every(({ key, parent }) => key !== undefined && parent === object);
  return isWrittenOut && (object === root || object.members.some(({ key }) => key === "files"));
}

/** ESLint accepts "off" also where the plugin is not loaded. So for a rule that is not set, it does no harm anywhere. */
function changesNothing({ rule, value }: Addition, config: ResolvedConfig): boolean {
  return !isOn(value) && !config.settingsOf(rule).some((setting) => isOn(setting.value));
}

/** Whether the function that makes the config would parse files anew if it were handed these rules. */
export function wouldTurnOnTypes(ids: readonly string[], { layers, rules }: ResolvedConfig): boolean {
  const { layer, layerOnceTyped, furtherRules } = TYPING_FUNCTION;
  const names = layers.map(({ name }) => name);
  const needsTypes = (id: string): boolean => rules.get(id)?.needsTypes === true || furtherRules.includes(id);
  return names.includes(layer) && !names.includes(layerOnceTyped) && ids.some(needsTypes);
}

/** Decides where in one config new settings go. */
class Placer {
  readonly #newRules = new Map<Collection, Item[]>();
  /** By file. Finding out walks the project. */
  readonly #shared = new Map<string, boolean>();
  readonly #newLayers: Item[] = [];
  readonly #rulesOfNewLayers: string[] = [];

  constructor(
    private readonly configWithOrigins: ConfigWithOrigins,
    private readonly draft: Draft,
    private readonly isAlone: boolean,
    private readonly within: readonly string[] | undefined,
    /** New settings go into no call's arguments, only into the exported list itself. */
    private readonly avoidsCalls = false,
  ) {}

  #isEditable(collection: Collection): boolean {
    const { source } = collection;
    const { config } = this.configWithOrigins;
    const isOurs =
      source.path === config.opened.source.file ||
      (this.isAlone && !cached(this.#shared, source.path, () => servesOthers(source.path, [this.configWithOrigins])));
    return isOurs && installedPackageOf(source.path) === null && !isKept(collection);
  }

  /** Changes the settings that are in force, if the project wrote them and they govern nothing else. */
  replace(addition: Addition, target: Target): boolean {
    const { config, origins } = this.configWithOrigins;
    const stacks = config.stacksOf(addition.rule);
    const winners = unique(
      config.scopes.filter((scope) => target.has(scope)).map((scope) => config.settingsIn(scope, addition.rule).at(-1)),
    );
    const members = winners.flatMap((setting) => (setting && origins.setting(setting).member) ?? []);
    const governed = stacks.filter(({ settings }) =>
      settings.slice(-1).some((last) => members.some((member) => member === origins.setting(last).member)),
    );
    const isExact = governed.every(({ scopes }) => scopes.every((scope) => target.has(scope)));
    if (
      this.within ||
      members.length < winners.length ||
      !isExact ||
      !members.every(({ parent }) => this.#isEditable(parent))
    )
      return false;
    for (const member of members) this.draft.replacements.set(member, entryOf(addition));
    return true;
  }

  /** Adds to an own layer that applies to just these scopes, and that no later layer overrides. */
  extend(additions: readonly Addition[], target: Target): boolean {
    const { config, origins } = this.configWithOrigins;
    const setters = additions.flatMap(({ rule }) => config.settingsOf(rule)).map(({ layer }) => layer.index);
    const isExact = (layer: Layer): boolean =>
      !layer.selector.opaque &&
      !layer.eslintrc?.fromParent &&
      !origins.isKept(layer) &&
      setters.every((index) => index < layer.index) &&
      target.isThatOf(layer);
    for (const layer of this.within ? [] : config.layers.filter(isExact).reverse()) {
      const { object, indirect } = origins.layer(layer);
      const literal = origins.rulesLiteral(layer);
      const isShared = config.layers.some(
        (other) =>
          other !== layer &&
          origins.layer(other).own &&
          (other.rules === layer.rules || (literal && origins.rulesLiteral(other) === literal)),
      );
      if (!object || indirect || isShared || !this.#isEditable(literal ?? object)) continue;
      if (this.avoidsCalls && !this.#listOfLayers()?.members.some(({ value }) => value === object)) continue;
      if (literal) this.draft.append(literal, ...toItems(additions));
      else if (!("rules" in layer.data) && takesRules(object, origins.root))
        cached(this.#newRules, object, () => []).push(...toItems(additions));
      else continue;
      return true;
    }
    return false;
  }

  /** Adds layers at the end. Returns where they apply. */
  create(additions: readonly Addition[], target: Target): Reach | undefined {
    const { config } = this.configWithOrigins;
    const isHarmless = additions.every((addition) => changesNothing(addition, config));
    const conditions = target.conditions() ?? (isHarmless ? [EVERYWHERE] : undefined);
    if (!conditions || !this.takesLayers) return undefined;
    if (this.within && conditions.some(({ base }) => base !== "")) return undefined;
    const rules = { key: "rules", value: new Nested("object", toItems(additions)) };
    const layers = conditions.map((condition) => newLayer(condition, this.within, rules, config.opened.format));
    this.addLayers(
      layers,
      additions.map(({ rule }) => rule),
    );
    return target.reachOf(conditions);
  }

  get takesLayers(): boolean {
    return (this.#listOfLayers() ?? this.#wrapper()) !== undefined;
  }

  addLayers(layers: readonly Item[], rules: readonly string[]): void {
    this.#rulesOfNewLayers.push(...rules);
    this.#newLayers.push(...layers);
  }

  /** The list of layers, or the eslintrc object if it has no `overrides` yet. */
  #listOfLayers(): Collection | undefined {
    const { root, entry } = this.configWithOrigins.origins;
    if (!root || !this.#isEditable(root)) return undefined;
    if (this.avoidsCalls && root.start !== entry?.exportSpan?.start) return undefined;
    if (root.kind !== "object") return root;
    if (this.configWithOrigins.config.opened.format === "flat") return undefined;
    const written = root.members.findLast(({ key }) => key === "overrides")?.value;
    if (written) return written.kind === "array" ? written : undefined;
    return root.members.some(({ isSpread }) => isSpread) ? undefined : root;
  }

  /** Where a flat config exports no list to add to: what goes around its export to make that the start of one. */
  #wrapper(): readonly [string, string] | undefined {
    const { config, origins } = this.configWithOrigins;
    const { exported, source } = config.opened;
    if (!origins.entry?.exportSpan || source.export !== undefined || installedPackageOf(source.file) !== null)
      return undefined;
    if (exported === "promise") return /^export default\b/mu.test(origins.entry.text) ? ["...(await ", ")"] : undefined;
    if (exported === "array") return ["...", ""];
    return mayBecomeList(config.opened) ? ["", ""] : undefined;
  }

  finish(): void {
    for (const [object, items] of this.#newRules)
      this.draft.append(object, { key: "rules", value: new Nested("object", items) });
    const list = this.#listOfLayers();
    const around = this.#wrapper();
    const { entry } = this.configWithOrigins.origins;
    if (this.#newLayers.length === 0) return;
    const closing = list && closingPrettierIn(list, this.#rulesOfNewLayers, this.configWithOrigins);
    if (!list) {
      if (around && entry) this.draft.wrappings.set(entry, { around, items: this.#newLayers });
    } else if (closing) insertItems(this.draft, list, list.members[list.members.indexOf(closing) - 1], this.#newLayers);
    else if (list.kind === "array") this.draft.append(list, ...this.#newLayers);
    else this.draft.append(list, { key: "overrides", value: new Nested("array", this.#newLayers) });
  }
}

export function canAppendLayers(configWithOrigins: ConfigWithOrigins): boolean {
  return new Placer(configWithOrigins, new Draft(), false, undefined).takesLayers;
}

/** Adds layers that set these rules at the end of a config. */
export function appendLayers(
  layers: readonly Item[],
  rules: readonly string[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
): void {
  const placer = new Placer(
    configWithOrigins,
    draft,
    false,
    undefined,
    wouldTurnOnTypes(rules, configWithOrigins.config),
  );
  placer.addLayers(layers, rules);
  placer.finish();
}

export interface PlaceOptions {
  /** No other config is audited, so the files that this one imports are its own to change. */
  isAlone: boolean;
  /** Globs that limit the new settings further. */
  within?: readonly string[];
}

export function place(
  additions: readonly Addition[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
  { isAlone, within }: PlaceOptions,
): Placement {
  const { config, origins } = configWithOrigins;
  const rules = additions.map(({ rule }) => rule);
  const placer = new Placer(configWithOrigins, draft, isAlone, within, wouldTurnOnTypes(rules, config));
  const placement: Placement = { placed: new Map(), unplaced: [], doubts: new Map() };
  const targetOf = (alike: readonly Addition[]): Target =>
    new Target(
      alike.map(({ rule }) => rule),
      alike[0]?.scopes ?? [],
      config,
      { within },
    );
  const fresh: Addition[] = [];
  for (const addition of additions) {
    const { rule } = addition;
    const settings = config.settingsOf(rule);
    const target = targetOf([addition]);
    const uncertainty = changesNothing(addition, config) ? undefined : target.uncertainty;
    if (uncertainty) placement.doubts.set(rule, uncertainty);
    // A later layer would undo a kept setting as surely as an edit.
    if (uncertainty || settings.some((setting) => origins.setting(setting).kept)) placement.unplaced.push(addition);
    else if (settings.length > 0 && placer.replace(addition, target))
      placement.placed.set(rule, (scope) => target.has(scope));
    else fresh.push(addition);
  }
  for (const alike of groupBy(fresh, ({ scopes }) => scopes.map(({ key }) => key).join(" ")).values()) {
    const target = targetOf(alike);
    const reach = placer.extend(alike, target) ? (scope: Scope) => target.has(scope) : placer.create(alike, target);
    if (reach) for (const { rule } of alike) placement.placed.set(rule, reach);
    else placement.unplaced.push(...alike);
  }
  placer.finish();
  return placement;
}
