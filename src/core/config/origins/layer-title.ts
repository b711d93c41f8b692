import type { Layer } from "../../eslint/index.js";
import { truncateList, type Context } from "../../util/index.js";
import { placeOf, type SourceFile } from "../syntax/tree.js";
import type { ConfigWithOrigins, Origins } from "./origins.js";

/**
 * Returns the name that the author gave to a layer. Generated names are left out: ESLint makes one from an index for an
 * eslintrc override, and for an unnamed part of `defineConfig`'s "outer > inner".
 */
export function givenNameOf({ name, eslintrc, globs }: Layer): string | undefined {
  if (eslintrc && globs.length > 0) return undefined;
  const parts = name?.split(" > ").filter((part) => !/^(?:User|Extended)Config(?:\[\d+\])+$/u.test(part));
  return parts?.length ? parts.join(" > ") : undefined;
}

/** Returns the code that names the layer's preset, or else the position at which the project writes the layer. */
function findInSource(layer: Layer, origins: Origins): string | { source: SourceFile; start: number } | undefined {
  const { object, entry } = origins.layer(layer);
  if (object) return object;
  if (!entry) return undefined;
  const { source } = entry.parent;
  const code = source.text.slice(entry.start, entry.end).replace(/^\.\.\./u, "");
  // Matches a leading reference such as `pkg.configs["flat/all"]`, and the parenthesis if it is called.
  const [, reference, call] = /^((?:[\w$.]|\[["'][\w/@-]+["']\])+)(?:$|(\())/u.exec(code) ?? [];
  if (reference === undefined) return { source, start: entry.start };
  const preset = reference.replace(/\.(?:map|flatMap|filter|flat|slice|concat)$/u, "");
  return call && preset === reference ? `${reference}()` : preset;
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
  const found = findInSource(layer, origins);
  if (typeof found === "string") return found;
  if (found) {
    const { line } = placeOf(found.source, found.start);
    const isInConfig = found.source.path === config.opened.source.file;
    const place = isInConfig ? `line ${line}` : `${context.show(found.source.path)}:${line}`;
    return isShort ? place : `the layer at ${place}`;
  }
  const packageName = origins.layer(layer).package;
  const files = layer.globs.length > 0 ? truncateList(layer.globs) : "every file";
  return `${packageName === null ? "a layer" : `a layer of ${packageName}`} for ${files}`;
}

/** Returns a phrase that refers to a layer within a sentence. */
export function layerLabel(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): string {
  const name = givenNameOf(layer);
  return name === undefined ? unnamedLayerTitle(layer, configWithOrigins, context) : `layer "${name}"`;
}

/** Whether `layerLabel` refers to the layer by its line, so that a message need not add the position. */
export function isLabelledByPosition(layer: Layer, { origins }: ConfigWithOrigins): boolean {
  return givenNameOf(layer) === undefined && typeof findInSource(layer, origins) === "object";
}
