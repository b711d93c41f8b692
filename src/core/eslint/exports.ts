// Finds the configs among a module's exports by their shape, and selects the one that `--export` names.
import { types } from "node:util";
import { getNested, FindRulesError, isList, isRecord, isText, unique } from "../util/index.js";
import { ESLINTRC_KEYS, FLAT_KEYS } from "./config-keys.js";

/** The deepest path that is searched for configs, as in `configs.flat.react.recommended`. */
const MAX_DEPTH = 4;

/** The most characters of export names in a hint. A longer message would be truncated in the middle of a name. */
const MAX_HINT_LENGTH = 280;

export function defaultExportOf(module: unknown): unknown {
  const exported = getNested(module, "default") ?? module;
  // TypeScript and Babel compile `export default` to `exports.default`.
  return getNested(exported, "__esModule") === true ? (getNested(exported, "default") ?? exported) : exported;
}

/** Reads a dotted path whose keys may themselves contain dots, as in `configs.flat/es5.1`. */
function getByPath(value: unknown, dotted: string): unknown {
  const direct = getNested(value, dotted);
  if (direct !== undefined) return direct;
  for (const { index } of dotted.matchAll(/\./gu)) {
    const parent = getNested(value, dotted.slice(0, index));
    const nested = parent === undefined ? undefined : getByPath(parent, dotted.slice(index + 1));
    if (nested !== undefined) return nested;
  }
  return undefined;
}

function hasOnlyKeys(keys: readonly string[], value: unknown): value is Record<string, unknown> {
  if (!isRecord(value) || !Object.keys(value).every((key) => keys.includes(key))) return false;
  // A plugin has `rules` too, but its values are rule definitions.
  return Object.values(value.rules ?? {}).every((entry) => !isRecord(entry) && typeof entry !== "function");
}

function isLayer(value: unknown): boolean {
  return hasOnlyKeys(FLAT_KEYS, value) && !isList(value.plugins) && !isText(value.files);
}

/** Whether a value is a non-empty config with only valid keys. `resemblesConfig` is the lenient form of this test. */
function isConfig(value: unknown): boolean {
  const hasContent = (layer: unknown): boolean => Object.keys(layer ?? {}).some((key) => key !== "name");
  if (isList(value)) {
    const layers = value.flat(MAX_DEPTH);
    return layers.every(isLayer) && layers.some(hasContent);
  }
  if (isLayer(value)) return hasContent(value);
  return hasOnlyKeys(ESLINTRC_KEYS, value) && !isRecord(value.plugins) && hasContent(value);
}

const CONFIG_KEYS = [...FLAT_KEYS, ...ESLINTRC_KEYS, "excludedFiles"];
/** The config keys that also occur in a Prettier config, a tsconfig or a package.json. */
const COMMON_KEYS = ["$schema", "extends", "files", "name", "overrides", "parser", "plugins"];

/**
 * Matches names that the configs of other tools extend or load. Those configs have `extends`, `plugins` and even
 * `rules` in the same shape as ESLint's.
 */
const OTHER_TOOL_PACKAGE =
  /prettier-plugin|@prettier\/|tsconfig|^@?(?:stylelint|commitlint|semantic-release)|babel[-/](?:plugin|preset)|^config:|^\w+>/u;

function isForOtherTool({ extends: parents, plugins, $schema }: Record<string, unknown>): boolean {
  if (isText($schema) && !$schema.includes("eslint")) return true;
  return [parents, plugins].flat().some((name) => isText(name) && OTHER_TOOL_PACKAGE.test(name));
}

function hasSeverity(entry: unknown): boolean {
  const severity = isList(entry) ? entry[0] : entry;
  return [0, 1, 2].includes(severity as number) || /^(?:off|warn|error)$/iu.test(isText(severity) ? severity : "");
}

/**
 * Whether a value is meant to be a config. A config with a misspelt key or an invalid severity counts, so that its
 * mistake is reported.
 */
export function resemblesConfig(value: unknown): boolean {
  const hasLayerKey = (item: unknown): boolean =>
    isRecord(item) && Object.keys(item).some((key) => key !== "name" && CONFIG_KEYS.includes(key));
  if (isList(value)) return value.flat(MAX_DEPTH).some(hasLayerKey);
  if (!isRecord(value) || isForOtherTool(value)) return false;
  const entries = Object.values(isRecord(value.rules) ? value.rules : {});
  // Plugins and stylelint configs have `rules` too, but without ESLint's severities.
  if (entries.length > 0) return entries.some(hasSeverity) || (entries.every(isText) && isLayer(value));
  const keys = Object.keys(value);
  const configKeys = keys.filter((key) => CONFIG_KEYS.includes(key));
  if (configKeys.length === keys.length) return keys.some((key) => key !== "name" && key !== "$schema");
  const hasEslintOnlyKey = configKeys.some((key) => !COMMON_KEYS.includes(key) && key !== "rules");
  const isAtLeastHalfConfig = configKeys.length * 2 >= keys.length;
  return hasEslintOnlyKey && isAtLeastHalfConfig;
}

