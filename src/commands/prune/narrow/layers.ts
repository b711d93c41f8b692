import type { Collection, ConfigWithOrigins } from "../../../core/config/index.js";
import {
  appendLayers,
  claimsNothing,
  insertItems,
  isLongList,
  Nested,
  tidy,
  type Draft,
  type Item,
} from "../../../core/edit/index.js";
import type { Layer } from "../../../core/eslint/index.js";
import { groupBy, literalGlob, relativePath, toJson } from "../../../core/util/index.js";
import type { NarrowTo } from "../../../findings/broad-override.js";
import { hasCommentWithin, itemOf, keepsOrder, siteFor, type Site } from "./sites.js";

const EXCLUDING_KEYS = ["ignores", "excludedFiles"];
const KEYS_OF_PLAIN_LAYER = ["name", "files", "rules", ...EXCLUDING_KEYS];

interface NewLayer {
  site: Site;
  narrowings: [NarrowTo, ...NarrowTo[]];
}

function globsOf({ files, use: { config } }: NarrowTo): string[] {
  const { format, source } = config.opened;
  const globs = files.map((file) => literalGlob(relativePath(source.directory, file)));
  // Without a slash, an `overrides` glob would match at any depth.
  return format === "flat" ? globs : globs.map((glob) => (glob.includes("/") ? glob : `./${glob}`));
}

function filesKeyOf({ files }: NarrowTo): string {
  return files.join("\0");
}

function filesItem(narrowing: NarrowTo): Item {
  const globs = globsOf(narrowing);
  const items = globs.map((value) => ({ value }));
  return { key: "files", value: isLongList(globs) ? new Nested("array", items) : globs };
}

function toItem({ narrowings }: NewLayer): Item {
  const rules = narrowings.map(({ use: { setting }, comment }) => ({
    key: setting.rule,
    value: toJson(setting.entry),
    comment,
  }));
  return {
    value: new Nested("object", [filesItem(narrowings[0]), { key: "rules", value: new Nested("object", rules) }]),
  };
}

/** The layer's literal, if it does nothing but give files these settings and those that the draft removes. */
function layerOfJust(narrowings: readonly [NarrowTo, ...NarrowTo[]], draft: Draft): Collection | undefined {
  const [first] = narrowings;
  const rules = first.member.parent;
  const object = rules.holder?.parent;
  if (!object || !itemOf(first) || object !== first.use.origins.layer(first.use.setting.layer).object) return undefined;
  const isPlain = object.members.every(
    (member) => KEYS_OF_PLAIN_LAYER.includes(member.key ?? "") && (member.key === "rules" || !hasCommentWithin(member)),
  );
  const goes = rules.members.every(
    (member) => draft.removals.has(member) || narrowings.some((each) => each.member === member),
  );
  return isPlain && goes ? object : undefined;
}

/** Gives a layer the `files` that most of its settings need. Returns the settings that are done with that. */
function narrowInPlace(
  ofLayer: NarrowTo[],
  configs: readonly ConfigWithOrigins[],
  draft: Draft,
  dropped: Set<Layer>,
): NarrowTo[] {
  const [first, ...rest] = ofLayer;
  const object = first && layerOfJust([first, ...rest], draft);
  const [staying = []] = [...groupBy(ofLayer, filesKeyOf).values()].sort((a, b) => b.length - a.length);
  const [model] = staying;
  if (!object || !model || !claimsNothing(object, configs, dropped)) return [];

  const files = object.members.findLast(({ key }) => key === "files");
  const rules = object.members.findLast(({ key }) => key === "rules");
  for (const member of object.members) if (EXCLUDING_KEYS.includes(member.key ?? "")) draft.removals.add(member);
  if (files) draft.replacements.set(files, globsOf(model));
  else insertItems(draft, object, rules && object.members[object.members.indexOf(rules) - 1], [filesItem(model)]);
  return staying;
}

/** Settings with the same files share the layer of the last of them, unless that would pass one that wins over them. */
function shareLayers(narrowings: readonly NarrowTo[]): NewLayer[] {
  const layers: NewLayer[] = [];
  const lastFirst = narrowings.toSorted(
    (a, b) => b.use.setting.layer.index - a.use.setting.layer.index || b.member.start - a.member.start,
  );
  for (const narrowing of lastFirst) {
    const { config, setting } = narrowing.use;
    const shared = layers.find(
      ({ site, narrowings: others }) =>
        others[0].use.config === config &&
        filesKeyOf(others[0]) === filesKeyOf(narrowing) &&
        others.every(({ use }) => use.setting.rule !== setting.rule) &&
        keepsOrder(site, narrowing),
    );
    const site = siteFor(narrowing);
    if (shared) shared.narrowings.unshift(narrowing);
    else if (site) layers.unshift({ site, narrowings: [narrowing] });
  }
  return layers;
}

function anchorOf({ site, narrowings }: NewLayer): unknown {
  if (site.kind === "in-list") return site.after ?? site.list;
  return site.kind === "new-list" ? site.object : narrowings[0].use.config;
}

/** Adds the narrowings to a draft that has all other removals, and tidies it. */
export function narrowLayers(
  narrowings: readonly NarrowTo[],
  configs: readonly ConfigWithOrigins[],
  draft: Draft,
): void {
  const dropped = new Set<Layer>();
  const inPlace = [...groupBy(narrowings, ({ member }) => member.parent).values()].flatMap((ofLayer) =>
    narrowInPlace(ofLayer, configs, draft, dropped),
  );
  const moving = narrowings.filter((narrowing) => !inPlace.includes(narrowing));
  for (const { member } of moving) draft.removals.add(member);
  tidy(draft, configs, dropped);

  for (const layers of groupBy(shareLayers(moving), anchorOf).values()) {
    const [first] = layers;
    if (!first) continue;
    const { site } = first;
    const items = layers.map(toItem);
    const rules = layers.flatMap((layer) => layer.narrowings.map(({ use }) => use.setting.rule));
    if (site.kind === "in-list") insertItems(draft, site.list, site.after, items);
    else if (site.kind === "end-of-config") appendLayers(items, rules, first.narrowings[0].use, draft);
    else
      insertItems(draft, site.object, site.object.members.at(-1), [
        { key: "overrides", value: new Nested("array", items) },
      ]);
  }
}
