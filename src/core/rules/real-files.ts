// The project's files, as evidence for a finding.
import fs from "node:fs";
import path from "node:path";
import { eslintrcIn, lintedFilesByScope, type ResolvedConfig, type Scope } from "../config/index.js";
import { FLAT_NAMES } from "../eslint/index.js";
import { isPickedUp, isUnderstood } from "../project/index.js";
import { ancestors, cached, isFile, isInside, unlessThrown, withoutBom } from "../util/index.js";
import { isPreset } from "./languages.js";

const known = new WeakMap<ResolvedConfig, Map<Scope, string[]>>();

function findRealFiles(config: ResolvedConfig, configs: readonly ResolvedConfig[]): Map<Scope, string[]> {
  const { format, source } = config.opened;
  const holdsConfig = (folder: string): boolean =>
    format === "flat"
      ? FLAT_NAMES.some((name) => isFile(path.join(folder, name)))
      : unlessThrown(() => eslintrcIn(folder)) !== undefined;
  // With a command, it is known that the config governs all that the walk has met.
  const isKnownToGovern = !source.isNamed && source.commands !== undefined;
  const foreign = new Map<string, boolean>();
  const isForeign = (folder: string): boolean =>
    folder !== source.directory &&
    cached(foreign, folder, () => holdsConfig(folder) || isForeign(path.dirname(folder)));
  const entries = [...lintedFilesByScope(config, configs)].map(([scope, paths]): [Scope, string[]] => {
    const files = paths.map((each) => path.join(source.directory, each));
    return [scope, isKnownToGovern ? files : files.filter((file) => !isForeign(path.dirname(file)))];
  });
  return new Map(entries.filter(([, files]) => files.length > 0));
}

/** A file that is named under another name, or without the eslintrc files above it, is not what parses the project. */
function isPartOnly({ opened: { source, format } }: ResolvedConfig): boolean {
  if (!source.isNamed) return false;
  if (format === "flat") return !FLAT_NAMES.includes(path.basename(source.file));
  const [own, ...outer] = ancestors(source.directory).map((folder) => unlessThrown(() => eslintrcIn(folder)));
  return own !== source.file || outer.some(Boolean);
}

/** A preset is for other projects' files. A monorepo's root config may serve only as the members' base. */
function lintsNothing(config: ResolvedConfig, configs: readonly ResolvedConfig[]): boolean {
  const isRun = ({ opened }: ResolvedConfig): boolean => opened.source.commands !== undefined;
  const isBelow = ({ opened }: ResolvedConfig): boolean =>
    isInside(config.opened.source.directory, opened.source.directory);
  return isPreset(config) || isPartOnly(config) || (!isRun(config) && configs.filter(isBelow).some(isRun));
}

/** The absolute paths that the project lints with a config. */
export function realFilesOf(config: ResolvedConfig, configs: readonly ResolvedConfig[]): Map<Scope, string[]> {
  return cached(known, config, () => (lintsNothing(config, configs) ? new Map() : findRealFiles(config, configs)));
}

/** Whether the lint is known to reach a file, and is not only taken to because a script is not understood. */
export function isSurelyLinted(file: string, { opened }: ResolvedConfig, configs: readonly ResolvedConfig[]): boolean {
  if (!configs.some((each) => each.opened.source.commands?.some(isUnderstood))) return true;
  return (opened.source.commands ?? [])
    .filter(isUnderstood)
    .some(
      ({ invocation }) =>
        (invocation.paths.length > 0 || isInside(invocation.cwd, file)) &&
        isPickedUp({ ...opened, source: { ...opened.source, invocation } }, file),
    );
}

export interface SourceText {
  file: string;
  text: string;
}

/** A larger file takes long to parse, and is mostly generated. */
const MOST_BYTES = 40_000;

/** Some files from all over a list, the shortest first. Large ones are left out, unless there are no others. */
export function readSome(files: readonly string[], most: number): SourceText[] {
  const step = Math.ceil(files.length / most);
  const sized = files
    .filter((_, at) => at % step === 0)
    .flatMap((file) => unlessThrown(() => ({ file, size: fs.statSync(file).size })) ?? [])
    .sort((a, b) => a.size - b.size);
  return sized
    .filter(({ size }, at) => at === 0 || size <= MOST_BYTES)
    .flatMap(({ file }) => unlessThrown(() => ({ file, text: withoutBom(fs.readFileSync(file, "utf8")) })) ?? []);
}
