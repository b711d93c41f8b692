// The "Files" panel, where the reader picks any path in the project to see how ESLint treats it.
import { layerOriginText, setupFacts } from "../commands/explain/file-phrases.js";
import { uniqueBy } from "../core/util/collections.js";
import { changeView, goTo } from "./address.js";
import { hasWords } from "./controls.js";
import { layerName } from "./details.js";
import { button, countOf, globList, h, linkButton, panel, renderInlineCode, statusCount } from "./dom.js";
import { normalizePath } from "./globs.js";
import type { FileAnswer } from "./lookup.js";
import { viewOfFile } from "./views.js";

const MAX_MATCHES = 12;
/** A list of more layers than this starts collapsed. */
const MAX_EXPANDED_LAYERS = 8;

interface FilesPanel {
  element: HTMLElement;
  /** `path` is the picked path, or `""` if there is none. */
  show: (path: string, answer: FileAnswer | undefined) => void;
}

function renderLayers({ config, layers }: FileAnswer): HTMLElement {
  const items = config.layers
    .filter(({ index }) => layers.includes(index))
    .map((layer) =>
      h(
        "li",
        {},
        h("b", {}, layerName(layer)),
        h("span", { class: "muted" }, layerOriginText(layer)),
        h("span", { class: "muted" }, layer.rules === 0 ? "" : countOf(layer.rules, "rule")),
        globList(layer.files),
      ),
    );
  const summary = h(
    "summary",
    {},
    `Layers (config objects) that apply, in the order that ESLint merges them (${items.length})`,
  );
  const details = h("details", {}, summary, h("ul", { class: "layers" }, ...items));
  details.open = items.length <= MAX_EXPANDED_LAYERS;
  return details;
}

function renderExplanation(path: string, answer: FileAnswer | undefined): HTMLElement[] {
  const text = answer?.verdict ?? "is a directory, or is outside the project. Type the relative path of a file.";
  const verdict = h("p", {}, h("code", { class: "title" }, path), " ", ...renderInlineCode(text));
  if (!answer?.linted) return [verdict];
  const { rules, statusOf } = viewOfFile(answer);
  const statuses = rules.map(statusOf);
  const counts = (["error", "warn", "off"] as const).map((status) =>
    statusCount(status, statuses.filter((other) => other === status).length),
  );
  const facts = [
    ["Config", answer.config.config],
    ...(answer.group ? setupFacts(answer.group) : []),
    ["Rules", linkButton(counts.join(", "), () => goTo("rules"))],
  ] as const;
  return [
    verdict,
    h("dl", {}, ...facts.flatMap(([label, value]) => [h("dt", {}, label), h("dd", {}, value)])),
    renderLayers(answer),
  ];
}

function remarkOn({ group, linted }: FileAnswer): string {
  if (group) return linted ? "" : " not linted";
  if (linted === null) return " new file";
  return linted ? " new file, would be linted" : " new file, would not be linted";
}

/** For one of the project's files, the panel has the same content as `find-rules explain --file`. */
export function createFilesPanel(
  files: readonly FileAnswer[],
  lookUp: (path: string) => FileAnswer | undefined,
): FilesPanel {
  const distinctFiles = uniqueBy(files, ({ path }) => path);
  const placeholder = "Find a file, or type the path of a new one";
  const input = h("input", { type: "text", placeholder, "aria-label": "File", spellcheck: "false" });
  const count = h("p", { class: "muted", role: "status" });
  const list = h("ul", { class: "matches", "aria-label": "Matching files" });
  const explanation = h("div", { class: "explanation", "aria-live": "polite" });
  const reset = button("All files", () => {
    changeView({ file: "" });
    input.focus();
  });
  reset.className = "action";
  let pickedPath: string | undefined;

  function renderMatch(file: FileAnswer): HTMLElement {
    const choice = button(h("code", {}, file.path), () => changeView({ file: file.path }));
    choice.value = file.path;
    choice.append(h("span", { class: "muted" }, remarkOn(file)));
    return h("li", {}, choice);
  }
  function markPicked(): void {
    for (const choice of list.querySelectorAll("button"))
      choice.setAttribute("aria-pressed", String(choice.value === pickedPath));
  }
  function showMatches(): void {
    const typed = normalizePath(input.value);
    const matches = distinctFiles.filter(({ path }) => hasWords(path, typed));
    // A search word is not offered as a new file, unless it looks like a file name.
    const exact = /\.\w+$/u.test(typed) ? lookUp(typed) : undefined;
    const shown = uniqueBy([...(exact ? [exact] : []), ...matches.slice(0, MAX_MATCHES)], ({ path }) => path);
    list.replaceChildren(...shown.map(renderMatch));
    markPicked();
    const existing = countOf(matches.length, "existing path");
    count.textContent = matches.length > MAX_MATCHES ? `First ${MAX_MATCHES} of ${existing}` : existing;
  }

  input.addEventListener("input", showMatches);
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") changeView({ file: normalizePath(input.value) });
  });
  const toolbar = h("div", { class: "toolbar" }, input, reset, count);
  return {
    element: panel("files", "Files", h("div", { class: "card picker" }, toolbar, list, explanation)),
    show(path, answer): void {
      if (path === pickedPath) return;
      pickedPath = path;
      reset.hidden = path === "";
      explanation.replaceChildren(...(path === "" ? [] : renderExplanation(path, answer)));
      // If the file is in the list, the list stays as it is, so that the reader can go through it.
      const isListed = [...list.querySelectorAll("button")].some(({ value }) => value === path);
      if (isListed) {
        markPicked();
        return;
      }
      input.value = path;
      showMatches();
    },
  };
}
