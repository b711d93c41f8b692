import type { FileGroup } from "../commands/overview/files.js";
import type { ConfigOverview, OverviewRule } from "../commands/overview/index.js";
import { joinGlobs } from "../core/output/globs.js";
import type { Status, Value } from "../core/util/index.js";
import { layerName } from "./details.js";
import { badge, GLYPHS, h, STATUS_ORDER } from "./dom.js";
import { keyOf, settingsAmong, spreadOf, SPREADS, valueAmong } from "./spread.js";

/** More columns could not be read side by side. A rule's details always hold every scope. */
const MOST_COLUMNS = 24;
const LEGEND = 'A small mark repeats the first column; "opts" is its severity with other options.';

/** What the matrix shows beside the rules' names: all files, or one. */
export interface View {
  rules: readonly OverviewRule[];
  note?: string;
  columns: { name: string; title?: string }[];
  /** In the order that they are shown. */
  headings: readonly string[];
  headingOf: (rule: OverviewRule) => string;
  statusOf: (rule: OverviewRule) => Status;
  cellsOf: (rule: OverviewRule) => HTMLElement[];
}

/** A value, and a few words about it, across all columns. */
function wideCell(value: Value | null, remark: string, span: number): HTMLElement {
  const options = value && value[0] !== "off" ? JSON.stringify(value.slice(1)).slice(1, -1) : "";
  return h(
    "div",
    { role: "cell", class: "cell wide", "aria-colspan": String(span) },
    badge(value?.[0] ?? "omitted"),
    remark !== "" && h("span", { class: "muted" }, remark),
    options !== "" && h("code", { class: "muted" }, options),
  );
}

/** Only what departs from the first column is spelt out, so that it stands out. */
function cellOf(value: Value | null, first: Value | null, isFirst: boolean): HTMLElement {
  const status = value?.[0] ?? "omitted";
  const isRepeat = !isFirst && keyOf(value) === keyOf(first);
  const hasOtherOptions = !isFirst && !isRepeat && status === first?.[0];
  const label = hasOtherOptions ? `${status}, with other options` : status;
  const isQuiet = isRepeat || status === "omitted";
  return h(
    "div",
    { role: "cell", class: `cell ${status}${isQuiet ? " quiet" : ""}`, "aria-label": label, title: label },
    isQuiet ? GLYPHS[status] : `${GLYPHS[status]} ${hasOtherOptions ? "opts" : status}`,
  );
}

export function viewOfAllFiles({ rules, columns, combinations, layers }: ConfigOverview): View {
  const shown = columns.slice(0, MOST_COLUMNS);
  const hidden = combinations + columns.length - shown.length;
  const combined = ` Layers combine in ${hidden} more ways: open a rule, or pick a file.`;
  const cellsOf = (rule: OverviewRule): HTMLElement[] => {
    const spread = spreadOf(rule);
    if (spread === "differs") {
      const values = shown.map((column) => valueAmong(rule, column.layers));
      return values.map((value, at) => cellOf(value, values[0] ?? null, at === 0));
    }
    const labels = new Set(rule.settings.flatMap(({ index }) => layers[index]?.label ?? []));
    const remarks = { partly: `only in ${[...labels].join(", ") || "some files"}`, same: "everywhere", unset: "" };
    return [wideCell(rule.effective.find(({ value }) => value)?.value ?? null, remarks[spread], shown.length)];
  };
  return {
    rules,
    note: shown.length > 1 ? LEGEND + (hidden > 0 ? combined : "") : undefined,
    columns: shown.map(({ name, files }) => ({ name, title: joinGlobs(files).join("\n") })),
    headings: Object.values(SPREADS),
    headingOf: (rule) => SPREADS[spreadOf(rule)],
    statusOf: ({ status }) => status,
    cellsOf,
  };
}

export function viewOfFile({ rules }: ConfigOverview, file: string, { layers, plugins }: FileGroup): View {
  const statusOf = (rule: OverviewRule): Status => valueAmong(rule, layers)?.[0] ?? "omitted";
  const headings: Record<Status, string> = { error: "Errors", warn: "Warnings", off: "Off", omitted: SPREADS.unset };
  return {
    rules: rules.filter((rule) => statusOf(rule) !== "omitted" || !rule.plugin || plugins.includes(rule.plugin)),
    columns: [{ name: file }],
    headings: STATUS_ORDER.map((status) => headings[status]),
    headingOf: (rule) => headings[statusOf(rule)],
    statusOf,
    cellsOf(rule): HTMLElement[] {
      const winner = settingsAmong(rule, layers).at(-1);
      return [wideCell(valueAmong(rule, layers), winner ? `from ${layerName(winner)}` : "", 1)];
    },
  };
}
