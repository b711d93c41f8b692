import path from "node:path";
import { matchesSelector, type ConfigWithOrigins } from "../config/index.js";
import {
  globOfPattern,
  ignoredWith,
  ignoreListsOf,
  ignoresGlobally,
  type Clause,
  type IgnoreList,
} from "../eslint/index.js";
import { cached, isText, once, relativePath, toArray, type Context } from "../util/index.js";
import {
  locationInManifest,
  locationOfLine,
  locationOfString,
  reasonInLayer,
  reasonInScript,
  reasonOf,
  type Reason,
} from "./reason.js";
import { memberOf, stringsOf } from "./written.js";

interface Ignore {
  isNegated: boolean;
  matches: (step: string) => boolean;
  reason: () => Reason;
}

function ignoresOf(clause: Clause, reasonAt: (at: number, glob: string) => Reason): Ignore[] {
  return clause.ignores.map((glob, at) => {
    const selector = { clauses: [{ ...clause, files: [[glob.replace(/^!+/u, "")]], ignores: [] }] };
    return {
      isNegated: glob.startsWith("!"),
      matches: (step) => matchesSelector(selector, step),
      reason: once(() => reasonAt(at, glob)),
    };
  });
}

function defaultIgnores(globs: string[]): Ignore[] {
  const clause = { base: "", prefix: "", files: null, ignores: globs };
  return ignoresOf(clause, (_, pattern) => reasonOf("default-ignores", { pattern }));
}

function flatIgnores(configWithOrigins: ConfigWithOrigins, context: Context): Ignore[] {
  const { opened, layers } = configWithOrigins.config;
  const written = layers
    .filter((layer) => ignoresGlobally(opened, layer))
    .flatMap((layer) => {
      const patterns = toArray<unknown>(layer.data.ignores).filter(isText);
      const reasonAt = (at: number, glob: string): Reason =>
        reasonInLayer("ignores", patterns[at] ?? glob, layer, configWithOrigins, context);
      return layer.selector.clauses.flatMap((clause) => ignoresOf(clause, reasonAt));
    });
  return [...defaultIgnores(["**/node_modules/", ".git/"]), ...written];
}

function reasonInList(
  { file }: IgnoreList,
  pattern: string,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): Reason {
  if (file === null) return reasonInScript("ignores", pattern, configWithOrigins, context);
  const location =
    path.basename(file) === "package.json"
      ? locationInManifest(file, "eslintIgnore", pattern, context)
      : locationOfLine(file, (lines) => lines.findLastIndex((line) => line.trim() === pattern.trim()), context);
  return reasonOf("ignores", { pattern, ...location });
}

function reasonInIgnorePatterns(glob: string, { config, origins }: ConfigWithOrigins, context: Context): Reason {
  const written = config.layers
    .flatMap((layer) => memberOf(origins.layer(layer).object, "ignorePatterns") ?? [])
    .flatMap((list) => stringsOf(list))
    .findLast(({ text }) => globOfPattern(config.opened, text, true) === glob);
  if (!written) return reasonOf("ignores", { pattern: glob });
  return reasonOf("ignores", { pattern: written.text, ...locationOfString(written, context) });
}

function eslintrcIgnores(configWithOrigins: ConfigWithOrigins, context: Context): Ignore[] {
  const { opened } = configWithOrigins.config;
  const [dotfiles, ...clauses] = opened.allIgnores();
  const lists = ignoreListsOf(opened);
  const written = clauses.flatMap((clause, index) => {
    const list = lists[index - (clauses.length - lists.length)];
    return ignoresOf(clause, (at, glob) =>
      list
        ? reasonInList(list, list.patterns[at] ?? glob, configWithOrigins, context)
        : reasonInIgnorePatterns(glob, configWithOrigins, context),
    );
  });
  return [
    ...(dotfiles ? ignoresOf(dotfiles, () => reasonOf("dotfile", { pattern: ".*" })) : []),
    ...defaultIgnores(["**/node_modules/*"]),
    ...written,
  ];
}

/** No glob tells what a function in `ignores` does, so ESLint is asked. */
function functionIgnores(configWithOrigins: ConfigWithOrigins, context: Context): (file: string) => Reason | undefined {
  const { opened, layers } = configWithOrigins.config;
  const withFunctions = layers.filter((layer) => layer.selector.opaque && ignoresGlobally(opened, layer));
  const [first] = withFunctions;
  if (!first) return () => undefined;
  const isIgnored = ignoredWith(opened, first, toArray<unknown>(first.data.ignores));
  const reason =
    withFunctions.length === 1
      ? reasonInLayer("ignores", "(function)", first, configWithOrigins, context)
      : reasonOf("ignores");
  return (file) => (isIgnored(file) ? reason : undefined);
}

/**
 * Names what ignores an absolute path, of which ESLint has said that it does not lint it. A directory's path ends in `/`.
 * The highest ignored directory decides, since ESLint does not enter it; and there the last pattern that matches.
 */
export function ignoreFinder(
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): (file: string) => Reason | undefined {
  const { format, source } = configWithOrigins.config.opened;
  const ignores = once(() => (format === "flat" ? flatIgnores : eslintrcIgnores)(configWithOrigins, context));
  const byFunction = once(() => functionIgnores(configWithOrigins, context));
  const ofStep = (step: string): Reason | undefined => {
    const last = ignores().findLast(({ matches }) => matches(step));
    return last && !last.isNegated ? last.reason() : undefined;
  };
  const directories = new Map<string, Reason | undefined>();
  return (file) => {
    const relative = relativePath(source.directory, file) + (file.endsWith("/") ? "/" : "");
    for (const { index } of relative.matchAll(/\//gu)) {
      const step = relative.slice(0, index + 1);
      const reason = cached(directories, step, () => ofStep(step));
      if (reason) return { ...reason, directory: context.show(path.join(source.directory, step)) };
    }
    return ofStep(relative) ?? byFunction()(file);
  };
}
