import {
  isLintedAmong,
  mayHeadGroup,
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

const SELECTING_KEYS = ["name", "basePath", "files", "ignores", "excludedFiles"];

/** Whether each path that a layer makes ESLint lint is also named by a layer that stays. */
function isClaimedByOthers(layer: Layer, config: ResolvedConfig, gone: ReadonlySet<Layer>): boolean {
  // Another layer may claim its plainest paths, and take some of the others out again.
  const excepting = config.layers.filter(({ selector }) =>
    selector.clauses.some(({ files, ignores }) => files && ignores.length > 0),
  );
  if (layer.selector.opaque || config.examine([layer, ...excepting]) === "some") return false;
  const dialect = { format: config.opened.format, universal: universalGlobsOf(config.eslint) };
  const stays = (other: Layer): boolean => !gone.has(other) && !other.selector.opaque && !other.eslintrc?.implicit;
  const keepsItsFiles = ({ layers, samples }: Scope): boolean => {
    const others = layers.filter(stays).map(({ selector }) => selector);
    const claimed = samples.filter(({ path }) => isLintedAmong([layer.selector], dialect, path));
    return claimed.every(({ path }) => isLintedAmong(others, dialect, path));
  };
  return config.scopes.filter((scope) => scope.has(layer)).every(keepsItsFiles);
}

/** Whether ESLint would lint the same files without the layers that this literal makes. If so, they join `dropped`. */
export function claimsNothing(object: Collection, configs: readonly ConfigWithOrigins[], dropped: Set<Layer>): boolean {
  const uses = configs.flatMap(({ config, origins }) =>
    config.layers.filter((layer) => origins.layer(layer).object === object).map((layer) => ({ config, layer })),
  );
  const gone = new Set([...dropped, ...uses.map(({ layer }) => layer)]);
  if (uses.length === 0 || !uses.every(({ config, layer }) => isClaimedByOthers(layer, config, gone))) return false;
  for (const layer of gone) dropped.add(layer);
  return true;
}

function survivorsIn({ members }: Collection, removals: ReadonlySet<Member>): Member[] {
  return members.filter((member) => !removals.has(member));
}

function siblingsOf(member: Member, removals: ReadonlySet<Member>): Member[] {
  return survivorsIn(member.parent, removals).filter((other) => other !== member);
}

function isEmptied(collection: Collection, removals: ReadonlySet<Member>): boolean {
  return survivorsIn(collection, removals).length === 0 && !hasComments(collection, removals);
}

/** The `rules` key of an emptied object, unless a spread or a second such key would show through. */
function emptiedRulesKey(collection: Collection, removals: ReadonlySet<Member>): Member | undefined {
  const key = collection.holder;
  if (key?.key !== "rules" || !isEmptied(collection, removals)) return undefined;
  const { language, text } = key.parent.source;
  const mayBeUsedElsewhere = language === "yaml" && /(?:^|\s)&\S/u.test(text);
  const hidesOtherRules = siblingsOf(key, removals).some((other) => other.key === undefined || other.key === "rules");
  return mayBeUsedElsewhere || hidesOtherRules ? undefined : key;
}

function overridesKeyOf({ parent }: Member): Member | undefined {
  return parent.holder?.key === "overrides" ? parent.holder : undefined;
}

/** The item of a list that this layer is, if the list and the comments around it allow it to go. */
function removableItemOf(layer: Collection, removals: ReadonlySet<Member>): Member | undefined {
  const item = layer.holder;
  if (item?.parent.kind !== "array" || hasComments(layer, removals) || mayHeadGroup(item, removals)) return undefined;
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
 * Also removes the `rules` objects and layers that the draft's removals leave empty, where that changes nothing.
 * `dropped` has the layers that cannot be counted on to make ESLint lint a file.
 */
export function tidy({ removals }: Draft, configs: readonly ConfigWithOrigins[], dropped = new Set<Layer>()): void {
  for (const collection of unique([...removals].map(({ parent }) => parent))) {
    const key = emptiedRulesKey(collection, removals);
    if (!key) continue;
    const layer = key.parent;
    const otherKeys = siblingsOf(key, removals).map((member) => member.key ?? "");
    const onlySelects = otherKeys.every((name) => SELECTING_KEYS.includes(name));
    const item = onlySelects ? removableItemOf(layer, removals) : undefined;
    const becomesEmptyConfig = otherKeys.length === 0 && layer.holder?.parent.kind !== "array" && !layer.isBlock;
    // With nothing beside it, `ignores` would ignore its files for every layer.
    const standsWithoutRules = !onlySelects || otherKeys.includes("files") || becomesEmptyConfig;
    if (item && claimsNothing(layer, configs, dropped)) removeLayer(item, removals);
    else if (standsWithoutRules) removals.add(key);
  }
}
