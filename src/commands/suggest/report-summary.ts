import { aligned, globsText, painter, placeText, plain, type Look } from "../../core/output/index.js";
import { unique } from "../../core/util/index.js";
import type { SuggestResult } from "./index.js";
import type { PresetSuggestion } from "./presets/judge.js";
import type { Suggestion } from "./suggestion.js";
import { costText, offText, presetText, SUGGEST_HEADINGS, summarize, type SuggestView } from "./summary.js";

/** One line that does not wrap in the terminal. Its `detail` is dim, and is cut first. */
function line(main: string, detail: string, look: Look): string {
  const whole = plain(main + detail).trimEnd();
  const width = look.verbose ? Infinity : (look.width ?? Infinity);
  const shown = whole.length > width ? `${whole.slice(0, width - 1)}…` : whole;
  const { length } = plain(main);
  return shown.length > length ? shown.slice(0, length) + painter(look)("dim", shown.slice(length)) : shown;
}

function section(heading: string, lines: readonly string[], look: Look): string[] {
  return lines.length === 0 ? [] : ["", painter(look)("bold", heading), ...lines];
}

export function presetLines(presets: readonly PresetSuggestion[], look: Look): string[] {
  const hasSeveralConfigs = unique(presets.map(({ config }) => config)).length > 1;
  const lines = presets.flatMap((preset) => {
    const files = globsText(preset.files);
    const details = [
      preset.needs !== null && `install ${preset.needs} first`,
      hasSeveralConfigs && `in ${preset.config}`,
      files !== "**/*" && `for ${files}`,
    ].filter(Boolean);
    return [
      line(`  ${preset.name}: ${presetText(preset)}  `, details.join(", "), look),
      ...(preset.off.length > 0 ? [line("    ", `off beside it: ${offText(preset)}`, look)] : []),
    ];
  });
  return section(SUGGEST_HEADINGS.presets, lines, look);
}

export function bugLines(bugs: readonly Suggestion[], look: Look): string[] {
  const lines = bugs.flatMap(({ rule, description, locations }) => [
    line(`  ${rule}  `, description ?? "", look),
    line(`    ${locations.map(placeText).join("  ")}`, "", look),
  ]);
  return section(SUGGEST_HEADINGS.bugs, lines, look);
}

function bestLines(best: readonly Suggestion[], look: Look): string[] {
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
  const lines = starts.map((start, at) => line(start.padEnd(width), details[at] ?? "", look));
  return section(SUGGEST_HEADINGS.best, lines, look);
}

export function summaryLines(result: SuggestResult, view: SuggestView, look: Look): string[] {
  const { presets, bugs, best, rest, next } = summarize(result, view);
  return [
    ...presetLines(presets, look),
    ...bugLines(bugs, look),
    ...bestLines(best, look),
    "",
    plain(rest),
    ...(next === undefined ? [] : [`Next: ${painter(look)("cyan", next)}`]),
  ].slice(1);
}
