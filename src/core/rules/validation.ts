import type { ResolvedConfig, Setting } from "../config/index.js";
import { looksValid, optionErrors, type Rule, type SchemaError } from "../eslint/index.js";
import { cached, isOn, parseSeverity } from "../util/index.js";
import { loadedRule } from "./runnable.js";

export function hasBadSeverity({ entry }: Setting, config: ResolvedConfig): boolean {
  return parseSeverity(entry, config.opened.format === "eslintrc") === undefined;
}

// The configs of a monorepo share most of their entries.
const verdicts = new WeakMap<Rule, Map<unknown, SchemaError[]>>();
const firstLooks = new WeakMap<Rule, Map<unknown, boolean>>();

export function schemaErrorsOf({ rule: id, layer, entry, value }: Setting, config: ResolvedConfig): SchemaError[] {
  const scope = config.scopes.find((candidate) => candidate.has(layer) && loadedRule(id, candidate, config));
  const rule = scope && loadedRule(id, scope, config);
  if (!rule) return [];
  return cached(
    cached(verdicts, rule, () => new Map()),
    entry,
    () => optionErrors(rule, value.options, config.eslint),
  );
}

/** The settings whose options ESLint validates: in eslintrc each that is on, in flat config those in force. */
export function validatedSettings(id: string, config: ResolvedConfig): Setting[] {
  const on = config.settingsOf(id).filter(({ value }) => isOn(value));
  if (config.opened.format === "eslintrc" || on.length === 0 || config.settingsOf(id).length === 1) return on;
  return config
    .stacksOf(id)
    .filter(({ value }) => isOn(value))
    .flatMap(({ settings }) => settings.findLast(({ value }) => value.options.length > 0) ?? settings.slice(-1));
}

/** For the lists' note: whether ESLint would stop at this rule's severity or options. */
export function isRejected(id: string, config: ResolvedConfig): boolean {
  const isSuspect = ({ entry, value: { options } }: Setting): boolean => {
    const rule = options.length > 0 ? config.rules.get(id) : undefined;
    return (
      !rule ||
      !cached(
        cached(firstLooks, rule, () => new Map()),
        entry,
        () => looksValid(rule, options, config.eslint),
      )
    );
  };
  return (
    config.reachedSettingsOf(id).some((setting) => hasBadSeverity(setting, config)) ||
    validatedSettings(id, config).some((setting) => isSuspect(setting) && schemaErrorsOf(setting, config).length > 0)
  );
}
