import type { Message } from "../eslint/index.js";
import { groupBy } from "../util/index.js";

/** How many problems each rule reports, by severity: the key is `2 semi`. */
export type Problems = Map<string, number>;

export const UNUSED_DIRECTIVE = "(unused directive)";

export function ruleOfMessage({ ruleId, fatal, message }: Message): string {
  if (ruleId) return ruleId;
  if (fatal) return "(syntax error)";
  return message.startsWith("Unused ") ? UNUSED_DIRECTIVE : "(ESLint comment)";
}

export function countProblems(messages: readonly Message[]): Problems {
  const groups = groupBy(messages, (message) => `${message.severity} ${ruleOfMessage(message)}`);
  return new Map([...groups].map(([key, alike]) => [key, alike.length]));
}

/** Stands in the place of a rule's id where ESLint threw. */
export const CRASH = "(crash)";

export function crashProblems(message: string): Problems {
  return new Map([[`2 ${CRASH} ${message}`, 1]]);
}

export function ruleOfKey(key: string): string {
  return key.slice(2);
}

export function withoutRules(problems: Problems, rules: readonly { rule: string }[]): Problems {
  return new Map([...problems].filter(([key]) => !rules.some(({ rule }) => rule === ruleOfKey(key))));
}

/** The keys that have more problems than before, and how many more. */
export function increases(before: Problems, after: Problems): Problems {
  return new Map(
    [...after].map(([key, count]) => [key, count - (before.get(key) ?? 0)] as const).filter(([, more]) => more > 0),
  );
}
