// Says which files some samples stand for, in the globs that the config itself has.
import { cached, groupBy, literalGlob, unique, uniqueBy } from "../../util/index.js";
import type { Sample } from "./sampler.js";

export const EVERY_FILE = "**/*";
const AND = " & ";

type Globs = readonly string[];

/** Globs that must all match, and the plainest of the other samples that match them too. */
interface Term {
  globs: Globs;
  exceptions: Globs[];
}

function holdsAll(globs: Globs, some: Globs): boolean {
  return some.every((glob) => globs.includes(glob));
}

function plainest(lists: readonly Globs[]): Globs[] {
  const kept: Globs[] = [];
  for (const globs of lists) if (!kept.some((other) => holdsAll(globs, other))) kept.push(globs);
  return kept;
}

function byGlob(lists: readonly Globs[]): Map<string, Globs[]> {
  const index = new Map<string, Globs[]>();
  for (const globs of lists) for (const glob of globs) cached(index, glob, () => []).push(globs);
  return index;
}

function distinct(samples: readonly Sample[]): Sample[] {
  return uniqueBy(samples, ({ globs }) => globs).sort((a, b) => a.globs.length - b.globs.length);
}

function isExtension(glob: string): boolean {
  return /^\*\*\/\*\.[^*/]+$/u.test(glob);
}

/** Whether a sample lies in a narrower part of another's files. An overlap may have a sample of just one extension. */
function isNarrower(globs: Globs, than: Globs): boolean {
  if (holdsAll(globs, than)) return true;
  const holdsPlaces = than.every((glob) => globs.includes(glob) || isExtension(glob));
  return holdsPlaces && globs.some((glob) => !than.includes(glob) && !isExtension(glob));
}

/** Few of a sample's globs that tell it from the others. Those that are narrower are exceptions. */
function termOf(own: Globs, inside: ReadonlyMap<string, Globs[]>, outside: ReadonlyMap<string, Globs[]>): Term {
  const globs: string[] = [];
  let matching: Globs[] | undefined;
  do {
    const candidates = own
      .filter((glob) => !globs.includes(glob))
      .map((glob) => {
        const left = matching?.filter((other) => other.includes(glob)) ?? outside.get(glob) ?? [];
        const rivals = left.filter((other) => !isNarrower(other, own)).length;
        return { glob, left, rivals, reach: inside.get(glob)?.length ?? 0 };
      });
    const [best] = candidates.sort((a, b) => a.rivals - b.rivals || b.reach - a.reach);
    if (!best) break;
    globs.push(best.glob);
    matching = best.left;
  } while (matching.some((other) => !isNarrower(other, own)));
  return { globs, exceptions: plainest(matching ?? []) };
}

/**
 * Few globs for the `chosen` samples, that do not stand for the `others`. `a & b` is the files that match both.
 * Where the globs of two results overlap, the narrower is meant.
 */
export function describeSamples(chosen: readonly Sample[], others: readonly Sample[]): string[] {
  const isTelling = chosen.some(({ speculative }) => !speculative) ? (each: Sample) => !each.speculative : () => true;
  const samples = distinct(chosen.filter(isTelling));
  const inside = byGlob(samples.map(({ globs }) => globs));
  const rest = distinct(others.filter(isTelling)).map(({ globs }) => globs);
  const outside = byGlob(rest);
  const bySize = groupBy(rest, ({ length }) => length);
  const terms: Term[] = [];
  const named: string[] = [];
  const covers = (term: Term, globs: Globs): boolean =>
    holdsAll(globs, term.globs) &&
    !term.exceptions.some((other) => other.length < globs.length && holdsAll(globs, other));
  for (const { path, globs, found } of samples) {
    if (terms.some((term) => covers(term, globs))) continue;
    // Only a function tells it from a path that is not meant.
    const hasTwin = found === true && bySize.get(globs.length)?.some((other) => holdsAll(other, globs));
    if (hasTwin) named.push(literalGlob(path));
    else terms.push(termOf(globs, inside, outside));
  }
  // A later term may cover all that an earlier one was made for.
  const kept = new Set(terms);
  for (const term of terms) {
    const isCoveredOtherwise = (globs: Globs): boolean =>
      !covers(term, globs) || [...kept].some((other) => other !== term && covers(other, globs));
    if (inside.get(term.globs[0] ?? "")?.every(isCoveredOtherwise)) kept.delete(term);
  }
  return unique([...[...kept].map(({ globs }) => globs.join(AND) || EVERY_FILE), ...named]);
}

/** Whether one entry of a description holds a sample. */
export function describes(entry: string, { globs }: Sample): boolean {
  return entry === EVERY_FILE || holdsAll(globs, entry.split(AND));
}
