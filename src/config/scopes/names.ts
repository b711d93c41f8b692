import { cached, unique } from "../../shared/index.js";
import type { Segment } from "./automaton.js";
import { literalGlob } from "./globs.js";
import { hasRealEnding, includesShape, overlap, type Shape } from "./shapes.js";
import { spellingsOf } from "./spellings.js";

export interface Name {
  /** Its wildcards are filled with a character that no glob has. So it matches a glob only if all of its shape do. */
  plain: string;
  shape: Shape;
  /** Its extension is made up. */
  speculative: boolean;
  /** Empty if it is made up. */
  extension: string;
}

const ANY: Shape = ["", ""];
const MOST_OVERLAPS = 400;

/** One shape for each segment, and one for each way that they overlap; `undefined` if those are too many. */
function overlapsOf(segments: readonly Segment[]): Shape[] | undefined {
  const shapes = new Map([[ANY.join("/"), ANY]]);
  for (const segment of segments) {
    const earlier = [...shapes.values()];
    for (const shape of segment.shapes()) {
      if (shape.length === 1) shapes.set(shape.join(), shape);
      for (const other of earlier) {
        const both = overlap(other, shape);
        if (both && !includesShape(shape, other)) shapes.set(both.join("/"), both);
      }
    }
    if (shapes.size > MOST_OVERLAPS) return undefined;
  }
  return [...shapes.values()];
}

/** Shapes put their parts in one order, with room between. That misses `x.a.b.js` where `*.a.*.b.js` is to be avoided. */
function shapesMayMiss(wildcards: readonly Segment[], names: readonly Name[], others: readonly Segment[]): boolean {
  const takesName = (segment: Segment): boolean =>
    segment.hasManyParts && !wildcards.includes(segment) && names.some(({ plain }) => segment.accepts(plain));
  const isInexact = ({ isSpeltOut, hasManyParts }: Segment): boolean =>
    !isSpeltOut || (hasManyParts && wildcards.length > 1);
  return wildcards.some(isInexact) || (wildcards.length > 1 && others.some(takesName));
}

function idsOf(segments: readonly Segment[]): string {
  return segments.map(({ id }) => id).join();
}

export interface Proposal {
  names: Name[];
  /** Each way in which the segments overlap has a name. */
  isComplete: boolean;
}

/** Proposes the names for the next step of a path that some segments tell apart. */
export class Names {
  readonly #byText = new Map<string, Name>();
  readonly #known = new Map<string, Proposal>();

  /** `kinds` are the names that ESLint lints. A file needs only one of them, so they are not combined with each other. */
  constructor(
    private readonly kinds: readonly Shape[],
    private readonly filler: string,
  ) {}

  /** `others` are the segments that a name should match only where that cannot be helped. */
  propose(segments: readonly Segment[], what: "file" | "dir", others: readonly Segment[]): Proposal {
    const wildcards = segments.filter(({ hasWildcard }) => hasWildcard).sort((a, b) => a.id - b.id);
    const { names, isComplete } = cached(this.#known, `${what} ${idsOf(wildcards)}`, () =>
      this.#proposeFor(wildcards, what),
    );
    const literals = segments.flatMap((segment) => (segment.hasWildcard ? [] : segment.shapes()));
    const proposal = { names: literals.length === 0 ? names : [...names, ...this.#toNames(literals)], isComplete };
    if (!isComplete || !shapesMayMiss(wildcards, names, others)) return proposal;
    const avoided = others.filter((segment) => !segments.includes(segment));
    const key = `${what} ${idsOf(segments)} ${idsOf(avoided)}`;
    return cached(this.#known, key, () => this.#withMissedNames(proposal.names, segments, avoided, what));
  }

  #withMissedNames(
    known: readonly Name[],
    segments: readonly Segment[],
    avoided: readonly Segment[],
    what: "file" | "dir",
  ): Proposal {
    const kinds = what === "file" ? this.kinds : [];
    // A plain name matters only where it takes a name from a wildcard.
    const isTelling = ({ hasWildcard, shapes }: Segment): boolean =>
      hasWildcard || segments.some((other) => other.hasWildcard && other.accepts(shapes()[0]?.[0] ?? ""));
    const texts = [...segments, ...avoided].filter(isTelling).map(({ text }) => text);
    const spellings = spellingsOf(unique([...texts, ...kinds.map((kind) => kind.map(literalGlob).join("*"))]));

    const kept = new Map<string, Segment[][]>();
    const isKind = (name: string): boolean[] => kinds.map((kind) => includesShape(kind, [name]));
    const isNew = (name: string): boolean => {
      const key = [segments.map(({ accepts }) => accepts(name)), isKind(name)].join();
      const matched = avoided.filter(({ accepts }) => accepts(name));
      const alike = cached(kept, key, () => []);
      if (alike.some((earlier) => earlier.every((segment) => matched.includes(segment)))) return false;
      alike.push(matched);
      return true;
    };
    for (const { plain } of known) isNew(plain);
    const missed = (spellings ?? []).filter(isNew).map((plain) => {
      const shapes = [
        ...kinds.filter((kind) => includesShape(kind, [plain])),
        ...segments.flatMap((each) => (each.accepts(plain) ? each.shapes() : [])),
      ];
      const speculative = !shapes.some(hasRealEnding);
      return { plain, shape: [plain], speculative, extension: speculative ? "" : (plain.split(".").at(-1) ?? "") };
    });
    return { names: [...known, ...missed], isComplete: spellings !== undefined };
  }

  #toNames(shapes: readonly Shape[]): Name[] {
    return unique(
      shapes.map((shape) => {
        const plain = shape.join(this.filler);
        return cached(this.#byText, plain, () => ({
          plain,
          shape,
          speculative: !hasRealEnding(shape),
          extension: shape.at(-1)?.split(".").at(-1) ?? "",
        }));
      }),
    );
  }

  #proposeFor(wildcards: readonly Segment[], what: "file" | "dir"): Proposal {
    const overlaps = overlapsOf(wildcards);
    const shapes = overlaps ?? [ANY, ...wildcards.flatMap((segment) => segment.shapes())];
    const kinds = what === "file" ? this.kinds : [];
    const linted = shapes.flatMap((shape) => kinds.map((kind) => overlap(shape, kind)));
    return {
      names: this.#toNames([...linted.filter((shape) => shape !== undefined), ...kinds, ...shapes]),
      isComplete: overlaps !== undefined,
    };
  }
}
