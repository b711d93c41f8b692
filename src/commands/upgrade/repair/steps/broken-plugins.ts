// Finds the plugins that a migrated config could not use as they are installed. A plugin that does not load hides every
// preset that uses it, so these are updated before the config is migrated.
import path from "node:path";
import { findEslint, prepareToLoad } from "../../../../core/eslint/index.js";
import { FLAT_CONFIG_SINCE } from "../../../../core/knowledge/index.js";
import { installedIn, unmetRanges, type InstalledDependency } from "../../../../core/scratch/index.js";
import { findPackage, installedPackageOf, loadLibrary, manifestIn, textOrNull } from "../../../../core/util/index.js";
import { importFrom } from "../../migration/presets.js";
import type { RepairStep } from "../step.js";
import { findCascades, findInstalled } from "./migrate.js";

interface BrokenPlugin {
  installed: InstalledDependency;
  /** A phrase that follows the plugin's version. */
  defect: string;
}

/** If a preset's plugin does not accept the new ESLint, npm moves the plugin into the preset's own node_modules. */
function findNested(name: string, member: string): BrokenPlugin | undefined {
  for (const preset of installedIn([member])) {
    const root = installedPackageOf(preset.root) === null ? undefined : findPackage(name, preset.root);
    const version = root === undefined ? null : textOrNull(manifestIn(root)?.data.version);
    if (root !== undefined && version !== null)
      return { installed: { name, version, member, root }, defect: `is installed only for ${preset.name}` };
  }
  return undefined;
}

async function findBrokenPlugin(name: string, config: string): Promise<BrokenPlugin | undefined> {
  const installed = findInstalled(name, config);
  if (!installed) return findNested(name, path.dirname(config));
  if ((await importFrom(name, config)) === undefined) return { installed, defect: "no longer loads" };
  // The package may be an alias for a fork, which has its own versions.
  const isOriginal = manifestIn(installed.root)?.data.name === name;
  const since = FLAT_CONFIG_SINCE.get(name);
  const isTooOld = isOriginal && since !== undefined && loadLibrary("semver").lt(installed.version, since);
  return isTooOld ? { installed, defect: "reports false problems under flat config" } : undefined;
}

export async function updateBrokenPlugins(step: RepairStep): Promise<void> {
  const { context, input } = step;
  const eslint = findEslint([context.cwd]);
  if (step.earlierResult("migration") || findCascades(eslint, step).length === 0) return;
  prepareToLoad(eslint, [context.cwd]);
  for (const { config, plugins = {} } of input.before.configs) {
    for (const { name } of Object.values(plugins)) {
      const broken = await findBrokenPlugin(name, path.resolve(context.cwd, config));
      if (!broken) continue;
      const { installed, defect } = broken;
      const unmet = unmetRanges([installed], []).filter((range) => range.package === name);
      step.result.neededPackages.push({ name, source: installed.version, broken: { defect, unmet } });
    }
  }
}
