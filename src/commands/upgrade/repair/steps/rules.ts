// Rules and options that the upgrade has taken away, in configs and in bulk suppressions.
import type { ResolvedConfig, Setting, ConfigWithOrigins } from "../../../../core/config/index.js";
import { appendLayers, Nested, tidy } from "../../../../core/edit/index.js";
import { optionErrors, pluginOfId, successorsOfRemoved, type Rule } from "../../../../core/eslint/index.js";
import type { Problem } from "../../../../core/finding/index.js";
import { isSameRule } from "../../../../core/knowledge/index.js";
import { findSuppressions, printSuppressions } from "../../../../core/lint/index.js";
import { dig, isOn, isRecord, showValue, toJson, toValue, unique } from "../../../../core/util/index.js";
import { invalidOptions } from "../../../../findings/invalid-options.js";
import type { Work } from "../work.js";
import { layerOf } from "./flags.js";

/** Whether the project had the rule, and has it no more. */
export function isRemoved(id: string, config: ResolvedConfig, { input }: Work): boolean {
  const existed = input.today.configs.some(({ rules }) => Object.hasOwn(rules, id) && !rules[id]?.unknown);
  return existed && !config.rules.has(id);
}

/** The loaded rule that does the same work: under the same name elsewhere, or as its plugin's one successor. */
export function trueSuccessorOf(id: string, config: ResolvedConfig, { input }: Work): Rule | undefined {
  const [only, ...more] =
    successorsOfRemoved(config.eslint, id) ?? new Map(Object.entries(input.today.successors)).get(id) ?? [];
  if (only === undefined || more.length > 0) return undefined;
  const isTrue = isSameRule(id, only) || (pluginOfId(id) !== null && pluginOfId(id) === pluginOfId(only));
  return isTrue ? config.rules.get(only) : undefined;
}

function repairRemoved(id: string, configWithOrigins: ConfigWithOrigins, work: Work): void {
  const { config, origins } = configWithOrigins;
  const settings = config.reachedSettingsOf(id);
  const successor = trueSuccessorOf(id, config, work);
  const isTaken = successor !== undefined && config.settingsOf(successor.id).some((each) => origins.setting(each).own);
  const takes = ({ value }: Setting): boolean =>
    successor !== undefined && optionErrors(successor, value.options, config.eslint).length === 0;
  const to = !isTaken && settings.every(takes) ? successor?.id : undefined;
  for (const member of unique(settings.flatMap((setting) => origins.setting(setting).member ?? []))) {
    if (work.draft.removals.has(member) || work.draft.renames.has(member)) continue;
    if (to === undefined) work.draft.removals.add(member);
    else work.draft.renames.set(member, to);
    work.say(
      "rule",
      to === undefined ? `Removed "${id}", which no longer exists.` : `Renamed "${id}" to "${to}".`,
      member,
    );
  }
  if (to !== undefined) work.done.renames.push([id, to]);
}

/** The options without those that the rule no longer knows; `undefined` if it refuses the rest too. */
function withoutUnknownOptions(rule: Rule, written: readonly unknown[], config: ResolvedConfig): unknown[] | undefined {
  const options = toJson(written) as unknown[];
  // ESLint's validator stops at the first.
  for (
    let errors = optionErrors(rule, options, config.eslint);
    errors.length > 0;
    errors = optionErrors(rule, options, config.eslint)
  ) {
    const unknown = errors.find(({ keyword }) => keyword === "additionalProperties");
    const holder = unknown && dig(options, ...unknown.dataPath.split(/[.[\]']+/u).filter(Boolean));
    const name = String(unknown?.params.additionalProperty);
    if (isRecord(holder) && Object.hasOwn(holder, name)) Reflect.deleteProperty(holder, name);
    else if (errors.every(({ keyword, dataPath }) => keyword === "maxItems" && dataPath === "")) options.pop();
    else return undefined;
  }
  const last = options.at(-1);
  return isRecord(last) && Object.keys(last).length === 0 ? options.slice(0, -1) : options;
}

function repairOptions(id: string, { config, origins }: ConfigWithOrigins, work: Work): void {
  const rule = config.rules.get(id);
  const wasInvalid = work.input.today.findings.some((each) => each.code === "invalid-options" && each.rule === id);
  for (const setting of rule && !wasInvalid ? config.reachedSettingsOf(id) : []) {
    const { member } = origins.setting(setting);
    const { severity, options } = setting.value;
    if (!rule || !member || !origins.isWrittenOut(setting) || optionErrors(rule, options, config.eslint).length === 0)
      continue;
    const left = withoutUnknownOptions(rule, options, config);
    if (!left || work.draft.replacements.has(member)) continue;
    const value = left.length === 0 ? severity : toValue({ severity, options: left });
    work.draft.replacements.set(member, value);
    work.say("rule", `Removed an option that "${id}" no longer has. It is now ${showValue(value)}.`, member);
  }
}

function renameInSuppressions(configs: readonly ConfigWithOrigins[], work: Work): void {
  const renames = new Map(work.done.renames);
  for (const each of findSuppressions(
    configs.map(({ config }) => config.opened),
    "the lint",
    work.context,
  )) {
    if (![...renames.keys()].some((id) => each.text.includes(`"${id}"`))) continue;
    const entries = Object.entries(each.suppressed).map(([file, rules]) => {
      const renamed = Object.entries(rules).map(([id, count]) => [renames.get(id) ?? id, count] as const);
      return [file, Object.fromEntries(renamed)] as const;
    });
    work.write(each.file, printSuppressions(each, Object.fromEntries(entries)));
  }
}

export function repairRules(configs: readonly ConfigWithOrigins[], problems: readonly Problem[], work: Work): void {
  for (const configWithOrigins of configs) {
    const { config, origins } = configWithOrigins;
    const removed = config.configured.filter((id) => isRemoved(id, config, work));
    for (const id of removed) repairRemoved(id, configWithOrigins, work);
    const inherited = removed.filter((id) =>
      config.reachedSettingsOf(id).some((each) => isOn(each.value) && !origins.setting(each).member),
    );
    for (const id of inherited)
      work.say(
        "rule",
        `Turned off "${id}", which a preset turns on and which no longer exists.`,
        config.opened.source.file,
      );
    const off = inherited.map((key) => ({ key, value: "off" }));
    if (off.length > 0)
      appendLayers(
        [layerOf({ key: "rules", value: new Nested("object", off) })],
        inherited,
        configWithOrigins,
        work.draft,
      );
    const refusing = problems.flatMap((each) => (invalidOptions.is(each) && each.config === config && each.rule) || []);
    for (const id of unique(refusing)) repairOptions(id, configWithOrigins, work);
  }
  tidy(work.draft, configs);
  renameInSuppressions(configs, work);
}
