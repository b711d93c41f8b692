import { countsText, layerOriginText, reasonText, setupFacts } from "../commands/explain/file-phrases.js";
import type { FileGroup } from "../commands/overview/files.js";
import type { ConfigOverview } from "../commands/overview/index.js";
import { layerName } from "./details.js";
import { button, globs, h, panel, prose } from "./dom.js";

const MOST_MATCHES = 12;

export interface ProjectFile {
  path: string;
  group: FileGroup;
}

/** Linted files first, and of those one of each kind, so that a short list shows the project's variety. */
function filesOf({ files }: ConfigOverview): ProjectFile[] {
  const ranked = files.flatMap((group) =>
    group.paths
      .flatMap(([directory, names]) => names.map((name) => (directory === "." ? name : `${directory}/${name}`)))
      .map((path, at) => ({ path, group, rank: 2 * Math.min(at, 1) + Number(!group.linted) })),
  );
  return ranked.sort((a, b) => a.rank - b.rank);
}

function matchesOf(files: readonly ProjectFile[], typed: string): ProjectFile[] {
  const wanted = typed.trim().replace(/^\.\//u, "");
  const isMeant = ({ path }: ProjectFile): boolean =>
    path === wanted || (path.endsWith("/") && wanted.startsWith(path));
  const words = wanted.toLowerCase().split(/\s+/u);
  const hasWords = ({ path }: ProjectFile): boolean => words.every((word) => path.toLowerCase().includes(word));
  return [...files.filter(isMeant), ...files.filter((file) => !isMeant(file) && hasWords(file))];
}

function layersView(layers: ConfigOverview["layers"]): HTMLElement {
  const items = layers.map((layer) =>
    h(
      "li",
      {},
      h("b", {}, layerName(layer)),
      h("span", { class: "muted" }, layerOriginText(layer)),
      h("span", { class: "muted" }, layer.rules === 0 ? "" : `${layer.rules} ${layer.rules === 1 ? "rule" : "rules"}`),
      globs(layer.files),
    ),
  );
  const details = h("details", {}, h("summary", {}, `Layers, in merge order (${layers.length})`));
  details.append(h("ul", { class: "layers" }, ...items));
  details.open = layers.length <= 8;
  return details;
}

function explanationView({ path, group }: ProjectFile, { layers }: ConfigOverview): HTMLElement[] {
  const verdict = h(
    "p",
    {},
    h("code", { class: "title" }, path),
    group.linted ? " is linted: " : " is not linted: ",
    ...prose(reasonText(group)),
    ".",
  );
  if (!group.linted) return [verdict];
  const facts = [...setupFacts(group), ["Rules", countsText(group.counts)]];
  return [
    verdict,
    h("dl", {}, ...facts.flatMap(([label, value]) => [h("dt", {}, label), h("dd", {}, value)])),
    layersView(group.layers.flatMap((index) => layers[index] ?? [])),
  ];
}

/** The picker. What it shows of a file is what `find-rules explain --file` does. */
export function filesPanel(config: ConfigOverview, onPick: (file: ProjectFile | undefined) => void): HTMLElement {
  const files = filesOf(config);
  const input = h("input", { type: "text", placeholder: "Find a file", "aria-label": "File", spellcheck: "false" });
  const count = h("p", { class: "muted", role: "status" });
  const list = h("ul", { class: "matches", "aria-label": "Matching files" });
  const explanation = h("div", { class: "explanation", "aria-live": "polite" });
  const reset = button("All files", () => {
    pick(undefined);
    input.focus();
  });
  reset.className = "action";

  function pick(file: ProjectFile | undefined): void {
    explanation.replaceChildren(...(file ? explanationView(file, config) : []));
    reset.hidden = !file;
    for (const each of list.querySelectorAll("button"))
      each.setAttribute("aria-pressed", String(each.dataset.path === file?.path));
    onPick(file);
  }
  function matchView(file: ProjectFile): HTMLElement {
    const choice = button(h("code", {}, file.path), () => pick(file));
    choice.dataset.path = file.path;
    if (!file.group.linted) choice.append(" ", h("span", { class: "muted" }, "not linted"));
    return h("li", {}, choice);
  }
  function showMatches(): void {
    const matches = matchesOf(files, input.value);
    const shown = matches.slice(0, MOST_MATCHES);
    list.replaceChildren(...shown.map(matchView));
    count.textContent =
      matches.length === 0
        ? "No such file. For any other path, run find-rules explain --file."
        : `${shown.length} of ${matches.length} paths`;
  }

  input.addEventListener("input", showMatches);
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") pick(input.value.trim() === "" ? undefined : matchesOf(files, input.value)[0]);
  });
  showMatches();
  reset.hidden = true;
  const toolbar = h("div", { class: "toolbar" }, input, reset, count);
  return panel("files", "Files", h("div", { class: "card picker" }, toolbar, list, explanation));
}
