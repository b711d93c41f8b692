// The HTML report of `find-rules diff`.
import type { Change, ChangeKind } from "../commands/diff/compare/rules.js";
import type { SetupChange } from "../commands/diff/compare/setup.js";
import type { Impact } from "../commands/diff/impact/summary.js";
import type { DiffResult } from "../commands/diff/options.js";
import { CHANGE_HEADINGS, SETUP_HEADINGS } from "../commands/diff/headings.js";
import { renderValue } from "./details.js";
import { globList, h, panel, searchBox, tile } from "./dom.js";

function renderChange({ rule, files, before, after, defaults, config }: Change, showsConfig: boolean): HTMLElement {
  // If only the rule's default options changed, show those, because the written values are the same.
  const values =
    files.length > 0 &&
    h(
      "div",
      { class: "change" },
      renderValue(before && defaults ? [before[0], ...defaults.before] : before),
      h("span", { class: "muted", "aria-label": "becomes" }, "→"),
      renderValue(after && defaults ? [after[0], ...defaults.after] : after),
    );
  return h(
    "li",
    {},
    h("div", {}, h("code", { class: "title" }, rule), showsConfig && h("div", { class: "muted" }, config)),
    values,
    files.length > 0 && globList(files),
  );
}

function renderSetupChange({ kind, files, summary, count, examples }: SetupChange): HTMLElement {
  const realFiles = count === 0 ? "No such file yet" : `${count} in the project: ${examples.join(", ")}`;
  return h(
    "li",
    {},
    h("div", {}, h("strong", { class: "title" }, SETUP_HEADINGS[kind]), h("div", { class: "muted" }, realFiles)),
    h("div", { class: "change" }, summary),
    globList(files),
  );
}

function renderImpact({ rule, before, after, added, fixable, locations }: Impact): HTMLElement {
  const addedText = added > 0 ? `, ${added} new, ${fixable} with an autofix` : "";
  const places = locations.map(({ file, line }) => `${file ?? ""}:${line ?? 1}`);
  return h(
    "li",
    {},
    h("code", { class: "title" }, rule),
    h("div", { class: "change" }, `${before} → ${after}${addedText}`),
    globList(places),
  );
}

function renderImpactPanel(impact: readonly Impact[]): HTMLElement {
  const body =
    impact.length > 0
      ? h("ul", { class: "card changes" }, ...impact.map(renderImpact))
      : h("p", { class: "card empty" }, "The same under both.");
  return panel("impact", "Problems in the code", body);
}

/** Groups changes in the order of the headings, and leaves out the kinds that have no change. */
function groupByKind(changes: readonly Change[]): [ChangeKind, Change[]][] {
  return (Object.keys(CHANGE_HEADINGS) as ChangeKind[])
    .map((kind): [ChangeKind, Change[]] => [kind, changes.filter((change) => change.kind === kind)])
    .filter(([, group]) => group.length > 0);
}

export function renderDiffPage({ before, after, setup, changes, impact }: DiffResult): HTMLElement[] {
  const title = h("h1", {}, h("code", {}, before), " → ", h("code", {}, after));
  if (setup.length + changes.length + (impact?.length ?? 0) === 0)
    return [title, h("p", { class: "card empty" }, "✓ No changes.")];

  const showsConfig = new Set(changes.map(({ config }) => config)).size > 1;
  const body = h("div");
  const count = h("p", { class: "muted", role: "status" });
  const showMatches = (words: readonly string[]): void => {
    const shown = changes.filter(({ rule }) => words.every((word) => rule.toLowerCase().includes(word)));
    count.textContent = `${shown.length} of ${changes.length} changes`;
    body.replaceChildren(
      ...groupByKind(shown).map(([kind, group]) =>
        panel(
          kind,
          `${CHANGE_HEADINGS[kind]} (${group.length})`,
          h("ul", { class: "card changes" }, ...group.map((change) => renderChange(change, showsConfig))),
        ),
      ),
    );
  };
  showMatches([]);
  return [
    title,
    h(
      "div",
      { class: "tiles" },
      setup.length > 0 && tile(setup.length, "Setup changed"),
      ...groupByKind(changes).map(([kind, group]) => tile(group.length, CHANGE_HEADINGS[kind])),
    ),
    ...(setup.length > 0
      ? [panel("setup", `Setup (${setup.length})`, h("ul", { class: "card changes" }, ...setup.map(renderSetupChange)))]
      : []),
    ...(impact ? [renderImpactPanel(impact)] : []),
    h("div", { class: "toolbar" }, searchBox(showMatches), count),
    body,
  ];
}
