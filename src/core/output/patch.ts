import type { Edit } from "../edit/index.js";
import { painter, plain, type OutputOptions } from "./terminal.js";

/** A unified diff. In a pipe it is left exact, so that `git apply` takes it. */
export function editsAsPatch(edits: readonly Edit[], outputOptions: OutputOptions): string {
  const patch = edits.map(({ diff }) => diff).join("");
  if (outputOptions.width === undefined && !outputOptions.color) return patch;
  const paint = painter(outputOptions);
  return patch.replace(/^(.)(.*)/gmu, (_line, mark: string, rest: string) => {
    const line = mark + rest.split("\t").map(plain).join("\t");
    const ink = ({ "+": "green", "-": "red", "@": "cyan" } as const)[mark];
    return ink ? paint(ink, line) : line;
  });
}
