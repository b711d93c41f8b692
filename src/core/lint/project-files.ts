import fs from "node:fs";
import path from "node:path";
import { governedBy, hasExtension, type ResolvedConfig, type Scope } from "../config/index.js";
import { filesBelow, gitIgnoresIn, isPickedUp } from "../project/index.js";
import {
  compareText,
  compileGlob,
  extensionWithDot,
  FindRulesError,
  isText,
  kindOf,
  literalGlob,
  messageOf,
  relativePath,
  unique,
  unlessThrown,
  type Context,
} from "../util/index.js";
import { blocksOf } from "./code-blocks.js";
import type { LintTarget } from "./types.js";

export interface ProjectFile extends LintTarget {
  scope: Scope;
  /** Its own, and those of the blocks that a processor takes out of it. */
  scopes: Scope[];
  /** Whether the paths that were asked for hold it. */
  isChosen: boolean;
}

export interface ProjectFiles {
  /** Every file that the lint, an editor or a commit hook may lint. Outside the lint, not those that git ignores. */
  files: ProjectFile[];
  /** The scopes of all files that are not ignored, linted or not. */
  scopesWithFiles: Set<Scope>;
}

/**
 * `src` becomes `src/**`, `a.js` and `*.ts` stay as they are.
 * `undefined` for `.` or `..`, which hold all of `directory`.
 */
function globOfPath(argument: string, directory: string, context: Context): string | undefined {
  const absolute = path.resolve(context.cwd, argument);
  const relative = relativePath(directory, absolute);
  const kind = kindOf(absolute);
  if (kind === "directory") {
    if (/^(?:\.\.(?:\/|$))*$/u.test(relative)) return undefined;
    return `${literalGlob(relative)}/**`;
  }
  if (kind) return literalGlob(relative);
  if (/[*?{[]/u.test(argument)) return relative;
  throw new FindRulesError(`Cannot find ${argument}: no such file or directory.`, {
    code: "not-found",
    file: argument,
  });
}

/** Path arguments as globs from `directory`; `undefined` if they hold all of it. */
export function globsOfPaths(paths: readonly string[], directory: string, context: Context): string[] | undefined {
  const given = paths.length > 0 ? paths : ["."];
  const globs = given.map((argument) => globOfPath(argument, directory, context));
  if (globs.every(isText)) return globs;
  return undefined;
}

/** The files that a config does not ignore, and no nested config takes over. */
function filesUnder({ opened }: ResolvedConfig, configs: readonly ResolvedConfig[]): string[] {
  return filesBelow(opened.source.directory, { enters: governedBy(opened, configs) })
    .filter((file) => !opened.ignoresFile(file))
    .sort(compareText);
}

function scopesOfBlocks(file: string, config: ResolvedConfig): Scope[] {
  const { opened } = config;
  // The lint will say that the processor fails. Until then, any scope may be at stake.
  const blocks = unlessThrown(() => blocksOf(opened, file));
  if (!blocks) return config.scopes;
  return blocks.flatMap(
    (block) =>
      config.addSample({ ...config.sampleOf(relativePath(opened.source.directory, block)), found: true }) ?? [],
  );
}

/** An eslintrc config lints any file that it is given. An editor gives it scripts, and the kinds that the lint takes. */
function coveredBy({ opened }: ResolvedConfig, reached: ReadonlySet<string>): (file: string) => boolean {
  const kinds = opened.format === "flat" ? [] : [".js", ...[...reached].map((file) => path.extname(file))];
  const extensions = new Set(kinds.filter(Boolean));
  return (file) => opened.claims(file) || extensions.has(path.extname(file));
}

/** Finds the files that the configs govern, and puts each in its scope. */
export function listProjectFiles(
  configs: readonly ResolvedConfig[],
  context: Context,
  paths: readonly string[] = [],
  ext: readonly string[] = [],
): ProjectFiles {
  const result: ProjectFiles = { files: [], scopesWithFiles: new Set() };
  for (const [index, config] of configs.entries()) {
    const { directory } = config.opened.source;
    const globs = globsOfPaths(paths, directory, context);
    const extensions = ext.map(extensionWithDot);
    // Where git cannot say, more files are tried, which is safe.
    const isGitIgnored = gitIgnoresIn(directory, (error) =>
      context.note(`It is not known what git ignores: ${messageOf(error)}`),
    );
    // Where commands name several configs for one directory, each has just its command's files.
    const isAlone = !configs.some((other) => other !== config && other.opened.source.directory === directory);
    const files = filesUnder(config, configs);
    const reached = new Set(
      files.filter((file) => isPickedUp(config.opened, file) && !config.opened.scriptIgnores?.(file)),
    );
    const isCovered = coveredBy(config, reached);
    for (const file of files) {
      const relative = relativePath(directory, file);
      const isChosen = globs?.some((glob) => compileGlob(glob).match(relative)) ?? true;
      const isLinted =
        reached.has(file) ||
        (isCovered(file) && ((paths.length > 0 && isChosen) || (isAlone && !isGitIgnored(file)))) ||
        hasExtension(file, extensions);
      const scope = config.addSample({ ...config.sampleOf(relative), speculative: !isLinted, found: true });
      if (scope) result.scopesWithFiles.add(scope);
      if (!scope || !isLinted) continue;
      const scopes = unique([scope, ...(scope.hasProcessor ? scopesOfBlocks(file, config) : [])]);
      for (const each of scopes) result.scopesWithFiles.add(each);
      result.files.push({ file, config: index, size: fs.statSync(file).size, scope, scopes, isChosen });
    }
  }
  return result;
}

export function toLintTarget({ file, config, size }: LintTarget): LintTarget {
  return { file, config, size };
}

/** The files of the configs' directories. There may be none. */
export function filesIfAny(configs: readonly ResolvedConfig[], context: Context): ProjectFile[] {
  return listProjectFiles(configs, context).files;
}
