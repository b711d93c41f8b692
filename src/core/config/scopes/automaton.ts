import type { Anchor } from "../../eslint/index.js";
import { cached, compileGlob, literalGlob, once, unique, withoutNegation } from "../../util/index.js";
import { globFromConfig } from "./globs.js";
import { isSpeltOut, negatesInside, shapesOf, type Shape } from "./shapes.js";

/** The id of some globs of which it only matters whether any matches. */
export type Group = number;

interface Glob {
  id: number;
  /** For people to read; `undefined` for one that describes no files. */
  shown: string | undefined;
}

/** What stands between two slashes of a glob. */
export interface Segment {
  id: number;
  text: string;
  accepts: (name: string) => boolean;
  hasWildcard: boolean;
  shapes: () => Shape[];
  /** Its shapes hold every name that it accepts. */
  isSpeltOut: boolean;
  /** It has fixed text on both sides of a `*`. */
  hasManyParts: boolean;
  /** It takes made-up characters by more than a `*`, as `!(a)` and `[!a]*` do, and so may refuse real ones. */
  takesFiller: boolean;
}

/** What is left of a glob once a path's leading directories have matched. */
export interface Position {
  id: number;
  glob: Glob;
  group: Group;
  segment: Segment;
  isGlobstar: boolean;
  next: Position | undefined;
  /** It matches every file below. */
  matchesAll: boolean;
}

/** All that the globs know of a file. */
export interface Match {
  /** The positions at which its globs end. */
  ends: readonly Position[];
  groups: ReadonlySet<Group>;
  /** The same for files to which the same layers apply. */
  kind: string;
  shown: readonly string[];
}

/** The segments that accept a name. Names that no glob tells apart share one set. */
type Accepting = ReadonlySet<Segment>;

function settle(positions: Iterable<Position>): Position[] {
  const reached = new Set(positions);
  for (const { isGlobstar, next } of reached) if (isGlobstar && next) reached.add(next);
  return [...reached].sort((a, b) => a.id - b.id);
}

function advance(positions: readonly Position[], accepts: (segment: Segment) => boolean): Position[] {
  const advanced: Position[] = [];
  for (const position of positions) {
    if (position.isGlobstar) advanced.push(position);
    else if (position.next && accepts(position.segment)) advanced.push(position.next);
  }
  return settle(advanced);
}

export function idsOf(items: readonly { id: number }[]): string {
  return items.map(({ id }) => id).join();
}

/** All that the globs know of a directory. Two directories in the same state hold the same scopes. */
export class State {
  readonly #children = new Map<Accepting, State>();
  readonly #matches = new Map<Accepting, Match>();
  readonly #byAdvancing = new Map<string, State>();
  readonly #steps = once(() => this.positions.filter(({ next, isGlobstar }) => next && !isGlobstar));
  readonly #ends = once(() => this.positions.filter(({ next }) => !next));

  constructor(
    readonly positions: readonly Position[],
    private readonly automaton: Automaton,
  ) {}

  enter(directory: string): State {
    const accepting = this.automaton.accepting(directory);
    return cached(this.#children, accepting, () => {
      const advancing = this.#steps().filter(({ segment }) => accepting.has(segment));
      // Most names advance no glob, or the same ones as another name.
      return cached(this.#byAdvancing, idsOf(advancing), () =>
        this.automaton.stateOf(advance(this.positions, (segment) => accepting.has(segment))),
      );
    });
  }

  match(file: string): Match {
    const accepting = this.automaton.accepting(file);
    return cached(this.#matches, accepting, () =>
      this.automaton.matchOf(this.#ends().filter(({ isGlobstar, segment }) => isGlobstar || accepting.has(segment))),
    );
  }
}

