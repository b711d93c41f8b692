import type { Format } from "../eslint/index.js";
import type { LayerCondition } from "./layer-conditions.js";
import { Multiline, type Item } from "./style.js";

/** The keys that limit a flat layer to the paths that match both the condition and one of the globs in `within`. */
export function conditionItems(
  { base, files, ignores }: LayerCondition,
  within: readonly string[] | undefined,
): Item[] {
  // In a flat config, an inner array of `files` matches the paths that match all of its globs.
  const limited = within ? within.flatMap((glob) => (files ?? [[]]).map((globs) => [glob, ...globs])) : files;
  const items: Item[] = [];
  if (base !== "") items.push({ key: "basePath", value: base });
  if (limited !== null)
    items.push({ key: "files", value: limited.map((globs) => (globs.length === 1 ? globs.join() : globs)) });
  if (ignores.length > 0) items.push({ key: "ignores", value: ignores });
  return items;
}

function objectItem(...items: Item[]): Item {
  return { value: new Multiline("object", items) };
}

/** In eslintrc `overrides`, a glob without a slash would match at any depth. */
function anchorGlobs(globs: readonly string[]): string[] {
  return globs.map((glob) => (glob.includes("/") ? glob : `./${glob}`));
}

/** A layer with these rules, for the paths that match both the condition and one of the globs in `within`. */
export function newLayer(
  condition: LayerCondition,
  within: readonly string[] | undefined,
  rules: Item,
  format: Format,
): Item {
  if (format === "flat") return objectItem(...conditionItems(condition, within), rules);
  const { files, ignores } = condition;
  const excluded = ignores.length > 0 ? [{ key: "excludedFiles", value: anchorGlobs(ignores) }] : [];
  const override = objectItem(
    { key: "files", value: anchorGlobs(files?.flat() ?? within ?? ["**/*"]) },
    ...excluded,
    rules,
  );
  if (!within || !files) return override;
  // eslintrc can require two globs to match only through nested overrides.
  return objectItem(
    { key: "files", value: anchorGlobs(within) },
    { key: "overrides", value: new Multiline("array", [override]) },
  );
}
