import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { ResolvedConfig } from "../../../core/config/index.js";
import { installedPlugin, packageBehindPlugin, type Plugin } from "../../../core/eslint/index.js";
import { CORE_PRESET, FLAT_PRESET_PATHS, WRAPPER_PACKAGES } from "../../../core/knowledge/index.js";
import { isDeclared } from "../../../core/project/index.js";
import { dig, findPackage, isList, isRecord, unlessThrown } from "../../../core/util/index.js";
import { rulesIn, type FoundPreset, type Part } from "./preset.js";

function isNamedIn({ opened }: ResolvedConfig, name: string): boolean {
  const text = fs.readFileSync(opened.source.file, "utf8");
  return text.includes(`"${name}"`) || text.includes(`'${name}'`);
}

/** A plugin that is only a shared config's dependency may be gone, or another version, after the next install. */
function canImport(config: ResolvedConfig, name: string): boolean {
  const { directory } = config.opened.source;
  return findPackage(name, directory) !== undefined && (isDeclared(name, directory) || isNamedIn(config, name));
}

function load(name: string, { opened }: ResolvedConfig): unknown {
  const { directory } = opened.source;
  if (!findPackage(name, directory)) return undefined;
  return unlessThrown((): unknown => createRequire(path.join(directory, "package.json"))(name));
}

function shapeOf(preset: unknown, config: ResolvedConfig): "plain" | "object" | "list" {
  if (isList(preset)) return "list";
  const plugins = dig(preset, "plugins") ?? {};
  const hasSetup = Object.keys(preset ?? {}).some((key) => !["name", "rules", "plugins"].includes(key));
  const isLoaded = ([name, plugin]: [string, unknown]): boolean =>
    config.scopes.every((scope) => scope.plugins.get(name) === plugin);
  const bringsOnlyRules = !hasSetup && isRecord(plugins) && Object.entries(plugins).every(isLoaded);
  return bringsOnlyRules ? "plain" : "object";
}

function partsOf(preset: unknown): Part[] {
  return (isList(preset) ? preset : [preset]).map((layer) => ({ rules: rulesIn(layer) }));
}

/** The rules that ESLint's own metadata recommends. */
export function recommendedCoreRules(config: ResolvedConfig): Part {
  const rules = [...config.rules.values()].filter((rule) => rule.plugin === null && rule.recommended);
  return { rules: Object.fromEntries(rules.map(({ id }) => [id, "error"])) };
}

export function flatCorePreset(config: ResolvedConfig): FoundPreset {
  const { name, ...place } = CORE_PRESET;
  const preset = dig(load(place.package, config), ...place.path);
  const reference = { kind: "import", ...place, shape: shapeOf(preset, config), isWrapper: true } as const;
  if (preset === undefined) return { name, parts: [recommendedCoreRules(config)], reference, needs: place.package };
  return { name, parts: partsOf(preset), reference };
}

/** `jsx-a11y` gives `jsxA11y`, and `import`, which is no name for a variable, `importPlugin`. */
function variableFor(prefix: string): string {
  const name = prefix.replace(/^[^a-z]+/iu, "").replace(/[^a-z\d]+(.?)/giu, (_gap, next: string) => next.toUpperCase());
  return /^(?:import|package|)$/u.test(name) ? `${name || "lint"}Plugin` : name;
}

/** `undefined` if the plugin has no recommended preset, or the project cannot import it. */
export function flatPluginPreset(prefix: string, plugin: Plugin, config: ResolvedConfig): FoundPreset | undefined {
  const own = packageBehindPlugin(prefix, plugin, config.opened.source.directory)?.name;
  if (own === undefined) return undefined;
  const wrapper = WRAPPER_PACKAGES.get(own);
  const isWrapper = wrapper !== undefined && !isNamedIn(config, own) && canImport(config, wrapper.package);
  if (!isWrapper && !canImport(config, own)) return undefined;

  // A preset may load a copy of its plugin that has only the rules.
  const whole = (): unknown => (plugin.configs ? plugin : installedPlugin(own, config.opened)?.plugin);
  const exported = isWrapper ? load(wrapper.package, config) : whole();
  const keys = FLAT_PRESET_PATHS.find((each) => dig(exported, ...each) !== undefined);
  if (!keys) return undefined;
  const preset = dig(exported, ...keys);
  const place = isWrapper ? wrapper : { package: own, variable: variableFor(prefix) };
  return {
    name: `${prefix}/recommended`,
    parts: partsOf(preset),
    reference: { kind: "import", ...place, path: keys, shape: shapeOf(preset, config), isWrapper },
  };
}
