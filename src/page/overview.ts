import type { ConfigOverview, OverviewResult } from "../commands/overview/index.js";
import type { PageHelp } from "../commands/overview/report.js";
import type { ListName, PluginSummary } from "../core/rules/index.js";
import type { Finding } from "../findings/index.js";
import { badge, GLYPHS, h, panel, select, STATUS_ORDER, tile } from "./dom.js";
import { filesPanel } from "./files.js";
import { findingsPanel } from "./findings.js";
import { LISTS, rulesPanel } from "./rules.js";

function coverageRow(row: PluginSummary, onChoose: (plugin: string) => void): HTMLElement {
  const parts = STATUS_ORDER.filter((status) => row[status] > 0);
  const segments = parts.map((status) => {
    const segment = h(
      "span",
      { class: status, title: `${row[status]} ${status}` },
      status === "omitted" ? `${row[status]} omitted` : `${GLYPHS[status]} ${row[status]}`,
    );
    segment.style.setProperty("flex-grow", String(row[status]));
    return segment;
  });
  const button = h("button", { type: "button", title: "Show its rules" }, h("code", {}, row.plugin));
  button.addEventListener("click", () => onChoose(row.plugin));
  return h(
    "li",
    {},
    button,
    h(
      "div",
      { class: "bar", role: "img", "aria-label": parts.map((status) => `${row[status]} ${status}`).join(", ") },
      ...segments,
    ),
    h("span", { class: "muted" }, `${row.total - row.omitted} of ${row.total} set`),
  );
}

function configView(
  config: ConfigOverview,
  findings: readonly Finding[],
  list: ListName,
  help: PageHelp,
): HTMLElement[] {
  const rules = rulesPanel(config, list);
  const linkTo = (id: string): (() => void) | undefined => {
    const rule = config.rules.find((each) => each.id === id);
    return rule && ((): void => rules.showRule(rule));
  };
  const countOf = (name: ListName): number => config.rules.filter(LISTS[name][1]).length;
  const withStatus = (status: "error" | "warn" | "off"): HTMLElement =>
    tile(config.rules.filter((rule) => rule.status === status).length, badge(status));
  return [
    h(
      "p",
      { class: "muted" },
      `${config.format === "flat" ? "Flat config" : "eslintrc"} · ESLint ${config.eslint} · ${config.rules.length} rules`,
    ),
    h(
      "div",
      { class: "tiles" },
      withStatus("error"),
      withStatus("warn"),
      withStatus("off"),
      tile(countOf("unused"), badge("omitted", "unused")),
      tile(countOf("deprecated"), "deprecated and set"),
    ),
    panel(
      "coverage",
      "Coverage by plugin",
      h("ul", { class: "card coverage" }, ...config.summary.map((row) => coverageRow(row, rules.showPlugin))),
    ),
    findingsPanel(findings, linkTo, help),
    filesPanel(config, rules.showFile),
    rules.element,
  ];
}

export function overviewPage(
  { configs, findings }: OverviewResult,
  lists: readonly ListName[],
  help: PageHelp,
): HTMLElement[] {
  const body = h("div");
  const show = (index: string): void => {
    const config = configs[Number(index)];
    if (!config) return;
    document.title = `${config.config} · find-rules`;
    body.replaceChildren(
      ...configView(
        config,
        findings.filter((finding) => finding.config === config.config),
        (lists.length === 1 && lists[0]) || "rules",
        help,
      ),
    );
  };
  show("0");
  const chooser =
    configs.length > 1
      ? select(
          "Config",
          configs.map(({ config }, at) => [String(at), config]),
          show,
        )
      : h("code", {}, configs[0]?.config);
  return [h("h1", {}, "Rules of ", chooser), body];
}
