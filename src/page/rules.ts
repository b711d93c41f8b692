// The "Rules by scope" panel: the table of rules with its search box and filters.
import type { ConfigOverview, OverviewRule } from "../commands/overview/index.js";
import type { ListName } from "../core/rules/index.js";
import { badge, h, panel, searchBox, select, STATUS_ORDER, toggle } from "./dom.js";
import type { ListedFile } from "./files.js";
import { Matrix } from "./matrix.js";
import { viewOfAllFiles, viewOfFile } from "./views.js";

type RuleTest = (rule: OverviewRule) => boolean;

/** The lists of the command line, as filters for the table. */
export const LISTS = {
  rules: { label: "All rules", test: (): boolean => true },
  unused: { label: "Unused", test: ({ status, deprecated }): boolean => status === "omitted" && !deprecated },
  deprecated: {
    label: "Deprecated and set",
    test: ({ status, deprecated }): boolean => status !== "omitted" && deprecated,
  },
  current: { label: "Current", test: ({ status }): boolean => status !== "omitted" },
  plugin: { label: "Plugin rules", test: ({ plugin, deprecated }): boolean => plugin !== null && !deprecated },
  all: { label: "Available", test: ({ deprecated }): boolean => !deprecated },
} satisfies Record<ListName, { label: string; test: RuleTest }>;

interface RulesPanel {
  element: HTMLElement;
  showPlugin: (plugin: string) => void;
  showRule: (rule: OverviewRule) => void;
  /** Shows the rules for one file. For `undefined` or a file that is not linted, shows the rules for all files. */
  showFile: (file: ListedFile | undefined) => void;
}

export function createRulesPanel(config: ConfigOverview, list: ListName): RulesPanel {
  const allFilesMatrix = new Matrix(viewOfAllFiles(config));
  let matrix = allFilesMatrix;
  const count = h("p", { class: "muted", role: "status" });
  /** The active filters, by the name of the control that sets each. A rule must pass all of them. */
  const filters = new Map<string, RuleTest>();
  const refresh = (): void => {
    const tests = [...filters.values()];
    const { rules: allRules, statusOf } = matrix.view;
    const rules = allRules.filter((rule) => {
      // In the view of one file, filters apply to the rule's status in that file.
      const asShown = { ...rule, status: statusOf(rule) };
      return tests.every((test) => test(asShown));
    });
    count.textContent = rules.length === 0 ? "No rule matches." : `${rules.length} of ${allRules.length} rules`;
    matrix.show(rules);
  };
  const setFilter = (name: string, test: RuleTest | undefined): void => {
    if (test) filters.set(name, test);
    else filters.delete(name);
    refresh();
  };
  const switchTo = (next: Matrix): void => {
    if (next !== matrix) matrix.element.replaceWith(next.element);
    matrix = next;
    refresh();
  };

  const checkedStatuses = new Set<string>();
  const statusToggles = STATUS_ORDER.map((status) =>
    toggle(badge(status), (isOn) => {
      if (isOn) checkedStatuses.add(status);
      else checkedStatuses.delete(status);
      setFilter("status", checkedStatuses.size > 0 ? (rule): boolean => checkedStatuses.has(rule.status) : undefined);
    }),
  );
  const flagToggles = (["own", "fixable", "recommended"] as const).map((flag) =>
    toggle(flag, (isOn) => setFilter(flag, isOn ? (rule): boolean => rule[flag] : undefined)),
  );
  const filterSelect = (
    label: string,
    values: readonly string[],
    valueOf: (rule: OverviewRule) => string | null,
  ): HTMLSelectElement =>
    select(label, [["", `All ${label.toLowerCase()}s`], ...values.map((value) => [value, value] as const)], (value) =>
      setFilter(label, value === "" ? undefined : (rule): boolean => valueOf(rule) === value),
    );
  const pluginSelect = filterSelect(
    "Plugin",
    config.summary.map(({ plugin }) => plugin),
    ({ plugin }) => plugin ?? "eslint",
  );
  const listSelect = select(
    "List",
    Object.entries(LISTS).map(([name, { label }]) => [name, label]),
    (name) => setFilter("list", LISTS[name as ListName].test),
  );
  const search = searchBox((words) =>
    setFilter("search", ({ id, description }) =>
      words.every((word) => `${id} ${description ?? ""}`.toLowerCase().includes(word)),
    ),
  );
  listSelect.value = list;
  setFilter("list", LISTS[list].test);

  const element = panel(
    "rules",
    "Rules by scope",
    h(
      "div",
      { class: "toolbar" },
      search,
      listSelect,
      pluginSelect,
      filterSelect("Type", ["problem", "suggestion", "layout"], ({ type }) => type),
    ),
    h("div", { class: "toolbar" }, ...statusToggles, ...flagToggles, count),
    matrix.element,
  );
  return {
    element,
    showPlugin(plugin): void {
      pluginSelect.value = plugin;
      pluginSelect.dispatchEvent(new Event("change"));
      pluginSelect.focus({ preventScroll: true });
      element.scrollIntoView();
    },
    showRule(rule): void {
      for (const box of element.querySelectorAll<HTMLInputElement>(".toggle input")) box.checked = false;
      for (const dropdown of element.querySelectorAll("select")) dropdown.selectedIndex = 0;
      checkedStatuses.clear();
      filters.clear();
      search.value = rule.id;
      filters.set("search", ({ id }) => id === rule.id);
      switchTo(matrix.view.rules.includes(rule) ? matrix : allFilesMatrix);
      matrix.open(rule);
      element.scrollIntoView();
    },
    showFile(file): void {
      switchTo(file?.group.linted ? new Matrix(viewOfFile(config, file.path, file.group)) : allFilesMatrix);
    },
  };
}
