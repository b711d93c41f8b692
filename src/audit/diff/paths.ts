import path from "node:path";
import {
  compileGlob,
  listIfReadable,
  literalGlob,
  samplesFor,
  selectorOf,
  type ConfigGlobs,
  type Narrowing,
  type Sample,
} from "../../config/index.js";
import type { Clause, Selector } from "../../eslint/index.js";
import {
  extensionWithDot,
  isInside,
  kindOf,
  relativePath,
  unique,
  uniqueBy,
  type Context,
} from "../../shared/index.js";
import { governingConfig, type Side, type SideConfig } from "./side.js";

// The paths on which two sides are compared: made-up ones for every overlap of their globs, and the project's real files.

const MOST_EXTENSIONS = 8;

/** The same clause for paths that start further down, at `way`; `undefined` if it matches none of those. */
function seenFrom(way: string, clause: Clause): Clause | undefined {
  const { base, prefix } = clause;
  if (way === "") return clause;
  if (base === "") return { ...clause, prefix: path.posix.join(prefix, way) };
  if (isInside(base, way, path.posix)) return { ...clause, base: "", prefix: path.posix.relative(base, way) };
  return isInside(way, base, path.posix) ? { ...clause, base: path.posix.relative(way, base) } : undefined;
}

function ignoresOf({ stored }: SideConfig): Clause[] {
  return stored.reach?.ignores ?? stored.ignores;
}

function globsFrom({ config, way }: { config: SideConfig; way: string }): ConfigGlobs {
  const { format, layers, reach, ignores } = config.stored;
  const ofScript = [
    ...(reach?.extensions ?? []).map((extension) => selectorOf([`**/*${extension}`])),
    ...(reach?.paths ?? []).map(({ glob, prefix = "" }) => ({
      clauses: [{ base: "", prefix, files: [[glob]], ignores: [] }],
    })),
  ];
  const opaque = config.live?.layers.some(({ selector }) => selector.opaque) ?? false;
  const selectors = [...layers, ...ofScript].flatMap(({ clauses }): Selector[] => {
    const moved = clauses.map((clause) => seenFrom(way, clause));
    return moved.every((clause) => clause !== undefined) ? [{ clauses: moved, opaque }] : [];
  });
  // A base config that ignores all, and dotfiles, would leave nothing to sample.
  const [, ...withoutDotfiles] = reach?.ignores ?? [];
  const skipped = reach?.ignores ? withoutDotfiles.filter((clause) => clause.ignores.join() !== "**/*") : ignores;
  return { format, selectors, ignores: skipped.flatMap((clause) => seenFrom(way, clause) ?? []) };
}

/** Overlaps with ignored paths do not matter, so each ignore pattern gets a few paths of its own. */
function samplesOfIgnore(clause: Clause, glob: string, extensions: readonly string[], context: Context): Sample[] {
  const bare = glob.replace(/^!+|\/$/gu, "");
  const shown = path.posix.join(clause.base, clause.prefix === "" ? bare : bare.replace(`${clause.prefix}/`, ""));
  const inside = { clauses: [{ ...clause, files: [[bare], [`${bare}/**`]], ignores: [] }], opaque: false };
  const globs = {
    format: "flat" as const,
    selectors: [inside, selectorOf(["*/*/**"]), selectorOf(["*/**"])],
    ignores: [],
  };
  const local = (file: string): string => path.posix.join(clause.prefix, path.posix.relative(clause.base, file));
  return extensions
    .flatMap((extension) => samplesFor([globs], [], { ext: [extension] }, context).samples)
    .flatMap((sample) => {
      if (compileGlob(bare).match(local(sample.path))) return { ...sample, globs: [shown] };
      // `*.min.js` would match a directory too, and there is none of that name.
      if (/\*[^/]*\.[^/]+$/u.test(bare)) return [];
      return compileGlob(`${bare}/**`).match(local(sample.path)) ? { ...sample, globs: [`${shown}/**`] } : [];
    });
}

