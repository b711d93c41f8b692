import type { Layer } from "../../eslint/index.js";
import { someOf, type Context } from "../../shared/index.js";
import { placeOf, type Span, type SourceFile } from "../syntax/tree.js";
import type { Traced } from "./origins.js";

/** `defineConfig` names an extension "outer > inner", and puts an index where a name is missing. */
export function givenNameOf({ name }: Layer): string | undefined {
  const steps = name?.split(" > ").filter((step) => !/^(?:User|Extended)Config(?:\[\d+\])+$/u.test(step));
  return steps?.length ? steps.join(" > ") : undefined;
}

/** By what a person can find a layer that has no name: its line, the preset that it is, or else its globs. */
export function unnamedLayerTitle(layer: Layer, { config, origins }: Traced, context: Context): string {
  const { object, entry, package: owner } = origins.layer(layer);
  const at = (source: SourceFile, { start }: Span): string => {
    const { line } = placeOf(source, start);
    const isInConfig = source.path === config.opened.source.file;
    return `the layer at ${isInConfig ? "line " : `${context.show(source.path)}:`}${line}`;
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
  const files = layer.globs.length > 0 ? someOf(layer.globs) : "every file";
  return `${owner === null ? "a layer" : `a layer of ${owner}`} for ${files}`;
}

/** For use in a sentence. */
export function layerLabel(layer: Layer, traced: Traced, context: Context): string {
  // ESLint names an override of eslintrc by its index.
  const name = layer.eslintrc && layer.globs.length > 0 ? undefined : givenNameOf(layer);
  return name === undefined ? unnamedLayerTitle(layer, traced, context) : `layer "${name}"`;
}
