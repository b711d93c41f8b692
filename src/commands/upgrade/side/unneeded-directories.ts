// Finds the directories, such as build output, that can be left out of the scratch copy.
import fs from "node:fs";
import path from "node:path";
import { findConfigForFile, type ResolvedConfig } from "../../../core/config/index.js";
import { listGitIgnored, listIfReadable, walk } from "../../../core/project/index.js";
import { isInside, getPathKind, manifestIn, readText, sum, tryOrUndefined } from "../../../core/util/index.js";

const LARGE_DIRECTORY = { files: 2000, bytes: 50 * 1024 * 1024 };
const INSTALL_DIRECTORY = /(?:^|[\\/])(?:node_modules|\.yarn)(?:$|[\\/])/u;

function isLarge(directory: string): boolean {
  const size = { files: 0, bytes: 0 };
  const isBelowLimits = (): boolean => size.files < LARGE_DIRECTORY.files && size.bytes < LARGE_DIRECTORY.bytes;
  const visit = (folder: string, names: readonly string[]): boolean => {
    size.files += names.length;
    if (isBelowLimits()) size.bytes += sum(names.map((name) => fs.statSync(path.join(folder, name)).size));
    return true;
  };
  walk(directory, visit, { shouldEnter: isBelowLimits, read: listIfReadable });
  return !isBelowLimits();
}

/**
 * Whether a package's entry points or a tsconfig refer to the directory, as they often do to `dist` and `.nuxt`.
 * Resolving imports or types then needs the directory.
 */
function isReferenced(directory: string): boolean {
  const parent = path.dirname(directory);
  const { main, module, types, typings, exports, imports } = manifestIn(parent)?.data ?? {};
  const tsconfigs = listIfReadable(parent).files.filter((name) => /^[jt]sconfig.*\.json$/u.test(name));
  const tsconfigTexts = tsconfigs.map((name) =>
    readText(path.join(parent, name)).replace(/"exclude"\s*:\s*\[[^\]]*\]/gu, ""),
  );
  const texts = [JSON.stringify([main, module, types, typings, exports, imports]), ...tsconfigTexts];
  return texts.some((text) => ['"', "/"].some((prefix) => text.includes(`${prefix}${path.basename(directory)}/`)));
}

/**
 * Returns the directories that both git and ESLint ignore, and that nothing seems to need. `members` starts with the
 * workspace's root.
 */
export function unneededDirectories(
  members: readonly string[],
  configs: readonly ResolvedConfig[],
  configFiles: readonly string[],
): string[] {
  const opened = configs.map((config) => config.opened);
  const isIgnoredByEslint = (directory: string): boolean => {
    const config = findConfigForFile(opened, directory);
    return !config || config.ignoresDirectory(directory) || config.ignoresFile(path.join(directory, "file.js"));
  };
  const [root = ""] = members;
  return [...(tryOrUndefined(() => listGitIgnored(root)) ?? [])].filter(
    (ignored) =>
      getPathKind(ignored) === "directory" &&
      !INSTALL_DIRECTORY.test(path.relative(root, ignored)) &&
      ![...configFiles, ...members].some((file) => isInside(ignored, file)) &&
      isIgnoredByEslint(ignored) &&
      !isReferenced(ignored) &&
      // A small ignored directory among the sources is usually generated code that the sources import.
      (members.includes(path.dirname(ignored)) || isLarge(ignored)),
  );
}
