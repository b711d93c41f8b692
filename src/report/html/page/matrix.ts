import type { ConfigOverview, OverviewRule } from "../../../api/index.js";
import { joinGlobs } from "../../globs.js";
import { detailsView } from "./details.js";
import { GLYPHS, h, prose } from "./dom.js";

/** More columns could not be read side by side. A rule's details always hold every scope. */
const MOST_COLUMNS = 24;
/** Rows are made a screenful first, and the rest between frames. */
const CHUNK = 150;

function rowOf(rule: OverviewRule): HTMLElement {
  const tags = [rule.own && "own", rule.deprecated && "deprecated", rule.fixable && "fixable"].filter(
    (tag) => tag !== false,
  );
  const button = h(
    "button",
    { type: "button", "aria-expanded": "false" },
    h(
      "span",
      { class: "title" },
      h("code", {}, rule.id),
      ...tags.map((tag) => h("span", { class: `tag ${tag}` }, tag)),
    ),
    h("span", { class: "muted description" }, ...prose(rule.description)),
  );
  const cells = rule.statuses
    .slice(0, MOST_COLUMNS)
    .map((status) =>
      h(
        "div",
        { role: "cell", class: `cell ${status ?? "absent"}`, "aria-label": status ?? "not loaded" },
        status ? `${GLYPHS[status]} ${status}` : "not loaded",
      ),
    );
  const line = h("div", { role: "row", class: "line" }, h("div", { role: "rowheader" }, button), ...cells);
  const row = h("div", { role: "rowgroup", class: "rule" }, line);
  line.addEventListener("click", () => {
    const isOpen = row.classList.toggle("open");
    button.setAttribute("aria-expanded", String(isOpen));
    if (isOpen) row.append(h("div", { role: "row" }, detailsView(rule)));
    else row.lastElementChild?.remove();
  });
  return row;
}

/** Rules by scope. */
export class Matrix {
  readonly element: HTMLElement;
  readonly #head: HTMLElement;
  readonly #table: HTMLElement;
  readonly #rows = new Map<OverviewRule, HTMLElement>();
  #timer: number | undefined;

  constructor({ scopes }: ConfigOverview) {
    const shown = scopes.slice(0, MOST_COLUMNS).map(joinGlobs);
    const headers = shown.map((files) =>
      h(
        "div",
        { role: "columnheader", title: files.join("\n") },
        ...files.slice(0, 3).map((glob) => h("code", {}, glob)),
        files.length > 3 && h("span", { class: "muted" }, `+${files.length - 3} more`),
      ),
    );
    this.#head = h("div", { role: "row", class: "line head" }, h("div", { role: "columnheader" }, "Rule"), ...headers);
    this.#table = h("div", { role: "table", class: "matrix", "aria-label": "Rules by scope" });
    this.#table.style.setProperty("--scopes", String(shown.length));
    const more =
      scopes.length > shown.length &&
      h(
        "p",
        { class: "muted" },
        `The first ${shown.length} of ${scopes.length} scopes are shown. Open a rule to see all of them.`,
      );
    this.element = h(
      "div",
      {},
      more,
      h("div", { class: "scroller", tabindex: "0", role: "region", "aria-label": "Rules by scope" }, this.#table),
    );
  }

  show(rules: readonly OverviewRule[]): void {
    window.clearTimeout(this.#timer);
    this.#table.replaceChildren(this.#head);
    const addFrom = (start: number): void => {
      for (const rule of rules.slice(start, start + CHUNK)) {
        const row = this.#rows.get(rule) ?? rowOf(rule);
        this.#rows.set(rule, row);
        this.#table.append(row);
      }
      if (start + CHUNK < rules.length) this.#timer = window.setTimeout(() => addFrom(start + CHUNK));
    };
    addFrom(0);
  }
}
