// The search that `redundant` and `shadowed` share. A setting is dead if deleting it changes nothing for any file:
//
//   export default [
//     js.configs.recommended,                 // sets "no-debugger": "error"
//     { rules: { "no-debugger": "error" } },  // redundant: it repeats what it inherits
//     { rules: { eqeqeq: "warn" } },          // shadowed: the next layer replaces it for every file
//     { rules: { eqeqeq: "error" } },
//   ];
//
// Two settings can each be dead only as long as the other stays. So one search finds both kinds, and tests each setting
// with the dead ones so far deleted. Each reported setting can then be deleted alone, and all can be deleted together.
import { type Setting } from "../../core/config/index.js";
import { type Layer } from "../../core/eslint/index.js";
import { type CheckedProject, type Report } from "../../core/finding/index.js";
import { isBanListRule } from "../../core/knowledge/index.js";
import {
  originOfRemovable,
  removableOf,
  hasBadSeverity,
  isMember,
  layerValueWithout,
  noteUncertainRules,
  ownRemovableSettings,
  possibleStacks,
  showsEveryValue,
  UNKNOWABLE,
  valueWithout,
  type Origin,
  type RemovableSetting,
  type SettingUse,
} from "../../core/rules/index.js";
import { groupBy, isList, isOn, isRecord, isSameValue, isText, unique } from "../../core/util/index.js";

/** What the author of a shadowed setting evidently wanted, and does not get. */
type ShadowedLoss =
  /** The setting turns the rule on, and a dependency turns it off later. */
  | { kind: "turned-off" }
  /** The setting bans these names, and the list that replaces it does not. */
  | { kind: "bans"; names: string[] };

export interface Redundant {
  kind: "redundant";
  /** The setting that is repeated. It is `undefined` if that is in the same object. */
  repeats: Origin | undefined;
}

export interface Shadowed {
  kind: "shadowed";
  replacedBy: Origin | undefined;
  inSameObject: boolean;
  loss: ShadowedLoss | undefined;
}

type DeadSetting = Report<Redundant | Shadowed>;
type DeadCode = DeadSetting["data"]["kind"];

/** A use of a setting in one stack, which is the list of the rule's settings that apply to some files, in order. */
interface StackUse extends SettingUse {
  stack: readonly Setting[];
}

/** A setting that could be deleted, with every stack that it can be part of. */
interface RemovalCandidate {
  removable: RemovableSetting;
  uses: StackUse[];
}

/** The settings of one rule that are found dead so far. Its methods answer as if those settings were deleted. */
class Removals {
  readonly removed = new Set<RemovableSetting>();

  /** The settings of a stack whose layer still sets the rule. */
  remainingSettings({ stack, origins }: StackUse): Setting[] {
    return stack.filter((setting) => layerValueWithout(setting, origins, this.removed) !== undefined);
  }

  /** Whether a later key or spread in the same object sets the rule again. */
  isOverwrittenInObject(removable: RemovableSetting, { setting, origins }: StackUse): boolean {
    const writes = [...origins.setting(setting).overwritten.map(({ member }) => member), removableOf(setting, origins)];
    return writes.slice(writes.indexOf(removable) + 1).some((later) => !later || !this.removed.has(later));
  }

  /** Whether the same object or a later layer sets the rule again. */
  isReplaced(removable: RemovableSetting, use: StackUse): boolean {
    return this.isOverwrittenInObject(removable, use) || this.remainingSettings(use).at(-1) !== use.setting;
  }

