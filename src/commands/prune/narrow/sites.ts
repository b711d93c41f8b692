import { isDeepStrictEqual } from "node:util";
import { isKept, type Collection, type Expression, type Member } from "../../../core/config/index.js";
import { canAppendLayers } from "../../../core/edit/index.js";
import { isOn, toJson } from "../../../core/util/index.js";
import type { NarrowTo } from "../../../findings/broad-override.js";

/** A place for a new layer. */
export type Site = {
  /** The index of the last layer that would come before it. */
  lastLayer: number;
} & (
  | { kind: "in-list"; list: Collection; after: Member | undefined }
  /** An eslintrc object gets its first `overrides`. */
  | { kind: "new-list"; object: Collection }
  | { kind: "end-of-config" }
);

function leadsTo(expression: Expression, object: Collection, depth = 0): boolean {
  if (expression.kind !== "variable" || depth > 8) return expression === object;
  return leadsTo(expression.value(), object, depth + 1);
}

/** The layer's item in a list of layers: the literal itself, or its variable in the exported list. */
export function itemOf({ use: { origins, setting } }: NarrowTo): Member | undefined {
  const { object, indirect } = origins.layer(setting.layer);
  if (!object || indirect) return undefined;
  if (object.holder) return object.holder.parent.kind === "array" ? object.holder : undefined;
  return origins.root?.kind === "array" ? origins.root.members.find(({ value }) => leadsTo(value, object)) : undefined;
}

function lastLayerIn(object: Collection, { use: { config, origins, setting } }: NarrowTo): number {
  const isWithin = (inner: Collection | undefined): boolean =>
    inner?.source === object.source && inner.start >= object.start && inner.end <= object.end;
  const last = config.layers.findLast((layer) => isWithin(origins.layer(layer).object));
  return Math.max(last?.index ?? 0, setting.layer.index);
}

/** For the top-level `rules` of an eslintrc file, which all of its `overrides` win over. */
function sitesInOverrides(object: Collection, narrowing: NarrowTo): Site[] {
  const own = narrowing.use.setting.layer.index;
  const list = object.members.findLast(({ key }) => key === "overrides")?.value;
  if (!list)
    return object.members.some(({ isSpread }) => isSpread) ? [] : [{ kind: "new-list", object, lastLayer: own }];
  if (list.kind !== "array") return [];
  const first: Site = { kind: "in-list", list, after: undefined, lastLayer: own };
  const after = list.members.at(-1);
  // What a spread or a variable brings cannot be told by its place.
  if (!list.members.every(({ value }) => value.kind === "object")) return [first];
  return [{ kind: "in-list", list, after, lastLayer: lastLayerIn(object, narrowing) }, first];
}

function candidatesFor(narrowing: NarrowTo): Site[] {
  const { use } = narrowing;
  const { object } = use.origins.layer(use.setting.layer);
  const item = itemOf(narrowing);
  const sites: Site[] = [];
  if (object && item && !isKept(item.parent))
    sites.push({ kind: "in-list", list: item.parent, after: item, lastLayer: lastLayerIn(object, narrowing) });
  if (use.config.opened.format === "flat")
    return canAppendLayers(use) ? [...sites, { kind: "end-of-config", lastLayer: Infinity }] : sites;
  const isTopLevel = use.setting.layer.selector.clauses.length === 0;
  return object && isTopLevel ? sitesInOverrides(object, narrowing) : sites;
}

/** Whether the setting, moved there, would lose to every layer that it loses to now. */
export function keepsOrder({ lastLayer }: Site, { use: { config, setting } }: NarrowTo): boolean {
  const { index } = setting.layer;
  const passes = config.settingsOf(setting.rule).some(({ layer }) => layer.index > index && layer.index <= lastLayer);
  return index <= lastLayer && !passes;
}

export function hasCommentWithin({ start, end, parent }: Member): boolean {
  const { text, language } = parent.source;
  const mark = language === "yaml" ? /\s#/u : /\/[/*]/u;
  return mark.test(text.slice(start, end).replace(/(["'`])(?:\\.|(?!\1).)*\1/gu, ""));
}

/** Whether the setting can be written anew, in a layer of its own, and mean the same. */
function isMovable({ member, use: { origins, setting } }: NarrowTo): boolean {
  const { entry, value } = setting;
  const { member: written, beneath } = origins.setting(setting);
  // `{ ...preset, x: "warn" }` drops the preset's options, where a later layer's "warn" would keep them.
  const wouldInherit =
    isOn(value) && value.options.length === 0 && beneath.some((each) => each.value?.options.length !== 0);
  return (
    written === member &&
    !wouldInherit &&
    origins.isWrittenOut(setting) &&
    isDeepStrictEqual(toJson(entry), entry) &&
    !hasCommentWithin(member)
  );
}

/** Where the narrowed setting can go; `undefined` if it has to be narrowed by hand. */
export function siteFor(narrowing: NarrowTo): Site | undefined {
  return isMovable(narrowing) ? candidatesFor(narrowing).find((site) => keepsOrder(site, narrowing)) : undefined;
}
