import type { Clause, Selector } from "../../eslint/index.js";
import { cached, once, unique } from "../../shared/index.js";
import { compileGlob, isNegated, literalGlob, withoutNegation } from "./globs.js";
import { shapesOf, type Shape } from "./shapes.js";

/** Globs of which it only matters whether any matches. */
export interface Group {
  id: number;
  /** The selector that it is part of; `undefined` for ESLint's defaults and for global ignores. */
  owner: number | undefined;
  /** It tells paths apart, but no path is made up to match it. */
  passive: boolean;
}

/** What stands between two slashes of a glob. */
export interface Segment {
  text: string;
  accepts(name: string): boolean;
  shapes: () => Shape[];
}

/** What is left of a glob once a path's leading directories have matched. */
export interface GlobRest {
  id: number;
  group: Group;
  isGlobstar: boolean;
  segment: Segment;
  next: GlobRest | undefined;
}

/** All that the globs know of a directory. Two directories in the same state hold the same scopes. */
export type State = readonly GlobRest[];

function settle(positions: Iterable<GlobRest>): State {
  const reached = new Set(positions);
  for (const { isGlobstar, next } of reached) if (isGlobstar && next) reached.add(next);
  const matchesAllBelow = ({ isGlobstar, next }: GlobRest): boolean => isGlobstar && !next;
  const decided = new Set([...reached].filter(matchesAllBelow).map(({ group }) => group));
  return [...reached]
    .filter((position) => matchesAllBelow(position) || !decided.has(position.group))
    .sort((a, b) => a.id - b.id);
}

export function enter(state: State, directory: string): State {
  const positions: GlobRest[] = [];
  for (const position of state) {
    if (position.isGlobstar) positions.push(position);
    else if (position.next && position.segment.accepts(directory)) positions.push(position.next);
  }
  return settle(positions);
}

/** Splits `files` into groups. `extends` multiplies two lists out, and each list is still one group. */
function groupsOfFiles(files: readonly string[][]): string[][] {
  const width = files[0]?.length ?? 0;
  const columns = Array.from({ length: width }, (_, at) => unique(files.flatMap((globs) => globs.slice(at, at + 1))));
  const combinations = columns.reduce((count, column) => count * column.length, 1);
  const isProduct = files.every(({ length }) => length === width) && combinations === unique(files.map(String)).length;
  const lists = isProduct
    ? columns
    : [
        files.filter(({ length }) => length === 1).flat(),
        ...unique(files.filter(({ length }) => length > 1).flat()).map((glob) => [glob]),
      ];
  return lists.flatMap((globs) => [
    globs.filter((glob) => !isNegated(glob)),
    ...globs.filter(isNegated).map((glob) => [glob]),
  ]);
}

/** Order matters in `ignores` only where negation starts or stops. */
function groupsOfIgnores(globs: readonly string[]): string[][] {
  const runs: string[][] = [];
  for (const [at, glob] of globs.entries()) {
    if (at === 0 || isNegated(glob) !== isNegated(globs[at - 1] ?? "")) runs.push([]);
    runs.at(-1)?.push(glob);
  }
  return runs;
}

function segmentOf(text: string, matcher: string | symbol | { test(name: string): boolean } | undefined): Segment {
  return {
    text,
    accepts: (name) =>
      typeof matcher === "object" ? matcher.test(name) : typeof matcher === "symbol" || matcher === name,
    shapes: once(() => shapesOf(text)),
  };
}

/** Turns globs into positions, sharing the ends that the globs of one group have in common. */
export class Automaton {
  readonly #positions = new Map<string, GlobRest>();
  readonly #segments = new Map<string, Segment>();
  readonly #accepting = new Map<string, Segment[]>();
  readonly #starts: GlobRest[] = [];
  #groups = 0;
  #count = 0;

  get start(): State {
    return settle(this.#starts);
  }

  /** Remembered, since the same names come up in every directory. All globs must have been added. */
  readonly accepting = (name: string): Segment[] =>
    cached(this.#accepting, name, () => [...this.#segments.values()].filter((segment) => segment.accepts(name)));

  addSelector({ clauses }: Selector, owner: number): void {
    for (const clause of clauses) {
      const groups = [
        ...groupsOfFiles(clause.files ?? []),
        ...groupsOfIgnores(clause.ignores),
        clause.base === "" ? [] : ["**"],
      ];
      for (const globs of groups) this.addGroup(globs, owner, clause);
    }
  }

  addIgnores(clause: Clause): void {
    for (const globs of groupsOfIgnores(clause.ignores))
      this.addGroup(globs, undefined, clause, !globs.some(isNegated));
  }

  addGroup(globs: readonly string[], owner?: number, clause?: Clause, passive = false): Group {
    const group = { id: this.#groups++, owner, passive };
    const base = clause?.base ? `${literalGlob(clause.base)}/` : "";
    let state = settle(globs.flatMap((glob) => this.#compile(base + withoutNegation(glob), group)));
    for (const directory of clause?.prefix ? clause.prefix.split("/") : []) state = enter(state, directory);
    this.#starts.push(...state);
    return group;
  }

  #compile(glob: string, group: Group): GlobRest[] {
    const { set, globParts } = compileGlob(glob);
    return globParts.flatMap((segments, row) => {
      let rest: GlobRest | undefined;
      for (const [at, segment] of [...segments.entries()].reverse()) {
        const next = rest;
        const matcher = set[row]?.[at];
        rest = cached(this.#positions, `${group.id}/${segments.slice(at).join("/")}`, () => ({
          id: this.#count++,
          group,
          isGlobstar: typeof matcher === "symbol",
          segment: cached(this.#segments, segment, () => segmentOf(segment, matcher)),
          next,
        }));
      }
      return rest ?? [];
    });
  }
}
