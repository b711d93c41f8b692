import { cached, unique } from "../../shared/index.js";
import type { Segment } from "./automaton.js";
import { hasRealEnding, includesShape, overlap, type Shape } from "./shapes.js";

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

/** `?` and ranges are spelt with a few characters only, which may miss what they share with another wildcard. */
function mayMissOverlap(wildcards: readonly Segment[]): boolean {
  const telling = wildcards.filter(({ shapes }) => shapes().flat().join("") !== "");
  return telling.length > 1 && telling.some(({ isSpeltOut }) => !isSpeltOut);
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

  propose(segments: readonly Segment[], what: "file" | "dir"): Proposal {
    const wildcards = segments.filter(({ hasWildcard }) => hasWildcard).sort((a, b) => a.id - b.id);
    const key = `${what} ${wildcards.map(({ id }) => id).join()}`;
    const { names, isComplete } = cached(this.#known, key, () => this.#proposeFor(wildcards, what));
    const literals = segments.flatMap((segment) => (segment.hasWildcard ? [] : segment.shapes()));
    return { names: literals.length === 0 ? names : [...names, ...this.#toNames(literals)], isComplete };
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
      isComplete: overlaps !== undefined && !mayMissOverlap(wildcards),
    };
  }
}
