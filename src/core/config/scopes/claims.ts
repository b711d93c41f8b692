// A glob "claims" a file if it makes ESLint lint the file, as `**/*.ts` does. A layer applies only to files that have a
// default extension, or that a glob in the `files` of any layer claims.
import type { Format, Selector } from "../../eslint/index.js";
import { compileGlob, isNegated } from "../../util/index.js";
import { includesShape, negatesInside, shapesOf, type Shape } from "./shapes.js";

export interface Claims {
  /** The file names that are claimed in every directory. */
  everywhere: Shape[];
  /**
   * `everywhere`, plus the names that some glob claims at any depth under further conditions. A shape stands for its
   * special cases too, as `*.ts` does for `*.d.ts`.
   */
  fileTypes: Shape[];
  /** The selectors that may claim names outside `fileTypes`. */
  ofOtherTypes: Selector[];
  /** The selectors that may claim names outside `everywhere`. These include `ofOtherTypes`. */
  limited: Selector[];
}

/**
 * Every file type is tried with every layer. If more types than this are not plain extensions, as `*.test.ts` is not,
 * they are left out, and are tried only for overlaps that have no other linted path.
 */
const MAX_SPECIAL_TYPES = 10;

/** Whether a glob can claim files. `src/**` cannot: it only configures files that are linted anyway. */
export function mayClaim(glob: string, format: Format): boolean {
  return format === "flat" ? !/\/\*{1,2}$/u.test(glob) : !glob.endsWith("*");
}

/** Whether one entry of a selector's `files` claims every file that it matches, on every version of ESLint. */
export function surelyClaims(entry: readonly string[], { clauses, opaque }: Selector, format: Format): boolean {
  const globs = format === "flat" ? entry.slice(-1) : clauses.flatMap(({ files }) => files?.flat() ?? []);
  return !opaque && globs.every((glob) => mayClaim(glob, format) && !isNegated(glob) && glob !== "*");
}

function fileNameShapesOf(glob: string): Shape[] {
  return compileGlob(glob).globParts.flatMap((segments) => shapesOf(segments.at(-1) ?? ""));
}

/** Returns the most general file name shapes among the globs that match at any depth. */
function fileTypesOf(globs: readonly string[]): Shape[] {
  const atAnyDepth = new Set(globs.filter((glob) => /^\*\*\/[^/]+$/u.test(glob)));
  let fileTypes: Shape[] = [];
  for (const shape of [...atAnyDepth].flatMap(fileNameShapesOf)) {
    if (fileTypes.some((fileType) => includesShape(fileType, shape))) continue;
    fileTypes = [...fileTypes.filter((fileType) => !includesShape(shape, fileType)), shape];
  }
  const isExtension = (shape: Shape): boolean => /^\/\.\w+$/u.test(shape.join("/"));
  const specialTypes = fileTypes.filter((fileType) => !isExtension(fileType));
  return specialTypes.length > MAX_SPECIAL_TYPES ? fileTypes.filter(isExtension) : fileTypes;
}

/** Returns the globs that claim every file that fits their shape, with no base path or `ignores` to limit them. */
function unlimitedClaimsOf(selector: Selector, format: Format): string[] {
  const [clause, ...otherClauses] = selector.clauses;
  if (clause?.base !== "" || otherClauses.length > 0 || clause.ignores.length > 0) return [];
  const claiming = (clause.files ?? []).filter((entry) => entry.length === 1 && surelyClaims(entry, selector, format));
  return claiming.flat().filter((glob) => !negatesInside(glob));
}

/** `defaults` are the globs of the extensions that ESLint lints without any config. */
export function findClaims(selectors: readonly Selector[], format: Format, defaults: readonly string[]): Claims {
  const entriesOf = ({ clauses }: Selector): string[][] => clauses.flatMap(({ files }) => files ?? []);
  const everywhere = fileTypesOf([
    ...defaults,
    ...selectors.flatMap((selector) => unlimitedClaimsOf(selector, format)),
  ]);
  const written = selectors.flatMap(entriesOf).flat();
  const fileTypes = [
    ...everywhere,
    ...fileTypesOf(written.filter((glob) => mayClaim(glob, format) && !glob.endsWith("*"))),
  ];
  const claimingBeyond = (known: readonly Shape[]): Selector[] => {
    const isKnown = (glob: string): boolean =>
      !isNegated(glob) &&
      fileNameShapesOf(glob).every((shape) => known.some((fileType) => includesShape(fileType, shape)));
    const claimsMore = (entry: readonly string[]): boolean =>
      entry.some((glob) => mayClaim(glob, format)) && !entry.some(isKnown);
    return selectors.filter((selector) => entriesOf(selector).some(claimsMore));
  };
  return { everywhere, fileTypes, ofOtherTypes: claimingBeyond(fileTypes), limited: claimingBeyond(everywhere) };
}
