import { joinGlobs } from "../core/output/globs.js";
import { webUrl } from "../core/output/url.js";
import type { Status } from "../core/util/index.js";

type Child = Node | string | false | null | undefined;

/** Strings become text nodes, so no data can ever be markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

/** Each status has a shape of its own, so that none is told by colour alone. */
export const GLYPHS: Record<Status, string> = { error: "●", warn: "▲", off: "○", omitted: "–" };
export const STATUS_ORDER = ["error", "warn", "off", "omitted"] as const;

export function badge(status: Status, label: string = status): HTMLElement {
  return h("span", { class: `badge ${status}` }, h("span", { "aria-hidden": "true" }, GLYPHS[status]), ` ${label}`);
}

const MOST_GLOBS = 6;

/** A line breaks only after a slash or a comma. */
function globView(glob: string): HTMLElement {
  const parts = glob.split(/(?<=[/,])/u).flatMap((part) => [h("span", {}, part), h("wbr")]);
  return h("code", { class: "glob" }, ...parts);
}

export function button(label: Node | string, onClick: () => void): HTMLButtonElement {
  const element = h("button", { type: "button" }, label);
  element.addEventListener("click", onClick);
  return element;
}

export function globs(files: readonly string[]): HTMLElement {
  const all = joinGlobs(files);
  const shown = all.length > MOST_GLOBS + 1 ? all.slice(0, MOST_GLOBS) : all;
  const element = h("span", { class: "globs" }, ...shown.map(globView));
  if (shown === all) return element;
  const more = button(`${all.length - shown.length} more`, () => {
    element.replaceChildren(...all.map(globView));
    element.tabIndex = -1;
    element.focus();
  });
  more.className = "link";
  element.append(more);
  return element;
}

export function docsLink(url: string | null): HTMLElement | undefined {
  const href = webUrl(url);
  return href === undefined
    ? undefined
    : h("a", { href, target: "_blank", rel: "noopener noreferrer" }, "Documentation ↗");
}

export function toggle(label: Node | string, onChange: (isOn: boolean) => void, isOn = false): HTMLElement {
  const input = h("input", { type: "checkbox" });
  input.checked = isOn;
  input.addEventListener("change", () => onChange(input.checked));
  return h("label", { class: "toggle" }, input, label);
}

export function select(
  label: string,
  choices: readonly (readonly [value: string, text: string])[],
  onChange: (value: string) => void,
): HTMLSelectElement {
  const element = h("select", { "aria-label": label }, ...choices.map(([value, text]) => h("option", { value }, text)));
  element.addEventListener("change", () => onChange(element.value));
  return element;
}

export function searchBox(onInput: (words: string[]) => void): HTMLInputElement {
  const input = h("input", {
    type: "search",
    placeholder: "Search rules  ( / )",
    "aria-label": "Search rules",
    spellcheck: "false",
  });
  input.addEventListener("input", () => onInput(input.value.toLowerCase().split(/\s+/u).filter(Boolean)));
  return input;
}

export function tile(value: string | number, label: Node | string): HTMLElement {
  return h("div", { class: "tile" }, h("strong", {}, String(value)), h("span", {}, label));
}

export function panel(id: string, heading: string, ...children: Child[]): HTMLElement {
  return h(
    "section",
    { id, "aria-labelledby": `${id}-heading` },
    h("h2", { id: `${id}-heading` }, heading),
    ...children,
  );
}

/** Rule descriptions mark code with backticks. */
export function prose(text: string | null): (HTMLElement | string)[] {
  return (text ?? "").split(/`([^`]+)`/u).map((part, at) => (at % 2 === 1 ? h("code", {}, part) : part));
}
