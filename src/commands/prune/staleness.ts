import type { ResolvedConfig, Scope } from "../../core/config/index.js";
import { pluginOfId, successorsOfDeprecated, successorsOfRemoved, type Rule } from "../../core/eslint/index.js";
import { currentOf } from "../../core/rules/index.js";
import { isOn, nearest, unique } from "../../core/util/index.js";
import type { Staleness } from "../../findings/stale-suppression.js";

/** The rules that are on in its place: its replacements, and a plugin's rule of the same name. */
function successorsOn(rule: Rule, scopes: readonly Scope[], config: ResolvedConfig): string[] {
  const replacements = successorsOfDeprecated(config.eslint, rule).map(({ id }) => id);
  const namesakes = rule.plugin === null ? config.configured.filter((id) => id.endsWith(`/${rule.name}`)) : [];
  return unique([...replacements, ...namesakes]).filter((id) =>
    scopes.some((scope) => isOn(config.valueIn(scope, id))),
  );
}

/** Why a rule reports no error in these scopes, which are those of one file; `undefined` if it can. */
export function stalenessOf(id: string, scopes: readonly Scope[], config: ResolvedConfig): Staleness | undefined {
  // In eslintrc, a plugin that any override loads is there for every file.
  const withPlugins = config.opened.format === "eslintrc" ? config.scopes : scopes;
  const rule = withPlugins.map((scope) => scope.rule(id)).find((each) => each !== undefined);
  if (rule) {
    const severities = scopes.map((scope) => config.valueIn(scope, id)?.severity);
    if (severities.includes("error")) return undefined;
    if (severities.includes("warn")) return { why: "warning" };
    return { why: "off", successors: successorsOn(rule, scopes, config) };
  }
  const plugin = pluginOfId(id);
  if (plugin !== null && !withPlugins.some(({ plugins }) => plugins.has(plugin))) return { why: "plugin", plugin };
  const successors = successorsOfRemoved(config.eslint, id);
  if (successors) return { why: "removed", successors: currentOf(successors, config) };
  return { why: "name", nearest: nearest(id, config.rules.keys()) };
}
