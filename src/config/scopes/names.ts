import { groupBy } from "../../shared/index.js";
import type { GlobRest, Segment } from "./automaton.js";
import type { KnownShape, ShapeTable } from "./shape-table.js";

export interface Name {
  name: string;
  glob: string;
  real: boolean;
  /** The selectors whose globs it was made to match. */
  owners: readonly number[];
  /** The segments that accept it, and a key that is the same for the same ones. */
  segments: Segment[];
  signature: string;
}

interface NameShape {
  known: KnownShape;
  owners: readonly number[];
  position?: GlobRest;
}

/** A file needs some extension, so the first extensions do not count as overlaps. */
const FREE_EXTENSIONS = 40;

export function joinOwners(a: readonly number[], b: readonly number[]): readonly number[] {
  return b.length === 0 ? a : [...new Set([...a, ...b])];
}

function shapesFor(positions: readonly GlobRest[], isFile: boolean, table: ShapeTable): NameShape[] {
  const shapes: NameShape[] = isFile ? [] : [{ known: table.of(["", ""]), owners: [] }];
  const free = new Set<string>();
  for (const position of positions) {
    if (position.group.passive || position.isGlobstar) continue;
    for (const known of table.ofSegment(position.segment)) {
      const { shape } = known;
      const [prefix, ending = ""] = shape;
      const isExtension = isFile && shape.length === 2 && prefix === "" && /^\.\w+$/u.test(ending);
      if (isExtension && free.size < FREE_EXTENSIONS) free.add(ending);
      const { owner } = position.group;
      shapes.push({ known, position, owners: owner === undefined || (isExtension && free.has(ending)) ? [] : [owner] });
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
  table: ShapeTable,
): Name[] | undefined {
  const shapes = shapesFor(positions, isFile, table);
  const partners = groupBy(shapes, ({ known }) => known);
  const queue = new Map<KnownShape, readonly number[]>();
  const enqueue = (known: KnownShape, owners: readonly number[]): void => {
    if (!queue.has(known) && owners.length <= mostOwners) queue.set(known, owners);
  };
  for (const { known, owners } of shapes) enqueue(known, owners);

  const names: Name[] = [];
  const present = new Set(positions.map(({ segment }) => segment));
  const extended = new Set<string>();
  for (const [known, owners] of queue) {
    if (queue.size > budget) return undefined;
    let last: Name | undefined;
    for (const [name, accepting] of table.namesOf(known, isFile ? "file" : "dir")) {
      const segments = accepting.filter((segment) => present.has(segment));
      const signature = segments.map(({ text }) => text).join("/");
      if (signature === last?.signature) continue;
      last = { name, glob: known.glob, real: known.real, owners, segments, signature };
      names.push(last);
    }
    // `*.js` and `*.cjs` may match the same globs. Each is still a partner, so one of them is enough to start from.
    if (!last || known.shape.length === 1 || extended.has(last.signature)) continue;
    extended.add(last.signature);
    const { segments } = last;
    for (const { partner, both } of table.overlapsOf(known)) {
      const unmatched = queue.has(both)
        ? undefined
        : partners.get(partner)?.find(({ position }) => position && !segments.includes(position.segment));
      if (unmatched) enqueue(both, joinOwners(owners, unmatched.owners));
    }
  }
  return names;
}
