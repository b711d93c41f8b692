import { aligned, joinLines, painter, plain, type Cell, type OutputOptions } from "../output/index.js";
import { plural } from "../util/index.js";
import type { FindingsReport } from "./finding.js";
import { foldFindings, foldNote, tallyText } from "./fold.js";

/** Findings in the look of ESLint's own output. */
export function findingsAsStylish({ findings, fixed }: FindingsReport, outputOptions: OutputOptions): string {
  if (findings.length === 0) return "";
  const paint = painter(outputOptions);
  const shown = foldFindings(findings, outputOptions);
  // A file is named again where the order of consequence comes back to it.
  const starts = shown.flatMap(({ file }, at) => (shown[at - 1]?.file === file ? [] : at));
  const files = starts.flatMap((start, at) => {
    const own = shown.slice(start, starts[at + 1]);
    const rows = own.map(({ line, column, severity, message, code }): Cell[] => [
      [line === null ? "-" : `${line}:${column ?? 1}`, "dim"],
      [severity, severity === "error" ? "red" : "yellow"],
      message,
      [code, "dim"],
    ]);
    return ["", paint("underline", plain(own[0]?.file ?? "")), ...aligned(rows, paint, "  ")];
  });
  const fixable = fixed ? 0 : findings.filter((finding) => finding.fixable).length;
  const summary = [
    `✖ ${tallyText(findings)}`,
    ...foldNote(findings, shown).map((note) => `  ${note}`),
    ...(fixable > 0 ? [`  ${plural(fixable, "problem")} can be fixed with --fix.`] : []),
  ];
  const ink = findings.some(({ severity }) => severity === "error") ? "red" : "yellow";
  return joinLines([...files, "", ...summary.map((line) => paint("bold", paint(ink, line))), ""]);
}
