// Finds where each setting is written, without running anything. For this config:
//
//   const strict = { rules: { eqeqeq: "error" } };
//   export default [js.configs.recommended, ...makeLayers(), strict];
//
// evaluator.ts  follows `strict` to its literal, and `js.configs.recommended` to the value that @eslint/js exports.
// sequence.ts   gives the steps: that package's layer, a gap of unknown length, the literal.
// sites.ts      pairs them with the real layers: the first by identity, the last by content, the rest with the gap.
// This file     finds the key of `eqeqeq` in the paired literal, and so its line.
import path from "node:path";
import type { Layer } from "../../eslint/index.js";
import { cached, CacheKey, parseRuleValue, type Context, type RuleValue } from "../../util/index.js";
import type { ResolvedConfig } from "../resolved-config.js";
import type { Setting } from "../settings.js";
import { isKept } from "../syntax/comments.js";
import { placeOf, type Collection, type Member, type SourceFile } from "../syntax/tree.js";
import { canBe, Evaluator, hasCondition, isFullyKnown, type Known } from "./evaluator.js";
import { Modules } from "./modules.js";
import { membersOfNestedLists } from "./nested-lists.js";
import { packageOfLayer } from "./package-of-layer.js";
import { assignmentsTo, withSpreadObjects, type Assignment } from "./replaced.js";
import type { Entry } from "./rule-entries.js";
import { listOfLayers, stepsOf, UNPLACED, type Step } from "./sequence.js";
import { SiteFinder, type Site } from "./sites.js";
import { flatTwinOf } from "./twins.js";

/** One assignment to a rule within a layer: a key, or a spread that may hold it. */
interface Write {
  /** `undefined` if it is computed. */
  value: RuleValue | undefined;
  member?: Member;
}

/** Stands for all of a file's settings of one rule that have no line. For all that is known, one piece of code makes them. */
export interface Computed {
  file: string;
  rule: string;
}

export interface SettingOrigin {
  own: boolean;
  package: string | null;
  /** Absolute. */
  file: string | null;
  /** The key as written; `undefined` for an inherited or computed setting. */
  member?: Member;
  /** A `find-rules-keep` comment protects it. */
  kept?: boolean;
  /** What the layer assigned to the rule before, and what would show if the setting were deleted. */
  beneath: Write[];
}

/** A config together with its origins. */
export interface ConfigWithOrigins {
  config: ResolvedConfig;
  origins: Origins;
}

export async function addOrigins(configs: readonly ResolvedConfig[], context: Context): Promise<ConfigWithOrigins[]> {
  const configWithOrigins: ConfigWithOrigins[] = [];
  for (const config of configs) configWithOrigins.push({ config, origins: await Origins.of(config, context) });
  return configWithOrigins;
}

export interface LayerOrigin extends Site {
  own: boolean;
  file: string | null;
}

export interface Location {
  file: string | null;
  line: number | null;
  column: number | null;
}

function locationOfMember({ parent, keySpan }: Member, context: Context): Location {
  return { file: context.show(parent.source.path), ...placeOf(parent.source, keySpan.start) };
}

export function locationOf({ member, file }: Pick<SettingOrigin, "member" | "file">, context: Context): Location {
  return member ? locationOfMember(member, context) : { file: file && context.show(file), line: null, column: null };
}

const TOOLS = new CacheKey<{ evaluator: Evaluator; finder: SiteFinder; computed: Map<string, Computed> }>(
  "origin tools",
);

function straysOf(sources: readonly SourceFile[], steps: readonly Step[]): Step[] {
  const placed = new Set(steps.map((step) => (step.kind === "literal" ? step.object : undefined)));
  return sources
    .flatMap(({ objects }) => objects)
    .filter((object) => !placed.has(object) && object.members.some(({ key }) => key === "rules"))
    .map((object) => ({ ...UNPLACED, kind: "literal", object }));
}

/** Where each of a config's layers and settings is written. */
export class Origins {
  readonly #layers = new Map<Layer, LayerOrigin>();
  readonly #settings = new Map<Setting, SettingOrigin>();
  readonly #evaluator: Evaluator;
  readonly #finder: SiteFinder;
  /** Also those in branches that were not taken this time. */
  readonly #conditionalKeys = new Set<string | undefined>();
  readonly #computed: Map<string, Computed>;
  /** The project's files that make up the config. */
  readonly files = new Set<string>();
  /** The literal that the config's own file exports, if it is one: the place to add a layer. */
  root: Collection | undefined;
  /** The config's own file, parsed. */
  get entry(): SourceFile | undefined {
    return this.#evaluator.modules.source(this.config.opened.source.file);
  }

