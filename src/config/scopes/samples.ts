// Makes up one path for each way in which a config's globs can overlap. For `**/*.ts` and `test/**`:
//
// automaton.ts  knows two kinds of directory: `test/` and all below it, and any other.
// names.ts      proposes the names that the globs tell apart there: `file.js`, `file.ts`, and the directory `test`.
// This file     visits each kind once, and keeps `file.js`, `file.ts`, `test/file.js` and `test/file.ts`.
//
// ESLint then says which layers apply to each of these samples.
import type { Clause, Format, Selector } from "../../eslint/index.js";
import { cached, FindRulesError, groupBy, LIMITS, unique, uniqueBy } from "../../shared/index.js";
import { Automaton, enter, type Group, type GlobRest, type State } from "./automaton.js";
import { isIgnoredItself, literalGlob } from "./globs.js";
import { joinOwners, proposeNames, type Name } from "./names.js";
import { ShapeTable } from "./shape-table.js";

/** The globs of one config. */
export interface ConfigGlobs {
  format: Format;
  selectors: readonly Selector[];
  ignores: readonly Clause[];
}

export interface Sample {
  /** From the config's directory, with `/`. The file need not exist. */
  path: string;
  /** The paths that it stands for, for people to read. */
  globs: string[];
  /** Its extension is made up, because the globs leave it open. */
  speculative: boolean;
  /** It is one of the project's real files. */
  found?: boolean;
}

export interface SampleOptions {
  /** Only files with these extensions, each with its dot. */
  extensions?: readonly string[];
  /** Whether the answer depends on how layers overlap, and not only on each layer being seen. */
  thorough?: boolean;
}

export interface Sampling {
  samples: Sample[];
  /** Every overlap of the layers has a sample. */
  exhaustive: boolean;
}

interface Attempt {
  /** How many selectors one path may be made to match. */
  mostOwners: number;
  /** The numbers of samples, and of names tried for them, at which to give up. */
  budget: number;
  mostNames?: number;
}

interface Directory {
  path: string;
  glob: string;
  state: State;
  owners: readonly number[];
}

/** Under eslintrc, `eslint --ext` lints any file with the root config. This extension stands for those. */
const OTHER_EXTENSION = ".other";

function keyOf(positions: readonly GlobRest[]): string {
  return positions.map(({ id }) => id).join();
}

/** Directories whose globs end alike need the same names, whichever layers those globs are of. */
function segmentsOf(positions: readonly GlobRest[]): string {
  return unique(positions.map(({ segment, group }) => `${group.passive}${segment.text}`))
    .sort()
    .join("/");
}

function accepting({ segments }: Name, positions: readonly GlobRest[]): GlobRest[] {
  return positions.filter(({ segment }) => segments.includes(segment));
}

/** Whether a name only matches here because `**` lets it match at any depth. */
function depthOf(accepted: readonly GlobRest[], floating: ReadonlySet<GlobRest | undefined>): string {
  const telling = accepted.filter(({ group, isGlobstar }) => !group.passive && !isGlobstar);
  return telling.length > 0 && telling.every((position) => floating.has(position)) ? "**/" : "";
}

