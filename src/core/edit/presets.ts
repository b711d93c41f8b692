import {
  isKept,
  mayBecomeList,
  type Collection,
  type ImportedPreset,
  type PresetReference,
  type Scope,
  type SourceFile,
  type ConfigWithOrigins,
} from "../config/index.js";
import { installedPlugin } from "../eslint/index.js";
import { groupBy, installedPackageOf, isText, type RuleValue } from "../util/index.js";
import type { Draft } from "./draft.js";
import { importPackage } from "./load-plugin.js";
import { conditionItems } from "./new-layer.js";
import type { Addition } from "./placement.js";
import { Code, Nested, printBracketed, printItem, printString, styleOf, type Item, type Style } from "./style.js";
import { Target, type Reach } from "./target.js";

/** A preset goes before the project's own settings, which therefore still win. */
export interface PresetAddition {
  name: string;
  reference: PresetReference;
  scopes: readonly Scope[];
  /** The index of the layer that it will stand before. */
  at: number;
  /** Every rule that it sets. */
  ids: readonly string[];
  valuesOf: (rule: string, path: string) => RuleValue[];
  /** Its rules that are turned off beside it. */
  off: readonly Addition[];
}

/** For each preset that was placed, where it will apply. */
export type PresetReach = Map<PresetAddition, Reach>;

function targetOf({ ids, scopes }: PresetAddition, { config }: ConfigWithOrigins, within?: readonly string[]): Target {
  return new Target(ids, scopes, config, { within, comesFirst: true });
}

function isEditable(collection: Collection, { config }: ConfigWithOrigins): boolean {
  const { path } = collection.source;
  return path === config.opened.source.file && installedPackageOf(path) === null && !isKept(collection);
}

function extend(host: Collection, names: readonly string[], draft: Draft): boolean {
  const member = host.members.findLast(({ key }) => key === "extends");
  if (host.members.some(({ isSpread }) => isSpread)) return false;
  if (!member) {
    const item = { key: "extends", value: [...names] };
    const next = host.members.find(({ key }) => key === "rules" || key === "overrides")?.key;
    if (next === undefined) draft.append(host, item);
    else draft.insertBefore(host, next, item);
    return true;
  }
  const { value } = member;
  if (value.kind === "array") draft.prepend(value, ...names.map((name) => ({ value: name })));
  else if (value.kind === "literal" && isText(value.value)) draft.replacements.set(member, [...names, value.value]);
  else return false;
  return true;
}

function placeInEslintrc(
  presets: readonly PresetAddition[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
): PresetReach {
  const { origins } = configWithOrigins;
  const hostOf = ({ reference }: PresetAddition): Collection | undefined =>
    reference.kind === "extends" && reference.host ? origins.layer(reference.host).object : origins.root;
  const reach: PresetReach = new Map();
  for (const [host, alike] of groupBy(presets, hostOf)) {
    const names = alike.flatMap(({ reference }) => (reference.kind === "extends" ? reference.name : []));
    if (!host || !isEditable(host, configWithOrigins) || !extend(host, names, draft)) continue;
    for (const preset of alike) {
      const target = targetOf(preset, configWithOrigins);
      reach.set(preset, (scope) => target.has(scope));
    }
  }
  return reach;
}

/**
 * `js.configs.recommended` is used as it is. Of a preset that would bring a parser, globals or file types,
 * only the rules are taken: `{ files, rules: { ...react.configs.flat.recommended.rules } }`.
 */
function layersOf(code: string, shape: ImportedPreset["shape"], condition: Item[], off: Item[], style: Style): Item[] {
  const layer = (rules: Item[]): Item => ({
    value: new Nested("object", [...condition, { key: "rules", value: new Nested("object", rules) }]),
  });
  const offLayers = off.length > 0 ? [layer(off)] : [];
  if (shape === "plain" && condition.length === 0) return [{ value: new Code(code) }, ...offLayers];
  if (shape !== "list") return [layer([{ value: new Code(`...${code}.rules`) }, ...off])];
  const each = printItem({ value: new Nested("object", [...condition, { value: new Code("rules") }]) }, style);
  return [{ value: new Code(`...${code}.map(({ rules = {} }) => (${each}))`) }, ...offLayers];
}

function codeOf(reference: ImportedPreset, entry: SourceFile, { config }: ConfigWithOrigins, draft: Draft): string {
  const isDefaultExport = (): boolean =>
    !reference.isWrapper && installedPlugin(reference.package, config.opened)?.isDefaultExport === true;
  const variable = importPackage(entry, reference.variable, reference.package, isDefaultExport, draft);
  const steps = reference.path.map((key) => (/^\w+$/u.test(key) ? `.${key}` : `[${printString(key, styleOf(entry))}]`));
  return variable + steps.join("");
}

/** How to put layers before all others; `undefined` if the config has no place for that. */
function openingOf(
  configWithOrigins: ConfigWithOrigins,
  entry: SourceFile,
  draft: Draft,
): ((layers: Item[]) => void) | undefined {
  const { root } = configWithOrigins.origins;
  if (root?.kind === "array")
    return isEditable(root, configWithOrigins) ? (layers): void => draft.prepend(root, ...layers) : undefined;
  const { exported, source } = configWithOrigins.config.opened;
  const canWrap = entry.exportSpan && source.export === undefined && mayBecomeList(configWithOrigins.config.opened);
  if (!canWrap || installedPackageOf(source.file) !== null) return undefined;
  return (layers) => {
    const style = styleOf(entry);
    const lines = printBracketed(layers, style, true).map((line) => line + style.newline + style.indent);
    const before = lines.join("") + (exported === "array" ? "..." : "");
    draft.wrappings.set(entry, { around: [before, ""], items: draft.wrappings.get(entry)?.items ?? [] });
  };
}

/** Puts layers before all others. Returns whether the config has a place for them. */
export function prependLayers(layers: Item[], configWithOrigins: ConfigWithOrigins, draft: Draft): boolean {
  const { entry } = configWithOrigins.origins;
  const putFirst = entry && openingOf(configWithOrigins, entry, draft);
  putFirst?.(layers);
  return putFirst !== undefined;
}

function placeInFlat(
  presets: readonly PresetAddition[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
  within: readonly string[] | undefined,
): PresetReach {
  const { entry } = configWithOrigins.origins;
  const reach: PresetReach = new Map();
  const putFirst = entry && openingOf(configWithOrigins, entry, draft);
  if (!putFirst) return reach;

  const layers: Item[] = [];
  for (const preset of presets) {
    const { reference } = preset;
    const target = targetOf(preset, configWithOrigins, within);
    const conditions = target.uncertainty ? undefined : target.conditions();
    if (reference.kind !== "import" || !conditions?.every(({ base }) => base === "")) continue;
    const code = codeOf(reference, entry, configWithOrigins, draft);
    const off = preset.off.map(({ rule, comment }) => ({ key: rule, value: "off", comment }));
    for (const condition of conditions)
      layers.push(...layersOf(code, reference.shape, conditionItems(condition, within), off, styleOf(entry)));
    reach.set(preset, target.reachOf(conditions));
  }
  if (layers.length > 0) putFirst(layers);
  return reach;
}

/** In a flat config this also writes each preset's `off`. In eslintrc those are placed like any other rule. */
export function placePresets(
  presets: readonly PresetAddition[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
  within: readonly string[] | undefined,
): PresetReach {
  if (presets.length === 0) return new Map();
  if (configWithOrigins.config.opened.format === "flat") return placeInFlat(presets, configWithOrigins, draft, within);
  return placeInEslintrc(presets, configWithOrigins, draft);
}
