import { createRequire } from "node:module";
import path from "node:path";
import { cached, trapExitAndStdout, dig, findPackage, isRecord } from "../util/index.js";
import type { Plugin } from "./insides.js";
import type { OpenedConfig } from "./types.js";

/** A plugin that a config could load. */
export interface InstalledPlugin {
  package: string;
  plugin: Plugin;
  /** `require` gives a module whose `default` is the plugin. */
  isDefaultExport: boolean;
}

const plugins = new Map<string, InstalledPlugin | undefined>();

function load(name: string, directory: string): InstalledPlugin | undefined {
  const release = trapExitAndStdout();
  try {
    const loaded: unknown = createRequire(path.join(directory, "package.json"))(name);
    const isDefaultExport = !isRecord(dig(loaded, "rules"));
    const plugin = isDefaultExport ? dig(loaded, "default") : loaded;
    return isRecord(plugin) ? { package: name, plugin, isDefaultExport } : undefined;
  } catch {
    // It is a version for another Node or ESLint.
    return undefined;
  } finally {
    release();
  }
}

/** `undefined` if it is not installed, or in a version that this config cannot load. */
export function installedPlugin(name: string, { source, format }: OpenedConfig): InstalledPlugin | undefined {
  const root = findPackage(name, source.directory);
  const found = root === undefined ? undefined : cached(plugins, root, () => load(name, source.directory));
  return format === "eslintrc" && found?.isDefaultExport ? undefined : found;
}

/** Whether its plugins must still work with ESLint 8 or eslintrc. */
export function needsLegacyPlugins({ eslint, format }: OpenedConfig): boolean {
  return eslint.major === 8 || format === "eslintrc";
}
