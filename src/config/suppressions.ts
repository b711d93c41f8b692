import fs from "node:fs";
import path from "node:path";
import type { ConfigSource } from "../eslint/index.js";
import {
  compareText,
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

function sorted<Value>(record: Record<string, Value>): [string, Value][] {
  return Object.entries(record).sort(([a], [b]) => compareText(a, b));
}

/** The file's text with other content: sorted as ESLint writes it, and laid out as it was. */
export function printSuppressions({ text }: Suppressions, suppressed: Suppressed): string {
  const entries = sorted(suppressed).map(([file, rules]) => [file, Object.fromEntries(sorted(rules))] as const);
  const json = JSON.stringify(Object.fromEntries(entries), null, /^[ \t]+/mu.exec(text)?.[0]);
  return json.replaceAll("\n", text.includes("\r\n") ? "\r\n" : "\n") + text.slice(text.trimEnd().length);
}
