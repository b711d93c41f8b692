import { groupBy, uniqueBy } from "../../shared/index.js";
import type { GlobRest, Segment } from "./automaton.js";
import { globOf, hasRealEnding, namesOf, overlap, type Shape } from "./shapes.js";

export interface Name {
  name: string;
  glob: string;
  real: boolean;
  /** The selectors whose globs it was made to match. */
  owners: readonly number[];
  accepted: GlobRest[];
}

interface NameShape {
  shape: Shape;
  owners: readonly number[];
  position?: GlobRest;
}

/** A file needs some extension, so the first extensions do not count as overlaps. */
const FREE_EXTENSIONS = 40;

export function joinOwners(a: readonly number[], b: readonly number[]): readonly number[] {
  return b.length === 0 ? a : [...new Set([...a, ...b])];
}

function shapesFor(positions: readonly GlobRest[], isFile: boolean): NameShape[] {
  const shapes: NameShape[] = isFile ? [] : [{ shape: ["", ""], owners: [] }];
  const free = new Set<string>();
  for (const position of positions) {
    if (position.group.passive || position.isGlobstar) continue;
    for (const shape of position.segment.shapes()) {
      const [prefix, ending = ""] = shape;
      const isExtension = isFile && shape.length === 2 && prefix === "" && /^\.\w+$/u.test(ending);
      if (isExtension && free.size < FREE_EXTENSIONS) free.add(ending);
      const { owner } = position.group;
      shapes.push({ shape, position, owners: owner === undefined || (isExtension && free.has(ending)) ? [] : [owner] });
    }
  }
  return shapes.sort((a, b) => a.owners.length - b.owners.length);
}

/**
 * Names for the next step of a path: one for each glob, and one for each way that they overlap.
 * Returns `undefined` when there are more than `budget`.
 */
export function proposeNames(
  positions: readonly GlobRest[],
  isFile: boolean,
  mostOwners: number,
  budget: number,
  accepting: (name: string) => Segment[],
): Name[] | undefined {
  const shapes = shapesFor(positions, isFile);
  const partners = uniqueBy(
    shapes.filter(({ shape, position }) => position && shape.length > 1),
    ({ shape }) => shape,
  );
  const queue = new Map<string, NameShape>();
  const enqueue = (candidate: NameShape): void => {
    const { shape } = candidate;
    const key = [shape.length, shape[0], shape.at(-1), ...shape.slice(1, -1).sort()].join("/");
    if (!queue.has(key) && candidate.owners.length <= mostOwners) queue.set(key, candidate);
  };
  shapes.forEach(enqueue);

  const names: Name[] = [];
  const bySegment = groupBy(positions, ({ segment }) => segment);
  const extended = new Set<string>();
  for (const { shape, owners } of queue.values()) {
    if (queue.size > budget) return undefined;
    let accepted: GlobRest[] | undefined;
    for (const name of namesOf(shape, isFile ? "file" : "dir")) {
      const before = accepted;
      accepted = accepting(name).flatMap((segment) => bySegment.get(segment) ?? []);
      if (before?.length === accepted.length && accepted.every((position, at) => position === before[at])) continue;
      names.push({ name, glob: globOf(shape), real: hasRealEnding(shape), owners, accepted });
    }
    // `*.js` and `*.cjs` may match the same globs. Each is still a partner, so one of them is enough to start from.
    const signature = accepted?.map(({ id }) => id).join() ?? "";
    if (shape.length === 1 || extended.has(signature)) continue;
    extended.add(signature);
    const matched = new Set(accepted);
    for (const partner of partners) {
      const both = partner.position && !matched.has(partner.position) && overlap(shape, partner.shape);
      if (both) enqueue({ shape: both, owners: joinOwners(owners, partner.owners) });
    }
  }
  return names;
}
