import {
  lintedFilesByScope,
  type ResolvedConfig,
  type Scope,
  type Setting,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import type { Report } from "../../core/finding/index.js";
import { bansIn, holdsBans, kinOfBanList, uncoveredBans } from "../../core/knowledge/index.js";
import { groupBy, isOn, unique } from "../../core/util/index.js";
import type { LostSetting } from "./loss.js";

interface Replacement {
  earlier: Setting;
  later: Setting;
  scopes: readonly Scope[];
}

/** Each own list that is in force somewhere, with the own list that it takes the place of there. */
function replacementsOf(id: string, { config, origins }: ConfigWithOrigins): Replacement[] {
  const found = config.stacksOf(id).flatMap(({ settings, scopes, value }): Replacement[] => {
    // An "off" in between has given the earlier list up.
    const live = settings.slice(settings.findLastIndex((setting) => !isOn(setting.value)) + 1);
    const [earlier, later] = live.filter((setting) => setting.value.options.length > 0).slice(-2);
    if (!isOn(value) || !earlier || !later) return [];
    const areOwn = origins.setting(earlier).own && origins.setting(later).own;
    return areOwn ? [{ earlier, later, scopes: scopes.filter(({ speculative }) => !speculative) }] : [];
  });
  return [...groupBy(found, ({ earlier, later }) => `${earlier.layer.index} ${later.layer.index}`).values()].flatMap(
    (alike) => alike.slice(0, 1).map((first) => ({ ...first, scopes: alike.flatMap(({ scopes }) => scopes) })),
  );
}

/** A list that only leaves entries out, or that is put together from shared parts, is meant to replace. */
function isDeliberate({ earlier, later }: Replacement, { origins }: ConfigWithOrigins): boolean {
  const before = bansIn(earlier.value.options);
  const after = bansIn(later.value.options);
  const added = uncoveredBans(after, before);
  return added.length === 0 || (added.length < after.length && !origins.isWrittenOut(later));
}

/** The globs of any two folders may meet on paper, one inside the other. So a mere overlap needs a real file. */
function doMeet(
  { earlier, later, scopes }: Replacement,
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): boolean {
  const isWithin = (inner: Setting, outer: Setting): boolean =>
    config.scopes.every((scope) => scope.speculative || !scope.has(inner.layer) || scope.has(outer.layer));
  if (isWithin(later, earlier) || isWithin(earlier, later)) return true;
  const linted = lintedFilesByScope(config, configs);
  return scopes.some((scope) => linted.has(scope));
}

function lostIn(scope: Scope, { rule, value }: Setting, config: ResolvedConfig): string[] {
  const inForce = kinOfBanList(rule).map((id) => config.valueIn(scope, id));
  const left = inForce.filter(isOn).flatMap(({ options }) => bansIn(options));
  return uncoveredBans(bansIn(value.options), left).map(({ name, part }) =>
    part === undefined ? name : `${name}: ${part}`,
  );
}

/** `isReported` tells the earlier lists that another finding is about. */
export function findReplacedBans(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  isReported: (setting: Setting) => boolean,
): Report<LostSetting>[] {
  const { config, origins } = configWithOrigins;
  const problems: Report<LostSetting>[] = [];
  for (const replacement of config.configured
    .filter(holdsBans)
    .flatMap((id) => replacementsOf(id, configWithOrigins))) {
    const { earlier, later, scopes } = replacement;
    if (isReported(earlier) || isDeliberate(replacement, configWithOrigins)) continue;
    const losing = scopes.filter((scope) => lostIn(scope, earlier, config).length > 0);
    if (losing.length === 0 || !doMeet({ ...replacement, scopes: losing }, config, configs)) continue;
    problems.push({
      config,
      rule: later.rule,
      origin: origins.setting(later),
      data: {
        what: "bans",
        names: unique(losing.flatMap((scope) => lostIn(scope, earlier, config))),
        from: origins.setting(earlier),
        files: config.describe(losing),
      },
    });
  }
  return problems;
}
