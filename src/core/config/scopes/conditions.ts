import type { Clause, Selector } from "../../eslint/index.js";
import { groupBy, isNegated, unique, uniqueBy } from "../../util/index.js";
import type { Automaton, GroupId } from "./automaton.js";
import { mayClaim } from "./claims.js";

/** The groups that a file matches. */
type MatchedGroups = ReadonlySet<GroupId>;

/** A group of globs that are either all negated or all not negated. */
export interface SignedGroup {
  group: GroupId;
  isNegated: boolean;
}

/** One entry of `files`, which also stands for other entries with the same groups. All its groups must hold. */
interface FilesEntry {
  written: readonly string[];
  groups: SignedGroup[];
}

type AddGroup = (globs: readonly string[]) => SignedGroup;

/**
 * `extends` multiplies two lists of globs out: `[a, b]` and `[c, d]` become `[[a, c], [a, d], [b, c], [b, d]]`.
 * Returns the original lists if `files` is such a product, and otherwise `undefined`.
 */
function factorsOf(files: readonly string[][]): string[][] | undefined {
  const width = files[0]?.length ?? 0;
  if (files.some(({ length }) => length !== width)) return undefined;
  const columns = Array.from({ length: width }, (_, index) => unique(files.map((globs) => globs[index] ?? "")));
  const combinations = columns.reduce((count, column) => count * column.length, 1);
  return combinations === unique(files.map(String)).length ? columns : undefined;
}

/** Globs that make ESLint lint a file are grouped apart from the others. `*` and each negated glob stay alone. */
function roleOf(glob: string): unknown {
  return isNegated(glob) || glob === "*" ? glob : mayClaim(glob, "flat");
}

/** Adds one group for each key, and returns the group of each glob. */
function addGroups(
  globs: readonly string[],
  keyOf: (glob: string) => unknown,
  add: AddGroup,
): Map<string, SignedGroup> {
  const groups = new Map<string, SignedGroup>();
  for (const members of groupBy(globs, keyOf).values()) {
    const group = add(members);
    for (const glob of members) groups.set(glob, group);
  }
  return groups;
}

/** Puts the globs of `files` into few groups, since each group multiplies the overlaps that a search must try. */
function compileFiles(files: readonly string[][], add: AddGroup): FilesEntry[] {
  const factors = factorsOf(files);
  const byColumn = factors?.map((factor) => addGroups(factor, roleOf, add));
  const unfactored = factors ? [] : files;
  const singles = addGroups(unfactored.filter(({ length }) => length === 1).flat(), roleOf, add);
  // The globs of an entry such as `["src/**", "**/*.ts"]` must all match, so each needs a group of its own.
  const combined = addGroups(unique(unfactored.filter(({ length }) => length > 1).flat()), String, add);
  const entries = files.map((written) => {
    const byGlob = written.length === 1 ? singles : combined;
    const groups = written.map((glob, index) => (byColumn?.[index] ?? byGlob).get(glob));
    return { written, groups: groups.filter((group) => group !== undefined) };
  });
  return uniqueBy(entries, ({ groups }) => groups.map(({ group }) => group).join());
}

/** In `files`, unlike in `ignores`, a second `!` undoes the first. */
function withoutDoubleNegation(glob: string): string {
  return glob.replace(/^(?:!!)+/u, "");
}

/** Splits `ignores` into runs of negated and of plain globs. The order within a run does not matter. */
export function splitAtNegation(globs: readonly string[]): string[][] {
  const runs: string[][] = [];
  for (const [index, glob] of globs.entries()) {
    if (index === 0 || isNegated(glob) !== isNegated(globs[index - 1] ?? "")) runs.push([]);
    runs.at(-1)?.push(glob);
  }
  return runs;
}

export function addGlobs(
  automaton: Automaton,
  globs: readonly string[],
  clause: Clause,
  isShown: boolean,
): SignedGroup {
  return { group: automaton.addGroup(globs, clause, isShown), isNegated: globs.some(isNegated) };
}

/** Whether a list of `ignores` excludes a file. The last run that matches decides. */
export function isIgnoredBy(runs: readonly SignedGroup[], matched: MatchedGroups): boolean {
  return runs.findLast(({ group }) => matched.has(group))?.isNegated === false;
}

function matchesEntry({ groups }: FilesEntry, matched: MatchedGroups): boolean {
  return groups.every((signed) => matched.has(signed.group) !== signed.isNegated);
}

/**
 * A layer's `files` and `ignores` in terms of the automaton's groups. It only steers the search for paths. ESLint has
 * the last word on which layers apply to a path.
 */
export class CompiledSelector {
  readonly groups: GroupId[];
  /** The groups that exclude a path: the plain globs of `ignores`, and the negated globs of `files`. */
  readonly exclusions: GroupId[];
  readonly #clauses: { base: GroupId | undefined; entries: FilesEntry[] | undefined; ignores: SignedGroup[] }[];

  constructor({ clauses }: Selector, automaton: Automaton) {
    this.#clauses = clauses.map((clause) => {
      const add = (globs: readonly string[]): SignedGroup => addGlobs(automaton, globs, clause, true);
      // A layer that only excludes paths applies to all other paths, but only to those under its `basePath`.
      const needsBase = clause.base !== "" && (clause.files?.some((entry) => entry.every(isNegated)) ?? true);
      return {
        entries: clause.files
          ? compileFiles(clause.files, (globs) => add(globs.map(withoutDoubleNegation)))
          : undefined,
        base: needsBase ? add(["**"]).group : undefined,
        ignores: splitAtNegation(clause.ignores).map(add),
      };
    });
    const files = unique(this.#clauses.flatMap(({ entries = [] }) => entries.flatMap(({ groups }) => groups)));
    const ignores = this.#clauses.flatMap((clause) => clause.ignores);
    const bases = this.#clauses.map(({ base }) => base).filter((base) => base !== undefined);
    this.groups = [...[...files, ...ignores].map(({ group }) => group), ...bases];
    const negatedFiles = files.filter((signed) => signed.isNegated);
    const plainIgnores = ignores.filter((signed) => !signed.isNegated);
    this.exclusions = [...negatedFiles, ...plainIgnores].map(({ group }) => group);
  }

  /**
   * Whether the layer applies to a file. Only the entries of `files` that pass `filter` count. A function in `files` is
   * assumed to match.
   */
  applies(matched: MatchedGroups, filter: (entry: readonly string[]) => boolean = () => true): boolean {
    return this.#clauses.every(
      ({ base, entries, ignores }) =>
        (base === undefined || matched.has(base)) &&
        (entries?.some((entry) => matchesEntry(entry, matched) && filter(entry.written)) ?? true) &&
        !isIgnoredBy(ignores, matched),
    );
  }
}
