import type { Layer } from "../../eslint/index.js";
import { truncateList, type Context } from "../../util/index.js";
import { placeOf, type SourceFile, type Span } from "../syntax/tree.js";
import type { ConfigWithOrigins } from "./origins.js";

/** Where a name is missing, ESLint puts an index: for an override of eslintrc, and in `defineConfig`'s "outer > inner". */
export function givenNameOf({ name, eslintrc, globs }: Layer): string | undefined {
  if (eslintrc && globs.length > 0) return undefined;
  const steps = name?.split(" > ").filter((step) => !/^(?:User|Extended)Config(?:\[\d+\])+$/u.test(step));
  return steps?.length ? steps.join(" > ") : undefined;
}

/**
 * By what a person can find a layer that has no name: its line, the preset that it is, or else its globs.
 * With `isShort`, "the layer at line 3" is just "line 3".
 */
export function unnamedLayerTitle(
  layer: Layer,
  { config, origins }: ConfigWithOrigins,
  context: Context,
  { isShort = false } = {},
): string {
  const { object, entry, package: owner } = origins.layer(layer);
  const at = (source: SourceFile, { start }: Span): string => {
    const { line } = placeOf(source, start);
    const isInConfig = source.path === config.opened.source.file;
    const place = isInConfig ? `line ${line}` : `${context.show(source.path)}:${line}`;
    return isShort ? place : `the layer at ${place}`;
  };
  if (object) return at(object.source, object);
  if (entry) {
    const { source } = entry.parent;
    const code = source.text.slice(entry.start, entry.end).replace(/^\.\.\./u, "");
    const [, reference, call] = /^((?:[\w$.]|\[["'][\w/@-]+["']\])+)(?:$|(\())/u.exec(code) ?? [];
    if (reference === undefined) return at(source, entry);
    const list = reference.replace(/\.(?:map|flatMap|filter|flat|slice|concat)$/u, "");
    return call && list === reference ? `${reference}()` : list;
  }
  const files = layer.globs.length > 0 ? truncateList(layer.globs) : "every file";
  return `${owner === null ? "a layer" : `a layer of ${owner}`} for ${files}`;
}

/** For use in a sentence. */
export function layerLabel(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): string {
  const name = givenNameOf(layer);
  return name === undefined ? unnamedLayerTitle(layer, configWithOrigins, context) : `layer "${name}"`;
}
