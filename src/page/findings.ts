import type { PageHelp } from "../commands/overview/report.js";
import type { Finding } from "../findings/index.js";
import { badge, button, h, panel, prose } from "./dom.js";

/** A link to a rule's row; `undefined` if the matrix has none. */
type RuleLink = (rule: string) => (() => void) | undefined;

const RANKS: Record<Finding["consequence"], number> = { stops: 0, unenforced: 1, "will-break": 2, untidy: 3 };

function factsView(
  { file, line, column, code, fixable, rule }: Finding,
  linkTo: RuleLink,
  help: PageHelp,
): HTMLElement {
  const follow = rule === null ? undefined : linkTo(rule);
  const link = follow && button(h("code", {}, rule), follow);
  link?.classList.add("link");
  return h(
    "div",
    { class: "muted facts" },
    h("code", {}, line === null ? file : `${file}:${line}:${column ?? 1}`),
    link,
    h("a", { class: "tag", href: `#about-${code}`, title: help[code]?.cause ?? "" }, code),
    fixable && h("span", { class: "tag" }, "fixable"),
  );
}

function findingView(finding: Finding, linkTo: RuleLink, help: PageHelp): HTMLElement {
  return h("div", { class: "finding" }, h("div", {}, finding.message), factsView(finding, linkTo, help));
}

/** As in the terminal, the findings of one cause in one file are one line. Here it opens. */
function itemsOf(findings: readonly Finding[], linkTo: RuleLink, help: PageHelp): HTMLElement[] {
  const groups = new Map<unknown, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const { file, code, severity, group } = finding;
    const key = group ? JSON.stringify([file, code, severity, group]) : finding;
    const known = groups.get(key);
    if (known) known.push(finding);
    else groups.set(key, [finding]);
  }
  return [...groups.values()].flatMap((alike) => {
    const [first] = alike;
    const item = (body: HTMLElement): HTMLElement =>
      h("li", {}, badge(first.severity === "error" ? "error" : "warn", first.severity), body);
    const views = alike.map((finding) => findingView(finding, linkTo, help));
    const { size } = new Set(alike.map(({ rule }) => rule));
    if (!first.group || size < 2) return views.map(item);
    const summary = h("summary", {}, `${size} ${first.group.summary}. ${first.group.advice}`);
    return item(h("div", {}, h("details", {}, summary, ...views), factsView({ ...first, rule: null }, linkTo, help)));
  });
}

function entryView(code: string, { cause, fix, manual }: PageHelp[string]): HTMLElement {
  return h(
    "li",
    { id: `about-${code}`, tabindex: "-1" },
    h("code", { class: "title" }, code),
    h(
      "div",
      {},
      ...prose(`${cause} ${fix}`),
      h("div", { class: "muted" }, ...prose(`More in \`${manual}\` of the find-rules package.`)),
    ),
  );
}

export function findingsPanel(findings: readonly Finding[], linkTo: RuleLink, help: PageHelp): HTMLElement {
  const heading = `Findings (${findings.length})`;
  if (findings.length === 0)
    return panel("findings", heading, h("p", { class: "card empty" }, "✓ find-rules check finds nothing wrong."));
  const ordered = findings.toSorted((a, b) => RANKS[a.consequence] - RANKS[b.consequence]);
  return panel(
    "findings",
    heading,
    h("ul", { class: "card findings", tabindex: "0", "aria-label": "Findings" }, ...itemsOf(ordered, linkTo, help)),
    h(
      "ul",
      { class: "entries", "aria-label": "Causes and cures" },
      ...[...new Set(ordered.map(({ code }) => code))].map((code) => help[code] && entryView(code, help[code])),
    ),
  );
}