  /** Whether deleting the candidate too would leave the rule working as before in every stack. */
  canAlsoRemove({ removable, uses }: RemovalCandidate): boolean {
    const withCandidate = new Set([...this.removed, removable]);
    return uses.every((use) => {
      const before = valueWithout(use.stack, use.origins, this.removed);
      const after = valueWithout(use.stack, use.origins, withCandidate);
      if (before === UNKNOWABLE || after === UNKNOWABLE) return this.isOverwrittenInObject(removable, use);
      if (isSameValue(before, after)) return true;
      // A bare "off" keeps the earlier options, so the values can differ although the rule stays off. Such options are
      // of no use if the "off" comes from a dependency, such as eslint-config-prettier.
      const last = this.remainingSettings(use).at(-1);
      const isOffByDependency = before?.severity === "off" && last !== undefined && !use.origins.setting(last).own;
      return isOffByDependency && after?.severity === "off" && showsEveryValue([use.setting.rule], use.config);
    });
  }
}

/** The names in the options of a rule such as `no-restricted-imports`, without the messages that go with them. */
function bannedNamesIn(options: unknown): string[] {
  if (isList(options)) return options.flatMap(bannedNamesIn);
  if (!isRecord(options)) return isText(options) ? [options] : [];
  return Object.entries(options).flatMap(([key, value]) => {
    if (key === "message") return [];
    // In `types: { Foo: "Use Bar." }`, the banned names are the keys.
    return key === "types" && isRecord(value) ? Object.keys(value) : bannedNamesIn(value);
  });
}

function findLoss(removable: RemovableSetting, use: StackUse, removals: Removals): ShadowedLoss | undefined {
  const { setting, origins, stack } = use;
  const overwritten = origins.setting(setting).overwritten.find(({ member }) => member === removable);
  const written = overwritten ? overwritten.value : setting.value;
  const last = removals.remainingSettings(use).at(-1);
  const effective = valueWithout(stack, origins, removals.removed);
  if (!isOn(written) || !last || effective === UNKNOWABLE) return undefined;
  if (!isOn(effective)) return origins.setting(last).own ? undefined : { kind: "turned-off" };
  if (!isBanListRule(setting.rule)) return undefined;
  const stillBanned = bannedNamesIn(effective.options);
  const names = unique(bannedNamesIn(written.options)).filter((name) => !stillBanned.includes(name));
  return names.length > 0 ? { kind: "bans", names } : undefined;
}

/** A setting with a loss gets no repair, because deleting it would discard what its author wanted. */
function hasLoss(data: DeadSetting["data"]): boolean {
  return data.kind === "shadowed" && data.loss !== undefined;
}

function toReport(removable: RemovableSetting, use: StackUse, data: DeadSetting["data"]): DeadSetting {
  const repairs = isMember(removable) && !hasLoss(data) ? [{ member: removable }] : [];
  return { config: use.config, rule: use.setting.rule, origin: originOfRemovable(removable, use), repairs, data };
}

function reportShadowed({ removable, uses }: RemovalCandidate, removals: Removals): DeadSetting | undefined {
  const use = uses.find((other) => findLoss(removable, other, removals)) ?? uses[0];
  if (!use) return undefined;
  const inSameObject = removals.isOverwrittenInObject(removable, use);
  const loss = findLoss(removable, use, removals);
  const winner = inSameObject && !loss ? use.setting : removals.remainingSettings(use).at(-1);
  const replacedBy = winner && use.origins.setting(winner);
  return toReport(removable, use, { kind: "shadowed", replacedBy, inSameObject, loss });
}

function reportRedundant({ removable, uses }: RemovalCandidate, removals: Removals): DeadSetting | undefined {
  const use = uses.find((other) => !removals.isReplaced(removable, other));
  if (!use) return undefined;
  const repeatsSameObject = use.origins.setting(use.setting).overwritten.length > 0;
  const earlier = repeatsSameObject ? undefined : removals.remainingSettings(use).at(-2);
  return toReport(removable, use, { kind: "redundant", repeats: earlier && use.origins.setting(earlier) });
}

