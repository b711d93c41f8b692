import type { Setting } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import { holdsBans } from "../../core/knowledge/index.js";
import {
  originOfRemovable,
  removableOf,
  hasBadSeverity,
  isMember,
  layerValueWithout,
  noteUnjudged,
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
export type Loss = { kind: "turned-off" } | { kind: "bans"; names: string[] };

export interface Redundant {
  kind: "redundant";
  /** The setting that is repeated. It is `undefined` if that is in the same object. */
  of: Origin | undefined;
}

export interface Shadowed {
  kind: "shadowed";
  by: Origin | undefined;
  inSameObject: boolean;
  loss: Loss | undefined;
}

type DeadSetting = Report<Redundant | Shadowed>;
type DeadCode = DeadSetting["data"]["kind"];

interface Case extends SettingUse {
  stack: readonly Setting[];
}

/** The settings of one rule that are found dead so far. Each further one is tested as if those were gone. */
class Removals {
  readonly removed = new Set<RemovableSetting>();

  /** The settings of a stack that still say something. */
  live({ stack, origins }: Case): Setting[] {
    return stack.filter((setting) => layerValueWithout(setting, origins, this.removed) !== undefined);
  }

  isOverwritten(handle: RemovableSetting, { setting, origins }: Case): boolean {
    const writes = [...origins.setting(setting).beneath.map(({ member }) => member), removableOf(setting, origins)];
    return writes.slice(writes.indexOf(handle) + 1).some((later) => !later || !this.removed.has(later));
  }

  isReplaced(handle: RemovableSetting, at: Case): boolean {
    return this.isOverwritten(handle, at) || this.live(at).at(-1) !== at.setting;
  }

  changesNothing(handle: RemovableSetting, cases: readonly Case[]): boolean {
    const more = new Set([...this.removed, handle]);
    return cases.every((at) => {
      const before = valueWithout(at.stack, at.origins, this.removed);
      const after = valueWithout(at.stack, at.origins, more);
      if (before === UNKNOWABLE || after === UNKNOWABLE) return this.isOverwritten(handle, at);
      if (isSameValue(before, after)) return true;
      // Options outlive a bare "off". After a package's, such as eslint-config-prettier's, they are of no use.
      const last = this.live(at).at(-1);
      const isOffByPackage = before?.severity === "off" && last !== undefined && !at.origins.setting(last).own;
      return isOffByPackage && after?.severity === "off" && showsEveryValue([at.setting.rule], at.config);
    });
  }
}

/** The names in a list of bans, without the messages that go with them. */
function namesIn(options: unknown): string[] {
  if (isList(options)) return options.flatMap(namesIn);
  if (!isRecord(options)) return isText(options) ? [options] : [];
  return Object.entries(options).flatMap(([key, value]) => {
    if (key === "message") return [];
    // Here the keys are the names.
    return key === "types" && isRecord(value) ? Object.keys(value) : namesIn(value);
  });
}

function lossOf(handle: RemovableSetting, at: Case, removals: Removals): Loss | undefined {
  const { setting, origins, stack } = at;
  const beneath = origins.setting(setting).beneath.find(({ member }) => member === handle);
  const written = beneath ? beneath.value : setting.value;
  const last = removals.live(at).at(-1);
  const result = valueWithout(stack, origins, removals.removed);
  if (!isOn(written) || !last || result === UNKNOWABLE) return undefined;
  if (!isOn(result)) return origins.setting(last).own ? undefined : { kind: "turned-off" };
  if (!holdsBans(setting.rule)) return undefined;
  const banned = namesIn(result.options);
  const names = unique(namesIn(written.options)).filter((name) => !banned.includes(name));
  return names.length > 0 ? { kind: "bans", names } : undefined;
}

function toReport(
  handle: RemovableSetting,
  cases: readonly Case[],
  isShadowed: boolean,
  removals: Removals,
): DeadSetting[] {
  const losing = isShadowed ? cases.find((each) => lossOf(handle, each, removals)) : undefined;
  const at = isShadowed ? (losing ?? cases[0]) : cases.find((each) => !removals.isReplaced(handle, each));
  if (!at) return [];
  const { config, origins, setting } = at;
  const common = {
    config,
    rule: setting.rule,
    origin: originOfRemovable(handle, at),
    repairs: isMember(handle) && !losing ? [{ member: handle }] : [],
  };
  const live = removals.live(at);
  if (isShadowed) {
    const inSameObject = removals.isOverwritten(handle, at);
    const loss = lossOf(handle, at, removals);
    const by = inSameObject && !loss ? setting : live.at(-1);
    return [{ ...common, data: { kind: "shadowed", by: by && origins.setting(by), inSameObject, loss } }];
  }
  const earlier = origins.setting(setting).beneath.length > 0 ? undefined : live.at(-2);
  return [{ ...common, data: { kind: "redundant", of: earlier && origins.setting(earlier) } }];
}

function findDeadOfRule(
  handles: readonly (readonly [RemovableSetting, SettingUse[]])[],
  codes: readonly DeadCode[],
): Map<RemovableSetting, DeadSetting[]> {
  const removals = new Removals();
  const problems = new Map<RemovableSetting, DeadSetting[]>();
  const open = handles.flatMap(([handle, uses]) => {
    const stacks = uses.map(possibleStacks);
    const isSound = uses.every(({ config, setting }) =>
      config.settingsOf(setting.rule).every((each) => !hasBadSeverity(each, config)),
    );
    if (!isSound || stacks.includes(undefined)) return [];
    return [{ handle, cases: uses.flatMap((use, at) => (stacks[at] ?? []).map((stack) => ({ ...use, stack }))) }];
  });

  type Candidate = (typeof open)[number];
  const remove = ({ handle, cases }: Candidate, code: DeadCode): void => {
    if (problems.has(handle)) return;
    const isShadowed = cases.every((at) => removals.isReplaced(handle, at));
    if (isShadowed !== (code === "shadowed")) return;
    // It must be needless beside the earlier removals, and also alone.
    if (!removals.changesNothing(handle, cases) || !new Removals().changesNothing(handle, cases)) return;
    const found = toReport(handle, cases, isShadowed, removals);
    problems.set(handle, found);
    // What the author wanted stays, so nothing else may count on its removal.
    if (!found.some(({ data }) => data.kind === "shadowed" && data.loss)) removals.removed.add(handle);
  };
  // Of two settings that repeat each other, the later is the repeat. So those are looked for first, from the end.
  const removeRepeats = (): void => open.toReversed().forEach((candidate) => remove(candidate, "redundant"));
  const removeShadowed = (): void => open.forEach((candidate) => remove(candidate, "shadowed"));

  let count: number;
  do {
    count = removals.removed.size;
    if (codes.includes("redundant")) removeRepeats();
    if (codes.includes("shadowed")) removeShadowed();
  } while (removals.removed.size > count);
  return problems;
}

/** Finds `redundant` and `shadowed` settings. Each can be removed alone, and all can be removed together. */
function findDeadSettings({ affected, isEnabled, context }: CheckedProject): DeadSetting[] {
  const codes = (["redundant", "shadowed"] as const).filter(isEnabled);
  if (codes.length === 0) return [];
  const own = ownRemovableSettings(affected);
  noteUnjudged(own, false, context);
  const handles = [...own];
  const dead = new Map(
    [...groupBy(handles, ([, uses]) => uses[0]?.setting.rule).values()].flatMap((ofRule) => [
      ...findDeadOfRule(ofRule, codes),
    ]),
  );
  // Code that sets many rules at once, such as "all off", is meant to be overridden here and there.
  const layersOf = (uses: readonly SettingUse[]): Layer[] => uses.map(({ setting }) => setting.layer);
  const liveCode = new Set(
    handles.flatMap(([handle, uses]) => (isMember(handle) || dead.has(handle) ? [] : layersOf(uses))),
  );
  return handles.flatMap(([handle, uses]) =>
    isMember(handle) || !layersOf(uses).some((layer) => liveCode.has(layer)) ? (dead.get(handle) ?? []) : [],
  );
}

export function findRedundant({ shared }: CheckedProject): Report<Redundant>[] {
  return shared(findDeadSettings).filter((report): report is Report<Redundant> => report.data.kind === "redundant");
}

export function findShadowed({ shared }: CheckedProject): Report<Shadowed>[] {
  return shared(findDeadSettings).filter((report): report is Report<Shadowed> => report.data.kind === "shadowed");
}
