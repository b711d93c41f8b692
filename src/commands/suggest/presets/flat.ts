// Finds the recommended presets of ESLint and of plugins for a flat config, which takes them with an import.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { ResolvedConfig } from "../../../core/config/index.js";
import { installedPlugin, packageBehindPlugin, type Plugin } from "../../../core/eslint/index.js";
import { CORE_PRESET, FLAT_PRESET_PATHS, WRAPPER_PACKAGES } from "../../../core/knowledge/index.js";
import { isDeclared } from "../../../core/project/index.js";
import { getNested, findPackage, isList, isRecord, tryOrUndefined } from "../../../core/util/index.js";
import { rulesIn, type FoundPreset, type PresetLayer } from "./preset.js";

function isMentionedIn({ opened }: ResolvedConfig, name: string): boolean {
  const text = fs.readFileSync(opened.source.file, "utf8");
  return text.includes(`"${name}"`) || text.includes(`'${name}'`);
}

/**
 * Whether the config can rely on importing a package. A package that is only a dependency of a shared config may be
 * gone, or be another version, after the next install.
 */
function canImport(config: ResolvedConfig, name: string): boolean {
  const { directory } = config.opened.source;
  return findPackage(name, directory) !== undefined && (isDeclared(name, directory) || isMentionedIn(config, name));
}

function loadPackage(name: string, { opened }: ResolvedConfig): unknown {
  const { directory } = opened.source;
  if (!findPackage(name, directory)) return undefined;
  return tryOrUndefined((): unknown => createRequire(path.join(directory, "package.json"))(name));
}

/** Only a `plain` preset can be used as it is. From any other, just the rules are taken. */
function shapeOf(preset: unknown, config: ResolvedConfig): "plain" | "object" | "list" {
  if (isList(preset)) return "list";
  const plugins = getNested(preset, "plugins") ?? {};
  const hasSetup = Object.keys(preset ?? {}).some((key) => !["name", "rules", "plugins"].includes(key));
  const isLoaded = ([name, plugin]: [string, unknown]): boolean =>
    config.scopes.every((scope) => scope.plugins.get(name) === plugin);
  const bringsOnlyRules = !hasSetup && isRecord(plugins) && Object.entries(plugins).every(isLoaded);
  return bringsOnlyRules ? "plain" : "object";
}

function toPresetLayers(preset: unknown): PresetLayer[] {
  return (isList(preset) ? preset : [preset]).map((layer) => ({ rules: rulesIn(layer) }));
}

/** The core rules that their metadata marks as recommended. */
export function recommendedCoreRules(config: ResolvedConfig): PresetLayer {
  const rules = [...config.rules.values()].filter((rule) => rule.plugin === null && rule.recommended);
  return { rules: Object.fromEntries(rules.map(({ id }) => [id, "error"])) };
}

export function flatCorePreset(config: ResolvedConfig): FoundPreset {
  const { name, ...importInfo } = CORE_PRESET;
  const preset = getNested(loadPackage(importInfo.package, config), ...importInfo.path);
  const reference = { kind: "import", ...importInfo, shape: shapeOf(preset, config), isWrapper: true } as const;
  if (preset === undefined)
    return { name, layers: [recommendedCoreRules(config)], reference, needs: importInfo.package };
  return { name, layers: toPresetLayers(preset), reference };
}

/** Names a plugin's variable: `jsx-a11y` gives `jsxA11y`, and `import`, which is a keyword, gives `importPlugin`. */
function variableFor(prefix: string): string {
  const name = prefix.replace(/^[^a-z]+/iu, "").replace(/[^a-z\d]+(.?)/giu, (_gap, next: string) => next.toUpperCase());
  return /^(?:import|package|)$/u.test(name) ? `${name || "lint"}Plugin` : name;
}

/** Returns `undefined` if the plugin has no recommended preset, or the project cannot import it. */
export function flatPluginPreset(prefix: string, plugin: Plugin, config: ResolvedConfig): FoundPreset | undefined {
  const packageName = packageBehindPlugin(prefix, plugin, config.opened.source.directory)?.name;
  if (packageName === undefined) return undefined;
  // A flat config usually imports `typescript-eslint`, for example, rather than the plugin that it wraps.
  const wrapper = WRAPPER_PACKAGES.get(packageName);
  const isWrapper = wrapper !== undefined && !isMentionedIn(config, packageName) && canImport(config, wrapper.package);
  if (!isWrapper && !canImport(config, packageName)) return undefined;

  // The config may have loaded a copy of the plugin that has only the rules, as some presets provide.
  const fullPlugin = (): unknown => (plugin.configs ? plugin : installedPlugin(packageName, config.opened)?.plugin);
  const exported = isWrapper ? loadPackage(wrapper.package, config) : fullPlugin();
  const keys = FLAT_PRESET_PATHS.find((presetPath) => getNested(exported, ...presetPath) !== undefined);
  if (!keys) return undefined;
  const preset = getNested(exported, ...keys);
  const importInfo = isWrapper ? wrapper : { package: packageName, variable: variableFor(prefix) };
  return {
    name: `${prefix}/recommended`,
    layers: toPresetLayers(preset),
    reference: { kind: "import", ...importInfo, path: keys, shape: shapeOf(preset, config), isWrapper },
  };
}