/** Walks the imagined directories, one for each state, and takes one file for each set of matching groups. */
function explore(
  { start }: Automaton,
  table: ShapeTable,
  configGlobs: readonly ConfigGlobs[],
  required: Group | undefined,
  { mostOwners, budget, mostNames = Infinity }: Attempt,
): Sample[] | undefined {
  const samples = new Map<string, Sample & { directory: Directory }>();
  const proposals = new Map<string, Name[] | undefined>();
  let names = 0;
  const seen = new Set([keyOf(start)]);
  const queue: Directory[] = [{ path: "", glob: "", state: start, owners: [] }];

  for (const directory of queue) {
    const { path, glob, state, owners } = directory;
    const floating = new Set(state.filter(({ isGlobstar }) => isGlobstar).map(({ next }) => next));
    const propose = (positions: State, isFile: boolean): Name[] | undefined =>
      cached(proposals, `${isFile} ${mostOwners === Infinity ? segmentsOf(positions) : keyOf(positions)}`, () => {
        const proposed = proposeNames(positions, isFile, mostOwners, budget * 4, table);
        names += proposed?.length ?? 0;
        return proposed;
      })?.filter((name) => mostOwners === Infinity || joinOwners(owners, name.owners).length <= mostOwners);
    const ofFiles = state.filter(({ next }) => !next);
    const ofFolders = state.filter(({ next, isGlobstar }) => next && !isGlobstar);
    const files = propose(ofFiles, true);
    const folders = propose(ofFolders, false);
    if (!files || !folders || names > mostNames) return undefined;

    const matches = new Map<string, { groups: number[]; key: string; depth: string }>();
    for (const file of files) {
      const { groups, key, depth } = cached(matches, file.signature, () => {
        const accepted = accepting(file, ofFiles);
        const ids = unique(accepted.map(({ group }) => group.id)).sort((a, b) => a - b);
        return { groups: ids, key: ids.join(), depth: depthOf(accepted, floating) };
      });
      if (required && !groups.includes(required.id)) continue;
      const speculative = !file.real || (!required && file.name.endsWith(OTHER_EXTENSION));
      const sample = cached(samples, `${speculative}${key}`, () => ({
        path: path + file.name,
        globs: [],
        speculative,
        directory,
      }));
      const name = speculative ? file.glob.replace(OTHER_EXTENSION, "") : file.glob;
      if (sample.directory === directory) sample.globs.push(glob + depth + name);
    }

    const open = folders.filter(
      ({ name }) => !configGlobs.some(({ ignores }) => isIgnoredItself(ignores, `${path}${name}/`)),
    );
    const steps = open.map((folder) => ({ folder, next: enter(state, folder.name) }));
    for (const [key, alike] of groupBy(steps, ({ next }) => keyOf(next))) {
      const [first] = alike;
      if (!first || seen.has(key)) continue;
      seen.add(key);
      const globs = unique(alike.map(({ folder }) => folder.glob));
      const step = globs.length === 1 || globs.includes("*") ? first.folder.glob : `{${globs.join()}}`;
      queue.push({
        path: `${path}${first.folder.name}/`,
        glob: `${glob}${depthOf(accepting(first.folder, ofFolders), floating)}${step}/`,
        state: first.next,
        owners: joinOwners(owners, first.folder.owners),
      });
    }
    if (samples.size > budget || queue.length > budget) return undefined;
  }
  return [...samples.values()].map(({ path, globs, speculative }) => ({ path, globs: unique(globs), speculative }));
}

function defaultExtensions(configGlobs: readonly ConfigGlobs[]): string[] {
  const formats = unique(configGlobs.map(({ format }) => format));
  // Flat config also lints .mjs and .cjs files unasked, which is no change that a migration made to the rules.
  if (formats.length > 1) return [".js"];
  return formats.includes("flat") ? [".js", ".mjs", ".cjs"] : [".js", OTHER_EXTENSION];
}

/** Paths that between them fall into every scope of the given configs. */
export function deriveSamples(configGlobs: readonly ConfigGlobs[], { extensions, thorough }: SampleOptions): Sampling {
  const automaton = new Automaton();
  const selectors = uniqueBy(
    configGlobs.flatMap((globs) => globs.selectors),
    (selector) => JSON.stringify(selector),
  );
  const endings = (extensions ?? defaultExtensions(configGlobs)).map((extension) => `**/*${literalGlob(extension)}`);
  const linted = automaton.addGroup(endings);
  // Flat config lints these three by default and no others, so a sample of one cannot stand for another.
  if (extensions) automaton.addGroup(["**/*.{js,mjs,cjs}"], undefined, undefined, true);
  // A function in `files` may be what makes ESLint lint these.
  if (selectors.some(({ opaque }) => opaque))
    for (const ending of ["ts", "tsx", "jsx", "vue"]) automaton.addGroup([`**/*.${ending}`]);
  selectors.forEach((selector, owner) => automaton.addSelector(selector, owner));
  for (const clause of configGlobs.flatMap(({ ignores }) => ignores)) automaton.addIgnores(clause);

  // n globs such as `**/test/**` overlap in 2^n ways. Past a budget we settle for every pair, then for each alone.
  const budget = Math.min(LIMITS.scopes, (thorough ? 3000 : 300) + 10 * selectors.length);
  const attempts: Attempt[] = thorough
    ? [
        { mostOwners: Infinity, budget },
        { mostOwners: 2, budget: LIMITS.scopes },
      ]
    : [
        { mostOwners: Infinity, budget, mostNames: budget * 4 },
        { mostOwners: 2, budget, mostNames: budget * 4 },
        { mostOwners: 1, budget: LIMITS.scopes },
      ];
  const table = new ShapeTable(automaton.accepting);
  for (const attempt of attempts) {
    const samples = explore(automaton, table, configGlobs, extensions && linted, attempt);
    if (samples) return { samples, exhaustive: attempt.mostOwners === Infinity };
  }
  throw new FindRulesError(`its globs make over ${LIMITS.scopes} scopes. Narrow the audit with --file or --ext.`);
}