/** Matches a path against many globs at once, a step at a time. Steps are remembered, so most cost one lookup. */
export class Automaton {
  readonly #segments = new Map<string, Segment>();
  readonly #literals = new Map<string, Segment>();
  /** By the extension that they ask for, if any. */
  readonly #wildcards = new Map<string, Segment[]>();
  readonly #acceptingByName = new Map<string, Accepting>();
  readonly #acceptingByIds = new Map<string, Accepting>();
  readonly #states = new Map<string, State>();
  readonly #matches = new Map<string, Match>();
  readonly #starts: Position[] = [];
  #count = 0;

  /** All groups must have been added. */
  readonly start = once(() => this.stateOf(settle(this.#starts)));

  addGroup(globs: readonly string[], anchor: Anchor, isShown: boolean): Group {
    const group = this.#count++;
    const base = anchor.base === "" ? "" : `${literalGlob(anchor.base)}/`;
    const starts = globs.map(withoutNegation).flatMap((text) => {
      const glob = { id: this.#count++, shown: isShown ? globFromConfig(text, anchor) : undefined };
      return this.#compile(base + text, glob, group);
    });
    const way = anchor.prefix === "" ? [] : anchor.prefix.split("/");
    this.#starts.push(...way.reduce((now, name) => advance(now, ({ accepts }) => accepts(name)), settle(starts)));
    return group;
  }

  accepting(name: string): Accepting {
    return cached(this.#acceptingByName, name, () => {
      const literal = this.#literals.get(name);
      const ending = name.slice(name.lastIndexOf("."));
      const candidates = [...(this.#wildcards.get("") ?? []), ...(this.#wildcards.get(ending) ?? [])];
      const segments = candidates.filter(({ accepts }) => accepts(name));
      if (literal) segments.push(literal);
      return cached(this.#acceptingByIds, idsOf(segments), () => new Set(segments));
    });
  }

  stateOf(positions: readonly Position[]): State {
    return cached(this.#states, idsOf(positions), () => new State(positions, this));
  }

  matchOf(ends: readonly Position[]): Match {
    return cached(this.#matches, idsOf(ends.map(({ glob }) => glob)), () => {
      const groups = new Set(ends.map(({ group }) => group));
      return { ends, groups, kind: [...groups].join(), shown: unique(ends.flatMap(({ glob }) => glob.shown ?? [])) };
    });
  }

  #segmentOf(text: string, matcher: string | symbol | { test(name: string): boolean } | undefined): Segment {
    const isLiteral = typeof matcher === "string";
    return cached(this.#segments, isLiteral ? `/${matcher}` : text, () => {
      const segment = {
        id: this.#count++,
        text,
        accepts: (name: string) => (typeof matcher === "object" ? matcher.test(name) : matcher === name),
        hasWildcard: !isLiteral,
        shapes: once(() => shapesOf(text)),
        isSpeltOut: isLiteral || isSpeltOut(text),
        hasManyParts: !isLiteral && /[^*(|]\*+[^*(|)]/u.test(text),
        takesFiller: !isLiteral && (negatesInside(text) || /\?(?!\()/u.test(text)),
      };
      if (isLiteral) this.#literals.set(matcher, segment);
      else if (typeof matcher === "object")
        cached(this.#wildcards, /\.\w+$/u.exec(text)?.[0] ?? "", () => []).push(segment);
      return segment;
    });
  }

  /** The alternatives of a glob's braces share the ends that they have in common. */
  #compile(text: string, glob: Glob, group: Group): Position[] {
    const { set, globParts } = compileGlob(text);
    const byRest = new Map<string, Position>();
    return globParts.flatMap((segments, row) => {
      let first: Position | undefined;
      for (const [at, segment] of [...segments.entries()].reverse()) {
        const next = first;
        const matcher = set[row]?.[at];
        const isGlobstar = typeof matcher === "symbol";
        const rest = segments.slice(at).join("/");
        first = cached(byRest, rest, () => ({
          id: this.#count++,
          glob,
          group,
          segment: this.#segmentOf(segment, matcher),
          isGlobstar,
          next,
          matchesAll: isGlobstar && (rest === "**" || rest === "**/*"),
        }));
      }
      return first ?? [];
    });
  }
}
