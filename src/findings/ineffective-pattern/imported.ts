import path from "node:path";
import { compileGlob, isInside, relativePath } from "../../core/util/index.js";
import { filesMatching, firstWithLayer, firstWithoutLayer, globOf, isLinted, type PatternList } from "./evidence.js";
import type { Flaw } from "./flaw.js";

/** `packages/app/src/**` in the root config matches nothing once packages/app imports that config. */
export function findImported(list: PatternList, pattern: string, writtenIn: string): Flaw | undefined {
  const home = path.dirname(writtenIn);
  const isFromAbove = home !== list.base && isInside(home, list.base) && list.layer.data.basePath === undefined;
  if (list.config.opened.format !== "flat" || !isFromAbove || /^(?:!|\*\*)/u.test(pattern)) return undefined;
  const way = relativePath(home, list.base);
  if (!compileGlob(globOf(list, pattern)).match(way, true) || filesMatching(list, pattern, 1).length > 0)
    return undefined;

  const meant = filesMatching({ ...list, base: home }, pattern).filter((file) => isLinted(list, file));
  const example = {
    files: () => firstWithoutLayer(list, meant),
    "layer-ignores": () => firstWithLayer(list, meant),
    "global-ignores": () => meant[0],
  }[list.role]();
  const segments = pattern.split("/");
  const depth = way.split("/").length;
  const write = segments.slice(0, depth).includes("**") ? [] : [segments.slice(depth).join("/")];
  return example === undefined ? undefined : { why: "imported", write, example };
}
