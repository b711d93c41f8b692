import { library, unlessThrown } from "../../util/index.js";
import type { Span } from "./tree.js";

export interface EnvComment extends Span {
  names: string[];
}

/** The `eslint-env` comments of a file. Text in a string may look like one, so a script is parsed. */
export function envCommentsIn(text: string): EnvComment[] {
  const found = [...text.matchAll(/\/\*\s*eslint-env\s([^]*?)\*\//gu)];
  if (found.length === 0) return [];
  const options = { sourceType: "unambiguous", errorRecovery: true } as const;
  const parse = (...plugins: ("jsx" | "typescript")[]): number[] | undefined =>
    unlessThrown(() =>
      library("@babel/parser")
        .parse(text, { ...options, plugins })
        .comments?.map(({ start }) => start ?? 0),
    );
  const starts = parse("jsx", "typescript") ?? parse("typescript");
  return found
    .filter(({ index }) => starts?.includes(index) ?? true)
    .map(({ 0: whole, 1: body = "", index }) => ({
      start: index,
      end: index + whole.length,
      names: [...body.replace(/\s-{2,}\s[^]*/u, "").matchAll(/([\w@/-]+)(?:\s*:\s*(\w+))?/gu)].flatMap(
        ([, name = "", value]) => (value === "false" ? [] : name),
      ),
    }));
}
