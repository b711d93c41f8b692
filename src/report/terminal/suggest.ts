import { VERDICTS, type Suggestion, type SuggestResult } from "../../api/index.js";
import { groupBy, plural, showValue, someOf } from "../../shared/index.js";
import { idColumns, perConfig } from "../list.js";
import { aligned, joinLines, painter, plain, type Cell, type Look, type Paint } from "../look.js";
import { globsText, placeText } from "../phrases.js";
import { VERDICT_HEADINGS } from "../headings.js";

const UNVETTED_HEADING = "Fixable, but not vetted: --fix applies one only if --rule names it in full";

function headingOf({ verdict, vetted }: Suggestion): string {
  return verdict === "fixable" && !vetted ? UNVETTED_HEADING : VERDICT_HEADINGS[verdict];
}

function rowOf(
  { rule, value: [, ...options], violations, verdict, locations, description }: Suggestion,
  { verbose }: Look,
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

function group(suggestions: readonly Suggestion[], look: Look, paint: Paint): string[] {
  const byFiles = groupBy(suggestions, ({ files }) => globsText(files));
  return [...byFiles].flatMap(([files, alike]) => {
    const isBare = ({ value, violations }: Suggestion): boolean =>
      value.length === 1 && violations === 0 && !look.verbose;
    const bare = idColumns(
      alike.filter(isBare).map(({ rule }) => [rule, String]),
      look.width && look.width - 2,
    ).map((line) => `  ${line}`);
    const rows = aligned(
      alike.filter((each) => !isBare(each)).map((each) => rowOf(each, look)),
      paint,
      "  ",
    );
    return [...(files === "**/*" && byFiles.size === 1 ? [] : [paint("dim", `for ${plain(files)}`)]), ...rows, ...bare];
  });
}

export function suggestAsText({ suggestions, skipped, files }: SuggestResult, look: Look): string {
  const paint = painter(look);
  const configs = [...groupBy(suggestions, ({ config }) => config)].map(([config, own]) => ({ config, own }));
  const groups = perConfig(configs, paint, ({ own }) =>
    VERDICTS.flatMap((verdict) => {
      const vettedFirst = own
        .filter((each) => each.verdict === verdict)
        .toSorted((a, b) => Number(headingOf(a) === UNVETTED_HEADING) - Number(headingOf(b) === UNVETTED_HEADING));
      return [...groupBy(vettedFirst, headingOf)].flatMap(([heading, alike]) => [
        "",
        paint("bold", `${heading} (${alike.length})`),
        ...group(alike, look, paint),
      ]);
    }),
  );
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, alike]) => {
    const names = alike.map(({ rule, file }) =>
      rule !== null && file !== null && alike.length === 1 ? `${rule} (${file})` : (rule ?? file ?? ""),
    );
    return `  ${plain(`${someOf(names, look.verbose ? Infinity : 3)}: ${reason}`)}`;
  });
  const leftOut = reasons.length === 0 ? [] : ["", paint("bold", `Skipped (${skipped.length})`), ...reasons];
  return joinLines([
    ...groups,
    ...leftOut,
    "",
    `${plural(suggestions.length, "suggestion")} from ${plural(files, "file")}`,
  ]);
}
