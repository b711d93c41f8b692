import type { ExplainedSetting } from "../commands/explain/rule.js";
import type { OverviewRule } from "../commands/overview/index.js";
import type { Value } from "../core/util/index.js";
import { badge, docsLink, globs, h, prose } from "./dom.js";

export function valueView(value: Value | null): HTMLElement {
  const options = value?.slice(1) ?? [];
  const compact = options.map((option) => JSON.stringify(option)).join(", ");
  const text = compact.length > 70 ? options.map((option) => JSON.stringify(option, null, 2)).join(",\n") : compact;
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

function settingView(setting: ExplainedSetting): HTMLElement {
  const place = setting.own
    ? [setting.file, setting.line].filter((part) => part !== null).join(":")
    : (setting.package ?? "a dependency");
  return h(
    "li",
    {},
    h("div", {}, valueView(setting.value), globs(setting.files)),
    h(
      "div",
      { class: "muted" },
      h("span", { class: "tag" }, setting.own ? "own" : "inherited"),
      " ",
      h("b", {}, place),
      ` · ${layerName(setting)}`,
    ),
  );
}

/** What opens under a rule: the same as `find-rules explain`. */
export function detailsView(rule: OverviewRule): HTMLElement {
  const replacement = rule.replacedBy.length > 0 ? ` Use ${rule.replacedBy.join(" or ")}.` : "";
  const removal = rule.availableUntil === null ? "" : ` It will be removed in ${rule.availableUntil}.`;
  const inForce = rule.effective.map(({ files, value, winner, optionsFrom }) => {
    const source =
      winner === null
        ? ""
        : `from setting ${winner + 1}${optionsFrom === null ? "" : `, with the options of ${optionsFrom + 1}`}`;
    return h("li", {}, h("div", {}, valueView(value), globs(files)), h("div", { class: "muted" }, source));
  });
  return h(
    "div",
    { class: "details", role: "cell" },
    h(
      "p",
      {},
      ...prose(rule.description),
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
          h("div", {}, h("h3", {}, "Settings, in merge order"), h("ol", {}, ...rule.settings.map(settingView))),
          h("div", {}, h("h3", {}, "In force"), h("ul", {}, ...inForce)),
        ),
  );
}
