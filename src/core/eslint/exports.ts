import { types } from "node:util";
import { dig, FindRulesError, isList, isRecord, isText, unique } from "../util/index.js";
import { ESLINTRC_KEYS, FLAT_KEYS } from "./config-keys.js";

/** How far below an export configs are looked for, as in `configs.flat.react.recommended`. */
const DEEPEST = 4;

/** In characters. A longer message would be cut in the middle of a name. */
const LONGEST_HINT = 280;

export function defaultOf(module: unknown): unknown {
  const exported = dig(module, "default") ?? module;
  // TypeScript and Babel compile `export default` to `exports.default`.
  return dig(exported, "__esModule") === true ? (dig(exported, "default") ?? exported) : exported;
}

/** Follows a dotted path whose keys may hold dots themselves, as in `configs.flat/es5.1`. */
function follow(value: unknown, dotted: string): unknown {
  let found = dig(value, dotted);
  for (const { index } of dotted.matchAll(/\./gu)) {
    const inner = found === undefined ? dig(value, dotted.slice(0, index)) : undefined;
    if (inner !== undefined) found = follow(inner, dotted.slice(index + 1));
  }
  return found;
}

function hasOnly(keys: readonly string[], value: unknown): value is Record<string, unknown> {
  if (!isRecord(value) || !Object.keys(value).every((key) => keys.includes(key))) return false;
  // A plugin has `rules` too.
  return Object.values(value.rules ?? {}).every((entry) => !isRecord(entry) && typeof entry !== "function");
}

function isLayer(value: unknown): boolean {
  return hasOnly(FLAT_KEYS, value) && !isList(value.plugins) && !isText(value.files);
}

function isConfig(value: unknown): boolean {
  const saysSomething = (each: unknown): boolean => Object.keys(each ?? {}).some((key) => key !== "name");
  if (isList(value)) return value.flat(DEEPEST).every(isLayer) && value.flat(DEEPEST).some(saysSomething);
  return (isLayer(value) || (hasOnly(ESLINTRC_KEYS, value) && !isRecord(value.plugins))) && saysSomething(value);
}

const CONFIG_KEYS = [...FLAT_KEYS, ...ESLINTRC_KEYS, "excludedFiles"];
/** The configs of Prettier and TypeScript, and a package.json, have some of these keys too. */
const COMMON_KEYS = ["$schema", "extends", "files", "name", "overrides", "parser", "plugins"];

/** What the configs of other tools extend or load. They have `extends`, `plugins` and even `rules` in ESLint's shape. */
const OF_OTHER_TOOL =
  /prettier-plugin|@prettier\/|tsconfig|^@?(?:stylelint|commitlint|semantic-release)|babel[-/](?:plugin|preset)|^config:|^\w+>/u;

function isForOtherTool({ extends: parents, plugins, $schema }: Record<string, unknown>): boolean {
  if (isText($schema) && !$schema.includes("eslint")) return true;
  return [parents, plugins].flat().some((name) => isText(name) && OF_OTHER_TOOL.test(name));
}

function hasSeverity(entry: unknown): boolean {
  const severity = isList(entry) ? entry[0] : entry;
  return [0, 1, 2].includes(severity as number) || /^(?:off|warn|error)$/iu.test(isText(severity) ? severity : "");
}

/** Whether a value is meant as a config. One with a misspelt key or a wrong severity is, and must not be passed over. */
export function resemblesConfig(value: unknown): boolean {
  const hasLayerKey = (item: unknown): boolean =>
    isRecord(item) && Object.keys(item).some((key) => key !== "name" && CONFIG_KEYS.includes(key));
  if (isList(value)) return value.flat(DEEPEST).some(hasLayerKey);
  if (!isRecord(value) || isForOtherTool(value)) return false;
  const entries = Object.values(isRecord(value.rules) ? value.rules : {});
  // A plugin, and a config of stylelint, have `rules` too.
  if (entries.length > 0) return entries.some(hasSeverity) || (entries.every(isText) && isLayer(value));
  const keys = Object.keys(value);
  const known = keys.filter((key) => CONFIG_KEYS.includes(key));
  if (known.length === keys.length) return keys.some((key) => key !== "name" && key !== "$schema");
  return known.some((key) => !COMMON_KEYS.includes(key) && key !== "rules") && known.length * 2 >= keys.length;
}

