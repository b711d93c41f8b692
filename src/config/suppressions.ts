import fs from "node:fs";
import path from "node:path";
import { suppressionsFileOf, type ConfigSource, type OpenedConfig } from "../eslint/index.js";
import {
  compareText,
  dig,
  FindRulesError,
  isFile,
  isRecord,
  isText,
  messageOf,
  nearestManifest,
  type Context,
} from "../shared/index.js";

/** ESLint's bulk suppressions: by file, then by rule. */
export type Suppressed = Record<string, Record<string, unknown>>;

export interface Suppressions {
  file: string;
  /** Where ESLint runs, and the paths in `suppressed` start. */
  directory: string;
  text: string;
  suppressed: Suppressed;
}

function locationsInScripts(directory: string): string[] {
  const scripts = nearestManifest(directory)?.data.scripts;
  return Object.values(isRecord(scripts) ? scripts : {})
    .filter(isText)
    .flatMap((script) => /--suppressions-location[= ]+["']?([^\s"']+)/u.exec(script)?.[1] ?? []);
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

/** The suppression files that ESLint reads with these configs: `eslint-suppressions.json`, and any that a script names. */
export function readSuppressions(sources: readonly ConfigSource[], context: Context): Suppressions[] {
  const directories = new Map<string, string>();
  for (const source of sources) {
    const directory = source.invocation?.cwd ?? source.directory;
    for (const name of ["eslint-suppressions.json", ...locationsInScripts(directory)]) {
      const file = path.resolve(directory, name);
      if (isFile(file) && !directories.has(file)) directories.set(file, directory);
    }
  }
  return [...directories].map(([file, directory]) => read(file, directory, context));
}

/** The suppression files that the project's lint applies: none before ESLint has them, and just one where it runs. */
export function suppressionsInForce(configs: readonly OpenedConfig[], context: Context): Suppressions[] {
  const directories = new Map<string, string>();
  for (const { source, eslint } of configs) {
    const directory = source.invocation?.cwd ?? source.directory;
    const file = suppressionsFileOf(eslint, directory, source.invocation?.suppressionsLocation);
    if (file !== undefined && isFile(file) && !directories.has(file)) directories.set(file, directory);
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
