import { alignColumns, joinLines, painter, type Cell, type OutputOptions } from "../../core/output/index.js";
import type { SuppressionCount } from "./suppressions.js";

/** Prints a table of how often each rule is suppressed. */
export function suppressionsAsText(counts: readonly SuppressionCount[], outputOptions: OutputOptions): string {
  if (counts.length === 0) return "";
  const head = ["Suppressed rule", "comments", "bulk"].map((title): Cell => [title, "bold"]);
  const rows = counts.map(({ rule, comments, bulk }) => [rule, String(comments).padStart(8), String(bulk).padStart(4)]);
  return joinLines([...alignColumns([head, ...rows], painter(outputOptions)), ""]);
}
