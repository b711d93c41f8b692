import type { ConfigOverview, OverviewRule } from "../commands/overview/index.js";
import type { ListName } from "../core/rules/index.js";
import { badge, h, panel, searchBox, select, STATUS_ORDER, toggle } from "./dom.js";
import type { ProjectFile } from "./files.js";
import { Matrix } from "./matrix.js";
import { viewOfAllFiles, viewOfFile } from "./views.js";

type Test = (rule: OverviewRule) => boolean;

export const LISTS = {
  rules: ["All rules", (): boolean => true],
  unused: ["Unused", ({ status, deprecated }): boolean => status === "omitted" && !deprecated],
  deprecated: ["Deprecated and set", ({ status, deprecated }): boolean => status !== "omitted" && deprecated],
  current: ["Current", ({ status }): boolean => status !== "omitted"],
  plugin: ["Plugin rules", ({ plugin, deprecated }): boolean => plugin !== null && !deprecated],
  all: ["Available", ({ deprecated }): boolean => !deprecated],
} satisfies Record<ListName, [label: string, test: Test]>;

export interface RulesPanel {
  element: HTMLElement;
  showPlugin: (plugin: string) => void;
  showRule: (rule: OverviewRule) => void;
  /** Without a file that is linted, all files are shown. */
  showFile: (file: ProjectFile | undefined) => void;
}

/** The matrix with its search and filters. */
export function rulesPanel(config: ConfigOverview, list: ListName): RulesPanel {
  const forAllFiles = new Matrix(viewOfAllFiles(config));
  let matrix = forAllFiles;
  const count = h("p", { class: "muted", role: "status" });
  const tests = new Map<string, Test | false>();
  const refresh = (): void => {
    const active = [...tests.values()].filter((each) => each !== false);
    const { rules: all, statusOf } = matrix.view;
    const rules = all.filter((rule) => {
      const asShown = { ...rule, status: statusOf(rule) };
      return active.every((passes) => passes(asShown));
    });
    count.textContent = rules.length === 0 ? "No rule matches." : `${rules.length} of ${all.length} rules`;
    matrix.show(rules);
  };
  const filter = (name: string, test: Test | false): void => {
    tests.set(name, test);
    refresh();
  };
  const switchTo = (next: Matrix): void => {
    if (next !== matrix) matrix.element.replaceWith(next.element);
    matrix = next;
    refresh();
  };

  const statuses = new Set<string>();
  const statusToggles = STATUS_ORDER.map((status) =>
    toggle(badge(status), (isOn) => {
      statuses[isOn ? "add" : "delete"](status);
      filter("status", statuses.size > 0 && ((rule): boolean => statuses.has(rule.status)));
    }),
  );
  const flagToggles = (["own", "fixable", "recommended"] as const).map((flag) =>
    toggle(flag, (isOn) => filter(flag, isOn && ((rule): boolean => rule[flag]))),
  );
  const choice = (
    label: string,
    values: readonly string[],
    valueOf: (rule: OverviewRule) => string | null,
  ): HTMLSelectElement =>
    select(label, [["", `All ${label.toLowerCase()}s`], ...values.map((value) => [value, value] as const)], (value) =>
      filter(label, value !== "" && ((rule): boolean => valueOf(rule) === value)),
    );
  const plugins = choice(
    "Plugin",
    config.summary.map(({ plugin }) => plugin),
    ({ plugin }) => plugin ?? "eslint",
  );
  const lists = select(
    "List",
    Object.entries(LISTS).map(([name, [label]]) => [name, label]),
    (name) => filter("list", LISTS[name as ListName][1]),
  );
  const search = searchBox((words) =>
    filter("search", ({ id, description }) =>
      words.every((word) => `${id} ${description ?? ""}`.toLowerCase().includes(word)),
    ),
  );
  lists.value = list;
  filter("list", LISTS[list][1]);

  const element = panel(
    "rules",
    "Rules by scope",
    h(
      "div",
      { class: "toolbar" },
      search,
      lists,
      plugins,
      choice("Type", ["problem", "suggestion", "layout"], ({ type }) => type),
    ),
    h("div", { class: "toolbar" }, ...statusToggles, ...flagToggles, count),
    matrix.element,
  );
  return {
    element,
    showPlugin(plugin): void {
      plugins.value = plugin;
      plugins.dispatchEvent(new Event("change"));
      plugins.focus({ preventScroll: true });
      element.scrollIntoView();
    },
    showRule(rule): void {
      for (const box of element.querySelectorAll<HTMLInputElement>(".toggle input")) box.checked = false;
      for (const each of element.querySelectorAll("select")) each.selectedIndex = 0;
      statuses.clear();
      tests.clear();
      search.value = rule.id;
      tests.set("search", ({ id }) => id === rule.id);
      switchTo(matrix.view.rules.includes(rule) ? matrix : forAllFiles);
      matrix.open(rule);
      element.scrollIntoView();
    },
    showFile(file): void {
      switchTo(file?.group.linted ? new Matrix(viewOfFile(config, file.path, file.group)) : forAllFiles);
    },
  };
}
