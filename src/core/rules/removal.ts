import {
  isIgnored,
  isKept,
  matchesSelector,
  servesOthers,
  type Computed,
  type Member,
  type Origin,
  type Origins,
  type ResolvedConfig,
  type Setting,
  type Traced,
} from "../config/index.js";
import { isHandedOver } from "../oxlint/index.js";
import { cached, mergeRuleValues, uniqueBy, type Context, type RuleValue } from "../util/index.js";
import { DOUBTS, showsEveryValue, type Doubt } from "./doubt.js";

/** What would be deleted: a key in a file, which several layers and configs may share, or a computed setting. */
export type Handle = Member | Computed;

export interface Use extends Traced {
  setting: Setting;
}

/** Who wrote something, and where. */
export type Author = Pick<Origin, "own" | "package" | "file" | "member" | "kept">;

export const UNKNOWABLE = Symbol("unknowable");
export type ValueLeft = RuleValue | undefined | typeof UNKNOWABLE;

export function isMember(handle: Handle): handle is Member {
  return "keySpan" in handle;
}

export function handleOf(setting: Setting, origins: Origins): Handle {
  return origins.setting(setting).member ?? origins.computed(setting);
}

export function authorOf(handle: Handle, { setting, origins }: Use): Author {
  return isMember(handle)
    ? { own: true, package: null, file: handle.parent.source.path, member: handle }
    : origins.setting(setting);
}

/** Deleting a key can uncover what a spread or an earlier key put into the same layer. */
export function layerValueWithout(setting: Setting, origins: Origins, removed: ReadonlySet<Handle>): ValueLeft {
  if (!removed.has(handleOf(setting, origins))) return setting.value;
  const write = origins.setting(setting).beneath.findLast(({ member }) => !member || !removed.has(member));
  return write && (write.value ?? UNKNOWABLE);
}

export function valueWithout(settings: readonly Setting[], origins: Origins, removed: ReadonlySet<Handle>): ValueLeft {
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
function doubtAboutStacks(rule: string, config: ResolvedConfig): Doubt | undefined {
  if (config.settingsOf(rule).filter(({ layer }) => layer.selector.opaque).length > MOST_FUNCTIONS) return "function";
  if (config.hidesOverlapsOf(rule)) return "function";
  return config.examineRules(rule) === "some" ? "overlaps" : undefined;
}

/** Says of which rules no setting can be called needless. `needsValues`: a change must be known whole, and not only seen. */
export function noteUnjudged(handles: ReadonlyMap<Handle, Use[]>, needsValues: boolean, context: Context): void {
  for (const { config, setting } of [...handles.values()].flat()) {
    const lacksValues = needsValues && !showsEveryValue([setting.rule], config);
    const doubt = doubtAboutStacks(setting.rule, config) ?? (lacksValues ? "overlaps" : undefined);
    if (doubt)
      context.note(`${config.name}: no setting of ${setting.rule} is judged needless, since ${DOUBTS[doubt]}.`);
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
export function possibleStacks({ config, origins, setting }: Use): (readonly Setting[])[] | undefined {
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
export function ownHandles(audited: readonly Traced[]): Map<Handle, Use[]> {
  const shared = new Map<string, boolean>();
  const uses = new Map<Handle, Use[]>();
  for (const { config, origins } of audited) {
    const settings = config.configured
      .filter((id) => !isHandedOver(id, config))
      .flatMap((id) => config.reachedSettingsOf(id));
    for (const setting of settings) {
      const { own, beneath, kept } = origins.setting(setting);
      if (kept) continue;
      const written = beneath.flatMap(({ member }) => (member && !isKept(member) ? member : []));
      for (const handle of own ? [...written, handleOf(setting, origins)] : written) {
        const path = isMember(handle) ? handle.parent.source.path : handle.file;
        if (!cached(shared, path, () => servesOthers(path, audited)))
          cached(uses, handle, () => []).push({ config, origins, setting });
      }
    }
  }
  return uses;
}