  private constructor(
    private readonly config: ResolvedConfig,
    context: Context,
  ) {
    ({
      evaluator: this.#evaluator,
      finder: this.#finder,
      computed: this.#computed,
    } = context.cache.getOnly(TOOLS, () => {
      const evaluator = new Evaluator(new Modules(context));
      return { evaluator, finder: new SiteFinder(evaluator), computed: new Map() };
    }));
  }

  static async of(config: ResolvedConfig, context: Context): Promise<Origins> {
    const origins = new Origins(config, context);
    await (config.opened.format === "flat" ? origins.#traceFlat() : origins.#traceEslintrc());
    return origins;
  }

  layer(layer: Layer): LayerOrigin {
    return this.#layers.get(layer) ?? { own: false, package: null, file: null };
  }

  setting(setting: Setting): SettingOrigin {
    return cached(this.#settings, setting, () => {
      const origin = this.#trace(setting);
      return { ...origin, kept: this.isKept(setting.layer) || (origin.member !== undefined && isKept(origin.member)) };
    });
  }

  /** Whether a `find-rules-keep` comment protects a whole layer. */
  isKept(layer: Layer): boolean {
    const { kept, object } = this.layer(layer);
    return kept === true || (object !== undefined && isKept(object));
  }

  computed(setting: Setting): Computed {
    const file = this.setting(setting).file ?? this.config.opened.source.file;
    return cached(this.#computed, `${file}\0${setting.rule}`, () => ({ file, rule: setting.rule }));
  }

  /** Whether a condition in the config, such as `process.env.CI`, has a say in this setting. */
  isConditional({ rule, layer }: Setting): boolean {
    const { object, conditional } = this.layer(layer);
    const entries = object ? this.#finder.entriesOf(object).for(rule) : [];
    return (
      conditional === true ||
      this.#conditionalKeys.has(rule) ||
      entries.some(({ optional, value }) => optional || hasCondition(value))
    );
  }

  /** The items of the exported list that are lists themselves. */
  get nestedLists(): (Member | undefined)[] {
    const { nesting = { items: 0, lists: [] } } = this.config.opened;
    if (!this.root || nesting.lists.length === 0) return nesting.lists.map(() => undefined);
    return membersOfNestedLists(this.root, nesting, this.#evaluator);
  }

  flatTwinOf(item: Member): ReturnType<typeof flatTwinOf> {
    return flatTwinOf(item, this.#evaluator);
  }

  /** What is assigned to a key of a layer: one list for its literal, and one for each own literal that it spreads. */
  assignments(layer: Layer, key: string): Assignment[][] {
    const { object } = this.layer(layer);
    const objects = object ? withSpreadObjects(object, this.#evaluator) : [];
    return objects.map((each) => assignmentsTo(key, each, this.#evaluator));
  }

  /** Whether a setting's value is made without any spread or call. */
  isWrittenOut(setting: Setting): boolean {
    const { member } = this.setting(setting);
    return member !== undefined && isFullyKnown(this.#evaluator.staticValue(member.value));
  }

  /** The literal of a layer's `rules`, where a key added at the end takes effect. */
  rulesLiteral(layer: Layer): Collection | undefined {
    const written = this.layer(layer).object?.members.findLast(({ key }) => key === "rules");
    const known = written && this.#evaluator.resolve(written.value);
    return known?.kind === "object" ? known : undefined;
  }

  async #load(file: string): Promise<SourceFile[]> {
    const sources = await this.#evaluator.modules.load(file);
    for (const { path: each, objects } of sources) {
      this.files.add(each);
      for (const { key } of objects.filter(({ isConditional }) => isConditional).flatMap(({ members }) => members))
        this.#conditionalKeys.add(key);
    }
    this.files.add(file);
    return sources;
  }

  #exported(file: string): Known {
    const source = this.#evaluator.modules.source(file);
    if (!source) return { kind: "opaque", package: null };
    const { file: entry, export: member } = this.config.opened.source;
    const keys = file === entry && member !== undefined ? member.split(".") : ["default"];
    if (path.basename(file) === "package.json") keys.push("eslintConfig");
    return keys.reduce<Known>((object, key) => this.#evaluator.member(object, key), { kind: "module", source });
  }

  async #traceFlat(): Promise<void> {
    const { file } = this.config.opened.source;
    const sources = await this.#load(file);
    const exported = this.#exported(file);
    const steps = stepsOf(exported, this.#evaluator);
    for (const step of steps.filter(({ conditional }) => conditional)) {
      const entries = step.kind === "literal" ? this.#finder.entriesOf(step.object).all : [];
      for (const { rule } of entries) this.#conditionalKeys.add(rule);
    }
    this.root = listOfLayers(exported, this.#evaluator);
    for (const [layer, site] of this.#finder.find(this.config.layers, steps, straysOf(sources, steps))) {
      const own = site.object !== undefined || (site.package === null && !site.foreign);
      this.#layers.set(layer, { ...site, own, file: own ? (site.object?.source.path ?? file) : null });
    }
  }

  async #traceEslintrc(): Promise<void> {
    const { file: entry } = this.config.opened.source;
    const root = this.#exported(entry);
    this.root = root.kind === "object" ? root : undefined;
    for (const layer of this.config.layers) {
      const { file = "", extends: chain = [], implicit = false } = layer.eslintrc ?? {};
      const owner = packageOfLayer(file, chain, entry);
      if (owner !== null || implicit) {
        this.#layers.set(layer, { own: false, package: owner, file: file || null });
        continue;
      }
      const sources = await this.#load(file);
      const known = [...(layer.name?.split(" » ").at(-1) ?? "").matchAll(/#overrides\[(\d+)\]/gu)].reduce<
        Known | undefined
      >(
        (outer, [, index]) =>
          outer && this.#evaluator.leadingItems(this.#evaluator.member(outer, "overrides"))[Number(index)],
        chain.at(-1)?.startsWith("plugin:") ? undefined : this.#exported(file),
      );
      const site = siteOfValue(known) ?? this.#finder.find([layer], [], straysOf(sources, [])).get(layer);
      this.#layers.set(layer, { package: null, ...site, own: !site?.package, file: site?.object?.source.path ?? file });
    }
  }

  #trace({ rule, layer, entry: actual }: Setting): SettingOrigin {
    const { own, package: owner, file, object, indirect } = this.layer(layer);
    const elsewhere = (name: string | null): SettingOrigin => ({
      own: name === null,
      package: name,
      file: name === null ? file : null,
      beneath: [],
    });
    if (!object) return { own, package: owner, file, beneath: [] };

    const entries = this.#finder.entriesOf(object).for(rule);
    const lastCertain = entries.findLastIndex((entry) => entry.rule !== undefined && !entry.optional);
    const suspects = entries.slice(Math.max(0, lastCertain)).filter(({ value }) => canBe(value, actual));
    const winner = suspects.findLast((entry) => entry.rule !== undefined) ?? suspects.at(-1);
    if (!winner) return elsewhere(entries.length === 0 ? owner : null);
    // Where two steps could have given this value, a line would be a guess.
    if (suspects.filter((entry) => (entry.rule === undefined) === (winner.rule === undefined)).length > 1)
      return { ...elsewhere(winner.package), beneath: [{ value: undefined }] };

    // A package's function that was given the literal has laid it over rules of its own, and may set this one too.
    const fromPackage: Write[] = indirect && owner !== null ? [{ value: undefined }] : [];
    const beneath = [...fromPackage, ...entries.slice(0, entries.indexOf(winner)).map(toWrite)];
    if (!winner.member)
      return { ...elsewhere(winner.package ?? this.#evaluator.modules.ownerOf(layer.rules) ?? null), beneath };
    return { own: true, package: null, file: winner.member.parent.source.path, member: winner.member, beneath };
  }
}

function siteOfValue(known: Known | undefined): Site | undefined {
  if (known?.kind === "object") return { object: known, package: null };
  return known?.kind === "external" ? { package: known.package } : undefined;
}

function toWrite({ value, member, optional }: Entry): Write {
  return optional ? { value: undefined } : { value: isFullyKnown(value) ? parseRuleValue(value) : undefined, member };
}
