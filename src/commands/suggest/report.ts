import {
  alignColumns,
  globsText,
  joinLines,
  painter,
  perConfig,
  locationText,
  escapeLine,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { groupBy, plural, showValue, truncateList } from "../../core/util/index.js";
import { idColumns } from "../list/report.js";
import type { Skipped } from "./candidates.js";
import type { SuggestResult } from "./index.js";
import { bugLines, presetLines, summaryLines } from "./report-summary.js";
import type { Suggestion } from "./suggestion.js";
import { groupByHeading, unlistedBugs, type SuggestView } from "./summary.js";

function rowOf(
  { rule, value: [, ...options], violations, verdict, locations, description }: Suggestion,
  { verbose }: OutputOptions,
): Cell[] {
  const shownLocations = verbose ? locations : locations.slice(0, 3);
  return [
    rule,
    violations === 0 ? "" : plural(violations, "violation"),
    [options.map(showValue).join(", "), "cyan"],
    [verdict === "near" ? shownLocations.map(locationText).join(" ") : "", "dim"],
    [verbose ? (description ?? "") : "", "dim"],
  ];
}

/** Lists suggestions by their files. Rules that have only an id to show go into columns, and the others get rows. */
function suggestionLines(suggestions: readonly Suggestion[], outputOptions: OutputOptions, paint: Paint): string[] {
  const hasOnlyId = ({ value, violations }: Suggestion): boolean =>
    value.length === 1 && violations === 0 && !outputOptions.verbose;
  const byFiles = groupBy(suggestions, ({ files }) => globsText(files));
  return [...byFiles].flatMap(([files, group]) => {
    const columns = idColumns(
      group.filter(hasOnlyId).map(({ rule }) => [rule, String]),
      outputOptions.width && outputOptions.width - 2,
    ).map((line) => `  ${line}`);
    const rows = alignColumns(
      group.filter((suggestion) => !hasOnlyId(suggestion)).map((suggestion) => rowOf(suggestion, outputOptions)),
      paint,
      "  ",
    );
    const heading = files === "**/*" && byFiles.size === 1 ? [] : [paint("dim", `for ${escapeLine(files)}`)];
    return [...heading, ...rows, ...columns];
  });
}

function skippedLines(skipped: readonly Skipped[], { verbose }: OutputOptions, paint: Paint): string[] {
  if (skipped.length === 0) return [];
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, group]) => {
    const names = group.map(({ rule, file }) =>
      rule !== null && file !== null && group.length === 1 ? `${rule} (${file})` : (rule ?? file ?? ""),
    );
    return `  ${escapeLine(`${truncateList(names, verbose ? Infinity : 3)}: ${reason}`)}`;
  });
  return ["", paint("bold", `Skipped (${skipped.length})`), ...reasons];
}

export function suggestAsText(result: SuggestResult, view: SuggestView, outputOptions: OutputOptions): string {
  if (!view.isFull) return joinLines(summaryLines(result, view, outputOptions));
  const { presets, suggestions, skipped, files } = result;
  const paint = painter(outputOptions);
  const configs = [...groupBy(suggestions, ({ config }) => config)].map(([config, listed]) => ({ config, listed }));
  const sections = perConfig(configs, paint, ({ listed }) =>
    [...groupByHeading(listed)].flatMap(([heading, group]) => [
      "",
      paint("bold", `${heading} (${group.length})`),
      ...suggestionLines(group, outputOptions, paint),
    ]),
  );
  return joinLines([
    ...presetLines(presets, outputOptions),
    ...bugLines(unlistedBugs(result), outputOptions),
    ...sections,
    ...skippedLines(skipped, outputOptions, paint),
    "",
    `${plural(suggestions.length, "suggestion")} from ${plural(files, "file")}`,
  ]);
}
