import path from "node:path";
import type { OpenedConfig } from "../../eslint/index.js";
import { cached, isInside, once } from "../../util/index.js";
import { Automaton, type Match, type State } from "./automaton.js";
import { NEVER_ENTERED } from "./glob-table.js";

/**
 * ESLint holds each directory against every ignore pattern, which takes longer than to read it.
 * This asks it once for all directories that no pattern tells apart.
 */
export function askingOncePerKind(opened: OpenedConfig): OpenedConfig["ignoresDirectory"] {
  const ask = (directory: string): boolean => opened.ignoresDirectory(directory);
  if (opened.format === "eslintrc" || opened.layers.some(({ selector }) => selector.opaque)) return ask;
  const top = opened.source.directory;
  const states = once(() => {
    const automaton = new Automaton();
    for (const clause of [NEVER_ENTERED, ...opened.ignores]) automaton.addGroup(clause.ignores, clause, false);
    return new Map<string, State | "ignored">([[top, automaton.start()]]);
  });
  const answers = new Map<State, Map<Match, boolean>>();
  const stateOf = (directory: string): State | "ignored" =>
    cached(states(), directory, () => {
      const parent = stateOf(path.dirname(directory));
      if (parent === "ignored") return parent;
      const name = path.basename(directory);
      const state = parent.enter(name);
      const ofState = cached(answers, state, () => new Map());
      return cached(ofState, parent.match(name), () => ask(directory)) ? "ignored" : state;
    });
  return (directory) =>
    states().has(path.dirname(directory)) || isInside(top, directory)
      ? stateOf(path.resolve(directory)) === "ignored"
      : ask(directory);
}
