import type { ConfigOverview, OverviewRule } from "../../../api/index.js";
import type { ListName } from "../../../audit/index.js";
import { badge, h, panel, searchBox, select, STATUS_ORDER, toggle } from "./dom.js";
import { Matrix } from "./matrix.js";

type Test = (rule: OverviewRule) => boolean;

export const LISTS = {
  rules: ["All rules", (): boolean => true],
  unused: ["Unused", ({ status, deprecated }): boolean => status === "omitted" && !deprecated],
  deprecated: ["Deprecated and set", ({ status, deprecated }): boolean => status !== "omitted" && deprecated],
  current: ["Current", ({ status }): boolean => status !== "omitted"],
  plugin: ["Plugin rules", ({ plugin, deprecated }): boolean => plugin !== null && !deprecated],
  all: ["Available", ({ deprecated }): boolean => !deprecated],
} satisfies Record<ListName, [label: string, test: Test]>;

/** The matrix with its search and filters. */
export function rulesPanel(
  config: ConfigOverview,
  list: ListName,
): { element: HTMLElement; showPlugin: (plugin: string) => void } {
  const matrix = new Matrix(config);
  const count = h("p", { class: "muted", role: "status" });
  const tests = new Map<string, Test | false>();
  const filter = (name: string, test: Test | false): void => {
    const active = [...tests.set(name, test).values()].filter((each) => each !== false);
    const rules = config.rules.filter((rule) => active.every((passes) => passes(rule)));
    count.textContent = rules.length === 0 ? "No rule matches." : `${rules.length} of ${config.rules.length} rules`;
    matrix.show(rules);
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
  };
}
