// What a rename does to one file: to its comments, and to what the project's lint says about it.
import type { Message } from "../../../core/eslint/index.js";
import { countProblems, increases, ruleOfKey } from "../../../core/lint/index.js";
import { successorFor, type Rename } from "../../../core/rules/index.js";
import { withoutBom } from "../../../core/util/index.js";
import type { Difference, Successors } from "./compare-successors.js";
import type { MoveFile } from "./project.js";

export function successorsIn({ config, scope }: MoveFile, moves: readonly Rename[]): Successors {
  return new Map(
    moves.flatMap((move) => {
      const successor = successorFor(move, config, scope);
      return successor ? [[move.from, successor] as const] : [];
    }),
  );
}

export function newMessages(before: readonly Message[], after: readonly Message[]): Message[] {
  const grown = increases(countProblems(before), countProblems(after));
  return after.filter((message) => [...countProblems([message]).keys()].some((key) => grown.has(key)));
}

/** Without a parse: `false` is certain. */
export function mayNameInComments(text: string, successors: Successors): boolean {
  return /eslint(?:-disable|-enable|\s)/u.test(text) && [...successors.keys()].some((id) => text.includes(id));
}

/** The counts of a file's problems, under the rules' new names. */
export function countUnderNewNames(messages: readonly Message[], successors: Successors): Map<string, number> {
  const counts = [...countProblems(messages)].map(([key, count]) => {
    const rule = ruleOfKey(key);
    return [key.replace(rule, () => successors.get(rule)?.rule.id ?? rule), count] as const;
  });
  return new Map(counts);
}

/** Blames the rules that are named on the problem's line, or else all that are named in the file. */
export function harmsOf(
  messages: readonly Message[],
  shownAs: string,
  text: string,
  moves: readonly Rename[],
): Difference[] {
  const lines = withoutBom(text).split(/\r\n?|\n/u);
  const namedIn = (part: string): Rename[] => {
    const words = new Set(part.split(/[^\w@/-]+/u));
    return moves.filter(({ successors }) => [...successors.values()].some(({ rule }) => words.has(rule.id)));
  };
  const harmsBy = (textOf: (message: Message) => string): Difference[] =>
    messages.flatMap((message) => {
      const evidence = `would make ${message.ruleId ?? "ESLint"} report ${shownAs}, where it is named`;
      return namedIn(textOf(message)).map(({ from }) => ({ rule: from, evidence }));
    });
  const onLines = harmsBy(({ line = 1 }) => lines[line - 1] ?? "");
  return onLines.length > 0 ? onLines : harmsBy(() => text);
}
