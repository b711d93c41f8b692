import type { Change, ChangeKind } from "../commands/diff/compare/rules.js";
import type { SetupChange } from "../commands/diff/compare/setup.js";
import type { Impact } from "../commands/diff/impact/summary.js";
import type { DiffResult } from "../commands/diff/options.js";
import { CHANGE_HEADINGS, SETUP_HEADINGS } from "../commands/diff/headings.js";
import { valueView } from "./details.js";
import { globs, h, panel, searchBox, tile } from "./dom.js";

function changeView({ rule, files, before, after, defaults, config }: Change, showsConfig: boolean): HTMLElement {
  const values =
    files.length > 0 &&
    h(
      "div",
      { class: "change" },
      valueView(before && defaults ? [before[0], ...defaults.before] : before),
      h("span", { class: "muted", "aria-label": "becomes" }, "→"),
      valueView(after && defaults ? [after[0], ...defaults.after] : after),
    );
  return h(
    "li",
    {},
    h("div", {}, h("code", { class: "title" }, rule), showsConfig && h("div", { class: "muted" }, config)),
    values,
    files.length > 0 && globs(files),
  );
}

function setupView({ kind, files, summary, count, examples }: SetupChange): HTMLElement {
  const real = count === 0 ? "No such file yet" : `${count} in the project: ${examples.join(", ")}`;
  return h(
    "li",
    {},
    h("div", {}, h("strong", { class: "title" }, SETUP_HEADINGS[kind]), h("div", { class: "muted" }, real)),
    h("div", { class: "change" }, summary),
    globs(files),
  );
}

function impactView({ rule, before, after, added, fixable, locations }: Impact): HTMLElement {
  const news = added > 0 ? `, ${added} new, ${fixable} with an autofix` : "";
  const places = locations.map(({ file, line }) => `${file ?? ""}:${line ?? 1}`);
  return h(
    "li",
    {},
    h("code", { class: "title" }, rule),
    h("div", { class: "change" }, `${before} → ${after}${news}`),
    globs(places),
  );
}

function impactPanel(impact: readonly Impact[]): HTMLElement {
  const body =
    impact.length > 0
      ? h("ul", { class: "card changes" }, ...impact.map(impactView))
      : h("p", { class: "card empty" }, "The same under both.");
  return panel("impact", "Problems in the code", body);
}

export function diffPage({ before, after, setup, changes, impact }: DiffResult): HTMLElement[] {
  const title = h("h1", {}, h("code", {}, before), " → ", h("code", {}, after));
  if (setup.length + changes.length + (impact?.length ?? 0) === 0)
    return [title, h("p", { class: "card empty" }, "✓ No changes.")];

  const showsConfig = new Set(changes.map(({ config }) => config)).size > 1;
  const groupsOf = (shown: readonly Change[]): [ChangeKind, Change[]][] =>
    (Object.keys(CHANGE_HEADINGS) as ChangeKind[])
      .map((kind): [ChangeKind, Change[]] => [kind, shown.filter((change) => change.kind === kind)])
      .filter(([, alike]) => alike.length > 0);
  const body = h("div");
  const count = h("p", { class: "muted", role: "status" });
  const show = (words: readonly string[]): void => {
    const shown = changes.filter(({ rule }) => words.every((word) => rule.toLowerCase().includes(word)));
    count.textContent = `${shown.length} of ${changes.length} changes`;
    body.replaceChildren(
      ...groupsOf(shown).map(([kind, alike]) =>
        panel(
          kind,
          `${CHANGE_HEADINGS[kind]} (${alike.length})`,
          h("ul", { class: "card changes" }, ...alike.map((change) => changeView(change, showsConfig))),
        ),
      ),
    );
  };
  show([]);
  return [
    title,
    h(
      "div",
      { class: "tiles" },
      setup.length > 0 && tile(setup.length, "Setup changed"),
      ...groupsOf(changes).map(([kind, alike]) => tile(alike.length, CHANGE_HEADINGS[kind])),
    ),
    ...(setup.length > 0
      ? [panel("setup", `Setup (${setup.length})`, h("ul", { class: "card changes" }, ...setup.map(setupView)))]
      : []),
    ...(impact ? [impactPanel(impact)] : []),
    h("div", { class: "toolbar" }, searchBox(show), count),
    body,
  ];
}
