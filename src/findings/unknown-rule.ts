// Reports a setting for a rule that ESLint cannot run: the rule is misspelt or removed, its plugin is not loaded, or it
// does not support the language of the files.
import {
  isMainEntry,
  type ResolvedConfig,
  type Scope,
  type Setting,
  type ConfigWithOrigins,
} from "../core/config/index.js";
import { packageOfPlugin, pluginOfId, successorsOfRemoved } from "../core/eslint/index.js";
import {
  COMPUTED_SETTING,
  defineFinding,
  forFilesPhrase,
  quote,
  type Problem,
  type CheckedProject,
  type Report,
} from "../core/finding/index.js";
import {
  canRun,
  withCurrentSuccessors,
  findUncertainty,
  removableOf,
  hasRealFile,
  loadedRule,
  UNKNOWABLE,
  findUnrunnableScopes,
  valueWithout,
} from "../core/rules/index.js";
import { isOn, loadLibrary, closestMatch } from "../core/util/index.js";

/** Why the rule is not available. `nearest` is a loaded rule with a similar id. */
type Cause =
  | { why: "plugin"; plugin: string; loadedElsewhere: boolean; nearest: string | undefined }
  | { why: "removed"; successors: string[] }
  /** No rule has this id. `moved` is a rule with the same name in another plugin, or in ESLint itself. */
  | { why: "name"; nearest: string | undefined; moved: string | undefined }
  | { why: "language"; language: string };

interface UnknownRule {
  cause: Cause;
  /** The globs of the files for which the rule is not available. */
  files: string[];
  /** Whether the setting is the project's own "off". */
  isOff: boolean;
  /** Whether the rule can run on other files, and the project has no file yet on which it cannot. */
  affectsNoFileYet: boolean;
}

/** Whether `id` differs from `other` by a letter or two, or by shortened words, as `no-warn-comments` does. */
function isTypoOf(id: string, other: string): boolean {
  const words = id.split("-");
  const otherWords = other.split("-");
  const isShortened =
    words.length === otherWords.length && words.every((word, index) => otherWords[index]?.startsWith(word));
  return isShortened || loadLibrary("fastest-levenshtein").distance(id, other) <= 2;
}

function findCause(id: string, isOff: boolean, [scope]: readonly Scope[], config: ResolvedConfig): Cause {
  if (scope && loadedRule(id, scope, config)) return { why: "language", language: scope.language ?? "JavaScript" };
  const plugin = pluginOfId(id);
  const pluginNames = config.plugins.map(([name]) => name);
  const match = closestMatch(id, config.rules.keys());
  const loadedElsewhere = config.rules.has(id);
  if (plugin !== null && (loadedElsewhere || !pluginNames.includes(plugin))) {
    const differsOnlyInPlugin = match !== id && match?.endsWith(id.slice(plugin.length));
    return { why: "plugin", plugin, loadedElsewhere, nearest: differsOnlyInPlugin ? match : undefined };
  }
  const successors = successorsOfRemoved(config.eslint, id);
  if (successors) return { why: "removed", successors: withCurrentSuccessors(successors, config) };

  const name = plugin === null ? id : id.slice(plugin.length + 1);
  const sameName = [...config.rules.values()].filter((rule) => rule.name === name);
  const moved = sameName.find(({ deprecated }) => !deprecated) ?? sameName[0];
  // A distant match is harmful advice for an "off", and useless if the config sets that rule already.
  const isPlausible = match !== undefined && (isTypoOf(id, match) || (!isOff && config.statusOf(match) === "omitted"));
  return { why: "name", nearest: isPlausible ? match : undefined, moved: moved?.id };
}

function isLikelyMisspelt(cause: Cause): boolean {
  if (cause.why === "name" && cause.moved !== undefined) return true;
  return "nearest" in cause && cause.nearest !== undefined;
}

/** A rule that may only be misspelt is not gone: its setting should be corrected, not deleted. */
function isGone(cause: Cause): boolean {
  return cause.why === "removed" || (cause.why === "name" && !isLikelyMisspelt(cause));
}

