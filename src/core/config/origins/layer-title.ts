import type { Layer } from "../../eslint/index.js";
import { truncateList, type Context } from "../../util/index.js";
import { placeOf, type SourceFile, type Span } from "../syntax/tree.js";
import type { ConfigWithOrigins } from "./origins.js";

/**
 * Returns the name that the author gave to a layer. Generated names are left out: ESLint makes one from an index for an
 * eslintrc override, and for an unnamed part of `defineConfig`'s "outer > inner".
 */
export function givenNameOf({ name, eslintrc, globs }: Layer): string | undefined {
  if (eslintrc && globs.length > 0) return undefined;
  const parts = name?.split(" > ").filter((part) => !/^(?:User|Extended)Config(?:\[\d+\])+$/u.test(part));
  return parts?.length ? parts.join(" > ") : undefined;
}

/**
 * Describes a layer without a name so that a person can find it: by its line, by its preset, or else by its globs.
 * With `isShort`, "the layer at line 3" is just "line 3".
 */
export function unnamedLayerTitle(
  layer: Layer,
  { config, origins }: ConfigWithOrigins,
  context: Context,
  { isShort = false } = {},
): string {
  const { object, entry, package: packageName } = origins.layer(layer);
  const titleAt = (source: SourceFile, { start }: Span): string => {
    const { line } = placeOf(source, start);
    const isInConfig = source.path === config.opened.source.file;
    const place = isInConfig ? `line ${line}` : `${context.show(source.path)}:${line}`;
    return isShort ? place : `the layer at ${place}`;
  };
  if (object) return titleAt(object.source, object);
  if (entry) {
    const { source } = entry.parent;
    const code = source.text.slice(entry.start, entry.end).replace(/^\.\.\./u, "");
    // Matches a leading reference such as `pkg.configs["flat/all"]`, and the parenthesis if it is called.
    const [, reference, call] = /^((?:[\w$.]|\[["'][\w/@-]+["']\])+)(?:$|(\())/u.exec(code) ?? [];
    if (reference === undefined) return titleAt(source, entry);
    const preset = reference.replace(/\.(?:map|flatMap|filter|flat|slice|concat)$/u, "");
    return call && preset === reference ? `${reference}()` : preset;
  }
  const files = layer.globs.length > 0 ? truncateList(layer.globs) : "every file";
  return `${packageName === null ? "a layer" : `a layer of ${packageName}`} for ${files}`;
}

/** Returns a phrase that refers to a layer within a sentence. */
export function layerLabel(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): string {
  const name = givenNameOf(layer);
  return name === undefined ? unnamedLayerTitle(layer, configWithOrigins, context) : `layer "${name}"`;
}
