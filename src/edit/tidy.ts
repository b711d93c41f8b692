import { isLintedAmong, mayHeadGroup, type Collection, type Member, type Traced } from "../config/index.js";
import { universalGlobsOf, type Layer } from "../eslint/index.js";
import { unique } from "../shared/index.js";
import type { Draft } from "./draft.js";
import { hasComments } from "./file-editor.js";

const SELECTING_KEYS = ["name", "basePath", "files", "ignores", "excludedFiles"];

/** Whether ESLint would lint the same files without the layers that this literal makes. */
export function claimsNothing(object: Collection, audited: readonly Traced[], dropped: Set<Layer>): boolean {
  const uses = audited.flatMap(({ config, origins }) =>
    config.layers.filter((layer) => origins.layer(layer).object === object).map((layer) => ({ config, layer })),
  );
  const gone = new Set([...dropped, ...uses.map(({ layer }) => layer)]);
  const isSafe = uses.every(({ config, layer }) => {
    const selectors = (layers: readonly Layer[]): Layer["selector"][] =>
      layers.filter(({ eslintrc }) => !eslintrc?.implicit).map(({ selector }) => selector);
    const dialect = { format: config.opened.format, universal: universalGlobsOf(config.eslint) };
    // Another layer may claim its plainest paths, and take some of the others out again.
    const excepting = config.layers.filter(({ selector }) =>
      selector.clauses.some(({ files, ignores }) => files && ignores.length > 0),
    );
    return (
      !layer.selector.opaque &&
      config.examine([layer, ...excepting]) !== "some" &&
      config.scopes
        .filter((scope) => scope.has(layer))
        .every(({ layers, samples }) => {
          const others = selectors(layers.filter((other) => !gone.has(other) && !other.selector.opaque));
          return samples.every(
            ({ path }) => !isLintedAmong([layer.selector], dialect, path) || isLintedAmong(others, dialect, path),
          );
        })
    );
  });
  if (!isSafe || uses.length === 0) return false;
  for (const layer of gone) dropped.add(layer);
  return true;
}

/**
 * Also removes the `rules` objects and layers that the draft's removals leave empty, where that changes nothing.
 * `dropped` has the layers that cannot be counted on to make ESLint lint a file.
 */
export function tidy(draft: Draft, audited: readonly Traced[], dropped = new Set<Layer>()): void {
  const { removals } = draft;
  const survivors = ({ members }: Collection, without?: Member): Member[] =>
    members.filter((member) => member !== without && !removals.has(member));

  for (const rules of unique([...removals].map(({ parent }) => parent))) {
    const key = rules.holder;
    if (key?.key !== "rules" || survivors(rules).length > 0 || hasComments(rules, removals)) continue;
    const object = key.parent;
    const others = survivors(object, key).map((member) => member.key);
    // A spread or a second `rules` key would show through, and a YAML anchor may be used elsewhere.
    const isAnchored = object.source.language === "yaml" && /(?:^|\s)&\S/u.test(object.source.text);
    if (others.includes(undefined) || others.includes("rules") || isAnchored) continue;

    const item = object.holder?.parent.kind === "array" ? object.holder : undefined;
    const list = item?.parent.holder?.key === "overrides" ? item.parent.holder : undefined;
    const onlySelects = others.every((name) => SELECTING_KEYS.includes(name ?? ""));
    const canGo =
      item && onlySelects && !hasComments(object, removals) && (list ?? survivors(item.parent, item).length > 0);
    if (canGo && !mayHeadGroup(item, removals) && claimsNothing(object, audited, dropped)) {
      removals.add(item);
      if (
        list &&
        survivors(item.parent).length === 0 &&
        !hasComments(item.parent, removals) &&
        survivors(list.parent, list).length > 0
      )
        removals.add(list);
    } else if (!onlySelects || others.includes("files") || (others.length === 0 && !item && !object.isBlock)) {
      // With nothing beside it, `ignores` would ignore its files for every layer.
      removals.add(key);
    }
  }
}
