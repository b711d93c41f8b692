import type { ConfigWithOrigins } from "../../core/config/index.js";
import { pluginOfId } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { namesOfPlugin } from "../../core/rules/index.js";
import { fingerprint, isOn } from "../../core/util/index.js";
import type { IneffectiveSetting } from "./setting.js";

/** An own second name of a plugin, if no rule is set under it or one runs under both. */
export function findSecondNames({ config, origins }: ConfigWithOrigins): Report<IneffectiveSetting>[] {
  // With other options, the second name is there to run the rule twice.
  const runAlike = (id: string, twin: string): boolean =>
    config.scopes.some((scope) => {
      const [a, b] = [config.valueIn(scope, id), config.valueIn(scope, twin)];
      return isOn(a) && isOn(b) && fingerprint(a.options) === fingerprint(b.options);
    });
  return [...config.reached].flatMap((layer) =>
    Object.entries(layer.plugins).flatMap(([name, plugin]): Report<IneffectiveSetting>[] => {
      const { own, file, object } = origins.layer(layer);
      const member = own ? object?.members.find(({ key }) => key === "plugins") : undefined;
      const [usual = name] = member ? namesOfPlugin(plugin, config) : [];
      const meet = config.scopes.some((scope) => scope.has(layer) && scope.plugins.has(usual));
      if (usual === name || !meet) return [];
      const set = config.configured.filter((id) => pluginOfId(id) === name);
      const twice = set.filter((id) => runAlike(id, usual + id.slice(name.length)));
      if (set.length > 0 && twice.length === 0) return [];
      const origin = { own, package: null, file, member, kept: origins.isKept(layer) };
      return [{ config, origin, data: { why: "second-name", name, usual, twice } }];
    }),
  );
}
