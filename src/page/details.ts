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

function renderSetting(setting: ExplainedSetting): HTMLElement {
  const origin = setting.own
    ? [setting.file, setting.line].filter((part) => part !== null).join(":")
    : (setting.package ?? "a dependency");
  return h(
    "li",
    {},
    h("div", {}, renderValue(setting.value), globList(setting.files)),
    h(
      "div",
      { class: "muted" },
      h("span", { class: "tag" }, setting.own ? "own" : "inherited"),
      " ",
      h("b", {}, origin),
      ` · ${layerName(setting)}`,
    ),
  );
}

function renderEffectiveValue({ files, value, winner, optionsFrom }: EffectiveValue): HTMLElement {
  const keptOptions = optionsFrom === null ? "" : `, with the options of ${optionsFrom + 1}`;
  const source = winner === null ? "" : `from setting ${winner + 1}${keptOptions}`;
  return h("li", {}, h("div", {}, renderValue(value), globList(files)), h("div", { class: "muted" }, source));
}

/** Renders the section that expands under a rule's row. It has the same content as `find-rules explain`. */
export function renderRuleDetails(rule: OverviewRule): HTMLElement {
  const replacement = rule.replacedBy.length > 0 ? ` Use ${rule.replacedBy.join(" or ")}.` : "";
  const removal = rule.availableUntil === null ? "" : ` It will be removed in ${rule.availableUntil}.`;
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
    rule.deprecated && h("p", { class: "notice" }, `Deprecated.${replacement}${removal}`),
    rule.settings.length === 0
      ? h("p", { class: "muted" }, "No layer sets this rule.")
      : h(
          "div",
          { class: "columns" },
          h("div", {}, h("h3", {}, "Settings, in merge order"), h("ol", {}, ...rule.settings.map(renderSetting))),
          h("div", {}, h("h3", {}, "In force"), h("ul", {}, ...rule.effective.map(renderEffectiveValue))),
        ),
  );
}
