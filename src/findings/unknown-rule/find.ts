import {
  isMainEntry,
  type ResolvedConfig,
  type Scope,
  type Setting,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { pluginOfId, successorsOfRemoved } from "../../core/eslint/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import {
  canRun,
  currentOf,
  findUncertainty,
  removableOf,
  hasRealFile,
  loadedRule,
  UNKNOWABLE,
  unrunnable,
  valueWithout,
} from "../../core/rules/index.js";
import { isOn, library, nearest } from "../../core/util/index.js";

export type Absence =
  | { why: "plugin"; plugin: string; loadedElsewhere: boolean; nearest: string | undefined }
  | { why: "removed"; successors: string[] }
  | { why: "name"; nearest: string | undefined; moved: string | undefined }
  | { why: "language"; language: string };

export interface UnknownRule {
  absence: Absence;
  files: string[];
  isOff: boolean;
  /** The rule can run on other files, and the project has none of those on which it cannot. */
  isForMadeUpPaths: boolean;
}

/** A wrong letter or two, or a word cut short, as in `no-warn-comments`. */
function isSlipFor(id: string, other: string): boolean {
  const [words, others] = [id.split("-"), other.split("-")];
  const isCutShort = words.length === others.length && words.every((word, at) => others[at]?.startsWith(word));
  return isCutShort || library("fastest-levenshtein").distance(id, other) <= 2;
}

function absenceOf(id: string, isOff: boolean, scopes: readonly Scope[], config: ResolvedConfig): Absence {
  const [scope] = scopes;
  if (scope && loadedRule(id, scope, config)) return { why: "language", language: scope.language ?? "JavaScript" };
  const plugin = pluginOfId(id);
  const plugins = config.plugins.map(([name]) => name);
  const match = nearest(id, config.rules.keys());
  if (plugin !== null && (config.rules.has(id) || !plugins.includes(plugin))) {
    return {
      why: "plugin",
      plugin,
      loadedElsewhere: config.rules.has(id),
      nearest: match !== id && match?.endsWith(id.slice(plugin.length)) ? match : undefined,
    };
  }
  const successors = successorsOfRemoved(config.eslint, id);
  if (successors) return { why: "removed", successors: currentOf(successors, config) };
  const name = id.slice((plugin?.length ?? -1) + 1);
  const namesakes = [...config.rules.values()].filter((rule) => rule.name === name);
  // A far guess is harmful for an "off", and useless where that rule is set anyway.
  const isTelling = match !== undefined && (isSlipFor(id, match) || (!isOff && config.statusOf(match) === "omitted"));
  return {
    why: "name",
    nearest: isTelling ? match : undefined,
    moved: (namesakes.find(({ deprecated }) => !deprecated) ?? namesakes[0])?.id,
  };
}

/** What may be a slip is to be corrected, not deleted. */
function isGone(absence: Absence): boolean {
  return absence.why === "name" ? (absence.nearest ?? absence.moved) === undefined : absence.why === "removed";
}

function findInConfig(
  { config, origins }: ConfigWithOrigins,
  configs: readonly ConfigWithOrigins[],
): Report<UnknownRule>[] {
  const resolvedConfigs = configs.map((configWithOrigins) => configWithOrigins.config);
  return config.configured.flatMap((id) => {
    if (config.rules.get(id)?.plugin === null) return [];
    const broken = unrunnable(id, config);
    const settings = config.reachedSettingsOf(id);
    const ownOffs = settings.filter((setting) => !isOn(setting.value) && origins.setting(setting).own);
    const removed = new Set(ownOffs.map((setting) => removableOf(setting, origins)));
    const uncoversNothing = (): boolean =>
      config.stacksOf(id).every(({ settings: stack, value }) => {
        const after = valueWithout(stack, origins, removed);
        return after !== UNKNOWABLE && isOn(after) === isOn(value);
      });

    // That is the cure for a dependency's setting, and ESLint would stop without it.
    const holdsDownInherited = (off: Setting): boolean =>
      config.stacksOf(id).some(({ settings: stack }) => {
        const before = stack.slice(0, Math.max(0, stack.indexOf(off)));
        return before.some((earlier) => isOn(earlier.value) && !origins.setting(earlier).own);
      }) || origins.setting(off).beneath.some(({ value, member }) => !member && isOn(value));

    return settings.flatMap((setting): Report<UnknownRule>[] => {
      const isOff = ownOffs.includes(setting);
      if (isOff && holdsDownInherited(setting)) return [];
      const origin = origins.setting(setting);
      // A setting for many kinds of file may name a plugin that only some of them load.
      const isNowhere =
        origin.own &&
        !config.scopes.some((scope) => scope.has(setting.layer) && loadedRule(id, scope, config)) &&
        !(config.rules.has(id) && findUncertainty([id], config));
      const scopes = isNowhere ? config.scopes.filter((scope) => scope.has(setting.layer)) : broken.get(setting);
      if (!scopes) return [];
      const absence = absenceOf(id, isOff, scopes, config);
      const { member } = origin;
      const repairs = member && removed.has(member) && isGone(absence) && uncoversNothing() ? [{ member }] : [];
      const files = config.describe(scopes);
      const runsElsewhere = config.scopes.some((scope) => canRun(id, scope, config));
      const isForMadeUpPaths = runsElsewhere && !hasRealFile(scopes, config, resolvedConfigs);
      return [{ config, rule: id, origin, repairs, data: { absence, files, isOff, isForMadeUpPaths } }];
    });
  });
}

/** An add-on may set the rules of a plugin that another entry loads, and turn off those of one that its user loads. */
function isForOthersPlugin({ config, data: { absence, isOff } }: Report<UnknownRule>): boolean {
  const { source } = config.opened;
  if (absence.why !== "plugin") return false;
  if (source.borrowedPlugins?.some(({ name }) => name === absence.plugin)) return true;
  return isOff && source.packageRoot !== undefined && !isMainEntry(source);
}

export function findUnknownRules({ configs }: CheckedProject): Report<UnknownRule>[] {
  return configs
    .flatMap((configWithOrigins) => findInConfig(configWithOrigins, configs))
    .filter((report) => !isForOthersPlugin(report));
}
