import type { Clause, Selector } from "../../eslint/index.js";
import { groupBy, isNegated, unique, uniqueBy } from "../../util/index.js";
import type { Automaton, Group } from "./automaton.js";
import { mayClaim } from "./claims.js";

/** The groups that a file matches. */
export type Matched = ReadonlySet<Group>;

export interface Globs {
  group: Group;
  isNegated: boolean;
}

/** One entry of `files`, or several that come to the same groups. All of these must hold. */
interface Entry {
  written: readonly string[];
  globs: Globs[];
}

/** Splits `files` into groups. `extends` multiplies two lists out, and each list is still one group. */
function entriesOf(files: readonly string[][], add: (globs: readonly string[]) => Globs): Entry[] {
  const width = files[0]?.length ?? 0;
  const columns = Array.from({ length: width }, (_, at) => unique(files.flatMap((globs) => globs.slice(at, at + 1))));
  const combinations = columns.reduce((count, column) => count * column.length, 1);
  const isProduct = files.every(({ length }) => length === width) && combinations === unique(files.map(String)).length;
  // Globs that make ESLint lint a file stand apart from those that do not.
  const roleOf = (glob: string): unknown => (isNegated(glob) || glob === "*" ? glob : mayClaim(glob, "flat"));
  const addAll = (globs: readonly string[], keyOf: (glob: string) => unknown): Map<string, Globs> =>
    new Map(
      [...groupBy(globs, keyOf).values()].flatMap((alike) => {
        const added = add(alike);
        return alike.map((glob) => [glob, added] as const);
      }),
    );
  const byColumn = isProduct ? columns.map((column) => addAll(column, roleOf)) : [];
  const rest = isProduct ? [] : files;
  const alone = addAll(rest.filter(({ length }) => length === 1).flat(), roleOf);
  const joined = addAll(unique(rest.filter(({ length }) => length > 1).flat()), String);
  const entries = files.map((written) => ({
    written,
    globs: written.flatMap((glob, at) => (byColumn[at] ?? (written.length === 1 ? alone : joined)).get(glob) ?? []),
  }));
  return uniqueBy(entries, ({ globs }) => globs.map(({ group }) => group).join());
}

/** In `files`, unlike in `ignores`, a second `!` undoes the first. */
function withoutDoubleNegation(glob: string): string {
  return glob.replace(/^(?:!!)+/u, "");
}

/** Order matters in `ignores` only where negation starts or stops. */
export function runsOf(globs: readonly string[]): string[][] {
  const runs: string[][] = [];
  for (const [at, glob] of globs.entries()) {
    if (at === 0 || isNegated(glob) !== isNegated(globs[at - 1] ?? "")) runs.push([]);
    runs.at(-1)?.push(glob);
  }
  return runs;
}

export function addGlobs(automaton: Automaton, globs: readonly string[], clause: Clause, isShown: boolean): Globs {
  return { group: automaton.addGroup(globs, clause, isShown), isNegated: globs.some(isNegated) };
}

/** The last run that matches decides. */
export function isIgnoredBy(runs: readonly Globs[], matched: Matched): boolean {
  return runs.findLast(({ group }) => matched.has(group))?.isNegated === false;
}

function holds({ globs }: Entry, matched: Matched): boolean {
  return globs.every((each) => matched.has(each.group) !== each.isNegated);
}

/** A selector in terms of the automaton's groups. It steers the search for paths; ESLint then says what applies to them. */
export class Condition {
  readonly groups: Group[];
  /** The groups that take a path out: `ignores`, and each `!` in `files`. */
  readonly exceptions: Group[];
  readonly #clauses: { base: Group | undefined; entries: Entry[] | undefined; ignores: Globs[] }[];

  constructor({ clauses }: Selector, automaton: Automaton) {
    this.#clauses = clauses.map((clause) => {
      const add = (globs: readonly string[]): Globs => addGlobs(automaton, globs, clause, true);
      // Under a `basePath`, a layer that only takes paths out holds all the others there.
      const needsBase = clause.base !== "" && (clause.files?.some((entry) => entry.every(isNegated)) ?? true);
      return {
        entries: clause.files ? entriesOf(clause.files, (globs) => add(globs.map(withoutDoubleNegation))) : undefined,
        base: needsBase ? add(["**"]).group : undefined,
        ignores: runsOf(clause.ignores).map(add),
      };
    });
    const files = unique(this.#clauses.flatMap(({ entries = [] }) => entries.flatMap(({ globs }) => globs)));
    const ignores = this.#clauses.flatMap((clause) => clause.ignores);
    const bases = this.#clauses.flatMap(({ base }) => base ?? []);
    this.groups = [...[...files, ...ignores].map(({ group }) => group), ...bases];
    this.exceptions = [...files.filter((each) => each.isNegated), ...ignores.filter((each) => !each.isNegated)].map(
      ({ group }) => group,
    );
  }

  /** `counts` limits it to some entries of `files`. A function is taken to match. */
  applies(matched: Matched, counts: (entry: readonly string[]) => boolean = () => true): boolean {
    return this.#clauses.every(
      ({ base, entries, ignores }) =>
        (base === undefined || matched.has(base)) &&
        (entries?.some((entry) => holds(entry, matched) && counts(entry.written)) ?? true) &&
        !isIgnoredBy(ignores, matched),
    );
  }
}
