// The HTML report of the rule lists and of `find-rules check`.
import type { ConfigOverview, OverviewResult } from "../commands/overview/index.js";
import type { PageHelp } from "../commands/overview/report.js";
import type { ListName, PluginSummary } from "../core/rules/index.js";
import type { Finding } from "../findings/index.js";
import { badge, GLYPHS, h, panel, select, STATUS_ORDER, tile } from "./dom.js";
import { renderFilesPanel } from "./files.js";
import { renderFindingsPanel } from "./findings.js";
import { LISTS, createRulesPanel } from "./rules.js";

function renderCoverageRow(row: PluginSummary, onChoose: (plugin: string) => void): HTMLElement {
  const statuses = STATUS_ORDER.filter((status) => row[status] > 0);
  const segments = statuses.map((status) => {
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
      { class: "bar", role: "img", "aria-label": statuses.map((status) => `${row[status]} ${status}`).join(", ") },
      ...segments,
    ),
    h("span", { class: "muted" }, `${row.total - row.omitted} of ${row.total} set`),
  );
}

function renderConfig(
  config: ConfigOverview,
  findings: readonly Finding[],
  list: ListName,
  help: PageHelp,
): HTMLElement[] {
  const rulesPanel = createRulesPanel(config, list);
  const linkTo = (id: string): (() => void) | undefined => {
    const rule = config.rules.find((candidate) => candidate.id === id);
    return rule && ((): void => rulesPanel.showRule(rule));
  };
  const countOf = (name: ListName): number => config.rules.filter(LISTS[name].test).length;
  const statusTile = (status: "error" | "warn" | "off"): HTMLElement =>
    tile(config.rules.filter((rule) => rule.status === status).length, badge(status));
  const format = config.format === "flat" ? "Flat config" : "eslintrc";
  return [
    h("p", { class: "muted" }, `${format} · ESLint ${config.eslint} · ${config.rules.length} rules`),
    h(
      "div",
      { class: "tiles" },
      statusTile("error"),
      statusTile("warn"),
      statusTile("off"),
      tile(countOf("unused"), badge("omitted", "unused")),
      tile(countOf("deprecated"), "deprecated and set"),
    ),
    panel(
      "coverage",
      "Coverage by plugin",
      h(
        "ul",
        { class: "card coverage" },
        ...config.summary.map((row) => renderCoverageRow(row, rulesPanel.showPlugin)),
      ),
    ),
    renderFindingsPanel(findings, linkTo, help),
    renderFilesPanel(config, rulesPanel.showFile),
    rulesPanel.element,
  ];
}

export function renderOverviewPage(
  { configs, findings }: OverviewResult,
  lists: readonly ListName[],
  help: PageHelp,
): HTMLElement[] {
  const initialList = (lists.length === 1 ? lists[0] : undefined) ?? "rules";
  const body = h("div");
  const showConfig = (index: string): void => {
    const config = configs[Number(index)];
    if (!config) return;
    document.title = `${config.config} · find-rules`;
    const configFindings = findings.filter((finding) => finding.config === config.config);
    body.replaceChildren(...renderConfig(config, configFindings, initialList, help));
  };
  showConfig("0");
  const choices = configs.map(({ config }, index) => [String(index), config] as const);
  const chooser = configs.length > 1 ? select("Config", choices, showConfig) : h("code", {}, configs[0]?.config);
  return [h("h1", {}, "Rules of ", chooser), body];
}
