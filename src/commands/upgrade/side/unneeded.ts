import fs from "node:fs";
import path from "node:path";
import { governing, type ResolvedConfig } from "../../../core/config/index.js";
import { gitIgnoredIn, listIfReadable, walk } from "../../../core/project/index.js";
import { isInside, kindOf, manifestIn, readText, sum, unlessThrown } from "../../../core/util/index.js";

const LARGE = { files: 2000, bytes: 50 * 1024 * 1024 };

function isLarge(directory: string): boolean {
  const size = { files: 0, bytes: 0 };
  const isBelowLimits = (): boolean => size.files < LARGE.files && size.bytes < LARGE.bytes;
  const visit = (folder: string, names: readonly string[]): boolean => {
    size.files += names.length;
    if (isBelowLimits()) size.bytes += sum(names.map((name) => fs.statSync(path.join(folder, name)).size));
    return true;
  };
  walk(directory, visit, { enters: isBelowLimits, read: listIfReadable });
  return !isBelowLimits();
}

/** Whether a package's entry points or a tsconfig name it, as they do `dist` and `.nuxt`. Imports and types lead there. */
function isReferredTo(directory: string): boolean {
  const parent = path.dirname(directory);
  const { main, module, types, typings, exports, imports } = manifestIn(parent)?.data ?? {};
  const tsconfigs = listIfReadable(parent).files.filter((name) => /^[jt]sconfig.*\.json$/u.test(name));
  const ofTypes = tsconfigs.map((name) =>
    readText(path.join(parent, name)).replace(/"exclude"\s*:\s*\[[^\]]*\]/gu, ""),
  );
  const texts = [JSON.stringify([main, module, types, typings, exports, imports]), ...ofTypes];
  return texts.some((text) => ['"', "/"].some((before) => text.includes(`${before}${path.basename(directory)}/`)));
}

/** The directories that both git and ESLint ignore, and that nothing is seen to need. `needed` are the config's files. */
export function unneededDirectories(
  members: readonly string[],
  configs: readonly ResolvedConfig[],
  needed: readonly string[],
): string[] {
  const opened = configs.map((config) => config.opened);
  const isIgnored = (directory: string): boolean => {
    const config = governing(opened, directory);
    return !config || config.ignoresDirectory(directory) || config.ignoresFile(path.join(directory, "file.js"));
  };
  return [...(unlessThrown(() => gitIgnoredIn(members[0] ?? "")) ?? [])].filter(
    (each) =>
      kindOf(each) === "directory" &&
      !/(?:^|[\\/])(?:node_modules|\.yarn)(?:$|[\\/])/u.test(path.relative(members[0] ?? "", each)) &&
      ![...needed, ...members].some((file) => isInside(each, file)) &&
      isIgnored(each) &&
      !isReferredTo(each) &&
      // Among the sources, it is mostly generated code that they import.
      (members.includes(path.dirname(each)) || isLarge(each)),
  );
}
