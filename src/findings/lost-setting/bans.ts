// Finds the bans that are lost because ESLint does not merge a rule's options. Here, src/ may import lodash:
//
//   { rules: { "no-restricted-imports": ["error", "lodash"] } },
//   { files: ["src/**"], rules: { "no-restricted-imports": ["error", "moment"] } },
import {
  lintedFilesByScope,
  type ConfigWithOrigins,
  type ResolvedConfig,
  type Scope,
  type Setting,
} from "../../core/config/index.js";
import type { Report } from "../../core/finding/index.js";
import { bansIn, isBanListRule, equivalentBanRulesOf, uncoveredBans } from "../../core/knowledge/index.js";
import type { Origin } from "../../core/rules/index.js";
import { cached, isOn, unique } from "../../core/util/index.js";

export interface ReplacedBans {
  what: "bans";
  /** What is no longer banned. */
  names: string[];
  /** Where the replaced list is written. */
  from: Origin;
  /** The globs of the files that lose the bans. */
  files: string[];
}

/** Two of the project's own lists of bans. In `scopes`, the later list is in force and replaces the earlier one. */
interface ListReplacement {
  earlier: Setting;
  later: Setting;
  scopes: readonly Scope[];
}

function findReplacements(id: string, { config, origins }: ConfigWithOrigins): ListReplacement[] {
  const byLayers = new Map<string, ListReplacement>();
  for (const { settings, scopes, value } of config.stacksOf(id)) {
    // An "off" gives up the lists before it on purpose.
    const sinceLastOff = settings.slice(settings.findLastIndex((setting) => !isOn(setting.value)) + 1);
    const [earlier, later] = sinceLastOff.filter((setting) => setting.value.options.length > 0).slice(-2);
    if (!isOn(value) || !earlier || !later) continue;
    if (!origins.setting(earlier).own || !origins.setting(later).own) continue;
    const key = `${earlier.layer.index} ${later.layer.index}`;
    const replacement = cached(byLayers, key, () => ({ earlier, later, scopes: [] }));
    replacement.scopes = [...replacement.scopes, ...scopes.filter(({ speculative }) => !speculative)];
  }
  return [...byLayers.values()];
}

/** A later list is meant to replace the earlier one if it only leaves bans out, or is built from shared parts. */
function isDeliberate({ earlier, later }: ListReplacement, { origins }: ConfigWithOrigins): boolean {
  const before = bansIn(earlier.value.options);
  const after = bansIn(later.value.options);
  const added = uncoveredBans(after, before);
  if (added.length === 0) return true;
  const repeatsSomeBans = added.length < after.length;
  return repeatsSomeBans && !origins.isWrittenOut(later);
}

/**
 * In theory, the globs for any two folders can overlap, since one folder could be inside the other. So unless one
 * layer covers all files of the other, the overlap counts only if the project has a file in it.
 */
function isRealOverlap(
  { earlier, later, scopes }: ListReplacement,
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): boolean {
  const isWithin = (inner: Setting, outer: Setting): boolean =>
    config.scopes.every((scope) => scope.speculative || !scope.has(inner.layer) || scope.has(outer.layer));
  if (isWithin(later, earlier) || isWithin(earlier, later)) return true;
  const linted = lintedFilesByScope(config, configs);
  return scopes.some((scope) => linted.has(scope));
}

/** The names of a setting's bans that neither its rule nor an equivalent rule enforces in the scope. */
function lostBansIn(scope: Scope, { rule, value }: Setting, config: ResolvedConfig): string[] {
  const values = equivalentBanRulesOf(rule).map((id) => config.valueIn(scope, id));
  const enforced = values.filter(isOn).flatMap(({ options }) => bansIn(options));
  return uncoveredBans(bansIn(value.options), enforced).map(({ name, part }) =>
    part === undefined ? name : `${name}: ${part}`,
  );
}

/** An earlier list for which `isReportedElsewhere` returns true is skipped. */
export function findReplacedBans(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  isReportedElsewhere: (setting: Setting) => boolean,
): Report<ReplacedBans>[] {
  const { config, origins } = configWithOrigins;
  const replacements = config.configured.filter(isBanListRule).flatMap((id) => findReplacements(id, configWithOrigins));
  const reports: Report<ReplacedBans>[] = [];
  for (const replacement of replacements) {
    const { earlier, later } = replacement;
    if (isReportedElsewhere(earlier) || isDeliberate(replacement, configWithOrigins)) continue;
    const scopes = replacement.scopes.filter((scope) => lostBansIn(scope, earlier, config).length > 0);
    if (scopes.length === 0 || !isRealOverlap({ earlier, later, scopes }, config, configs)) continue;
    reports.push({
      config,
      rule: later.rule,
      origin: origins.setting(later),
      data: {
        what: "bans",
        names: unique(scopes.flatMap((scope) => lostBansIn(scope, earlier, config))),
        from: origins.setting(earlier),
        files: config.describe(scopes),
      },
    });
  }
  return reports;
}
