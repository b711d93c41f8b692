import fs from "node:fs";
import path from "node:path";
import { FLAT_NAMES } from "../eslint/index.js";
import { walk } from "../project/index.js";
import { installedPackageOf, isInside, nearestManifest } from "../util/index.js";
import { isShareableConfig } from "./entries.js";
import { ESLINTRC_NAMES } from "./locate.js";
import type { ConfigWithOrigins } from "./origins/origins.js";

export const LINT_CONFIG = /^(?:\.eslintrc|eslint\.config)/u;

/** Whether a config that is not in the audit, or another entry of a shareable config, names the file. */
function isNamedElsewhere(
  file: string,
  root: string,
  isShareable: boolean,
  configs: readonly ConfigWithOrigins[],
): boolean {
  const { name, dir } = path.parse(file);
  const mention = `/${name === "index" ? path.basename(dir) : name}`;
  const mayBeConfig = (other: string): boolean =>
    LINT_CONFIG.test(other) ||
    (isShareable && /\.(?:[cm]?[jt]s|json|ya?ml)$/u.test(other) && !other.startsWith("package"));
  let isNamed = false;
  walk(root, (folder, names) => {
    const others = names.filter(mayBeConfig).map((other) => path.join(folder, other));
    const outside = others.filter(
      (other) =>
        !configs.some(({ origins }) => origins.files.has(other)) &&
        !(isShareable && LINT_CONFIG.test(path.basename(other))),
    );
    if (/^(?:tests?|__tests__)$/u.test(path.basename(folder)) && isShareable) return false;
    isNamed ||= outside.some((other) => fs.readFileSync(other, "utf8").includes(mention));
    return !isNamed;
  });
  return isNamed;
}

/** Whether a file can serve configs that are not in this audit, so that nothing in it can be called needless. */
export function servesOthers(file: string, configs: readonly ConfigWithOrigins[]): boolean {
  const sources = configs.map(({ config }) => config.opened.source);
  if (sources.some((source) => source.file === file) || installedPackageOf(file) !== null) return false;
  const home = sources.find(({ directory }) => isInside(directory, file));
  // An editor finds such a file by its name, whichever config the lint names.
  const isLookedUp = [...FLAT_NAMES, ...ESLINTRC_NAMES].includes(path.basename(file));
  if (!home || (isLookedUp && home.invocation?.config !== undefined)) return true;
  const manifest = nearestManifest(path.dirname(file));
  const isShareable = manifest !== undefined && isShareableConfig(manifest);
  const isPublished = isShareable && sources.every((source) => LINT_CONFIG.test(path.basename(source.file)));
  return isPublished || isNamedElsewhere(file, home.directory, isShareable, configs);
}
