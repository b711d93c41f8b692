import {
  describes,
  describeSamples,
  readConventions,
  type Conventions,
  type ResolvedConfig,
  type Sample,
  type Scope,
  type Setting,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { joinExtensions, type CheckedProject, type Report } from "../../core/finding/index.js";
import { isStyleRule, mayFight } from "../../core/knowledge/index.js";
import {
  enabledIn,
  rivalsOf,
  rulesAskingForStyle,
  ScopeRules,
  findLostChecks,
  type Clash,
  type LostChecks,
} from "../../core/rules/index.js";
import { cached, unique } from "../../core/util/index.js";
import { findFights } from "./fights.js";
import { findPrettierConflicts, rulesPrettierObjectsTo } from "./prettier-preset.js";
import type { Conflict } from "./types.js";

interface ClashingSettings {
  setting: Setting;
  other: Setting | undefined;
  clash: Clash;
  scopes: Set<Scope>;
  lostChecks?: LostChecks;
  /** With another tool: where it wants otherwise, and all that it was asked about in those scopes. */
  samples: Set<Sample>;
  compared: Set<Sample>;
}

/** Another tool's files and overrides may limit a conflict to a part of its scopes. */
function globsOf(
  { scopes, samples, compared }: ClashingSettings,
  config: ResolvedConfig,
  conventions: Conventions,
): string[] {
  const spared = [...compared].filter((sample) => !samples.has(sample));
  if (spared.length === 0) return config.describe([...scopes]);
  const inside = [...samples];
  const outside = config.scopes.flatMap((scope) =>
    scopes.has(scope) ? [] : conventions(scope).map(({ sample }) => sample),
  );
  const globs = describeSamples(inside, [...spared, ...outside]);
  const exceptions = describeSamples(
    spared.filter((sample) => globs.some((glob) => describes(glob, sample))),
    inside,
  );
  const exact = exceptions.filter((glob) => !inside.some((sample) => describes(glob, sample)));
  return joinExtensions([...globs, ...exact.map((glob) => `!${glob}`)]);
}

/** A conflict depends on the layers of two rules. */
function examineRivals(config: ResolvedConfig): void {
  const enabled = enabledIn(config);
  const fighting = enabled.filter(mayFight).map(({ id }) => id);
  for (const rule of enabled.filter((each) => isStyleRule(each) || each.plugin === null))
    for (const rival of rivalsOf(rule, config)) config.examineRules(rule.id, rival);
  for (const id of fighting) for (const rival of fighting) config.examineRules(id, rival);
}

function findClashes({ config, origins }: ConfigWithOrigins, conventions: Conventions): Report<Conflict>[] {
  const found = new Map<string, ClashingSettings>();
  const suspects = enabledIn(config).filter(
    (rule) => isStyleRule(rule) || (rule.plugin === null && rivalsOf(rule, config).length > 0),
  );
  for (const scope of config.scopes.filter(({ speculative }) => !speculative)) {
    const rules = new ScopeRules(config, scope, conventions);
    const winner = (id: string): Setting | undefined => config.settingsIn(scope, id).at(-1);
    for (const { rule, options } of suspects.flatMap(({ id }) => rules.active(id) ?? [])) {
      const setting = winner(rule.id);
      for (const clash of rules.clashesOf(rule, options)) {
        if (!setting || (clash.kind === "extension" && rule.plugin !== null)) continue;
        const value = config.valueIn(scope, rule.id);
        const lostChecks =
          clash.kind === "extension" && value ? findLostChecks(clash.other, value, rule.id, scope, config) : undefined;
        // Two lists that ban other things are both wanted.
        if (lostChecks?.kind === "bans") continue;
        const other = clash.kind === "extension" || clash.isRule ? winner(clash.other) : undefined;
        const sides = [
          `${rule.id} ${setting.layer.index}`,
          `${clash.other} ${other?.layer.index ?? (clash.kind === "preference" ? clash.theirs.wants : "")}`,
        ];
        const conflict = cached(found, sides.sort().join(), (): ClashingSettings => ({
          setting,
          other,
          clash,
          scopes: new Set(),
          samples: new Set(),
          compared: new Set(),
        }));
        const part = clash.kind === "preference" ? clash.part : undefined;
        if (part) conflict.samples.add(part.sample);
        if (part && !conflict.scopes.has(scope))
          for (const { sample } of rules.partsFor(rule)) conflict.compared.add(sample);
        conflict.lostChecks ??= lostChecks;
        conflict.scopes.add(scope);
      }
    }
  }

  return [...found.values()].map((conflict): Report<Conflict> => {
    const { setting, other, clash } = conflict;
    const mine = origins.setting(setting);
    const theirs = other && origins.setting(other);
    // The finding stands where the project can act on it.
    const swaps = !mine.own && theirs?.own === true;
    const origin = swaps ? theirs : mine;
    const otherOrigin = swaps ? mine : theirs;
    const files = globsOf(conflict, config, conventions);
    if (clash.kind === "extension") {
      const data = { files, extension: clash.other, extensionOrigin: theirs, lostChecks: conflict.lostChecks };
      return { config, rule: setting.rule, origin, data };
    }
    const first = { name: setting.rule, wants: clash.mine.wants };
    const second = { name: clash.other, wants: clash.theirs.wants };
    const [here, there] = swaps ? [second, first] : [first, second];
    const { preference } = clash.mine;
    const data = { files, preference, wants: here.wants, other: { ...there, origin: otherOrigin } };
    return { config, rule: here.name, origin, data };
  });
}

export async function findConflicts({ configs, context }: CheckedProject): Promise<Report<Conflict>[]> {
  const resolvedConfigs = configs.map(({ config }) => config);
  const problems: Report<Conflict>[] = [];
  for (const configWithOrigins of configs) {
    const { config } = configWithOrigins;
    examineRivals(config);
    // Prettier takes long to load, so it is asked only where its answer can make a finding.
    const rules = unique([...rulesAskingForStyle(config), ...rulesPrettierObjectsTo(config, context)]);
    const conventions = await readConventions(config, rules, resolvedConfigs, context);
    const clashes = findClashes(configWithOrigins, conventions);
    const withPrettier = await findPrettierConflicts(configWithOrigins, conventions, clashes, context);
    problems.push(...clashes, ...withPrettier, ...findFights(configWithOrigins));
  }
  return problems;
}
