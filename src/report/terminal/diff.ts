import type { DiffResult } from "../../api/index.js";
import { CHANGE_KINDS, type ChangeKind } from "../../audit/index.js";
import { groupBy, plural } from "../../shared/index.js";
import { perConfig } from "../list.js";
import { aligned, joinLines, painter, type Cell, type Look } from "../look.js";
import { changeText, globsText } from "../phrases.js";
import { CHANGE_HEADINGS } from "../headings.js";

const MARKS: Record<ChangeKind, Cell> = {
  added: ["+", "green"],
  removed: ["-", "red"],
  severity: ["~", "yellow"],
  options: ["~", "yellow"],
  available: ["+", "cyan"],
  deprecated: ["!", "yellow"],
  gone: ["-", "gray"],
};

export function diffAsText({ changes }: DiffResult, look: Look): string {
  if (changes.length === 0) return "";
  const paint = painter(look);
  const configs = [...groupBy(changes, ({ config }) => config)].map(([config, own]) => ({ config, own }));
  const lines = perConfig(configs, paint, ({ own }) =>
    CHANGE_KINDS.flatMap((kind) => {
      const rows = own
        .filter((change) => change.kind === kind)
        .map((change): Cell[] => [MARKS[kind], change.rule, [globsText(change.files), "dim"], changeText(change)]);
      return rows.length === 0
        ? []
        : ["", paint("bold", `${CHANGE_HEADINGS[kind]} (${rows.length})`), ...aligned(rows, paint, "  ")];
    }),
  );
  return joinLines([...lines, "", plural(changes.length, "change")]);
}
