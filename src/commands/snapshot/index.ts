import path from "node:path";
import { configArguments, type ConfigOptions } from "../../core/command/index.js";
import { resolveAll } from "../../core/config/index.js";
import { isScript } from "../../core/eslint/index.js";
import {
  asCommandLine,
  compareText,
  createContext,
  encodingOf,
  FindRulesError,
  isFile,
  isInside,
  kindOf,
  LIMITS,
  readBytes,
  toArray,
  toJson,
  type Context,
} from "../../core/util/index.js";
import { looksLikeSnapshot, parseSnapshot } from "./format.js";
import { SNAPSHOT_KIND, SNAPSHOT_VERSION, snapshotOf, type Snapshot } from "./snapshot.js";

export type SnapshotOptions = ConfigOptions;

/** What `find-rules snapshot` writes: a config's rules and scopes, sorted, with no absolute path and no time. */
export async function snapshot(options: SnapshotOptions = {}): Promise<Snapshot> {
  const context = createContext(options);
  const args = configArguments(options);
  const configs = await resolveAll(args, { ...options, thorough: true, allEntries: true }, context);
  const members = toArray(options.export);
  return {
    version: SNAPSHOT_VERSION,
    kind: SNAPSHOT_KIND,
    source: {
      configs: args.map((argument) =>
        path.isAbsolute(argument) ? context.show(argument) : argument.replaceAll(path.sep, "/"),
      ),
      export: members.length === 1 ? members.join() : null,
      ...(members.length > 1 && { exports: members }),
      ...(options.args !== undefined && { args: toJson(options.args) }),
    },
    configs: configs
      .map((config) => snapshotOf(config, context))
      .sort((a, b) => compareText(a.config, b.config) || compareText(a.export ?? "", b.export ?? "")),
  };
}

/** PowerShell's `>` writes UTF-16, and editors add a byte-order mark. */
function readText(argument: string, context: Context): string | undefined {
  const file = path.resolve(context.cwd, argument);
  if (!isFile(file)) return undefined;
  context.onRead?.(file);
  const bytes = readBytes(file, argument, LIMITS.snapshotBytes);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\uFFFD") && looksLikeSnapshot(text))
    throw new FindRulesError(`The snapshot ${argument} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  return text;
}

/** A snapshot's paths start where it was taken. From a subdirectory of that, they are restated to start here. */
function seenFromHere(stored: Snapshot, argument: string, context: Context): Snapshot {
  const home = path.dirname(path.resolve(context.cwd, argument));
  const fromHome = (target: string): string => path.resolve(home, target);
  if (
    home === context.cwd ||
    !isInside(home, context.cwd) ||
    !stored.configs.every(({ config }) => isFile(fromHome(config)))
  )
    return stored;
  const restate = (target: string): string => (kindOf(fromHome(target)) ? context.show(fromHome(target)) : target);
  return {
    ...stored,
    source: {
      ...stored.source,
      configs: (stored.source.configs.length > 0 ? stored.source.configs : ["."]).map(restate),
    },
    configs: stored.configs.map((each) => ({
      ...each,
      config: restate(each.config),
      directory: restate(each.directory),
    })),
  };
}

/** `undefined` if the argument is not a snapshot, and so may be a config. */
export function readSnapshot(argument: string, context: Context): Snapshot | undefined {
  const text =
    isScript(argument) || path.basename(argument) === "package.json" ? undefined : readText(argument, context);
  return text !== undefined && looksLikeSnapshot(text)
    ? seenFromHere(parseSnapshot(text, argument), argument, context)
    : undefined;
}

export function requireSnapshot(argument: string, context: Context): Snapshot {
  const text = readText(argument, context);
  if (text === undefined)
    throw new FindRulesError(
      `Cannot find the snapshot ${argument}. Take one with: find-rules snapshot --output ${asCommandLine([argument])}`,
    );
  return seenFromHere(parseSnapshot(text, argument), argument, context);
}
