import type { Conventions, Scope, Setting, Traced } from "../../config/index.js";
import { cached } from "../../shared/index.js";
import { enabledIn, rivalsOf, ScopeRules, type Clash } from "./clashes.js";
import { mayHaveWish } from "./preferences.js";
import type { Problem } from "./problem.js";

export function findConflicts({ config, origins }: Traced, conventions: Conventions): Problem[] {
  const found = new Map<string, { setting: Setting; other: Setting | undefined; clash: Clash; scopes: Scope[] }>();
  const suspects = enabledIn(config).filter(
    (rule) => mayHaveWish(rule.id) || (rule.plugin === null && rivalsOf(rule, config).length > 0),
  );
  for (const scope of config.scopes.filter(({ speculative }) => !speculative)) {
    const rules = new ScopeRules(config, scope, conventions);
    const winner = (id: string): Setting | undefined => config.settingsIn(scope, id).at(-1);
    for (const { rule, options } of suspects.flatMap(({ id }) => rules.active(id) ?? [])) {
      const setting = winner(rule.id);
      for (const clash of rules.clashesOf(rule, options)) {
        if (!setting || (clash.kind === "extension" && rule.plugin !== null)) continue;
        const other = clash.kind === "extension" || clash.isRule ? winner(clash.other) : undefined;
        const sides = [
          `${rule.id} ${setting.layer.index}`,
          `${clash.other} ${other?.layer.index ?? (clash.kind === "preference" ? clash.theirs.wants : "")}`,
        ];
        cached(found, sides.sort().join(), () => ({ setting, other, clash, scopes: [] })).scopes.push(scope);
      }
    }
  }

  return [...found.values()].map(({ setting, other, clash, scopes }): Problem => {
    const [mine, theirs] = [origins.setting(setting), other && origins.setting(other)];
    // The finding stands where the project can act on it.
    const swaps = !mine.own && theirs?.own === true;
    const common = {
      code: "conflict" as const,
      config,
      rule: setting.rule,
      author: swaps ? theirs : mine,
      repairs: [],
      files: config.describe(scopes),
    };
    const author = swaps ? mine : theirs;
    if (clash.kind === "extension") return { ...common, extension: clash.other, extensionAuthor: theirs };
    const { preference } = clash.mine;
    return swaps
      ? {
          ...common,
          rule: clash.other,
          preference,
          wants: clash.theirs.wants,
          other: { name: setting.rule, wants: clash.mine.wants, author },
        }
      : {
          ...common,
          preference,
          wants: clash.mine.wants,
          other: { name: clash.other, wants: clash.theirs.wants, author },
        };
  });
}
