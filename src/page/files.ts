// The "Files" panel, where the reader picks one of the project's files to see how ESLint treats it.
import { countsText, layerOriginText, reasonText, setupFacts } from "../commands/explain/file-phrases.js";
import type { FileGroup } from "../commands/overview/files.js";
import type { ConfigOverview } from "../commands/overview/index.js";
import { layerName } from "./details.js";
import { button, globList, h, panel, renderInlineCode } from "./dom.js";

const MAX_MATCHES = 12;
/** A list of more layers than this starts collapsed. */
const MAX_EXPANDED_LAYERS = 8;

export interface ListedFile {
  path: string;
  group: FileGroup;
}

/**
 * Lists the first file of every group before all other files, so that a short list shows the project's variety. Within
 * each of those two parts, linted files come first.
 */
function listFiles({ files: groups }: ConfigOverview): ListedFile[] {
  const firsts: ListedFile[] = [];
  const others: ListedFile[] = [];
  for (const group of groups.toSorted((a, b) => Number(b.linted) - Number(a.linted))) {
    const paths = group.paths.flatMap(([directory, names]) =>
      names.map((name) => (directory === "." ? name : `${directory}/${name}`)),
    );
    for (const [index, path] of paths.entries()) (index === 0 ? firsts : others).push({ path, group });
  }
  return [...firsts, ...others];
}

/** Returns the typed path, or the ignored directory that contains it, followed by the paths with all typed words. */
function searchFiles(files: readonly ListedFile[], query: string): ListedFile[] {
  const wanted = query.trim().replace(/^\.\//u, "");
  const isExactMatch = ({ path }: ListedFile): boolean =>
    path === wanted || (path.endsWith("/") && wanted.startsWith(path));
  const words = wanted.toLowerCase().split(/\s+/u);
  const hasWords = ({ path }: ListedFile): boolean => words.every((word) => path.toLowerCase().includes(word));
  return [...files.filter(isExactMatch), ...files.filter((file) => !isExactMatch(file) && hasWords(file))];
}

function renderLayers(layers: ConfigOverview["layers"]): HTMLElement {
  const items = layers.map((layer) =>
    h(
      "li",
      {},
      h("b", {}, layerName(layer)),
      h("span", { class: "muted" }, layerOriginText(layer)),
      h("span", { class: "muted" }, layer.rules === 0 ? "" : `${layer.rules} ${layer.rules === 1 ? "rule" : "rules"}`),
      globList(layer.files),
    ),
  );
  const details = h("details", {}, h("summary", {}, `Layers, in merge order (${layers.length})`));
  details.append(h("ul", { class: "layers" }, ...items));
  details.open = layers.length <= MAX_EXPANDED_LAYERS;
  return details;
}

function renderExplanation({ path, group }: ListedFile, { layers }: ConfigOverview): HTMLElement[] {
  const verdict = h(
    "p",
    {},
    h("code", { class: "title" }, path),
    group.linted ? " is linted: " : " is not linted: ",
    ...renderInlineCode(reasonText(group)),
    ".",
  );
  if (!group.linted) return [verdict];
  const facts = [...setupFacts(group), ["Rules", countsText(group.counts)]];
  return [
    verdict,
    h("dl", {}, ...facts.flatMap(([label, value]) => [h("dt", {}, label), h("dd", {}, value)])),
    renderLayers(group.layers.map((index) => layers[index]).filter((layer) => layer !== undefined)),
  ];
}

/** For the picked file, the panel has the same content as `find-rules explain --file`. */
export function renderFilesPanel(config: ConfigOverview, onPick: (file: ListedFile | undefined) => void): HTMLElement {
  const files = listFiles(config);
  const input = h("input", { type: "text", placeholder: "Find a file", "aria-label": "File", spellcheck: "false" });
  const count = h("p", { class: "muted", role: "status" });
  const list = h("ul", { class: "matches", "aria-label": "Matching files" });
  const explanation = h("div", { class: "explanation", "aria-live": "polite" });
  const reset = button("All files", () => {
    pick(undefined);
    input.focus();
  });
  reset.className = "action";

  function pick(file: ListedFile | undefined): void {
    explanation.replaceChildren(...(file ? renderExplanation(file, config) : []));
    reset.hidden = !file;
    for (const choice of list.querySelectorAll("button"))
      choice.setAttribute("aria-pressed", String(choice.dataset.path === file?.path));
    onPick(file);
  }
  function renderMatch(file: ListedFile): HTMLElement {
    const choice = button(h("code", {}, file.path), () => pick(file));
    choice.dataset.path = file.path;
    if (!file.group.linted) choice.append(" ", h("span", { class: "muted" }, "not linted"));
    return h("li", {}, choice);
  }
  function showMatches(): void {
    const matches = searchFiles(files, input.value);
    const shown = matches.slice(0, MAX_MATCHES);
    list.replaceChildren(...shown.map(renderMatch));
    count.textContent =
      matches.length === 0
        ? "No such file. For any other path, run find-rules explain --file."
        : `${shown.length} of ${matches.length} paths`;
  }

  input.addEventListener("input", showMatches);
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") pick(input.value.trim() === "" ? undefined : searchFiles(files, input.value)[0]);
  });
  showMatches();
  reset.hidden = true;
  const toolbar = h("div", { class: "toolbar" }, input, reset, count);
  return panel("files", "Files", h("div", { class: "card picker" }, toolbar, list, explanation));
}
