import type { ResolvedConfig, Traced } from "../../../config/index.js";
import { pluginOfId, type Plugin, type Rule } from "../../../eslint/index.js";
import { fingerprint, isOn, isText, unique } from "../../../shared/index.js";
import type { Problem } from "../problem.js";

function isSamePlugin(a: Plugin, b: Plugin): boolean {
  const hasRules = Object.keys(a.rules ?? {}).length > 0;
  return hasRules && (a.rules === b.rules || (isText(a.meta?.name) && a.meta.name === b.meta?.name));
}

/** All that a config calls a plugin. First comes the name under which most rules are set. */
function namesOf(plugin: Plugin, config: ResolvedConfig): string[] {
  const names = unique(config.plugins.flatMap(([name, other]) => (isSamePlugin(plugin, other) ? name : [])));
  const countOf = (name: string): number => config.configured.filter((id) => pluginOfId(id) === name).length;
  return names.length < 2 ? names : names.sort((a, b) => countOf(b) - countOf(a));
}

/** Gives a test for the rules that go by another name of their plugin: one that is set, or the usual one. */
export function goesByOtherName(config: ResolvedConfig): (rule: Rule) => boolean {
  const names = new Map(config.plugins.map(([, plugin]) => [plugin, namesOf(plugin, config)]));
  return ({ id, name, home }) => {
    const ids = ((home && names.get(home)) ?? [])
      .map((prefix) => `${prefix}/${name}`)
      .filter((each) => config.rules.has(each));
    const set = ids.filter((each) => config.statusOf(each) !== "omitted");
    return ids.length > 1 && !(set.length > 0 ? set : ids.slice(0, 1)).includes(id);
  };
}

/** An own second name of a plugin, if no rule is set under it or one runs under both. */
export function findSecondNames({ config, origins }: Traced): Problem[] {
  // With other options, the second name is there to run the rule twice.
  const runAlike = (id: string, twin: string): boolean =>
    config.scopes.some((scope) => {
      const [a, b] = [config.valueIn(scope, id), config.valueIn(scope, twin)];
      return isOn(a) && isOn(b) && fingerprint(a.options) === fingerprint(b.options);
    });
  return [...config.reached].flatMap((layer) =>
    Object.entries(layer.plugins).flatMap(([name, plugin]): Problem[] => {
      const { own, file, object } = origins.layer(layer);
      const member = own ? object?.members.find(({ key }) => key === "plugins") : undefined;
      const [usual = name] = member ? namesOf(plugin, config) : [];
      const meet = config.scopes.some((scope) => scope.has(layer) && scope.plugins.has(usual));
      if (usual === name || !meet) return [];
      const set = config.configured.filter((id) => pluginOfId(id) === name);
      const twice = set.filter((id) => runAlike(id, usual + id.slice(name.length)));
      if (set.length > 0 && twice.length === 0) return [];
      const author = { own, package: null, file, member, kept: origins.isKept(layer) };
      return [
        {
          code: "ineffective-setting",
          config,
          rule: null,
          author,
          repairs: [],
          why: "second-name",
          name,
          usual,
          twice,
        },
      ];
    }),
  );
}
