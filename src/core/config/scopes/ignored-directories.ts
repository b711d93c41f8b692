import path from "node:path";
import type { OpenedConfig } from "../../eslint/index.js";
import { cached, isInside, once } from "../../util/index.js";
import { Automaton, type Match, type State } from "./automaton.js";
import { DEFAULT_IGNORES } from "./glob-table.js";
import { hasFunctions } from "./probes.js";

/**
 * Returns a cached version of `opened.ignoresDirectory`. ESLint tests a directory against every ignore pattern, which
 * takes longer than reading the directory. This version asks once for all directories that no pattern tells apart.
 */
export function cacheIgnoresDirectory(opened: OpenedConfig): OpenedConfig["ignoresDirectory"] {
  const askEslint = (directory: string): boolean => opened.ignoresDirectory(directory);
  if (opened.format === "eslintrc" || hasFunctions(opened)) return askEslint;
  const root = opened.source.directory;
  const states = once(() => {
    const automaton = new Automaton();
    for (const clause of [DEFAULT_IGNORES, ...opened.ignores]) automaton.addGroup(clause.ignores, clause, false);
    return new Map<string, State | "ignored">([[root, automaton.start()]]);
  });
  const answers = new Map<State, Map<Match, boolean>>();
  const stateOf = (directory: string): State | "ignored" =>
    cached(states(), directory, () => {
      const parent = stateOf(path.dirname(directory));
      if (parent === "ignored") return parent;
      const name = path.basename(directory);
      const state = parent.enter(name);
      const answersByMatch = cached(answers, state, () => new Map());
      const isIgnored = cached(answersByMatch, parent.match(name), () => askEslint(directory));
      return isIgnored ? "ignored" : state;
    });
  return (directory) => {
    const isBelowRoot = states().has(path.dirname(directory)) || isInside(root, directory);
    return isBelowRoot ? stateOf(path.resolve(directory)) === "ignored" : askEslint(directory);
  };
}
