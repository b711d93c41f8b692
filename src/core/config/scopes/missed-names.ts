import { cached, unique } from "../../util/index.js";
import type { Segment } from "./automaton.js";
import { globOfShape, hasRealEnding, includesShape, overlap, type Name, type Proposal, type Shape } from "./shapes.js";
import { spellingsOf } from "./spellings.js";

/** For all questions about one config together. It takes a few seconds to spend. */
const MOST_SPELLINGS = 20_000;

interface Question {
  /** Those that names are wanted for. */
  segments: readonly Segment[];
  /** Those that a name should match only where that cannot be helped. */
  avoided: readonly Segment[];
  /** Those of either for which shapes are not enough. */
  inexact: readonly Segment[];
  kinds: readonly Shape[];
}

/** `report.*.json` for `report.[0-9]*.json`. */
function outlineOf({ text }: Segment): Shape {
  const parts = text.split(/[?*+@!]\(|[*?[\]()\\]/u);
  return [parts[0] ?? "", parts.at(-1) ?? ""];
}

function toName(plain: string, segments: readonly Segment[], kinds: readonly Shape[]): Name {
  const shapes = segments.flatMap((segment) => (segment.accepts(plain) ? segment.shapes() : []));
  const speculative = !shapes.some(hasRealEnding) && !kinds.some((kind) => includesShape(kind, [plain]));
  return { plain, shape: [plain], speculative, extension: speculative ? "" : (plain.split(".").at(-1) ?? "") };
}

/** Adds to the names that come from shapes those that only `spellingsOf` finds. */
export class MissedNames {
  readonly #spellings = new Map<string, string[] | undefined>();
  #budget = MOST_SPELLINGS;

  /** A name is added if the segments or the kinds tell it from all others, or if it matches fewer of the `avoided`. */
  addTo(known: readonly Name[], question: Question): Proposal {
    const { segments, avoided, kinds } = question;
    const kept = new Map<string, Segment[][]>();
    const keep = (name: string): boolean => {
      const key = [
        segments.map(({ accepts }) => accepts(name)),
        kinds.map((kind) => includesShape(kind, [name])),
      ].join();
      const matched = avoided.filter(({ accepts }) => accepts(name));
      const alike = cached(kept, key, () => []);
      if (alike.some((earlier) => earlier.every((segment) => matched.includes(segment)))) return false;
      alike.push(matched);
      return true;
    };
    for (const { plain } of known) keep(plain);

    // Each segment multiplies the work, so an avoided one joins only once it has taken a name.
    const names = [...known];
    const hindering = (): Segment[] => unique([...kept.values()].flat(2)).sort((a, b) => a.id - b.id);
    for (let count = -1; hindering().length > count;) {
      count = hindering().length;
      const spellings = this.#spell([...segments, ...hindering()], question);
      if (!spellings) return { names, isComplete: false };
      names.push(...spellings.filter(keep).map((plain) => toName(plain, segments, kinds)));
    }
    return { names, isComplete: true };
  }

  /** Only what can share a name with an inexact segment takes part. */
  #spell(segments: readonly Segment[], { inexact, kinds }: Question): string[] | undefined {
    const outlines = inexact.map(outlineOf);
    const mayMeet = (shape: Shape): boolean =>
      outlines.some((outline) => includesShape(outline, shape) || overlap(outline, shape) !== undefined);
    const meeting = segments.filter((each) => (each.isSpeltOut ? each.shapes() : [outlineOf(each)]).some(mayMeet));
    const ofKinds = kinds.filter(mayMeet).map(globOfShape);
    const texts = unique([...meeting.map(({ text }) => text), ...ofKinds]).sort();
    return cached(this.#spellings, texts.join("/"), () => {
      const spellings = spellingsOf(texts, this.#budget);
      this.#budget -= spellings?.length ?? this.#budget;
      return spellings;
    });
  }
}
