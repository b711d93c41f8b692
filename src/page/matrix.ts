import type { OverviewRule } from "../commands/overview/index.js";
import { detailsView } from "./details.js";
import { h, prose } from "./dom.js";
import type { View } from "./views.js";

/** Rows are made a screenful first, and the rest between frames. */
const CHUNK = 150;

function rowOf(rule: OverviewRule, cells: readonly HTMLElement[]): HTMLElement {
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

/** Room for a cell, and for the longest word of the column's name: a name breaks only at a space or a hyphen. */
function widthOf(name: string): number {
  const lengthOf = (word: string): number => word.length + (word.match(/[mw@A-Z]/gu)?.length ?? 0) / 2;
  const longest = Math.max(...name.split(/(?<=-)| /u).map(lengthOf));
  return Math.min(14, Math.max(3.6, 0.44 * longest + 0.3));
}

/** Rules by scope. */
export class Matrix {
  readonly element: HTMLElement;
  readonly #head: HTMLElement;
  readonly #table = h("div", { role: "table", class: "matrix", "aria-label": "Rules by scope" });
  readonly #rows = new Map<OverviewRule, HTMLElement>();
  #timer: number | undefined;

  constructor(readonly view: View) {
    const headers = view.columns.map(({ name, title = name }) => h("div", { role: "columnheader", title }, name));
    this.#head = h("div", { role: "row", class: "line head" }, h("div", { role: "columnheader" }, "Rule"), ...headers);
    const widths = view.columns.map(({ name }) => widthOf(name));
    this.#table.style.setProperty("--columns", widths.map((width) => `minmax(${width}rem, 1fr)`).join(" "));
    this.#table.style.setProperty("--width", `${widths.reduce((total, width) => total + width, 0)}rem`);
    this.element = h(
      "div",
      {},
      view.note !== undefined && h("p", { class: "muted" }, view.note),
      h("div", { class: "scroller", tabindex: "0", role: "region", "aria-label": "Rules by scope" }, this.#table),
    );
  }

  #rowOf(rule: OverviewRule): HTMLElement {
    const row = this.#rows.get(rule) ?? rowOf(rule, this.view.cellsOf(rule));
    this.#rows.set(rule, row);
    return row;
  }

  show(rules: readonly OverviewRule[]): void {
    window.clearTimeout(this.#timer);
    this.#table.replaceChildren(this.#head);
    const headings = rules.map(this.view.headingOf);
    const lines = this.view.headings.flatMap((heading) => {
      const alike = rules.filter((_, at) => headings[at] === heading).sort((a, b) => Number(b.own) - Number(a.own));
      return alike.length > 0 ? [`${heading} (${alike.length})`, ...alike] : [];
    });
    const headingRow = (text: string): HTMLElement =>
      h("div", { role: "row", class: "group" }, h("div", { role: "rowheader" }, text));
    const addFrom = (start: number): void => {
      for (const line of lines.slice(start, start + CHUNK))
        this.#table.append(typeof line === "string" ? headingRow(line) : this.#rowOf(line));
      if (start + CHUNK < lines.length) this.#timer = window.setTimeout(() => addFrom(start + CHUNK));
    };
    addFrom(0);
  }

  /** Opens a rule that is shown, and moves the focus to it. */
  open(rule: OverviewRule): void {
    const button = this.#rowOf(rule).querySelector("button");
    if (button?.getAttribute("aria-expanded") === "false") button.click();
    button?.focus({ preventScroll: true });
  }
}
