import { aligned, globsText, painter, placeText, plain, type OutputOptions } from "../../core/output/index.js";
import { unique } from "../../core/util/index.js";
import type { SuggestResult } from "./index.js";
import type { PresetSuggestion } from "./presets/judge.js";
import type { Suggestion } from "./suggestion.js";
import { costText, offText, presetText, SUGGEST_HEADINGS, summarize, type SuggestView } from "./summary.js";

/** One line that does not wrap in the terminal. Its `detail` is dim, and is cut first. */
function line(main: string, detail: string, outputOptions: OutputOptions): string {
  const whole = plain(main + detail).trimEnd();
  const width = outputOptions.verbose ? Infinity : (outputOptions.width ?? Infinity);
  const shown = whole.length > width ? `${whole.slice(0, width - 1)}…` : whole;
  const { length } = plain(main);
  return shown.length > length ? shown.slice(0, length) + painter(outputOptions)("dim", shown.slice(length)) : shown;
}

function section(heading: string, lines: readonly string[], outputOptions: OutputOptions): string[] {
  return lines.length === 0 ? [] : ["", painter(outputOptions)("bold", heading), ...lines];
}

export function presetLines(presets: readonly PresetSuggestion[], outputOptions: OutputOptions): string[] {
  const hasSeveralConfigs = unique(presets.map(({ config }) => config)).length > 1;
  const lines = presets.flatMap((preset) => {
    const files = globsText(preset.files);
    const details = [
      preset.needs !== null && `install ${preset.needs} first`,
      hasSeveralConfigs && `in ${preset.config}`,
      files !== "**/*" && `for ${files}`,
    ].filter(Boolean);
    return [
      line(`  ${preset.name}: ${presetText(preset)}  `, details.join(", "), outputOptions),
      ...(preset.off.length > 0 ? [line("    ", `off beside it: ${offText(preset)}`, outputOptions)] : []),
    ];
  });
  return section(SUGGEST_HEADINGS.presets, lines, outputOptions);
}

export function bugLines(bugs: readonly Suggestion[], outputOptions: OutputOptions): string[] {
  const lines = bugs.flatMap(({ rule, description, locations }) => [
    line(`  ${rule}  `, description ?? "", outputOptions),
    line(`    ${locations.map(placeText).join("  ")}`, "", outputOptions),
  ]);
  return section(SUGGEST_HEADINGS.bugs, lines, outputOptions);
}

function bestLines(best: readonly Suggestion[], outputOptions: OutputOptions): string[] {
  const starts = aligned(
    best.map((each) => [each.rule, costText(each)]),
    painter({ color: false }),
    "  ",
  );
  const width = Math.max(...starts.map(({ length }) => length)) + 2;
  const details = best.map(({ files, description }) => {
    const globs = globsText(files);
    return [globs === "**/*" ? "" : `for ${globs}`, description].filter(Boolean).join(": ");
  });
  const lines = starts.map((start, at) => line(start.padEnd(width), details[at] ?? "", outputOptions));
  return section(SUGGEST_HEADINGS.best, lines, outputOptions);
}

export function summaryLines(result: SuggestResult, view: SuggestView, outputOptions: OutputOptions): string[] {
  const { presets, bugs, best, rest, next } = summarize(result, view);
  return [
    ...presetLines(presets, outputOptions),
    ...bugLines(bugs, outputOptions),
    ...bestLines(best, outputOptions),
    "",
    plain(rest),
    ...(next === undefined ? [] : [`Next: ${painter(outputOptions)("cyan", next)}`]),
  ].slice(1);
}
