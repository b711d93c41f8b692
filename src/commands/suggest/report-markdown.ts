import { code, codes, finish, placeText, section, table, text, valueText } from "../../core/output/index.js";
import { groupBy, plural } from "../../core/util/index.js";
import type { SuggestResult } from "./index.js";
import type { PresetSuggestion } from "./presets/judge.js";
import { VERDICTS, type Suggestion } from "./suggestion.js";
import {
  costText,
  headingOf,
  offText,
  presetText,
  SUGGEST_HEADINGS,
  summarize,
  unlistedBugs,
  vettedFirst,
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
  const { presets, bugs, best, rest, next } = summarize(result, view);
  const rows = best.map((each) => [code(each.rule), costText(each), text(each.description ?? "")]);
  return [
    "## find-rules suggest",
    "",
    ...presetSection(presets),
    ...bugSection(bugs),
    ...tableSection(SUGGEST_HEADINGS.best, ["Rule", "Cost", "Description"], rows),
    text(rest) + (next === undefined ? "" : ` Next: ${code(next)}`),
  ];
}

function listingOf(result: SuggestResult): string[] {
  const { suggestions, presets, skipped, files } = result;
  const ordered = VERDICTS.flatMap((verdict) => vettedFirst(suggestions.filter((each) => each.verdict === verdict)));
  return [
    `## ${plural(suggestions.length, "suggestion")} from ${plural(files, "file")}`,
    "",
    ...presetSection(presets),
    ...bugSection(unlistedBugs(result)),
    ...[...groupBy(ordered, headingOf)].flatMap(([heading, alike]) =>
      tableSection(
        heading,
        ["Rule", "Setting", "Files", "Violations"],
        alike.map((each) => [code(each.rule), code(valueText(each.value)), codes(each.files), String(each.violations)]),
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
