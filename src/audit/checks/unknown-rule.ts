import { lintedFilesByScope, type ResolvedConfig, type Scope, type Setting, type Traced } from "../../config/index.js";
import { enforcesRuleLanguages, pluginOfId, successorsOfRemoved, type Rule } from "../../eslint/index.js";
import { isOn, library, nearest } from "../../shared/index.js";
import { doubtAbout } from "../doubt.js";
import { declaredLanguages, leavesLanguageOpen, supportsLanguage } from "../languages.js";
import { handleOf, UNKNOWABLE, valueWithout } from "../removal.js";
import type { Absence, Problem } from "./problem.js";
import { currentOf } from "./successors.js";

/** In eslintrc, a plugin that any override loads is there for every file. */
export function loadedRule(id: string, scope: Scope, config: ResolvedConfig): Rule | undefined {
  return config.opened.format === "eslintrc" ? config.rules.get(id) : scope.rule(id);
}

export function canRun(id: string, scope: Scope, config: ResolvedConfig): boolean {
  const rule = loadedRule(id, scope, config);
  // Core rules name no language.
  const languages = rule?.plugin && enforcesRuleLanguages(config.eslint) ? declaredLanguages(rule) : undefined;
  return rule !== undefined && (!languages || supportsLanguage(languages, scope) || leavesLanguageOpen(config));
}

/** The scopes where a rule is on and ESLint cannot run it, by the setting that turns it on. */
export function unrunnable(id: string, config: ResolvedConfig): Map<Setting, Scope[]> {
  const found = new Map<Setting, Scope[]>();
  if (config.rules.get(id)?.plugin === null || !config.settingsOf(id).some(({ value }) => isOn(value))) return found;
  for (const { settings, scopes, value } of config.stacksOf(id)) {
    const winner = settings.at(-1);
    const broken = isOn(value) ? scopes.filter((scope) => !scope.speculative && !canRun(id, scope, config)) : [];
    if (winner && broken.length > 0) found.set(winner, [...(found.get(winner) ?? []), ...broken]);
  }
  return found;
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

/** Whether the project lints a file in one of the scopes, or a file whose code blocks can be in one. */
export function hasRealFile(
  scopes: readonly Scope[],
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): boolean {
  return [...lintedFilesByScope(config, configs)].some(([scope, files]) =>
    scope.hasProcessor
      ? files.some((file) => scopes.some((each) => each === scope || each.mayHoldBlocksOf(file)))
      : scopes.includes(scope),
  );
}

export function findUnknownRules({ config, origins }: Traced, audited: readonly Traced[]): Problem[] {
  const configs = audited.map((traced) => traced.config);
  return config.configured.flatMap((id) => {
    if (config.rules.get(id)?.plugin === null) return [];
    const broken = unrunnable(id, config);
    const settings = config.reachedSettingsOf(id);
    const ownOffs = settings.filter((setting) => !isOn(setting.value) && origins.setting(setting).own);
    const removed = new Set(ownOffs.map((setting) => handleOf(setting, origins)));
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

    return settings.flatMap((setting): Problem[] => {
      const isOff = ownOffs.includes(setting);
      if (isOff && holdsDownInherited(setting)) return [];
      const author = origins.setting(setting);
      // A setting for many kinds of file may name a plugin that only some of them load.
      const isNowhere =
        author.own &&
        !config.scopes.some((scope) => scope.has(setting.layer) && loadedRule(id, scope, config)) &&
        !(config.rules.has(id) && doubtAbout([id], config));
      const scopes = isNowhere ? config.scopes.filter((scope) => scope.has(setting.layer)) : broken.get(setting);
      if (!scopes) return [];
      const absence = absenceOf(id, isOff, scopes, config);
      const { member } = author;
      const repairs = member && removed.has(member) && isGone(absence) && uncoversNothing() ? [{ member }] : [];
      const files = config.describe(scopes);
      const runsElsewhere = config.scopes.some((scope) => canRun(id, scope, config));
      const isForMadeUpPaths = runsElsewhere && !hasRealFile(scopes, config, configs);
      return [{ code: "unknown-rule", config, rule: id, author, repairs, absence, files, isOff, isForMadeUpPaths }];
    });
  });
}
