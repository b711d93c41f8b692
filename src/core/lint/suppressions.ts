import fs from "node:fs";
import path from "node:path";
import { suppressionsFileOf, type Message, type OpenedConfig } from "../eslint/index.js";
import { commandsOfEveryScript, lintPlanOf, plainCommand } from "../project/index.js";
import { compareText, dig, FindRulesError, isFile, isRecord, messageOf, type Context } from "../util/index.js";

/** ESLint's bulk suppressions: by file, then by rule. */
export type Suppressed = Record<string, Record<string, unknown>>;

export interface Suppressions {
  file: string;
  /** Where ESLint runs, and the paths in `suppressed` start. */
  directory: string;
  text: string;
  suppressed: Suppressed;
}

function read(file: string, directory: string, context: Context): Suppressions {
  try {
    const text = fs.readFileSync(file, "utf8");
    const suppressed: unknown = JSON.parse(text);
    if (!isRecord(suppressed) || !Object.values(suppressed).every(isRecord))
      throw new Error("it must hold an object for each file");
    return { file, directory, text, suppressed: suppressed as Suppressed };
  } catch (error) {
    throw new FindRulesError(`Cannot read ${context.show(file)}: ${messageOf(error)}`, { cause: error });
  }
}

/**
 * The suppression files that ESLint reads with these configs: none before it has them, and one for each command.
 * `every script` adds those of the commands that are no part of the lint.
 */
export function findSuppressions(
  configs: readonly OpenedConfig[],
  of: "the lint" | "every script",
  context: Context,
): Suppressions[] {
  const directories = new Map<string, string>();
  for (const { source, eslint } of configs) {
    const plain = plainCommand(source.directory);
    const others = of === "the lint" ? [] : [...plain, ...commandsOfEveryScript(lintPlanOf(source.directory, context))];
    for (const { invocation } of [...(source.commands ?? plain), ...others]) {
      const file = suppressionsFileOf(eslint, invocation.cwd, invocation.suppressionsLocation);
      if (file !== undefined && isFile(file) && !directories.has(file)) directories.set(file, invocation.cwd);
    }
  }
  return [...directories].map(([file, directory]) => read(file, directory, context));
}

/** By rule: how many errors are suppressed in one file. */
export type SuppressedCounts = ReadonlyMap<string, number>;

export function countOfEntry(entry: unknown): number {
  return Number(dig(entry, "count")) || 0;
}

/** By absolute path. */
export function suppressedByFile(all: readonly Suppressions[]): Map<string, SuppressedCounts> {
  return new Map(
    all.flatMap(({ directory, suppressed }) =>
      Object.entries(suppressed).map(([name, rules]) => {
        const counts = Object.entries(rules).map(([rule, entry]) => [rule, countOfEntry(entry)] as const);
        return [path.resolve(directory, name), new Map(counts)] as const;
      }),
    ),
  );
}

function sorted<Value>(record: Record<string, Value>): [string, Value][] {
  return Object.entries(record).sort(([a], [b]) => compareText(a, b));
}

/** The file's text with other content: sorted as ESLint writes it, and laid out as it was. */
export function printSuppressions({ text }: Suppressions, suppressed: Suppressed): string {
  const entries = sorted(suppressed).map(([file, rules]) => [file, Object.fromEntries(sorted(rules))] as const);
  const json = JSON.stringify(Object.fromEntries(entries), null, /^[ \t]+/mu.exec(text)?.[0]);
  return json.replaceAll("\n", text.includes("\r\n") ? "\r\n" : "\n") + text.slice(text.trimEnd().length);
}

/** A count in the file can be any number. */
const MOST_UNUSED = 10_000;

/** ESLint hides all of a rule's reports in a file if it has no more errors than the count, and otherwise none. */
export function isSuppressed(errors: number, count: number | undefined): boolean {
  return errors > 0 && count !== undefined && errors <= count;
}

/**
 * What the `eslint` command makes of a file's messages. It fails on a suppression that is not used up, so each
 * that is left over becomes an error.
 */
export function applySuppressions(messages: Message[], counts: SuppressedCounts | undefined): Message[] {
  let left = messages;
  for (const [rule, count] of counts ?? []) {
    const errors = messages.filter(({ ruleId, severity }) => ruleId === rule && severity === 2).length;
    if (isSuppressed(errors, count)) left = left.filter(({ ruleId }) => ruleId !== rule);
    const unused = { ruleId: `(unused suppression of ${rule})`, severity: 2, message: "It does not occur anymore." };
    const spare = Math.min(count - errors, MOST_UNUSED);
    if (spare > 0) left = [...left, ...Array.from({ length: spare }, () => unused)];
  }
  return left;
}

/** The reports of rules on trial that would be left if those rules were errors. */
export function unsuppressedReports(messages: Message[], counts: SuppressedCounts | undefined): Message[] {
  const hidden = [...(counts ?? [])]
    .filter(([rule, count]) => isSuppressed(messages.filter(({ ruleId }) => ruleId === rule).length, count))
    .map(([rule]) => rule);
  return messages.filter(({ ruleId }) => !hidden.includes(ruleId ?? ""));
}
