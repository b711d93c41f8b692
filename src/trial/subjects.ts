import fs from "node:fs";
import path from "node:path";
import {
  compileGlob,
  governing,
  isPickedUp,
  literalGlob,
  walk,
  type ResolvedConfig,
  type Scope,
} from "../config/index.js";
import {
  compareText,
  extensionWithDot,
  FindRulesError,
  isText,
  kindOf,
  relativePath,
  type Context,
} from "../shared/index.js";
import type { Subject } from "./types.js";

export interface SourceFile extends Subject {
  scope: Scope;
  /** Whether the paths that were asked for hold it. */
  isChosen: boolean;
}

export interface Survey {
  /** Every file that the project's lint script, or else `eslint .`, lints. */
  files: SourceFile[];
  /** The scopes of all files that are not ignored, linted or not. */
  inhabited: Set<Scope>;
}

/** Path arguments as globs from `directory`; `undefined` if they hold all of it. */
export function globsOfPaths(paths: readonly string[], directory: string, context: Context): string[] | undefined {
  const globs = (paths.length > 0 ? paths : ["."]).map((argument) => {
    const absolute = path.resolve(context.cwd, argument);
    const kind = kindOf(absolute);
    if (!kind && !/[*?{[]/u.test(argument))
      throw new FindRulesError(`Cannot find ${argument}: no such file or directory.`);
    const relative = relativePath(directory, absolute);
    if (kind === "directory" && /^(?:\.\.(?:\/|$))*$/u.test(relative)) return undefined;
    return kind === "directory" ? `${literalGlob(relative)}/**` : kind ? literalGlob(relative) : relative;
  });
  return globs.every(isText) ? globs : undefined;
}

/** Finds the files that the configs govern, and puts each in its scope. */
export async function survey(
  configs: readonly ResolvedConfig[],
  paths: readonly string[],
  ext: readonly string[] = [],
  context: Context,
): Promise<Survey> {
  const opened = configs.map((config) => config.opened);
  const result: Survey = { files: [], inhabited: new Set() };
  for (const [index, config] of configs.entries()) {
    const { directory } = config.opened.source;
    const globs = globsOfPaths(paths, directory, context);
    const extensions = ext.map(extensionWithDot);
    const found: string[] = [];
    walk(directory, (folder, names) => {
      if (
        folder !== directory &&
        (config.opened.ignoresDirectory(folder) || governing(opened, folder) !== config.opened)
      )
        return false;
      found.push(...names.map((name) => path.join(folder, name)).filter((file) => !config.opened.ignoresFile(file)));
      return true;
    });

    for (const file of found.sort(compareText)) {
      const relative = relativePath(directory, file);
      const isChosen = globs?.some((glob) => compileGlob(glob).match(relative)) ?? true;
      // Paths that are asked for count also where the lint script leaves them out.
      const isLinted =
        isPickedUp(config.opened, file) ||
        (paths.length > 0 && isChosen && config.opened.claims(file)) ||
        extensions.some((extension) => file.endsWith(extension));
      const scope = await config.addSample({
        path: relative,
        globs: [literalGlob(relative)],
        speculative: !isLinted,
        found: true,
      });
      if (scope) result.inhabited.add(scope);
      if (!scope || !isLinted) continue;
      result.files.push({ file, config: index, size: fs.statSync(file).size, scope, isChosen });
    }
  }
  if (!result.files.some(({ isChosen }) => isChosen)) {
    throw new FindRulesError(
      `There is no file to lint in ${paths.join(", ") || "this directory"}: all are ignored, or no layer names them.`,
    );
  }
  return result;
}

export function toSubject({ file, config, size }: Subject): Subject {
  return { file, config, size };
}
