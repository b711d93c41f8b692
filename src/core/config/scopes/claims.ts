// A layer applies only to files that something makes ESLint lint: a default extension, or a glob in any `files`.
import type { Format, Selector } from "../../eslint/index.js";
import { compileGlob, isNegated } from "../../util/index.js";
import { includesShape, negatesInside, shapesOf, type Shape } from "./shapes.js";

export interface Claims {
  /** The names that are claimed in every directory. */
  everywhere: Shape[];
  /** Those, and the others that some glob claims at any depth. `*.ts` stands for `*.d.ts` too. */
  kinds: Shape[];
  /** The selectors that may claim other names. */
  ofOtherNames: Selector[];
  /** Those, and the ones that may claim one of the `kinds` where nothing else does. */
  limited: Selector[];
}

/** Each kind is tried with every layer. Past so many such as `*.test.ts`, those are tried only where no other will do. */
const MOST_SPECIAL_KINDS = 10;

/** `src/**` only configures files that are linted anyway. */
export function mayClaim(glob: string, format: Format): boolean {
  return format === "flat" ? !/\/\*{1,2}$/u.test(glob) : !glob.endsWith("*");
}

/** Whether one entry of a selector's `files` claims what it matches, on any version of ESLint. */
export function surelyClaims(entry: readonly string[], { clauses, opaque }: Selector, format: Format): boolean {
  const globs = format === "flat" ? entry.slice(-1) : clauses.flatMap(({ files }) => files?.flat() ?? []);
  return !opaque && globs.every((glob) => mayClaim(glob, format) && !isNegated(glob) && glob !== "*");
}

function shapesOfNames(glob: string): Shape[] {
  return compileGlob(glob).globParts.flatMap((segments) => shapesOf(segments.at(-1) ?? ""));
}

function kindsOf(globs: readonly string[]): Shape[] {
  const atAnyDepth = new Set(globs.filter((glob) => /^\*\*\/[^/]+$/u.test(glob)));
  let kinds: Shape[] = [];
  for (const shape of [...atAnyDepth].flatMap(shapesOfNames)) {
    if (!kinds.some((kind) => includesShape(kind, shape)))
      kinds = [...kinds.filter((kind) => !includesShape(shape, kind)), shape];
  }
  const isExtension = (shape: Shape): boolean => /^\/\.\w+$/u.test(shape.join("/"));
  return kinds.filter((kind) => !isExtension(kind)).length > MOST_SPECIAL_KINDS ? kinds.filter(isExtension) : kinds;
}

/** The globs by which a selector claims all that they match. */
function unlimitedClaimsOf(selector: Selector, format: Format): string[] {
  const [only, ...others] = selector.clauses;
  if (only?.base !== "" || others.length > 0 || only.ignores.length > 0) return [];
  const sure = (only.files ?? []).filter((entry) => entry.length === 1 && surelyClaims(entry, selector, format));
  return sure.flat().filter((glob) => !negatesInside(glob));
}

export function claimsOf(selectors: readonly Selector[], format: Format, defaults: readonly string[]): Claims {
  const entriesOf = ({ clauses }: Selector): string[][] => clauses.flatMap(({ files }) => files ?? []);
  const everywhere = kindsOf([...defaults, ...selectors.flatMap((each) => unlimitedClaimsOf(each, format))]);
  const written = selectors.flatMap(entriesOf).flat();
  const kinds = [...everywhere, ...kindsOf(written.filter((glob) => mayClaim(glob, format) && !glob.endsWith("*")))];
  const beyond = (known: readonly Shape[]): Selector[] => {
    const isKnown = (glob: string): boolean =>
      !isNegated(glob) && shapesOfNames(glob).every((shape) => known.some((kind) => includesShape(kind, shape)));
    const claimsMore = (entry: readonly string[]): boolean =>
      entry.some((glob) => mayClaim(glob, format)) && !entry.some(isKnown);
    return selectors.filter((selector) => entriesOf(selector).some(claimsMore));
  };
  return { everywhere, kinds, ofOtherNames: beyond(kinds), limited: beyond(everywhere) };
}
