import { cached } from "../../shared/index.js";
import type { Segment } from "./automaton.js";
import { globOf, hasRealEnding, namesOf, overlap, type Shape } from "./shapes.js";

/** A shape, with what is known of it. The same shapes come up in every directory, so each is worked out once. */
export interface KnownShape {
  shape: Shape;
  glob: string;
  real: boolean;
  /** The shapes of globs that it overlaps with, each with the overlap; as far as `compared` of them were tried. */
  overlaps: { partner: KnownShape; both: KnownShape }[];
  compared: number;
}

export class ShapeTable {
  readonly #byKey = new Map<string, KnownShape>();
  readonly #ofSegments = new Map<Segment, KnownShape[]>();
  /** The shapes with a wildcard that stand in some glob. */
  readonly #partners: KnownShape[] = [];
  readonly #names = {
    file: new Map<KnownShape, [string, Segment[]][]>(),
    dir: new Map<KnownShape, [string, Segment[]][]>(),
  };

  constructor(private readonly accepting: (name: string) => Segment[]) {}

  /** The order of the parts between the wildcards makes no other shape. */
  of(shape: Shape): KnownShape {
    const key = [shape.length, shape[0], shape.at(-1), ...shape.slice(1, -1).sort()].join("/");
    return cached(this.#byKey, key, () => ({
      shape,
      glob: globOf(shape),
      real: hasRealEnding(shape),
      overlaps: [],
      compared: 0,
    }));
  }

  ofSegment(segment: Segment): KnownShape[] {
    return cached(this.#ofSegments, segment, () => {
      const shapes = segment.shapes().map((shape) => this.of(shape));
      for (const known of shapes)
        if (known.shape.length > 1 && !this.#partners.includes(known)) this.#partners.push(known);
      return shapes;
    });
  }

  overlapsOf(known: KnownShape): KnownShape["overlaps"] {
    for (const partner of this.#partners.slice(known.compared)) {
      const both = overlap(known.shape, partner.shape);
      if (both) known.overlaps.push({ partner, both: this.of(both) });
    }
    known.compared = this.#partners.length;
    return known.overlaps;
  }

  /** Names of the shape, each with the segments of all globs that accept it. */
  namesOf(known: KnownShape, filler: "file" | "dir"): [name: string, accepting: Segment[]][] {
    return cached(this.#names[filler], known, () =>
      namesOf(known.shape, filler).map((name) => [name, this.accepting(name)]),
    );
  }
}
