import path from "node:path";
import type { Ignoring } from "../../audit/index.js";
import { isIgnored, layerLabel, matchesSelector, placeOf, type Traced } from "../../config/index.js";
import type { Clause, Layer } from "../../eslint/index.js";
import { listIfReadable, walk } from "../../project/index.js";
import { compileGlob, isFile, isText, relativePath, toArray, type Context } from "../../shared/index.js";

/** Whether a directory can hold a file of the layer. It spares the walk most of what is ignored. */
function mayHoldFiles({ selector }: Layer, directory: string): boolean {
  return selector.clauses.every(({ base, prefix, files }) => {
    if (directory === "" || base !== "" || prefix !== "" || !files) return true;
    const mayMatch = (glob: string): boolean => glob.startsWith("!") || compileGlob(glob).match(directory, true);
    return files.some((globs) => globs.every(mayMatch));
  });
}

function firstIgnoredFile(layer: Layer, root: string, ignores: readonly Clause[]): string | undefined {
  let found: string | undefined;
  const visit = (folder: string, names: readonly string[]): boolean => {
    if (found !== undefined || !mayHoldFiles(layer, relativePath(root, folder))) return false;
    found = names
      .map((name) => relativePath(root, path.join(folder, name)))
      .find((file) => matchesSelector(layer.selector, file) && isIgnored(ignores, file));
    return true;
  };
  walk(root, visit, { read: listIfReadable });
  return found;
}

function nameFlatLayer(layer: Layer, pattern: string, { config, origins }: Traced, context: Context): string {
  if (layer.fromScript) return "--ignore-pattern in the lint script";
  const { object, package: owner } = origins.layer(layer);
  if (object) return `the layer at ${context.show(object.source.path)}:${placeOf(object.source, object.start).line}`;
  // `globalIgnores(["dist/"])` is no literal, so only its pattern leads to a line.
  const { entry } = origins;
  const written = [...(entry?.text.matchAll(/globalIgnores\([^)]*/gu) ?? [])].find(([call]) => call.includes(pattern));
  if (entry && written) return `the layer at ${config.name}:${placeOf(entry, written.index).line}`;
  return `${layerLabel(layer, { config, origins }, context)} (${owner ?? config.name})`;
}

function nameEslintrcSource(file: string, { config, origins }: Traced, context: Context): string {
  const { ignores, source } = config.opened;
  if (isIgnored(ignores, file)) {
    const keys = config.layers.flatMap(
      (layer) => origins.layer(layer).object?.members.filter(({ key }) => key === "ignorePatterns") ?? [],
    );
    const [only] = keys;
    if (!only || ignores.length > 1) return "`ignorePatterns`";
    const written = only.parent.source;
    return `\`ignorePatterns\` at ${context.show(written.path)}:${placeOf(written, only.start).line}`;
  }
  if (/(?:^|\/)\./u.test(file)) return "ESLint's default for dotfiles";
  const { ignorePath, cwd = source.directory } = source.invocation ?? {};
  const ignoreFile = ignorePath ?? path.join(cwd, ".eslintignore");
  return isFile(ignoreFile) ? context.show(ignoreFile) : "`eslintIgnore` in package.json";
}

/** What ignores the files of a layer; `undefined` if it has none, also among the ignored. */
export function findIgnoring(layer: Layer, traced: Traced, context: Context): Ignoring | undefined {
  const { opened, layers } = traced.config;
  const ignores = opened.allIgnores();
  const file = firstIgnoredFile(layer, opened.source.directory, ignores);
  if (file === undefined) return undefined;
  const example = context.show(path.join(opened.source.directory, file));
  if (opened.format === "eslintrc") return { example, by: nameEslintrcSource(file, traced, context) };

  // A negation may lift what an earlier layer ignores, so the last one that changes the answer decides.
  const clause = ignores.findLast((_, at) => !isIgnored(ignores.slice(0, at), file));
  const ignoring = layers.find(({ selector }) => selector.clauses.some((each) => each === clause));
  if (!clause || !ignoring) return undefined;
  const at = clause.ignores.findIndex((glob) => isIgnored([{ ...clause, ignores: [glob] }], file));
  const pattern = toArray<unknown>(ignoring.data.ignores).filter(isText)[at] ?? "";
  return { example, by: `"${pattern}" in ${nameFlatLayer(ignoring, pattern, traced, context)}` };
}
