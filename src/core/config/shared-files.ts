// Finds out whether configs outside the audit may use a file, in which case its settings may be needed there.
import fs from "node:fs";
import path from "node:path";
import { FLAT_NAMES } from "../eslint/index.js";
import { walk } from "../project/index.js";
import { installedPackageOf, isInside, nearestManifest } from "../util/index.js";
import { isShareableConfig } from "./entries.js";
import { ESLINTRC_NAMES } from "./locate.js";
import type { ConfigWithOrigins } from "./origins/origins.js";

export const LINT_CONFIG_NAME = /^(?:\.eslintrc|eslint\.config)/u;

const TEST_DIRECTORY = /^(?:tests?|__tests__)$/u;

/**
 * Whether a config outside the audit, or another module of a shareable config, seems to import or extend `file`.
 * This is a text search for the file's name in the files below `root`.
 */
function isMentionedElsewhere(
  file: string,
  root: string,
  isShareable: boolean,
  configs: readonly ConfigWithOrigins[],
): boolean {
  const { name, dir } = path.parse(file);
  const mention = `/${name === "index" ? path.basename(dir) : name}`;
  const mayBeConfig = (fileName: string): boolean => {
    // The config with which a shareable config's package lints itself is not one of its published modules.
    if (LINT_CONFIG_NAME.test(fileName)) return !isShareable;
    return isShareable && /\.(?:[cm]?[jt]s|json|ya?ml)$/u.test(fileName) && !fileName.startsWith("package");
  };
  const isAudited = (other: string): boolean => configs.some(({ origins }) => origins.files.has(other));
  let isMentioned = false;
  walk(root, (folder, names) => {
    if (isShareable && TEST_DIRECTORY.test(path.basename(folder))) return false;
    const candidates = names.filter(mayBeConfig).map((fileName) => path.join(folder, fileName));
    isMentioned ||= candidates.some((other) => !isAudited(other) && fs.readFileSync(other, "utf8").includes(mention));
    return !isMentioned;
  });
  return isMentioned;
}

/** Whether configs outside this audit may use a file. If so, no setting in the file can be reported as needless. */
export function mayServeOtherConfigs(file: string, configs: readonly ConfigWithOrigins[]): boolean {
  const sources = configs.map(({ config }) => config.opened.source);
  if (sources.some((source) => source.file === file) || installedPackageOf(file) !== null) return false;
  const owner = sources.find(({ directory }) => isInside(directory, file));
  if (!owner) return true;
  // An editor finds a config by its standard name, even if the lint script passes another one to `--config`.
  const hasStandardName = [...FLAT_NAMES, ...ESLINTRC_NAMES].includes(path.basename(file));
  if (hasStandardName && owner.invocation?.config !== undefined) return true;
  const manifest = nearestManifest(path.dirname(file));
  const isShareable = manifest !== undefined && isShareableConfig(manifest);
  const isPublished = isShareable && sources.every((source) => LINT_CONFIG_NAME.test(path.basename(source.file)));
  return isPublished || isMentionedElsewhere(file, owner.directory, isShareable, configs);
}
