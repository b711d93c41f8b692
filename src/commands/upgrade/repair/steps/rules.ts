// Repairs the uses of rules and options that the upgrade removed, in configs and in bulk suppressions.
import type { ConfigWithOrigins, ResolvedConfig, Setting } from "../../../../core/config/index.js";
import { appendLayers, Multiline, removeEmptiedLayers } from "../../../../core/edit/index.js";
import { optionErrors, pluginOfId, successorsOfRemoved, type Rule } from "../../../../core/eslint/index.js";
import type { Problem } from "../../../../core/finding/index.js";
import { isSameRule } from "../../../../core/knowledge/index.js";
import { findSuppressions, printSuppressions } from "../../../../core/lint/index.js";
import { getNested, isOn, isRecord, showValue, toJson, toResultValue, unique } from "../../../../core/util/index.js";
import { invalidOptions } from "../../../../findings/invalid-options.js";
import type { RepairStep } from "../step.js";
import { layerOf } from "./layers.js";

/** Whether the rule existed before the upgrade, and no longer does. */
export function isRemoved(id: string, config: ResolvedConfig, { input }: RepairStep): boolean {
  const existed = input.before.configs.some(({ rules }) => Object.hasOwn(rules, id) && !rules[id]?.unknown);
  return existed && !config.rules.has(id);
}

/**
 * Returns the rule's only successor, if it is loaded and does the same job: it is the same rule moved or renamed, or it
 * belongs to the same plugin.
 */
export function equivalentSuccessorOf(id: string, config: ResolvedConfig, { input }: RepairStep): Rule | undefined {
  const [successor, ...others] =
    successorsOfRemoved(config.eslint, id) ?? new Map(Object.entries(input.before.successors)).get(id) ?? [];
  if (successor === undefined || others.length > 0) return undefined;
  const isEquivalent =
    isSameRule(id, successor) || (pluginOfId(id) !== null && pluginOfId(id) === pluginOfId(successor));
  return isEquivalent ? config.rules.get(successor) : undefined;
}

function repairRemovedRule(id: string, configWithOrigins: ConfigWithOrigins, step: RepairStep): void {
  const { config, origins } = configWithOrigins;
  const settings = config.reachedSettingsOf(id);
  const successor = equivalentSuccessorOf(id, config, step);
  const isSuccessorConfigured =
    successor !== undefined && config.settingsOf(successor.id).some((setting) => origins.setting(setting).own);
  const fitsSuccessor = ({ value }: Setting): boolean =>
    successor !== undefined && optionErrors(successor, value.options, config.eslint).length === 0;
  const newId = !isSuccessorConfigured && settings.every(fitsSuccessor) ? successor?.id : undefined;
  const members = settings.map((setting) => origins.setting(setting).member).filter((member) => member !== undefined);
  for (const member of unique(members)) {
    if (step.draft.removals.has(member) || step.draft.renames.has(member)) continue;
    if (newId === undefined) step.draft.removals.add(member);
    else step.draft.renames.set(member, newId);
    step.addRepair(
      "rule",
      newId === undefined ? `Removed "${id}", which no longer exists.` : `Renamed "${id}" to "${newId}".`,
      member,
    );
  }
  if (newId !== undefined) step.result.renames.push([id, newId]);
}

/** Removes the options that the rule no longer knows. Returns `undefined` if the remaining options are invalid too. */
function withoutUnknownOptions(rule: Rule, written: readonly unknown[], config: ResolvedConfig): unknown[] | undefined {
  const options = toJson(written) as unknown[];
  // ESLint's validator stops at the first error, so validate again after each removal.
  for (
    let errors = optionErrors(rule, options, config.eslint);
    errors.length > 0;
    errors = optionErrors(rule, options, config.eslint)
  ) {
    const unknown = errors.find(({ keyword }) => keyword === "additionalProperties");
    const parent = unknown && getNested(options, ...unknown.dataPath.split(/[.[\]']+/u).filter(Boolean));
    const name = String(unknown?.params.additionalProperty);
    if (isRecord(parent) && Object.hasOwn(parent, name)) Reflect.deleteProperty(parent, name);
    else if (errors.every(({ keyword, dataPath }) => keyword === "maxItems" && dataPath === "")) options.pop();
    else return undefined;
  }
  const last = options.at(-1);
  return isRecord(last) && Object.keys(last).length === 0 ? options.slice(0, -1) : options;
}

function repairOptions(id: string, { config, origins }: ConfigWithOrigins, step: RepairStep): void {
  const rule = config.rules.get(id);
  const wasInvalid = step.input.before.findings.some(
    (finding) => finding.code === "invalid-options" && finding.rule === id,
  );
  if (!rule || wasInvalid) return;
  for (const setting of config.reachedSettingsOf(id)) {
    const { member } = origins.setting(setting);
    const { severity, options } = setting.value;
    if (!member || !origins.isWrittenOut(setting) || optionErrors(rule, options, config.eslint).length === 0) continue;
    const remaining = withoutUnknownOptions(rule, options, config);
    if (!remaining || step.draft.replacements.has(member)) continue;
    const value = remaining.length === 0 ? severity : toResultValue({ severity, options: remaining });
    step.draft.replacements.set(member, value);
    step.addRepair("rule", `Removed an option that "${id}" no longer has. It is now ${showValue(value)}.`, member);
  }
}

function renameInSuppressions(configs: readonly ConfigWithOrigins[], step: RepairStep): void {
  const renames = new Map(step.result.renames);
  const opened = configs.map(({ config }) => config.opened);
  for (const suppressions of findSuppressions(opened, "the lint", step.context)) {
    if (![...renames.keys()].some((id) => suppressions.text.includes(`"${id}"`))) continue;
    const entries = Object.entries(suppressions.suppressed).map(([file, rules]) => {
      const renamed = Object.entries(rules).map(([id, count]) => [renames.get(id) ?? id, count] as const);
      return [file, Object.fromEntries(renamed)] as const;
    });
    step.write(suppressions.file, printSuppressions(suppressions, Object.fromEntries(entries)));
  }
}

export function repairRules(
  configs: readonly ConfigWithOrigins[],
  problems: readonly Problem[],
  step: RepairStep,
): void {
  for (const configWithOrigins of configs) {
    const { config, origins } = configWithOrigins;
    const removed = config.configured.filter((id) => isRemoved(id, config, step));
    for (const id of removed) repairRemovedRule(id, configWithOrigins, step);
    const inherited = removed.filter((id) =>
      config.reachedSettingsOf(id).some((setting) => isOn(setting.value) && !origins.setting(setting).member),
    );
    for (const id of inherited)
      step.addRepair(
        "rule",
        `Turned off "${id}", which a preset turns on and which no longer exists.`,
        config.opened.source.file,
      );
    const off = inherited.map((key) => ({ key, value: "off" }));
    if (off.length > 0)
      appendLayers(
        [layerOf({ key: "rules", value: new Multiline("object", off) })],
        inherited,
        configWithOrigins,
        step.draft,
      );
    const invalid = problems.filter((problem) => invalidOptions.is(problem) && problem.config === config);
    for (const id of unique(invalid.map(({ rule }) => rule))) if (id) repairOptions(id, configWithOrigins, step);
  }
  removeEmptiedLayers(step.draft, configs);
  renameInSuppressions(configs, step);
}
