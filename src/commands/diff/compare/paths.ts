// The paths on which two sides are compared: made-up ones for the overlaps that can differ, and the project's real files.
import path from "node:path";
import {
  extensionsOf,
  globsInTextOf,
  hasExtension,
  probesFor,
  samplerFor,
  selectorOf,
  type Narrowing,
  type Sample,
  type Sampler,
} from "../../../core/config/index.js";
import { filesBelow, listIfReadable } from "../../../core/project/index.js";
import {
  cached,
  isInside,
  kindOf,
  literalGlob,
  relativePath,
  unique,
  uniqueBy,
  type Context,
} from "../../../core/util/index.js";
import { globsFrom, selectorsOfIgnores, withContentsOf, type SideGlobs } from "./globs.js";
import { askQuestions, type Paths } from "./questions.js";
import { governingConfig, type Side } from "./side.js";

const CJS = selectorOf(["**/*.cjs"]);

/** Paths that one side ignores lie where the other samples are not looked for. */
function samplesOfIgnores(globs: readonly SideGlobs[], extensions: string[] | undefined, context: Context): Sample[] {
  const [first, second] = globs.map(({ allIgnores }) => JSON.stringify(allIgnores));
  if (first === second) return [];
  const labels = globs.flatMap(({ allIgnores }) => allIgnores.flatMap(selectorsOfIgnores));
  const withContents = globs.map(({ format, selectors, allIgnores }) => ({
    format,
    selectors,
    ignores: allIgnores.map((clause) => ({ ...clause, ignores: clause.ignores.flatMap(withContentsOf) })),
  }));
  const splits = globs.flatMap(({ scriptPaths }) => scriptPaths);
  const sampler = samplerFor(withContents, { extensions, labels, splits, entersIgnored: true }, context);
  return labels.flatMap((label) => sampler.ofOverlaps([label]).samples);
}

/** The made-up paths of a directory that has a config on some side, without the directories `below` that have one too. */
function pathsIn(
  directory: string,
  below: readonly string[],
  sides: readonly Side[],
  extensions: string[] | undefined,
  context: Context,
): Paths & { sampler: Sampler } {
  const governing = sides.flatMap((side) => governingConfig(side, directory) ?? []);
  const globs = governing.map(globsFrom);
  const atTop = governing.filter(({ way }) => way === "").map(({ config }) => config);
  const written = atTop.flatMap(({ live }) => (live ? globsInTextOf(live.opened) : []));
  const nested = { base: "", prefix: "", files: null, ignores: below.map((each) => `${literalGlob(each)}/`) };
  const sampler = samplerFor(
    globs.map(({ format, selectors, ignores }) => ({ format, selectors, ignores: [...ignores, nested] })),
    {
      extensions,
      splits: globs.flatMap(({ scriptPaths }) => scriptPaths),
      labels: [CJS, ...written, ...globs.flatMap(({ allIgnores }) => allIgnores.flatMap(selectorsOfIgnores))],
    },
    context,
  );
  // Flat config parses .cjs files in its own way, unless a layer says how.
  const { samples, open } = askQuestions(sampler, globs, globs.every(({ format }) => format === "flat") ? [CJS] : []);
  const answered = atTop.flatMap(({ live, stored }) =>
    live ? probesFor(live.opened, sampler) : Object.keys(stored.paths ?? {}).map((file) => sampler.sampleOf(file)),
  );
  const ofWritten = written.flatMap((selector) => sampler.ofOverlaps([selector]).samples);
  const all = [
    ...sampler.ofEachLayer(),
    ...samples,
    ...answered,
    ...ofWritten,
    ...samplesOfIgnores(globs, extensions, context),
  ];
  const isOwn = ({ path: file, found }: Sample): boolean =>
    !found && !below.some((each) => file.startsWith(`${each}/`));
  return { sampler, samples: all.filter(isOwn), open };
}

/** Gives a path the globs of each directory above it that has a config. Paths with the same globs share the list. */
function globFinder(samplers: ReadonlyMap<string, Sampler>): (file: string) => readonly string[] {
  const lists = new Map<string, string[]>();
  return (file) => {
    const leads = ["", ...[...file.matchAll(/\//gu)].map(({ index }) => file.slice(0, index + 1))];
    const globs = leads.flatMap(
      (lead) =>
        samplers
          .get(lead)
          ?.sampleOf(file.slice(lead.length))
          .globs.map((glob) => literalGlob(lead) + glob) ?? [],
    );
    return cached(lists, globs.join("\0"), () => unique(globs));
  };
}

function realPaths(root: string, sides: readonly Side[]): string[] {
  const isEntered = (directory: string): boolean =>
    sides.some((side) => {
      const governing = governingConfig(side, directory);
      if (governing) return governing.way === "" || !governing.config.ignoresDirectory(governing.way);
      return [...side.configs.keys()].some((other) => other.startsWith(`${directory}/`));
    });
  const enters = (directory: string): boolean => isEntered(relativePath(root, directory));
  return filesBelow(root, { enters, read: listIfReadable }).map((file) => relativePath(root, file));
}

/** Paths from the project's root. Its real files are those under `root`. */
export function pathsToCompare(root: string, sides: readonly Side[], narrowing: Narrowing, context: Context): Paths {
  if (narrowing.file !== undefined) {
    const absolute = path.resolve(context.cwd, narrowing.file);
    const file = relativePath(isInside(root, absolute) ? root : context.cwd, absolute);
    return {
      samples: [{ path: file, globs: [file], speculative: false, found: kindOf(absolute) === "file" }],
      open: [],
    };
  }
  const extensions = extensionsOf(narrowing);
  const directories = unique(sides.flatMap(({ configs }) => [...configs.keys()])).sort();
  const parts = directories.map((directory) => {
    const lead = directory === "" ? "" : `${directory}/`;
    const below = directories
      .filter((other) => other !== directory && other.startsWith(lead))
      .map((other) => other.slice(lead.length));
    return { lead, ...pathsIn(directory, below, sides, extensions, context) };
  });
  const madeUp = parts.flatMap(({ lead, samples }) =>
    samples.map(({ path: file, speculative }) => ({ path: lead + file, speculative })),
  );
  const real = realPaths(root, sides).map((file) => ({ path: file, speculative: false, found: true }));
  const globsOf = globFinder(new Map(parts.map(({ lead, sampler }) => [lead, sampler])));
  const samples = [...uniqueBy(madeUp, (sample) => sample.path), ...real]
    .filter((sample) => hasExtension(sample.path, extensions))
    .map((sample) => ({ ...sample, globs: globsOf(sample.path) }));
  return { samples, open: unique(parts.flatMap(({ open }) => open)) };
}