/** Returns `undefined` if the setting cannot be judged: its stacks are unknown, or the rule has an invalid severity. */
function toCandidate(removable: RemovableSetting, uses: readonly SettingUse[]): RemovalCandidate | undefined {
  const stacksByUse = uses.map(possibleStacks);
  const hasInvalidSeverity = uses.some(({ config, setting }) =>
    config.settingsOf(setting.rule).some((other) => hasBadSeverity(other, config)),
  );
  if (hasInvalidSeverity || stacksByUse.includes(undefined)) return undefined;
  const stackUses = uses.flatMap((use, index) => (stacksByUse[index] ?? []).map((stack) => ({ ...use, stack })));
  return { removable, uses: stackUses };
}

/** The candidates must be of one rule. A dead setting that is in no stack is in the result, but has no report. */
function findDeadAmong(
  candidates: readonly RemovalCandidate[],
  codes: readonly DeadCode[],
): Map<RemovableSetting, DeadSetting | undefined> {
  const removals = new Removals();
  const dead = new Map<RemovableSetting, DeadSetting | undefined>();
  const tryToRemove = (candidate: RemovalCandidate, code: DeadCode): void => {
    const { removable, uses } = candidate;
    if (dead.has(removable)) return;
    const isShadowed = uses.every((use) => removals.isReplaced(removable, use));
    if (isShadowed !== (code === "shadowed")) return;
    // The setting must be needless together with the earlier removals, and also on its own.
    if (!removals.canAlsoRemove(candidate) || !new Removals().canAlsoRemove(candidate)) return;
    const report = isShadowed ? reportShadowed(candidate, removals) : reportRedundant(candidate, removals);
    dead.set(removable, report);
    // A setting with a loss stays in the config, so no other removal may rely on its absence.
    if (!report || !hasLoss(report.data)) removals.removed.add(removable);
  };

  let removedBefore: number;
  do {
    removedBefore = removals.removed.size;
    // Of two equal settings, the later one should be reported. So redundant settings come first, from the end.
    if (codes.includes("redundant"))
      for (const candidate of candidates.toReversed()) tryToRemove(candidate, "redundant");
    if (codes.includes("shadowed")) for (const candidate of candidates) tryToRemove(candidate, "shadowed");
  } while (removals.removed.size > removedBefore);
  return dead;
}

function findDeadSettings({ affected, isEnabled, context }: CheckedProject): DeadSetting[] {
  const codes = (["redundant", "shadowed"] as const).filter(isEnabled);
  if (codes.length === 0) return [];
  const ownSettings = ownRemovableSettings(affected);
  noteUncertainRules(ownSettings, false, context);
  const dead = new Map<RemovableSetting, DeadSetting | undefined>();
  for (const settingsOfRule of groupBy(ownSettings, ([, uses]) => uses[0]?.setting.rule).values()) {
    const candidates = settingsOfRule
      .map(([removable, uses]) => toCandidate(removable, uses))
      .filter((candidate) => candidate !== undefined);
    for (const [removable, report] of findDeadAmong(candidates, codes)) dead.set(removable, report);
  }

  // Code that sets many rules at once, such as "turn all off", is meant to be overridden here and there. So a computed
  // setting is reported only if all computed settings of its layer are dead.
  const layersWithLiveCode = new Set<Layer>();
  for (const [removable, uses] of ownSettings) {
    if (isMember(removable) || dead.has(removable)) continue;
    for (const { setting } of uses) layersWithLiveCode.add(setting.layer);
  }
  return [...ownSettings]
    .filter(
      ([removable, uses]) => isMember(removable) || !uses.some((use) => layersWithLiveCode.has(use.setting.layer)),
    )
    .map(([removable]) => dead.get(removable))
    .filter((report) => report !== undefined);
}

export function findRedundant({ shared }: CheckedProject): Report<Redundant>[] {
  return shared(findDeadSettings).filter((report): report is Report<Redundant> => report.data.kind === "redundant");
}

export function findShadowed({ shared }: CheckedProject): Report<Shadowed>[] {
  return shared(findDeadSettings).filter((report): report is Report<Shadowed> => report.data.kind === "shadowed");
}
