// The "Findings" panel, which lists the findings of `find-rules check` and the help for their codes.
import type { PageHelp } from "../commands/overview/report.js";
import type { Finding } from "../findings/index.js";
import { badge, button, h, panel, renderInlineCode } from "./dom.js";

/** Returns a click handler that jumps to a rule's row, or `undefined` if the table has no row for the rule. */
type RuleLink = (rule: string) => (() => void) | undefined;

const CONSEQUENCE_ORDER: Record<Finding["consequence"], number> = {
  stops: 0,
  unenforced: 1,
  "will-break": 2,
  untidy: 3,
};

function renderFacts(
  { file, line, column, code, fixable, rule }: Finding,
  linkTo: RuleLink,
  help: PageHelp,
): HTMLElement {
  const jumpToRule = rule === null ? undefined : linkTo(rule);
  const link = jumpToRule && button(h("code", {}, rule), jumpToRule);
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

function renderFinding(finding: Finding, linkTo: RuleLink, help: PageHelp): HTMLElement {
  return h("div", { class: "finding" }, h("div", {}, finding.message), renderFacts(finding, linkTo, help));
}

/** As in the terminal, the findings with one cause in one file form a group. Any other finding is a group of one. */
function groupFindings(findings: readonly Finding[]): [Finding, ...Finding[]][] {
  const groups = new Map<string | Finding, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const { file, code, severity, group } = finding;
    const key = group ? JSON.stringify([file, code, severity, group]) : finding;
    const members = groups.get(key);
    if (members) members.push(finding);
    else groups.set(key, [finding]);
  }
  return [...groups.values()];
}

/** A group about several rules becomes one list item that can be expanded. Otherwise each finding has its own item. */
function renderGroup(findings: [Finding, ...Finding[]], linkTo: RuleLink, help: PageHelp): HTMLElement[] {
  const [first] = findings;
  const listItem = (body: HTMLElement): HTMLElement =>
    h("li", {}, badge(first.severity === "error" ? "error" : "warn", first.severity), body);
  const elements = findings.map((finding) => renderFinding(finding, linkTo, help));
  const ruleCount = new Set(findings.map(({ rule }) => rule)).size;
  if (!first.group || ruleCount < 2) return elements.map(listItem);
  const summary = h("summary", {}, `${ruleCount} ${first.group.summary}. ${first.group.advice}`);
  const facts = renderFacts({ ...first, rule: null }, linkTo, help);
  return [listItem(h("div", {}, h("details", {}, summary, ...elements), facts))];
}

function renderHelp(code: string, { cause, fix, manual }: PageHelp[string]): HTMLElement {
  return h(
    "li",
    { id: `about-${code}`, tabindex: "-1" },
    h("code", { class: "title" }, code),
    h(
      "div",
      {},
      ...renderInlineCode(`${cause} ${fix}`),
      h("div", { class: "muted" }, ...renderInlineCode(`More in \`${manual}\` of the find-rules package.`)),
    ),
  );
}

export function renderFindingsPanel(findings: readonly Finding[], linkTo: RuleLink, help: PageHelp): HTMLElement {
  const heading = `Findings (${findings.length})`;
  if (findings.length === 0)
    return panel("findings", heading, h("p", { class: "card empty" }, "✓ find-rules check finds nothing wrong."));
  const ordered = findings.toSorted((a, b) => CONSEQUENCE_ORDER[a.consequence] - CONSEQUENCE_ORDER[b.consequence]);
  const items = groupFindings(ordered).flatMap((group) => renderGroup(group, linkTo, help));
  const codes = [...new Set(ordered.map(({ code }) => code))];
  return panel(
    "findings",
    heading,
    h("ul", { class: "card findings", tabindex: "0", "aria-label": "Findings" }, ...items),
    h(
      "ul",
      { class: "entries", "aria-label": "Causes and cures" },
      ...codes.map((code) => help[code] && renderHelp(code, help[code])),
    ),
  );
}