function samplesIn(
  directory: string,
  below: readonly string[],
  sides: readonly Side[],
  { ext }: Narrowing,
  context: Context,
): Sample[] {
  const governing = sides.flatMap((side) => governingConfig(side, directory) ?? []);
  const globs = governing.map(globsFrom);
  const isFlat = globs.every(({ format }) => format === "flat");
  // Flat config parses .cjs files in its own way, unless a layer says how.
  const tellsCjs = isFlat && governing.some(({ config }) => config.stored.layers.some(({ setup }) => setup));
  const split = [...below.map((each) => `${literalGlob(each)}/**`), ...(tellsCjs ? ["**/*.cjs"] : [])];
  const splitting = globs
    .slice(0, 1)
    .map((first) => ({ ...first, selectors: split.map((glob) => selectorOf([glob])), ignores: [] }));
  const live = governing.flatMap(({ config, way }) => (way === "" && config.live?.opened) || []);
  const { samples, exhaustive } = samplesFor([...globs, ...splitting], live, { ext, thorough: true }, context);
  if (!exhaustive)
    context.note(
      "The two sides have too many overlapping globs to try them all together; each pair of them was tried.",
    );
  const recorded = governing.flatMap(({ config, way }) =>
    Object.keys((way === "" && !config.live && config.stored.paths) || {}),
  );
  const answers = recorded.map((file) => ({ path: file, globs: [file], speculative: false }));

  const ignores = governing.map(({ config, way }) =>
    ignoresOf(config).flatMap((clause) => seenFrom(way, clause) ?? []),
  );
  const haveSameIgnores = ignores.length === 2 && JSON.stringify(ignores[0]) === JSON.stringify(ignores[1]);
  const extensions = unique(
    samples.filter(({ speculative }) => !speculative).map((sample) => path.extname(sample.path)),
  );
  const ignored = (haveSameIgnores ? [] : ignores.flat()).flatMap((clause) =>
    clause.ignores.flatMap((glob) =>
      samplesOfIgnore(clause, glob, extensions.filter(Boolean).slice(0, MOST_EXTENSIONS), context),
    ),
  );
  return [...samples, ...answers, ...ignored].filter(
    (sample) => !below.some((each) => sample.path.startsWith(`${each}/`)),
  );
}

function madeUpPaths(sides: readonly Side[], narrowing: Narrowing, context: Context): Sample[] {
  const directories = unique(sides.flatMap(({ configs }) => [...configs.keys()])).sort();
  return directories.flatMap((directory) => {
    const lead = directory === "" ? "" : `${directory}/`;
    const below = directories
      .filter((other) => other !== directory && other.startsWith(lead))
      .map((other) => other.slice(lead.length));
    return samplesIn(directory, below, sides, narrowing, context).map((sample) => ({
      ...sample,
      path: lead + sample.path,
      globs: sample.globs.map((glob) => literalGlob(lead) + glob),
    }));
  });
}

function realPaths(root: string, sides: readonly Side[]): Sample[] {
  const isEntered = (directory: string): boolean =>
    sides.some((side) => {
      const governing = governingConfig(side, directory);
      if (governing) return governing.way === "" || !governing.config.ignoresDirectory(governing.way);
      return [...side.configs.keys()].some((other) => other.startsWith(`${directory}/`));
    });
  const visit = (directory: string): string[] => {
    const { files, directories } = listIfReadable(path.join(root, directory));
    const below = directories.map((child) => relativePath(root, child)).filter(isEntered);
    return [...files.sort().map((name) => path.posix.join(directory, name)), ...below.flatMap(visit)];
  };
  const files = kindOf(root) === "directory" ? visit("") : [];
  return files.map((file) => ({ path: file, globs: [literalGlob(file)], speculative: false, found: true }));
}

/** Paths from the project's root. Its real files are those under `root`. */
export function pathsToCompare(root: string, sides: readonly Side[], narrowing: Narrowing, context: Context): Sample[] {
  if (narrowing.file !== undefined) {
    const absolute = path.resolve(context.cwd, narrowing.file);
    const file = relativePath(isInside(root, absolute) ? root : context.cwd, absolute);
    return [{ path: file, globs: [file], speculative: false, found: kindOf(absolute) === "file" }];
  }
  const extensions = narrowing.ext?.map(extensionWithDot) ?? [];
  const isWanted = ({ path: file }: Sample): boolean =>
    extensions.length === 0 || extensions.some((each) => file.endsWith(each));
  const madeUp = uniqueBy(madeUpPaths(sides, narrowing, context), (sample) => sample.path);
  return [...madeUp, ...realPaths(root, sides)].filter(isWanted);
}