/**
 * Returns the dotted paths of the configs inside `container`, which is itself at the path `keys`. A function is called
 * only below a key such as `configs`, because any other function could have side effects.
 */
function findConfigPaths(container: unknown, keys: readonly string[] = [], accepts = isConfig): string[] {
  if (keys.length === MAX_DEPTH || (!isRecord(container) && typeof container !== "function")) return [];
  const skipped = ["default", "module.exports", "rules", "plugins", "parser", "meta"];
  const isAmongConfigs = keys.some((key) => /configs$/iu.test(key));
  return Object.keys(container)
    .filter((key) => isAmongConfigs || !skipped.includes(key))
    .flatMap((key) => {
      try {
        const member = getNested(container, key);
        const value = isAmongConfigs && typeof member === "function" ? (member as () => unknown)() : member;
        if (types.isPromise(value)) value.catch(() => undefined);
        return accepts(value) ? [...keys, key].join(".") : findConfigPaths(member, [...keys, key], accepts);
      } catch {
        // Skip a member whose getter or function throws.
        return [];
      }
    });
}

/**
 * Whether an eslintrc preset cannot load its own plugin. eslintrc resolves only package names such as eslint-plugin-x,
 * so a package named @eslint/x would have to be installed under an alias.
 */
function needsAlias(preset: unknown, plugin: unknown): boolean {
  const name = getNested(plugin, "meta", "name");
  const plugins = getNested(preset, "plugins");
  if (!isText(name) || name.includes("eslint-plugin") || !isList(plugins)) return false;
  return plugins.some((listed) => name.endsWith(`/${String(listed)}`));
}

/** Returns the members of a module that are meant to be configs, apart from the default export itself. */
export function configMembersOf(module: unknown): { member: string; value: unknown }[] {
  const exported = defaultExportOf(module);
  const members = unique([exported, module].flatMap((container) => findConfigPaths(container, [], resemblesConfig)));
  return members
    .map((member) => ({ member, value: getByPath(exported, member) ?? getByPath(module, member) }))
    .filter(({ value }) => !needsAlias(value, exported));
}

/** Returns a sentence that lists the values for `--export`, or an empty string if the module has no configs. */
function exportHint(module: unknown): string {
  const exported = defaultExportOf(module);
  const all = unique([...findConfigPaths(exported), ...findConfigPaths(module)]).filter(
    (name) => !needsAlias(getByPath(exported, name), exported),
  );
  // Prefer the paths under `configs`. Others, such as `plugin.configs`, often lead to the same configs.
  const conventional = all.filter((name) => /^\w*configs\./iu.test(name));
  const names = (conventional.length > 0 ? conventional : all).sort(
    (a, b) => Number(b.endsWith("recommended")) - Number(a.endsWith("recommended")),
  );
  const shown = names.filter(
    (_name, index) => index === 0 || names.slice(0, index + 1).join(", ").length <= MAX_HINT_LENGTH,
  );
  const rest = shown.length < names.length ? ` and ${names.length - shown.length} more` : "";
  return names.length > 0 ? ` Choose with --export: ${shown.join(", ")}${rest}.` : "";
}

/** Returns the export at the dotted path `member`, or else the default export. Throws if that is not a config. */
export function pickExport(module: unknown, member: string | undefined): unknown {
  if (member !== undefined) {
    const picked = getByPath(defaultExportOf(module), member) ?? getByPath(module, member);
    if (picked === undefined) throw new FindRulesError(`it has no export "${member}".${exportHint(module)}`);
    if (isText(picked) || isConfigCollection(picked, member))
      throw new FindRulesError(`its export "${member}" is not a config.${exportHint(module)}`);
    return picked;
  }
  const exported = defaultExportOf(module);
  // ESLint treats a file that exports nothing as an empty config.
  if (isRecord(exported) && Object.keys(exported).length === 0 && !getNested(exported, "then")) return [];
  if (
    types.isModuleNamespaceObject(exported) ||
    isRecord(getNested(exported, "configs")) ||
    isConfigCollection(exported)
  )
    throw new FindRulesError(`its default export is not a config.${exportHint(module)}`);
  return exported;
}

/** Whether a value is an object that contains configs, and has no config keys itself. */
function isConfigCollection(value: unknown, member?: string): boolean {
  const isConfigKey = (key: string): boolean => FLAT_KEYS.includes(key) || ESLINTRC_KEYS.includes(key);
  if (!isRecord(value) || Object.keys(value).some(isConfigKey)) return false;
  return findConfigPaths(value, member ? [member] : []).length > 0;
}
