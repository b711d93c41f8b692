import type { EffectiveValue, ExplainedSetting } from "../commands/explain/rule.js";
import type { OverviewRule } from "../commands/overview/index.js";
import type { Value } from "../core/util/index.js";
import { badge, docsLink, globList, h, renderInlineCode } from "./dom.js";

/** Options whose JSON is longer than this are printed over several lines. */
const MAX_INLINE_OPTIONS_LENGTH = 70;

export function renderValue(value: Value | null): HTMLElement {
  const options = value?.slice(1) ?? [];
  const compact = options.map((option) => JSON.stringify(option)).join(", ");
  const isLong = compact.length > MAX_INLINE_OPTIONS_LENGTH;
  const text = isLong ? options.map((option) => JSON.stringify(option, null, 2)).join(",\n") : compact;
  return h(
    "span",
    { class: "value" },
    badge(value?.[0] ?? "omitted"),
    text !== "" && h("code", { class: "options" }, text),
  );
}

export function layerName(layer: Pick<ExplainedSetting, "extends" | "title">): string {
  return layer.extends.length > 0 ? layer.extends.join(" › ") : layer.title;
}

/** Says what a setting contributes to one file. `applying` has the settings that apply to the file, in merge order. */
function renderRole(setting: ExplainedSetting, applying: readonly ExplainedSetting[]): HTMLElement {
  if (!applying.includes(setting)) return h("span", { class: "tag role unmatched" }, "does not apply");
  if (setting === applying.at(-1)) return h("span", { class: "tag role wins" }, "applies and wins");
  const suppliesOptions = setting === applying.findLast(({ value }) => value.length > 1);
  const text = suppliesOptions ? "applies, and its options are kept" : "applies, but is overridden";
  return h("span", { class: "tag role" }, text);
}

function renderSetting(setting: ExplainedSetting, role: HTMLElement | undefined): HTMLElement {
  const origin = setting.own
    ? [setting.file, setting.line].filter((part) => part !== null).join(":")
    : (setting.package ?? "a dependency");
  return h(
    "li",
    {},
    h("div", {}, renderValue(setting.value), globList(setting.files), " ", role),
    h(
      "div",
      { class: "muted" },
      setting.own ? "Set in " : "Inherited from ",
      h("b", {}, origin),
      ` · ${layerName(setting)}`,
    ),
  );
}

function renderEffectiveValue({ files, value, winner, optionsFrom }: EffectiveValue): HTMLElement {
  const keptOptions = optionsFrom === null ? "" : `, with the options of setting ${optionsFrom + 1}`;
  const source = winner === null ? "" : `From setting ${winner + 1}${keptOptions}`;
  return h("li", {}, h("div", {}, renderValue(value), globList(files)), h("div", { class: "muted" }, source));
}

/** The file that the reader has picked, and what the rule is set to there. */
interface RuleInFile {
  path: string;
  settings: readonly ExplainedSetting[];
  value: Value | null;
}

function renderSettings({ settings, effective }: OverviewRule, file: RuleInFile | undefined): HTMLElement {
  if (settings.length === 0) return h("p", { class: "muted" }, "The config does not set this rule.");
  const items = settings.map((setting) => renderSetting(setting, file && renderRole(setting, file.settings)));
  const result = file
    ? [h("h3", {}, "Result for ", h("code", {}, file.path)), renderValue(file.value)]
    : [h("h3", {}, "Result for each set of files"), h("ul", {}, ...effective.map(renderEffectiveValue))];
  return h(
    "div",
    { class: "columns" },
    h("div", {}, h("h3", {}, "Settings, in the order that ESLint merges them"), h("ol", {}, ...items)),
    h("div", {}, ...result),
  );
}

/** Renders the section that expands under a rule's row. It has the same content as `find-rules explain`. */
export function renderRuleDetails(rule: OverviewRule, file?: RuleInFile): HTMLElement {
  const replacement = rule.replacedBy.length > 0 ? ` Use ${rule.replacedBy.join(" or ")} instead.` : "";
  const removal = rule.availableUntil === null ? "" : ` It will be removed in version ${rule.availableUntil}.`;
  return h(
    "div",
    { class: "details", role: "cell" },
    h(
      "p",
      {},
      ...renderInlineCode(rule.description),
      " ",
      rule.type && h("span", { class: "tag" }, rule.type),
      " ",
      docsLink(rule.url),
    ),
    rule.deprecated && h("p", { class: "notice" }, `This rule is deprecated.${replacement}${removal}`),
    renderSettings(rule, file),
  );
}
