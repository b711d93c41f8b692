import { types } from "node:util";
import { dig, FindRulesError, isRecord } from "../shared/index.js";

function defaultOf(module: unknown): unknown {
  const exported = dig(module, "default") ?? module;
  // TypeScript and Babel compile `export default` to `exports.default`.
  return dig(exported, "__esModule") === true ? (dig(exported, "default") ?? exported) : exported;
}

/** Follows a dotted path whose keys may hold dots themselves, as in `configs.flat/es5.1`. */
function follow(value: unknown, dotted: string): unknown {
  const whole = dig(value, dotted);
  const dot = dotted.indexOf(".");
  return whole !== undefined || dot === -1 ? whole : follow(dig(value, dotted.slice(0, dot)), dotted.slice(dot + 1));
}

function offerMembers(module: unknown): string {
  const keysOf = (value: unknown): string[] => (isRecord(value) ? Object.keys(value) : []);
  const configs = keysOf(dig(defaultOf(module), "configs") ?? dig(module, "configs")).map((name) => `configs.${name}`);
  const names =
    configs.length > 0 ? configs : keysOf(module).filter((name) => !["default", "module.exports"].includes(name));
  return names.length > 0 ? ` Choose with --export: ${names.join(", ")}.` : "";
}

export function pickExport(module: unknown, member: string | undefined): unknown {
  if (member !== undefined) {
    const picked = follow(defaultOf(module), member) ?? follow(module, member);
    if (picked === undefined) throw new FindRulesError(`it has no export "${member}".${offerMembers(module)}`);
    return picked;
  }
  const exported = defaultOf(module);
  const isBareNamespace = types.isModuleNamespaceObject(exported);
  // ESLint takes a file that exports nothing as an empty config.
  const isEmpty = isBareNamespace
    ? offerMembers(module) === ""
    : isRecord(exported) && Object.keys(exported).length === 0 && !dig(exported, "then");
  if (isEmpty) return [];
  if (isBareNamespace || isRecord(dig(exported, "configs"))) {
    throw new FindRulesError(`its default export is not a config.${offerMembers(module)}`);
  }
  return exported;
}
