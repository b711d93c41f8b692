import { packageOfSpecifier } from "../util/index.js";

/** `@stylistic/eslint-plugin` is `@stylistic`, and `eslint-plugin-n` is `n`. */
export function pluginNameOf(packageName: string): string {
  return packageName.replace(/\/eslint-plugin$/u, "").replace(/(^|\/)eslint-plugin-/u, "$1");
}

function expand(name: string, prefix: string): string {
  if (name.includes(prefix)) return name;
  if (!name.startsWith("@")) return `${prefix}-${name}`;
  return name.includes("/") ? name.replace("/", `/${prefix}-`) : `${name}/${prefix}`;
}

/** The package that a plugin's name usually stands for. */
export function packageOfPlugin(name: string): string {
  return expand(name, "eslint-plugin");
}

/** The package behind an entry of eslintrc's `extends` that is not a path. */
export function packageOfExtends(entry: string): string {
  if (entry.startsWith("eslint:")) return "eslint";
  if (entry.startsWith("plugin:")) return packageOfPlugin(entry.slice("plugin:".length, entry.lastIndexOf("/")));
  return expand(packageOfSpecifier(entry), "eslint-config");
}

/** The plugin that a rule id names; `null` for a core rule. */
export function pluginOfId(id: string): string | null {
  if (!id.includes("/")) return null;
  return id.slice(0, id.startsWith("@") ? id.lastIndexOf("/") : id.indexOf("/"));
}
