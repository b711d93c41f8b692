import { code, codes, finish, placeText, section, table, text, valueText } from "../../core/output/index.js";
import { plural } from "../../core/util/index.js";
import type { SuggestResult } from "./index.js";
import type { PresetSuggestion } from "./presets/preset-trials.js";
import type { Suggestion } from "./suggestion.js";
import {
  costText,
  groupByHeading,
  offText,
  presetText,
  SUGGEST_HEADINGS,
  summarize,
  unlistedBugs,
  type SuggestView,
} from "./summary.js";

function tableSection(heading: string, head: readonly string[], rows: readonly string[][]): string[] {
  return section(heading, rows.length, table(head, rows));
}

function presetSection(presets: readonly PresetSuggestion[]): string[] {
  const rows = presets.map((preset) => [
    code(preset.name) + (preset.needs === null ? "" : ` (install ${code(preset.needs)})`),
    code(preset.config),
    presetText(preset),
    text(offText(preset)),
  ]);
  return tableSection(SUGGEST_HEADINGS.presets, ["Preset", "Config", "Rules", "Off beside it"], rows);
}

function bugSection(bugs: readonly Suggestion[]): string[] {
  const rows = bugs.map((bug) => [code(bug.rule), text(bug.description ?? ""), codes(bug.locations.map(placeText))]);
  return tableSection(SUGGEST_HEADINGS.bugs, ["Rule", "Description", "Places"], rows);
}

function summaryOf(result: SuggestResult, view: SuggestView): string[] {
  const { presets, bugs, best, footer, next } = summarize(result, view);
  const rows = best.map((suggestion) => [
    code(suggestion.rule),
    costText(suggestion),
    text(suggestion.description ?? ""),
  ]);
  return [
    "## find-rules suggest",
    "",
    ...presetSection(presets),
    ...bugSection(bugs),
    ...tableSection(SUGGEST_HEADINGS.best, ["Rule", "Cost", "Description"], rows),
    text(footer) + (next === undefined ? "" : ` Next: ${code(next)}`),
  ];
}

function listingOf(result: SuggestResult): string[] {
  const { suggestions, presets, skipped, files } = result;
  return [
    `## ${plural(suggestions.length, "suggestion")} from ${plural(files, "file")}`,
    "",
    ...presetSection(presets),
    ...bugSection(unlistedBugs(result)),
    ...[...groupByHeading(suggestions)].flatMap(([heading, group]) =>
      tableSection(
        heading,
        ["Rule", "Setting", "Files", "Violations"],
        group.map((suggestion) => [
          code(suggestion.rule),
          code(valueText(suggestion.value)),
          codes(suggestion.files),
          String(suggestion.violations),
        ]),
      ),
    ),
    ...tableSection(
      "Skipped",
      ["Rule", "File", "Reason"],
      skipped.map(({ rule, file, reason }) => [code(rule ?? ""), code(file ?? ""), text(reason)]),
    ),
  ];
}

export function suggestAsMarkdown(result: SuggestResult, view: SuggestView): string {
  return finish(view.isFull ? listingOf(result) : summaryOf(result, view));
}
