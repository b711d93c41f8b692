import {
  aligned,
  globsText,
  joinLines,
  painter,
  perConfig,
  placeText,
  plain,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { groupBy, plural, showValue, truncateList } from "../../core/util/index.js";
import { idColumns } from "../list/report.js";
import type { SuggestResult } from "./index.js";
import { bugLines, presetLines, summaryLines } from "./report-summary.js";
import { VERDICTS, type Suggestion } from "./suggestion.js";
import { headingOf, unlistedBugs, vettedFirst, type SuggestView } from "./summary.js";

function rowOf(
  { rule, value: [, ...options], violations, verdict, locations, description }: Suggestion,
  { verbose }: OutputOptions,
): Cell[] {
  return [
    rule,
    violations === 0 ? "" : plural(violations, "violation"),
    [options.map(showValue).join(", "), "cyan"],
    [
      verdict === "near"
        ? locations
            .slice(0, verbose ? undefined : 3)
            .map(placeText)
            .join(" ")
        : "",
      "dim",
    ],
    [verbose ? (description ?? "") : "", "dim"],
  ];
}

function group(suggestions: readonly Suggestion[], outputOptions: OutputOptions, paint: Paint): string[] {
  const byFiles = groupBy(suggestions, ({ files }) => globsText(files));
  return [...byFiles].flatMap(([files, alike]) => {
    const isBare = ({ value, violations }: Suggestion): boolean =>
      value.length === 1 && violations === 0 && !outputOptions.verbose;
    const bare = idColumns(
      alike.filter(isBare).map(({ rule }) => [rule, String]),
      outputOptions.width && outputOptions.width - 2,
    ).map((line) => `  ${line}`);
    const rows = aligned(
      alike.filter((each) => !isBare(each)).map((each) => rowOf(each, outputOptions)),
      paint,
      "  ",
    );
    return [...(files === "**/*" && byFiles.size === 1 ? [] : [paint("dim", `for ${plain(files)}`)]), ...rows, ...bare];
  });
}

export function suggestAsText(result: SuggestResult, view: SuggestView, outputOptions: OutputOptions): string {
  if (!view.isFull) return joinLines(summaryLines(result, view, outputOptions));
  const { presets, suggestions, skipped, files } = result;
  const paint = painter(outputOptions);
  const configs = [...groupBy(suggestions, ({ config }) => config)].map(([config, own]) => ({ config, own }));
  const groups = perConfig(configs, paint, ({ own }) =>
    VERDICTS.flatMap((verdict) => {
      const ordered = vettedFirst(own.filter((each) => each.verdict === verdict));
      return [...groupBy(ordered, headingOf)].flatMap(([heading, alike]) => [
        "",
        paint("bold", `${heading} (${alike.length})`),
        ...group(alike, outputOptions, paint),
      ]);
    }),
  );
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, alike]) => {
    const names = alike.map(({ rule, file }) =>
      rule !== null && file !== null && alike.length === 1 ? `${rule} (${file})` : (rule ?? file ?? ""),
    );
    return `  ${plain(`${truncateList(names, outputOptions.verbose ? Infinity : 3)}: ${reason}`)}`;
  });
  const leftOut = reasons.length === 0 ? [] : ["", paint("bold", `Skipped (${skipped.length})`), ...reasons];
  return joinLines([
    ...presetLines(presets, outputOptions),
    ...bugLines(unlistedBugs(result), outputOptions),
    ...groups,
    ...leftOut,
    "",
    `${plural(suggestions.length, "suggestion")} from ${plural(files, "file")}`,
  ]);
}