/** The paths of the configs below `holder`. A function is tried only under `configs`: elsewhere it could do anything. */
function configsIn(holder: unknown, keys: readonly string[] = [], accepts = isConfig): string[] {
  if (keys.length === DEEPEST || (!isRecord(holder) && typeof holder !== "function")) return [];
  const skipped = ["default", "module.exports", "rules", "plugins", "parser", "meta"];
  const isAmongConfigs = keys.some((key) => /configs$/iu.test(key));
  return Object.keys(holder)
    .filter((key) => isAmongConfigs || !skipped.includes(key))
    .flatMap((key) => {
      try {
        const member = dig(holder, key);
        const value = isAmongConfigs && typeof member === "function" ? (member as () => unknown)() : member;
        if (types.isPromise(value)) value.catch(() => undefined);
        return accepts(value) ? [...keys, key].join(".") : configsIn(member, [...keys, key], accepts);
      } catch {
        // A getter or a function that throws is a member that does not load.
        return [];
      }
    });
}

/** eslintrc finds a plugin only under a name such as eslint-plugin-x, so @eslint/x cannot load its own eslintrc preset. */
function needsAlias(preset: unknown, plugin: unknown): boolean {
  const name = dig(plugin, "meta", "name");
  const plugins = dig(preset, "plugins");
  return (
    isText(name) &&
    !name.includes("eslint-plugin") &&
    isList(plugins) &&
    plugins.some((each) => name.endsWith(`/${String(each)}`))
  );
}

/** Each member of a module that is meant as a config, apart from its default export. */
export function configMembersOf(module: unknown): { member: string; value: unknown }[] {
  const exported = defaultOf(module);
  const members = unique([exported, module].flatMap((holder) => configsIn(holder, [], resemblesConfig)));
  return members
    .map((member) => ({ member, value: follow(exported, member) ?? follow(module, member) }))
    .filter(({ value }) => !needsAlias(value, exported));
}

function offerMembers(module: unknown): string {
  const exported = defaultOf(module);
  const all = unique([...configsIn(exported), ...configsIn(module)]).filter(
    (name) => !needsAlias(follow(exported, name), exported),
  );
  // Other members often lead to the same configs, as `plugin.configs` does.
  const conventional = all.filter((name) => /^\w*configs\./iu.test(name));
  const names = (conventional.length > 0 ? conventional : all).sort(
    (a, b) => Number(b.endsWith("recommended")) - Number(a.endsWith("recommended")),
  );
  const shown = names.filter((_name, at) => at === 0 || names.slice(0, at + 1).join(", ").length <= LONGEST_HINT);
  const rest = shown.length < names.length ? ` and ${names.length - shown.length} more` : "";
  return names.length > 0 ? ` Choose with --export: ${shown.join(", ")}${rest}.` : "";
}

export function pickExport(module: unknown, member: string | undefined): unknown {
  if (member !== undefined) {
    const picked = follow(defaultOf(module), member) ?? follow(module, member);
    if (picked === undefined) throw new FindRulesError(`it has no export "${member}".${offerMembers(module)}`);
    if (isText(picked) || isGroup(picked, member))
      throw new FindRulesError(`its export "${member}" is not a config.${offerMembers(module)}`);
    return picked;
  }
  const exported = defaultOf(module);
  // ESLint takes a file that exports nothing as an empty config.
  if (isRecord(exported) && Object.keys(exported).length === 0 && !dig(exported, "then")) return [];
  if (types.isModuleNamespaceObject(exported) || isRecord(dig(exported, "configs")) || isGroup(exported))
    throw new FindRulesError(`its default export is not a config.${offerMembers(module)}`);
  return exported;
}

/** An object that holds configs, and has nothing of a config itself. */
function isGroup(value: unknown, member?: string): boolean {
  const isConfigKey = (key: string): boolean => FLAT_KEYS.includes(key) || ESLINTRC_KEYS.includes(key);
  return (
    isRecord(value) && !Object.keys(value).some(isConfigKey) && configsIn(value, member ? [member] : []).length > 0
  );
}
