import {
  isIgnored,
  isKept,
  matchesSelector,
  servesOthers,
  type Computed,
  type ConfigWithOrigins,
  type Member,
  type Origins,
  type ResolvedConfig,
  type Setting,
  type SettingOrigin,
} from "../config/index.js";
import { isHandedOver } from "../oxlint/index.js";
import { cached, mergeRuleValues, uniqueBy, type Context, type RuleValue } from "../util/index.js";
import { showsEveryValue, UNCERTAINTY_MESSAGES, type Uncertainty } from "./uncertainty.js";

/** What would be deleted: a key in a file, which several layers and configs may share, or a computed setting. */
export type RemovableSetting = Member | Computed;

export interface SettingUse extends ConfigWithOrigins {
  setting: Setting;
}

/** Who wrote something, and where. */
export type Origin = Pick<SettingOrigin, "own" | "package" | "file" | "member" | "kept">;

export const UNKNOWABLE = Symbol("unknowable");
export type ValueLeft = RuleValue | undefined | typeof UNKNOWABLE;

export function isMember(handle: RemovableSetting): handle is Member {
  return "keySpan" in handle;
}

export function removableOf(setting: Setting, origins: Origins): RemovableSetting {
  return origins.setting(setting).member ?? origins.computed(setting);
}

export function originOfRemovable(handle: RemovableSetting, { setting, origins }: SettingUse): Origin {
  return isMember(handle)
    ? { own: true, package: null, file: handle.parent.source.path, member: handle }
    : origins.setting(setting);
}

/** Deleting a key can uncover what a spread or an earlier key put into the same layer. */
export function layerValueWithout(
  setting: Setting,
  origins: Origins,
  removed: ReadonlySet<RemovableSetting>,
): ValueLeft {
  if (!removed.has(removableOf(setting, origins))) return setting.value;
  const write = origins.setting(setting).beneath.findLast(({ member }) => !member || !removed.has(member));
  return write && (write.value ?? UNKNOWABLE);
}

export function valueWithout(
  settings: readonly Setting[],
  origins: Origins,
  removed: ReadonlySet<RemovableSetting>,
): ValueLeft {
  const values: RuleValue[] = [];
  for (const setting of settings) {
    const value = layerValueWithout(setting, origins, removed);
    if (value === UNKNOWABLE) return value;
    if (value) values.push(value);
  }
  return mergeRuleValues(values);
}

const MOST_FUNCTIONS = 6;

/** Why it is not known in which stacks a rule's settings are. */
function doubtAboutStacks(rule: string, config: ResolvedConfig): Uncertainty | undefined {
  if (config.settingsOf(rule).filter(({ layer }) => layer.selector.opaque).length > MOST_FUNCTIONS) return "function";
  if (config.hidesOverlapsOf(rule)) return "function";
  return config.examineRules(rule) === "some" ? "overlaps" : undefined;
}

/** Says of which rules no setting can be called needless. `needsValues`: a change must be known whole, and not only seen. */
export function noteUnjudged(
  handles: ReadonlyMap<RemovableSetting, SettingUse[]>,
  needsValues: boolean,
  context: Context,
): void {
  for (const { config, setting } of [...handles.values()].flat()) {
    const lacksValues = needsValues && !showsEveryValue([setting.rule], config);
    const uncertainty = doubtAboutStacks(setting.rule, config) ?? (lacksValues ? "overlaps" : undefined);
    if (uncertainty)
      context.note(
        `${config.name}: no setting of ${setting.rule} is judged needless, since ${UNCERTAINTY_MESSAGES[uncertainty]}.`,
      );
  }
}

/** A function in `files` may make ESLint lint a path that no glob does. */
function stacksOfUnclaimed(settings: readonly Setting[], { layers, opened, unlinted }: ResolvedConfig): Setting[][] {
  if (!layers.some(({ selector, data }) => selector.opaque && data.files !== undefined)) return [];
  const paths = unlinted.filter((file) => !isIgnored(opened.ignores, file));
  const stacks = paths.map((file) => settings.filter(({ layer }) => matchesSelector(layer.selector, file)));
  return uniqueBy(stacks, (stack) => stack.map(({ layer }) => layer.index).join());
}

/** Every stack that a setting can be in. A layer whose `files` is a function may or may not be in each. `undefined` if they cannot be known. */
export function possibleStacks({ config, origins, setting }: SettingUse): (readonly Setting[])[] | undefined {
  const all = config.settingsOf(setting.rule);
  const uncertain = all.filter(({ layer }) => layer.selector.opaque);
  // Under a condition, a setting is only today's.
  if (doubtAboutStacks(setting.rule, config) || all.some((each) => origins.isConditional(each))) return undefined;
  const known = [...config.stacksOf(setting.rule).map(({ settings }) => settings), ...stacksOfUnclaimed(all, config)];
  return uncertain
    .reduce(
      (stacks, maybe) =>
        stacks.flatMap((stack) => [
          stack.filter((each) => each !== maybe),
          all.filter((each) => each === maybe || stack.includes(each)),
        ]),
      known,
    )
    .filter((stack) => stack.includes(setting));
}

/** The project's own settings that are neither kept nor handed to oxlint, each with every place where it takes part. In merge order. */
export function ownRemovableSettings(configs: readonly ConfigWithOrigins[]): Map<RemovableSetting, SettingUse[]> {
  const shared = new Map<string, boolean>();
  const uses = new Map<RemovableSetting, SettingUse[]>();
  for (const { config, origins } of configs) {
    const settings = config.configured
      .filter((id) => !isHandedOver(id, config))
      .flatMap((id) => config.reachedSettingsOf(id));
    for (const setting of settings) {
      const { own, beneath, kept } = origins.setting(setting);
      if (kept) continue;
      const written = beneath.flatMap(({ member }) => (member && !isKept(member) ? member : []));
      for (const handle of own ? [...written, removableOf(setting, origins)] : written) {
        const path = isMember(handle) ? handle.parent.source.path : handle.file;
        if (!cached(shared, path, () => servesOthers(path, configs)))
          cached(uses, handle, () => []).push({ config, origins, setting });
      }
    }
  }
  return uses;
}
