import type { ResolvedConfig, Setting, Traced } from "../../config/index.js";
import { optionErrors, packageOfPlugin, pluginOfId, successorsOfDeprecated, type Rule } from "../../eslint/index.js";
import { dig, isOn, isSameValue, mergeRuleValues, unique } from "../../shared/index.js";
import { handleOf, UNKNOWABLE, valueWithout } from "../removal.js";
import type { Hindrance, Problem } from "./problem.js";
import { loadedRule } from "./unknown-rule.js";

/** A rule's replacements, under the names that this config gives their plugins. */
export function replacementsIn(rule: Rule, config: ResolvedConfig): Rule["replacements"] {
  return successorsOfDeprecated(config.eslint, rule).map((replacement) => {
    const usual = pluginOfId(replacement.id);
    if (usual === null || config.rules.has(replacement.id)) return replacement;
    const [name] =
      config.plugins.find(
        ([, plugin]) =>
          dig(plugin, "meta", "namespace") === usual || dig(plugin, "meta", "name") === packageOfPlugin(usual),
      ) ?? [];
    return name === undefined ? replacement : { ...replacement, id: name + replacement.id.slice(usual.length) };
  });
}

function ownSettings(id: string, { config, origins }: Traced): Setting[] {
  return config.reachedSettingsOf(id).filter((setting) => origins.setting(setting).own);
}

/** All own settings of a rule are renamed together, so that an override goes on overriding. */
function hindranceOf(rule: Rule, traced: Traced): Hindrance | undefined {
  const { config, origins } = traced;
  const [replacement, ...others] = replacementsIn(rule, config);
  const own = ownSettings(rule.id, traced);
  if (own.length === 0) return { why: "inherited" };
  if (!replacement || others.length > 0) return { why: "choice" };

  const renamed = new Set(own.map((setting) => handleOf(setting, origins)));
  for (const { settings, scopes, value } of config.stacksOf(rule.id)) {
    const mine = settings.filter((setting) => own.includes(setting));
    for (const scope of mine.length > 0 ? scopes : []) {
      const successor = loadedRule(replacement.id, scope, config);
      if (!successor) {
        if (isOn(value))
          return { why: "missing", package: config.rules.has(replacement.id) ? null : replacement.package };
        continue;
      }
      if (successor.deprecated) return { why: "deprecated" };
      const taken = config.valueIn(scope, replacement.id);
      if (taken) return { why: isOn(taken) ? "already-on" : "turned-off" };
      const isRefused = ({ value: { options } }: Setting): boolean =>
        options.length > 0 && optionErrors(successor, options, config.eslint).length > 0;
      if (mine.some(isRefused)) return { why: "options" };
    }
    const left = valueWithout(settings, origins, renamed);
    const isWhole = isSameValue(mergeRuleValues(mine.map((setting) => setting.value)), value);
    if (mine.length > 0 && (left === UNKNOWABLE || isOn(left) || !isWhole)) return { why: "also-inherited" };
  }
  return own.every((setting) => origins.setting(setting).member) ? undefined : { why: "computed" };
}

export function findDeprecated(audited: readonly Traced[]): Problem[] {
  return audited.flatMap((traced) => {
    const { config, origins } = traced;
    return config.configured.flatMap((id): Problem[] => {
      const rule = config.rules.get(id);
      const inForce = config.stacksOf(id).filter(({ value }) => isOn(value));
      if (inForce.length === 0 || !rule?.deprecated) return [];

      const enabling = unique(inForce.flatMap(({ settings }) => settings)).filter(({ value }) => isOn(value));
      const own = enabling.filter((setting) => origins.setting(setting).own);
      const members = ownSettings(id, traced).flatMap((setting) => origins.setting(setting).member ?? []);
      // A key in a shared file must be fit to rename in every config that uses it.
      const sharing =
        own.length === 0
          ? []
          : audited.filter(
              (other) =>
                other === traced ||
                ownSettings(id, other).some((setting) =>
                  members.some((member) => member === other.origins.setting(setting).member),
                ),
            );
      const hindrance =
        own.length === 0 ? { why: "inherited" as const } : sharing.map((each) => hindranceOf(rule, each)).find(Boolean);
      const replacements = replacementsIn(rule, config).map((replacement) => replacement.id);
      const repairs = hindrance ? [] : members.map((member) => ({ member, renameTo: replacements[0] }));
      return (own.length > 0 ? own : enabling.slice(-1)).map((setting) => ({
        code: "deprecated",
        config,
        rule: id,
        author: origins.setting(setting),
        repairs,
        replacements,
        until: rule.availableUntil,
        hindrance,
      }));
    });
  });
}
