import type { FindingsResult } from "../api/index.js";
import { groupBy, plural } from "../shared/index.js";
import { foldFindings, foldNote } from "./fold.js";
import { aligned, joinLines, painter, plain, type Cell, type Look } from "./look.js";
import { tallyText } from "./phrases.js";

/** Findings in the look of ESLint's own output. */
export function findingsAsStylish({ findings, fixed }: FindingsResult, look: Look): string {
  if (findings.length === 0) return "";
  const paint = painter(look);
  const shown = foldFindings(findings, look);
  const files = [...groupBy(shown, ({ file }) => file)].flatMap(([file, own]) => {
    const rows = own.map(({ line, column, severity, message, code }): Cell[] => [
      [line === null ? "-" : `${line}:${column ?? 1}`, "dim"],
      [severity, severity === "error" ? "red" : "yellow"],
      message,
      [code, "dim"],
    ]);
    return ["", paint("underline", plain(file)), ...aligned(rows, paint, "  ")];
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
