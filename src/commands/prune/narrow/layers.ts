// Writes the edit of `prune --narrow`. If a layer has nothing but settings to narrow or remove, it gets a new `files`
// list. Otherwise, each narrowed setting moves to a new layer that lists the files that need it.
import type { Collection, ConfigWithOrigins } from "../../../core/config/index.js";
import {
  appendLayers,
  tryDropLayers,
  insertItems,
  isLongList,
  Multiline,
  removeEmptiedLayers,
  type Draft,
  type Item,
} from "../../../core/edit/index.js";
import type { Layer } from "../../../core/eslint/index.js";
import { groupBy, literalGlob, relativePath, toJson } from "../../../core/util/index.js";
import type { NarrowingTarget } from "../../../findings/broad-override.js";
import {
  findInsertionPoint,
  hasCommentWithin,
  keepsOrder,
  layerItemOf,
  type InsertionPoint,
} from "./insertion-points.js";

const EXCLUDING_KEYS = ["ignores", "excludedFiles"];
const KEYS_OF_PLAIN_LAYER = ["name", "files", "rules", ...EXCLUDING_KEYS];

interface NewLayer {
  point: InsertionPoint;
  narrowings: [NarrowingTarget, ...NarrowingTarget[]];
}

function globsOf({ files, use: { config } }: NarrowingTarget): string[] {
  const { format, source } = config.opened;
  const globs = files.map((file) => literalGlob(relativePath(source.directory, file)));
  // Without a slash, a glob in eslintrc's `overrides` would match at any depth.
  return format === "flat" ? globs : globs.map((glob) => (glob.includes("/") ? glob : `./${glob}`));
}

function filesKeyOf({ files }: NarrowingTarget): string {
  return files.join("\0");
}

function filesItem(narrowing: NarrowingTarget): Item {
  const globs = globsOf(narrowing);
  const items = globs.map((value) => ({ value }));
  return { key: "files", value: isLongList(globs) ? new Multiline("array", items) : globs };
}

function toLayerItem({ narrowings }: NewLayer): Item {
  const rules = narrowings.map(({ use: { setting }, comment }) => ({
    key: setting.rule,
    value: toJson(setting.entry),
    comment,
  }));
  return {
    value: new Multiline("object", [filesItem(narrowings[0]), { key: "rules", value: new Multiline("object", rules) }]),
  };
}

/**
 * Returns the layer's object literal if the layer does nothing but apply these settings, and settings that the draft
 * removes, to some files.
 */
function findDedicatedLayer(
  narrowings: readonly [NarrowingTarget, ...NarrowingTarget[]],
  draft: Draft,
): Collection | undefined {
  const [first] = narrowings;
  const rules = first.member.parent;
  const object = rules.parentMember?.parent;
  if (!object || !layerItemOf(first) || object !== first.use.origins.layer(first.use.setting.layer).object)
    return undefined;
  const isPlain = object.members.every(
    (member) => KEYS_OF_PLAIN_LAYER.includes(member.key ?? "") && (member.key === "rules" || !hasCommentWithin(member)),
  );
  const hasNoOtherRules = rules.members.every(
    (member) => draft.removals.has(member) || narrowings.some((narrowing) => narrowing.member === member),
  );
  return isPlain && hasNoOtherRules ? object : undefined;
}

/**
 * Changes a layer's `files` to the list that most of its settings need. Returns those settings, which need not move.
 */
function narrowInPlace(
  layerNarrowings: NarrowingTarget[],
  configs: readonly ConfigWithOrigins[],
  draft: Draft,
  dropped: Set<Layer>,
): NarrowingTarget[] {
  const [first, ...rest] = layerNarrowings;
  const object = first && findDedicatedLayer([first, ...rest], draft);
  const largestGroupFirst = [...groupBy(layerNarrowings, filesKeyOf).values()].sort((a, b) => b.length - a.length);
  const [staying = []] = largestGroupFirst;
  const [representative] = staying;
  if (!object || !representative || !tryDropLayers(object, configs, dropped)) return [];

  const files = object.members.findLast(({ key }) => key === "files");
  const rules = object.members.findLast(({ key }) => key === "rules");
  for (const member of object.members) if (EXCLUDING_KEYS.includes(member.key ?? "")) draft.removals.add(member);
  if (files) {
    draft.replacements.set(files, globsOf(representative));
  } else {
    const memberBeforeRules = rules && object.members[object.members.indexOf(rules) - 1];
    insertItems(draft, object, memberBeforeRules, [filesItem(representative)]);
  }
  return staying;
}

/**
 * Plans the new layers. Settings with the same files share one layer, at the insertion point of the last of them. A
 * setting gets a layer of its own if sharing would move it past a setting that overrides it.
 */
function planNewLayers(narrowings: readonly NarrowingTarget[]): NewLayer[] {
  const layers: NewLayer[] = [];
  const lastFirst = narrowings.toSorted(
    (a, b) => b.use.setting.layer.index - a.use.setting.layer.index || b.member.start - a.member.start,
  );
  for (const narrowing of lastFirst) {
    const { config, setting } = narrowing.use;
    const shared = layers.find(
      ({ point, narrowings: others }) =>
        others[0].use.config === config &&
        filesKeyOf(others[0]) === filesKeyOf(narrowing) &&
        others.every(({ use }) => use.setting.rule !== setting.rule) &&
        keepsOrder(point, narrowing),
    );
    const point = findInsertionPoint(narrowing);
    if (shared) shared.narrowings.unshift(narrowing);
    else if (point) layers.unshift({ point, narrowings: [narrowing] });
  }
  return layers;
}

/** Returns a key that is the same for all new layers that are inserted at the same place. */
function anchorOf({ point, narrowings }: NewLayer): unknown {
  if (point.kind === "in-list") return point.after ?? point.list;
  return point.kind === "new-list" ? point.object : narrowings[0].use.config;
}

/** Adds the narrowings to a draft, and tidies the draft. The draft must have all other removals already. */
export function narrowLayers(
  narrowings: readonly NarrowingTarget[],
  configs: readonly ConfigWithOrigins[],
  draft: Draft,
): void {
  const dropped = new Set<Layer>();
  const inPlace = [...groupBy(narrowings, ({ member }) => member.parent).values()].flatMap((layerNarrowings) =>
    narrowInPlace(layerNarrowings, configs, draft, dropped),
  );
  const moving = narrowings.filter((narrowing) => !inPlace.includes(narrowing));
  for (const { member } of moving) draft.removals.add(member);
  removeEmptiedLayers(draft, configs, dropped);

  for (const layers of groupBy(planNewLayers(moving), anchorOf).values()) {
    const [first] = layers;
    if (!first) continue;
    const { point } = first;
    const items = layers.map(toLayerItem);
    const rules = layers.flatMap((layer) => layer.narrowings.map(({ use }) => use.setting.rule));
    if (point.kind === "in-list") insertItems(draft, point.list, point.after, items);
    else if (point.kind === "end-of-config") appendLayers(items, rules, first.narrowings[0].use, draft);
    else
      insertItems(draft, point.object, point.object.members.at(-1), [
        { key: "overrides", value: new Multiline("array", items) },
      ]);
  }
}
