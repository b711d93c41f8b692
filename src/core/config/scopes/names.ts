import { cached, unique } from "../../util/index.js";
import { idsOf, type Segment } from "./automaton.js";
import { MissedNames } from "./missed-names.js";
import { hasRealEnding, includesShape, overlap, type Name, type Proposal, type Shape } from "./shapes.js";

type Entry = "file" | "dir";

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

/** Whether two parts of a shape could change places or share characters, as in `index.*.js`. */
function mayShrink(shape: Shape): boolean {
  const [first = "", second = ""] = shape;
  if (shape.length !== 2) return shape.filter(Boolean).length > 1;
  return [...second.matchAll(/./gu)].some(({ index }) => first.endsWith(second.slice(0, index + 1)));
}

/** Proposes the names for the next step of a path that some segments tell apart. */
export class Names {
  readonly #byText = new Map<string, Name>();
  readonly #known = new Map<string, Proposal>();
  readonly #takesOverlap = new Map<string, boolean>();
  readonly #missed = new MissedNames();

  /** `kinds` are the names that ESLint lints. A file needs only one of them, so they are not combined with each other. */
  constructor(
    private readonly kinds: readonly Shape[],
    private readonly filler: string,
  ) {}

  /** `others` are the segments that a name should match only where that cannot be helped. */
  propose(segments: readonly Segment[], what: Entry, others: readonly Segment[]): Proposal {
    const wildcards = segments.filter(({ hasWildcard }) => hasWildcard).sort((a, b) => a.id - b.id);
    const { names, isComplete } = this.#ofShapes(wildcards, what);
    const literals = segments.flatMap((segment) => (segment.hasWildcard ? [] : segment.shapes()));
    const proposal = { names: literals.length === 0 ? names : [...names, ...this.#toNames(literals)], isComplete };
    const inexact = isComplete ? this.#inexactAmong(wildcards, what, others) : [];
    if (inexact.length === 0) return proposal;
    const avoided = others.filter((segment) => !segments.includes(segment));
    const question = { segments, avoided, inexact, kinds: what === "file" ? this.kinds : [] };
    return cached(this.#known, `${what} ${idsOf(segments)} ${idsOf(avoided)}`, () =>
      this.#missed.addTo(proposal.names, question),
    );
  }

  #ofShapes(wildcards: readonly Segment[], what: Entry): Proposal {
    return cached(this.#known, `${what} ${idsOf(wildcards)}`, () => this.#proposeFor(wildcards, what));
  }

  /** Shapes put their parts in one order, with room between. So `*.a.*.b.js` takes the name for `*.a.*` and `*.b.js`. */
  #inexactAmong(wildcards: readonly Segment[], what: Entry, others: readonly Segment[]): Segment[] {
    const takesOverlap = (segment: Segment): boolean =>
      cached(this.#takesOverlap, `${what} ${idsOf(wildcards)} ${segment.id}`, () => {
        const { names } = this.#ofShapes(
          wildcards.filter((other) => other !== segment),
          what,
        );
        return names.some(({ plain, shape }) => segment.accepts(plain) && mayShrink(shape));
      });
    const takesName = ({ accepts }: Segment): boolean =>
      this.#ofShapes(wildcards, what).names.some(({ plain }) => accepts(plain));
    return [
      ...wildcards.filter(({ isSpeltOut }) => !isSpeltOut),
      ...others.filter((each) => (each.hasManyParts && takesOverlap(each)) || (each.takesFiller && takesName(each))),
    ];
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

  #proposeFor(wildcards: readonly Segment[], what: Entry): Proposal {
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
