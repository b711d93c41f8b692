// Removes the `rules` objects, layers and `overrides` that are left empty when settings are deleted.
import {
  isLintedAmong,
  mayHaveGroupHeading,
  type Collection,
  type Member,
  type ResolvedConfig,
  type Scope,
  type ConfigWithOrigins,
} from "../config/index.js";
import { universalGlobsOf, type Layer } from "../eslint/index.js";
import { unique } from "../util/index.js";
import type { Draft } from "./draft.js";
import { hasComments } from "./file-editor.js";

/** A layer with only these keys configures nothing. Its `files` can still make ESLint lint more files. */
const SELECTING_KEYS = ["name", "basePath", "files", "ignores", "excludedFiles"];

/** Whether the remaining layers make ESLint lint every path that this layer makes it lint. */
function isCoveredByOthers(layer: Layer, config: ResolvedConfig, removedLayers: ReadonlySet<Layer>): boolean {
  // Another layer may match this layer's simplest samples, but exclude some of its other paths with `ignores`.
  const layersWithIgnores = config.layers.filter(({ selector }) =>
    selector.clauses.some(({ files, ignores }) => files && ignores.length > 0),
  );
  if (layer.selector.opaque || config.examine([layer, ...layersWithIgnores]) === "some") return false;
  const dialect = { format: config.opened.format, universal: universalGlobsOf(config.eslint) };
  const stays = (other: Layer): boolean =>
    !removedLayers.has(other) && !other.selector.opaque && !other.eslintrc?.implicit;
  const keepsItsFiles = ({ layers, samples }: Scope): boolean => {
    const others = layers.filter(stays).map(({ selector }) => selector);
    const linted = samples.filter(({ path }) => isLintedAmong([layer.selector], dialect, path));
    return linted.every(({ path }) => isLintedAmong(others, dialect, path));
  };
  return config.scopes.filter((scope) => scope.has(layer)).every(keepsItsFiles);
}

/**
 * Whether ESLint would lint the same files without the layers that this object literal creates, and without those in
 * `dropped`. If so, the literal's layers are added to `dropped`.
 */
export function tryDropLayers(object: Collection, configs: readonly ConfigWithOrigins[], dropped: Set<Layer>): boolean {
  const uses = configs.flatMap(({ config, origins }) =>
    config.layers.filter((layer) => origins.layer(layer).object === object).map((layer) => ({ config, layer })),
  );
  const removedLayers = new Set([...dropped, ...uses.map(({ layer }) => layer)]);
  if (uses.length === 0 || !uses.every(({ config, layer }) => isCoveredByOthers(layer, config, removedLayers)))
    return false;
  for (const layer of removedLayers) dropped.add(layer);
  return true;
}

function remainingMembers({ members }: Collection, removals: ReadonlySet<Member>): Member[] {
  return members.filter((member) => !removals.has(member));
}

function siblingsOf(member: Member, removals: ReadonlySet<Member>): Member[] {
  return remainingMembers(member.parent, removals).filter((other) => other !== member);
}

function isEmptied(collection: Collection, removals: ReadonlySet<Member>): boolean {
  return remainingMembers(collection, removals).length === 0 && !hasComments(collection, removals);
}

/**
 * The `rules` key of an emptied object, if the key can be removed. It cannot if that would uncover the rules of a
 * spread or of a duplicate key, or if the file has a YAML anchor, through which the object may be used elsewhere.
 */
function emptiedRulesKey(collection: Collection, removals: ReadonlySet<Member>): Member | undefined {
  const key = collection.parentMember;
  if (key?.key !== "rules" || !isEmptied(collection, removals)) return undefined;
  const { language, text } = key.parent.source;
  const mayBeUsedElsewhere = language === "yaml" && /(?:^|\s)&\S/u.test(text);
  const hidesOtherRules = siblingsOf(key, removals).some((other) => other.key === undefined || other.key === "rules");
  return mayBeUsedElsewhere || hidesOtherRules ? undefined : key;
}

function overridesKeyOf({ parent }: Member): Member | undefined {
  return parent.parentMember?.key === "overrides" ? parent.parentMember : undefined;
}

/** The array item that holds this layer, unless removing it would lose a comment or leave the config with no layer. */
function removableItemOf(layer: Collection, removals: ReadonlySet<Member>): Member | undefined {
  const item = layer.parentMember;
  if (item?.parent.kind !== "array" || hasComments(layer, removals) || mayHaveGroupHeading(item, removals))
    return undefined;
  const isLastOfConfig = !overridesKeyOf(item) && siblingsOf(item, removals).length === 0;
  return isLastOfConfig ? undefined : item;
}

function removeLayer(item: Member, removals: Set<Member>): void {
  removals.add(item);
  const overrides = overridesKeyOf(item);
  if (overrides && isEmptied(item.parent, removals) && siblingsOf(overrides, removals).length > 0)
    removals.add(overrides);
}

/**
 * Extends the draft's removals to the `rules` objects and layers that they leave empty, where that changes nothing.
 * `dropped` holds the layers that are removed or narrowed already, and so no longer make ESLint lint their files.
 */
export function removeEmptiedLayers(
  { removals }: Draft,
  configs: readonly ConfigWithOrigins[],
  dropped = new Set<Layer>(),
): void {
  for (const collection of unique([...removals].map(({ parent }) => parent))) {
    const key = emptiedRulesKey(collection, removals);
    if (!key) continue;
    const layer = key.parent;
    const otherKeys = siblingsOf(key, removals).map((member) => member.key ?? "");
    const onlySelects = otherKeys.every((name) => SELECTING_KEYS.includes(name));
    const item = onlySelects ? removableItemOf(layer, removals) : undefined;
    const becomesEmptyConfig = otherKeys.length === 0 && layer.parentMember?.parent.kind !== "array" && !layer.isBlock;
    // Without `rules`, a layer that has `ignores` but no `files` would turn into global ignores.
    const isValidWithoutRules = !onlySelects || otherKeys.includes("files") || becomesEmptyConfig;
    if (item && tryDropLayers(layer, configs, dropped)) removeLayer(item, removals);
    else if (isValidWithoutRules) removals.add(key);
  }
}