/** An "off" is the right fix for an unknown rule that a dependency turns on, and ESLint would stop without it. */
function overridesDependency(off: Setting, { config, origins }: ConfigWithOrigins): boolean {
  const overridesEarlierLayer = config.stacksOf(off.rule).some(({ settings }) => {
    const earlierSettings = settings.slice(0, Math.max(0, settings.indexOf(off)));
    return earlierSettings.some((earlier) => isOn(earlier.value) && !origins.setting(earlier).own);
  });
  return overridesEarlierLayer || origins.setting(off).overwritten.some(({ value, member }) => !member && isOn(value));
}

/** Whether the rule is known to be missing for every file to which the setting applies. */
function isMissingInWholeLayer({ rule: id, layer }: Setting, config: ResolvedConfig): boolean {
  if (config.scopes.some((scope) => scope.has(layer) && loadedRule(id, scope, config))) return false;
  return !config.rules.has(id) || !findUncertainty([id], config);
}

function findForRule(
  id: string,
  { config, origins }: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<UnknownRule>[] {
  const isCoreRule = config.rules.get(id)?.plugin === null;
  if (isCoreRule) return [];
  const unrunnableScopes = findUnrunnableScopes(id, config);
  const settings = config.reachedSettingsOf(id);
  const ownOffs = settings.filter((setting) => !isOn(setting.value) && origins.setting(setting).own);
  const removableOffs = new Set(ownOffs.map((setting) => removableOf(setting, origins)));
  const canRemoveOffs = (): boolean =>
    config.stacksOf(id).every(({ settings: stack, value }) => {
      const after = valueWithout(stack, origins, removableOffs);
      return after !== UNKNOWABLE && isOn(after) === isOn(value);
    });

  return settings.flatMap((setting): Report<UnknownRule>[] => {
    const isOff = ownOffs.includes(setting);
    if (isOff && overridesDependency(setting, { config, origins })) return [];
    const origin = origins.setting(setting);
    // A layer for many kinds of file may set a rule whose plugin only some of them load. Such a setting, like a
    // dependency's, is reported only where it makes ESLint stop.
    const scopes =
      origin.own && isMissingInWholeLayer(setting, config)
        ? config.scopes.filter((scope) => scope.has(setting.layer))
        : unrunnableScopes.get(setting);
    if (!scopes) return [];
    const cause = findCause(id, isOff, scopes, config);
    const { member } = origin;
    const repairs = member && removableOffs.has(member) && isGone(cause) && canRemoveOffs() ? [{ member }] : [];
    const files = config.describe(scopes);
    const runsElsewhere = config.scopes.some((scope) => canRun(id, scope, config));
    const affectsNoFileYet = runsElsewhere && !hasRealFile(scopes, config, configs);
    return [{ config, rule: id, origin, repairs, data: { cause, files, isOff, affectsNoFileYet } }];
  });
}

/**
 * An entry of a package may set the rules of a plugin that another of its entries loads. An entry other than the main
 * one may also turn off the rules of a plugin that its users load.
 */
function leavesPluginToOthers({ config, data: { cause, isOff } }: Report<UnknownRule>): boolean {
  const { source } = config.opened;
  if (cause.why !== "plugin") return false;
  if (source.borrowedPlugins?.some(({ name }) => name === cause.plugin)) return true;
  return isOff && source.packageRoot !== undefined && !isMainEntry(source);
}

function findUnknownRules({ configs }: CheckedProject): Report<UnknownRule>[] {
  const resolvedConfigs = configs.map(({ config }) => config);
  const reports = configs.flatMap(({ config, origins }) =>
    config.configured.flatMap((id) => findForRule(id, { config, origins }, resolvedConfigs)),
  );
  return reports.filter((report) => !leavesPluginToOthers(report));
}

function describeCause(id: string | null, { cause, files, isOff }: UnknownRule): string {
  const rule = quote(id);
  switch (cause.why) {
    case "language":
      return `${rule} does not support ${cause.language}, and is on${forFilesPhrase(files)}.`;
    case "removed":
      return `${rule} was removed.`;
    case "name":
      return `${rule} does not exist.`;
    case "plugin":
      return `${rule} ${isOff ? "belongs to" : "needs"} the plugin ${quote(cause.plugin)}, which is not loaded${forFilesPhrase(files)}.`;
  }
}

/** The rule that a misspelt name may stand for. */
function intendedRule(cause: Cause): string | undefined {
  if (cause.why === "name") return cause.moved ?? cause.nearest;
  return cause.why === "plugin" && !cause.loadedElsewhere ? cause.nearest : undefined;
}

function successorsText(cause: Cause): string {
  return cause.why === "removed" ? cause.successors.map(quote).join(" and ") : "";
}

/** The user can neither delete nor move a dependency's setting, so the advice is to override it. */
function adviseOnInherited({ cause }: UnknownRule): string {
  const intended = intendedRule(cause);
  const instead = intended === undefined ? successorsText(cause) : quote(intended);
  if (instead !== "") return `Turn it off in your config, and use ${instead}.`;
  if (cause.why === "language") return "Turn it off in your config for those files, or limit its layer with `files`.";
  if (cause.why !== "plugin") return "Turn it off in your config.";
  const plugin = cause.loadedElsewhere ? "the plugin" : packageOfPlugin(cause.plugin);
  return `Add ${plugin} to \`plugins\` for those files, or turn the rule off in your config.`;
}

function adviseOnOwn({ cause, isOff }: UnknownRule): string {
  const intended = intendedRule(cause);
  const successors = successorsText(cause);
  if (intended !== undefined) return `Did you mean ${quote(intended)}?`;
  if (isOff)
    return `Turning it off does nothing, so delete this setting${successors && `. The rule was replaced by ${successors}`}.`;
  if (cause.why === "language") return "Limit its layer with `files`.";
  if (cause.why !== "plugin") return successors === "" ? "Delete it." : `Use ${successors}.`;
  return cause.loadedElsewhere
    ? "Move it to a layer where the plugin is loaded."
    : `Add ${packageOfPlugin(cause.plugin)} to \`plugins\`.`;
}

function isNeedlessOff({ data }: Problem<UnknownRule>): boolean {
  return data.isOff && !isLikelyMisspelt(data.cause);
}

export const unknownRule = defineFinding<"unknown-rule", UnknownRule>({
  code: "unknown-rule",
  severity: ({ data }) => (data.affectsNoFileYet ? "warning" : "error"),
  consequence: ({ data }) => {
    if (data.isOff) return isLikelyMisspelt(data.cause) ? "unenforced" : "untidy";
    return data.affectsNoFileYet ? "will-break" : "stops";
  },
  help: {
    cause: "A rule is misspelt or removed, or its plugin is not loaded.",
    fix: "Correct the name, load the plugin for those files, or remove the setting.",
  },
  find: findUnknownRules,
  message: ({ rule, origin, data }) =>
    `${describeCause(rule, data)} ${origin.own ? adviseOnOwn(data) : adviseOnInherited(data)}`,
  group(problem) {
    if (!problem.origin.own || !isNeedlessOff(problem)) return undefined;
    return {
      summary: 'rules that do not exist or are not loaded are set to "off", which does nothing',
      advice: "Remove them.",
    };
  },
  fix: {
    describe: ({ rule }) => `Removed the "off" setting for ${quote(rule)}, since the rule does not exist.`,
    whyLeft({ origin, data }) {
      if (!origin.member) return COMPUTED_SETTING;
      if (isLikelyMisspelt(data.cause)) return "the name may be a typo for another rule";
      if (data.cause.why === "plugin") return "the rule may exist in a plugin that is not loaded";
      if (data.isOff) return "an earlier setting would then turn the rule on";
      return "the rule is on, and you need to choose its replacement";
    },
  },
  merge: { priority: 5, advisesRemoval: isNeedlessOff },
});
