import path from "node:path";
import { ignoredWith } from "../../core/eslint/index.js";
import { isInside, library, relativePath } from "../../core/util/index.js";
import {
  filesAt,
  filesMatching,
  firstWithLayer,
  firstWithoutLayer,
  globOf,
  isLinted,
  replaced,
  startOf,
  type PatternList,
} from "./evidence.js";
import type { Flaw, Slip } from "./flaw.js";

/** Braces, brackets and parentheses can be part of a name, as in `[id].js`, so most are judged only in an extension. */
const BRACE_SLIPS: [slip: Slip, correct: (pattern: string) => string][] = [
  ["unclosed-brace", (pattern) => pattern.replace(/\.\{[\w, ]+$/u, "$&}")],
  [
    "not-braces",
    (pattern) =>
      pattern.replace(
        /\.(?:[{([](\w+(?:\|\w+)+)[})\]]|[([](\w+(?:, ?\w+)+)[)\]])$/u,
        (written) => `.{${written.slice(2, -1).replaceAll("|", ",")}}`,
      ),
  ],
  [
    "space-in-braces",
    (pattern) => pattern.replace(/\{[^{}]*\}/gu, (braces) => braces.replace(/(?<=[{,]) +| +(?=[,}])/gu, "")),
  ],
  [
    "dot-in-braces",
    (pattern) => pattern.replace(/(?<=\*\.)\{[\w.,]*\}$/u, (braces) => braces.replace(/(?<=[{,])\./gu, "")),
  ],
  ["one-in-braces", (pattern) => pattern.replace(/\.\{(\w+)\}/gu, ".$1")],
];

interface Correction {
  slip: Slip;
  /** Empty if no pattern of this config can name those files. */
  write: string[];
}

function correctStart(list: PatternList, pattern: string): Correction | undefined {
  if (list.config.opened.format === "eslintrc") {
    // ESLint itself refuses `/` and `../` in an override.
    const isSlip = list.role === "global-ignores" && pattern.startsWith("./");
    return isSlip ? { slip: "leading-dot", write: [pattern.slice(1)] } : undefined;
  }
  if (pattern.startsWith("./"))
    return globOf(list, pattern).startsWith("./") ? { slip: "leading-dot", write: [pattern.slice(2)] } : undefined;
  if (!pattern.startsWith("/") && !pattern.startsWith("../")) return undefined;
  const slip = pattern.startsWith("/") ? "leading-slash" : "parent";
  const target = path.resolve(list.base, pattern);
  if (isInside(list.base, target)) return { slip, write: [relativePath(list.base, target) || "**"] };
  return { slip, write: slip === "parent" ? [] : [pattern.replace(/^\/+/u, "")] };
}

/** The first slip in a pattern, and the pattern without any. */
function correct(list: PatternList, pattern: string): Correction | undefined {
  const start = correctStart(list, pattern);
  let slip = start?.slip;
  let [text] = start?.write ?? [pattern];
  if (text === undefined) return start;
  for (const [name, mend] of BRACE_SLIPS) {
    if (mend(text) !== text) slip ??= name;
    text = mend(text);
  }
  if (list.config.opened.format === "eslintrc" && list.role === "global-ignores" && /\{.*,.*\}/u.test(text))
    return { slip: "braces-unread", write: library("minimatch").braceExpand(text) };
  return slip && { slip, write: [text] };
}

/** A file that ESLint would ignore, or bring back, with the corrected patterns. */
function changedByIgnores(list: PatternList, pattern: string, write: readonly string[]): string | undefined {
  const { opened } = list.config;
  const isNegated = pattern.startsWith("!");
  const before = ignoredWith(opened, list.layer, list.entries);
  const after = ignoredWith(opened, list.layer, replaced(list, pattern, write));
  return write
    .flatMap((each) => filesAt(list, startOf(list, globOf(list, each.replace(/^!/u, "")))))
    .find((file) => (isNegated ? before(file) && !after(file) : after(file) && !before(file) && isLinted(list, file)));
}

/** `src/*.{ts}`, `*.{js, jsx}`, `/lib/**`, `../other/**`: patterns that cannot match what they name. */
export function findSlip(list: PatternList, pattern: string): Flaw | undefined {
  const negation = pattern.startsWith("!") ? "!" : "";
  if (negation && list.role !== "global-ignores") return undefined;
  const correction = correct(list, pattern.slice(negation.length));
  if (!correction) return undefined;
  const write = correction.write.map((each) => negation + each);
  const flaw = { why: "slip", slip: correction.slip, write } as const;
  if (write.some((each) => list.entries.includes(each)) && write.length === 1) return undefined;
  if (list.role === "global-ignores") {
    const example = changedByIgnores(list, pattern, write);
    return example === undefined ? undefined : { ...flaw, example };
  }

  const meant = write.flatMap((each) => filesMatching(list, each));
  if (list.role === "layer-ignores") {
    const example = firstWithLayer(list, meant);
    return example === undefined ? undefined : { ...flaw, example };
  }
  // A slip in `files` is one also where the project has no such file yet, but not where other patterns make up for it.
  const example = firstWithoutLayer(list, meant);
  const isHarmless = example === undefined && meant.length > 0 && correction.slip !== "space-in-braces";
  return isHarmless ? undefined : { ...flaw, example };
}
