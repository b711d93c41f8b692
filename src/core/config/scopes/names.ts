import { cached, unique } from "../../util/index.js";
import { idsOf, type Segment } from "./automaton.js";
import { MissedNames } from "./missed-names.js";
import {
  hasFixedEnding,
  includesShape,
  intersectShapes,
  type CandidateName,
  type Candidates,
  type Shape,
} from "./shapes.js";

export type NameKind = "file" | "dir";

const ANY_NAME: Shape = ["", ""];
const MAX_OVERLAPS = 400;

/** Returns one shape for each segment and one for each overlap of segments, or `undefined` if there are too many. */
function overlapsOf(segments: readonly Segment[]): Shape[] | undefined {
  const shapes = new Map([[ANY_NAME.join("/"), ANY_NAME]]);
  for (const segment of segments) {
    const earlier = [...shapes.values()];
    for (const shape of segment.shapes()) {
      if (shape.length === 1) shapes.set(shape.join(), shape);
      for (const other of earlier) {
        const both = intersectShapes(other, shape);
        if (both && !includesShape(shape, other)) shapes.set(both.join("/"), both);
      }
    }
    if (shapes.size > MAX_OVERLAPS) return undefined;
  }
  return [...shapes.values()];
}

/**
 * Whether the fixed parts of a shape could change places or share characters. For example, `index.*` and `*.js` give
 * the shape `index.*.js`, but `index.js` matches both too.
 */
function mayShrink(shape: Shape): boolean {
  const [first = "", second = ""] = shape;
  if (shape.length !== 2) return shape.filter(Boolean).length > 1;
  return [...second.matchAll(/./gu)].some(({ index }) => first.endsWith(second.slice(0, index + 1)));
}

/** Generates the file or directory names that a search tries in one directory: one for each overlap of segments. */
export class NameGenerator {
  readonly #namesByText = new Map<string, CandidateName>();
  readonly #candidates = new Map<string, Candidates>();
  readonly #acceptsOverlap = new Map<string, boolean>();
  readonly #missedNames = new MissedNames();

  /**
   * `fileTypes` are the names that ESLint lints. A file needs only one type, so types are not combined with each other.
   * `filler` replaces each wildcard.
   */
  constructor(
    private readonly fileTypes: readonly Shape[],
    private readonly filler: string,
  ) {}

  /** Returns names for the overlaps of `segments`. A name matches one of the `others` only if that is unavoidable. */
  generate(segments: readonly Segment[], kind: NameKind, others: readonly Segment[]): Candidates {
    const wildcards = segments.filter(({ hasWildcard }) => hasWildcard).sort((a, b) => a.id - b.id);
    const { names, isComplete } = this.#fromShapes(wildcards, kind);
    const literals = segments.filter(({ hasWildcard }) => !hasWildcard).flatMap((segment) => segment.shapes());
    const candidates = { names: literals.length === 0 ? names : [...names, ...this.#toNames(literals)], isComplete };
    const inexact = isComplete ? this.#findInexact(wildcards, kind, others) : [];
    if (inexact.length === 0) return candidates;
    const avoided = others.filter((segment) => !segments.includes(segment));
    const query = { segments, avoided, inexact, fileTypes: kind === "file" ? this.fileTypes : [] };
    return cached(this.#candidates, `${kind} ${idsOf(segments)} ${idsOf(avoided)}`, () =>
      this.#missedNames.addTo(candidates.names, query),
    );
  }

  #fromShapes(wildcards: readonly Segment[], kind: NameKind): Candidates {
    return cached(this.#candidates, `${kind} ${idsOf(wildcards)}`, () => this.#generateFromShapes(wildcards, kind));
  }

  /**
   * Returns the segments for which names from shapes are not enough. Either the shapes do not cover the segment, or the
   * segment accepts a generated name by accident. For example, the name generated for `*.a.*` and `*.b.js` also matches
   * `*.a.*.b.js`, although `x.a.b.js` would not.
   */
  #findInexact(wildcards: readonly Segment[], kind: NameKind, others: readonly Segment[]): Segment[] {
    const acceptsOverlap = (segment: Segment): boolean =>
      cached(this.#acceptsOverlap, `${kind} ${idsOf(wildcards)} ${segment.id}`, () => {
        const otherWildcards = wildcards.filter((other) => other !== segment);
        const { names } = this.#fromShapes(otherWildcards, kind);
        return names.some(({ text, shape }) => segment.accepts(text) && mayShrink(shape));
      });
    const acceptsAnyName = ({ accepts }: Segment): boolean =>
      this.#fromShapes(wildcards, kind).names.some(({ text }) => accepts(text));
    const acceptsByAccident = (segment: Segment): boolean =>
      (segment.hasInnerStar && acceptsOverlap(segment)) || (segment.acceptsFiller && acceptsAnyName(segment));
    return [...wildcards.filter(({ hasExactShapes }) => !hasExactShapes), ...others.filter(acceptsByAccident)];
  }

  #toNames(shapes: readonly Shape[]): CandidateName[] {
    return unique(
      shapes.map((shape) => {
        const text = shape.join(this.filler);
        return cached(this.#namesByText, text, () => ({
          text,
          shape,
          speculative: !hasFixedEnding(shape),
          extension: shape.at(-1)?.split(".").at(-1) ?? "",
        }));
      }),
    );
  }

  #generateFromShapes(wildcards: readonly Segment[], kind: NameKind): Candidates {
    const overlaps = overlapsOf(wildcards);
    const shapes = overlaps ?? [ANY_NAME, ...wildcards.flatMap((segment) => segment.shapes())];
    const fileTypes = kind === "file" ? this.fileTypes : [];
    const linted = shapes.flatMap((shape) => fileTypes.map((fileType) => intersectShapes(shape, fileType)));
    return {
      names: this.#toNames([...linted.filter((shape) => shape !== undefined), ...fileTypes, ...shapes]),
      isComplete: overlaps !== undefined,
    };
  }
}
