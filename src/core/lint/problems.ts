// Counts ESLint's messages by rule and severity, so that two lints of a file can be compared.
import type { Message } from "../eslint/index.js";
import { groupBy } from "../util/index.js";

/** The number of messages for each severity and rule. The key for errors of `semi` is `"2 semi"`. */
export type Problems = Map<string, number>;

export const UNUSED_DIRECTIVE = "(unused directive)";

/** Returns the message's rule id, or a label in parentheses if ESLint itself reported the message. */
export function ruleOfMessage({ ruleId, fatal, message }: Message): string {
  if (ruleId) return ruleId;
  if (fatal) return "(syntax error)";
  return message.startsWith("Unused ") ? UNUSED_DIRECTIVE : "(ESLint comment)";
}

export function countProblems(messages: readonly Message[]): Problems {
  const groups = groupBy(messages, (message) => `${message.severity} ${ruleOfMessage(message)}`);
  return new Map([...groups].map(([key, group]) => [key, group.length]));
}

/** Takes the place of the rule id when ESLint threw. The error's message follows it in the key. */
export const CRASH = "(crash)";

export function crashProblems(message: string): Problems {
  return new Map([[`2 ${CRASH} ${message}`, 1]]);
}

export function ruleOfKey(key: string): string {
  return key.slice(2);
}

export function isErrorKey(key: string): boolean {
  return key.startsWith("2");
}

export function rulesWithProblems(problems: Problems): string[] {
  return [...problems.keys()].map(ruleOfKey);
}

export function withoutRules(problems: Problems, rules: readonly { rule: string }[]): Problems {
  return new Map([...problems].filter(([key]) => !rules.some(({ rule }) => rule === ruleOfKey(key))));
}

/** Returns the keys whose count has grown, each with the size of the increase. */
export function problemIncreases(before: Problems, after: Problems): Problems {
  const increased: Problems = new Map();
  for (const [key, count] of after) {
    const increase = count - (before.get(key) ?? 0);
    if (increase > 0) increased.set(key, increase);
  }
  return increased;
}
