import type { Format } from "../eslint/index.js";
import type { Condition } from "./cover.js";
import { Nested, type Item } from "./style.js";

/** The keys that limit a flat layer to the paths that match both the condition and one of the globs `within`. */
export function conditionItems({ base, files, ignores }: Condition, within: readonly string[] | undefined): Item[] {
  const limited = within ? within.flatMap((glob) => (files ?? [[]]).map((globs) => [glob, ...globs])) : files;
  return [
    base !== "" && { key: "basePath", value: base },
    limited !== null && { key: "files", value: limited.map((globs) => (globs.length === 1 ? globs.join() : globs)) },
    ignores.length > 0 && { key: "ignores", value: ignores },
  ].filter((item) => item !== false);
}

/** A layer with these rules, for the paths that match both the condition and one of the globs `within`. */
export function newLayer(
  condition: Condition,
  within: readonly string[] | undefined,
  rules: Item,
  format: Format,
): Item {
  const object = (...items: (Item | false)[]): Item => ({
    value: new Nested(
      "object",
      items.filter((item) => item !== false),
    ),
  });
  if (format === "flat") return object(...conditionItems(condition, within), rules);
  const { files, ignores } = condition;
  // Without a slash, an `overrides` glob would match at any depth.
  const anchored = (globs: readonly string[]): string[] =>
    globs.map((glob) => (glob.includes("/") ? glob : `./${glob}`));
  const excluded = ignores.length > 0 && { key: "excludedFiles", value: anchored(ignores) };
  const inner = object({ key: "files", value: anchored(files?.flat() ?? within ?? ["**/*"]) }, excluded, rules);
  return within && files
    ? object({ key: "files", value: anchored(within) }, { key: "overrides", value: new Nested("array", [inner]) })
    : inner;
}
