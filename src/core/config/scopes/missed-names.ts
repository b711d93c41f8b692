import { cached, unique } from "../../util/index.js";
import type { Segment } from "./automaton.js";
import {
  globOfShape,
  hasFixedEnding,
  includesShape,
  intersectShapes,
  type CandidateName,
  type Candidates,
  type Shape,
} from "./shapes.js";
import { findSpellings } from "./spellings.js";

/** The budget that all queries of one sampler share. Using it up takes a few seconds. */
const MAX_SPELLINGS = 20_000;

interface NameQuery {
  /** The segments whose overlaps need names. */
  segments: readonly Segment[];
  /** The segments that a name should match only if that is unavoidable. */
  avoided: readonly Segment[];
  /** The members of either list for which names from shapes are not enough. */
  inexact: readonly Segment[];
  fileTypes: readonly Shape[];
}

/** Keeps only the fixed start and end of a segment: `report.[0-9]*.json` becomes `report.*.json`. */
function outlineOf({ text }: Segment): Shape {
  const parts = text.split(/[?*+@!]\(|[*?[\]()\\]/u);
  return [parts[0] ?? "", parts.at(-1) ?? ""];
}

function toName(text: string, segments: readonly Segment[], fileTypes: readonly Shape[]): CandidateName {
  const shapes = segments.filter(({ accepts }) => accepts(text)).flatMap((segment) => segment.shapes());
  const speculative = !shapes.some(hasFixedEnding) && !fileTypes.some((fileType) => includesShape(fileType, [text]));
  return { text, shape: [text], speculative, extension: speculative ? "" : (text.split(".").at(-1) ?? "") };
}

/** Completes the names that come from shapes with names that only the slower `findSpellings` can find. */
export class MissedNames {
  readonly #spellings = new Map<string, string[] | undefined>();
  #budget = MAX_SPELLINGS;

  /**
   * Adds each name that matches a new combination of the segments and file types. A name for a known combination is
   * added only if, compared with each earlier name, it escapes some segment of `avoided`.
   */
  addTo(known: readonly CandidateName[], query: NameQuery): Candidates {
    const { segments, avoided, fileTypes } = query;
    // For each combination, and each name that was kept for it: the avoided segments that the name matches.
    const kept = new Map<string, Segment[][]>();
    const keepIfNew = (name: string): boolean => {
      const key = [
        segments.map(({ accepts }) => accepts(name)),
        fileTypes.map((fileType) => includesShape(fileType, [name])),
      ].join();
      const matched = avoided.filter(({ accepts }) => accepts(name));
      const earlierNames = cached(kept, key, () => []);
      if (earlierNames.some((earlier) => earlier.every((segment) => matched.includes(segment)))) return false;
      earlierNames.push(matched);
      return true;
    };
    for (const { text } of known) keepIfNew(text);

    // Each segment multiplies the work, so an avoided segment joins the search only once it has matched a name.
    const names = [...known];
    const matchedAvoided = (): Segment[] => unique([...kept.values()].flat(2)).sort((a, b) => a.id - b.id);
    let searchedCount = -1;
    while (matchedAvoided().length > searchedCount) {
      searchedCount = matchedAvoided().length;
      const spellings = this.#findSpellings([...segments, ...matchedAvoided()], query);
      if (!spellings) return { names, isComplete: false };
      names.push(...spellings.filter(keepIfNew).map((text) => toName(text, segments, fileTypes)));
    }
    return { names, isComplete: true };
  }

  /** Runs `findSpellings` on the segments and file types that can share a name with an inexact segment. */
  #findSpellings(segments: readonly Segment[], { inexact, fileTypes }: NameQuery): string[] | undefined {
    const outlines = inexact.map(outlineOf);
    const mayOverlap = (shape: Shape): boolean =>
      outlines.some((outline) => includesShape(outline, shape) || intersectShapes(outline, shape) !== undefined);
    const relevant = segments.filter((segment) =>
      segment.hasExactShapes ? segment.shapes().some(mayOverlap) : mayOverlap(outlineOf(segment)),
    );
    const typeGlobs = fileTypes.filter(mayOverlap).map(globOfShape);
    const texts = unique([...relevant.map(({ text }) => text), ...typeGlobs]).sort();
    return cached(this.#spellings, texts.join("/"), () => {
      const spellings = findSpellings(texts, this.#budget);
      this.#budget -= spellings?.length ?? this.#budget;
      return spellings;
    });
  }
}
