import { basename } from "node:path";
import {
  isShareableConfig,
  type Member,
  type Origin,
  type Origins,
  type ResolvedConfig,
  type Setting,
  type Traced,
} from "../config/index.js";

import {
  cached,
  installedPackageOf,
  isInside,
  mergeRuleValues,
  nearestManifest,
  type RuleValue,
} from "../shared/index.js";

/** What would be deleted: a key in a file, which several layers and configs may share, or a computed setting. */
export type Handle = Member | Setting;

export interface Use extends Traced {
  setting: Setting;
}

/** Who wrote something, and where. */
export type Author = Pick<Origin, "own" | "package" | "file" | "member">;

export const UNKNOWABLE = Symbol("unknowable");
export type Outcome = RuleValue | undefined | typeof UNKNOWABLE;

export function isMember(handle: Handle): handle is Member {
  return "keySpan" in handle;
}

export function handleOf(setting: Setting, origins: Origins): Handle {
  return origins.setting(setting).member ?? setting;
}

export function authorOf(handle: Handle, { setting, origins }: Use): Author {
  return isMember(handle)
    ? { own: true, package: null, file: handle.parent.source.path, member: handle }
    : origins.setting(setting);
}

/** Deleting a key can uncover what a spread or an earlier key put into the same layer. */
export function layerValueWithout(setting: Setting, origins: Origins, removed: ReadonlySet<Handle>): Outcome {
  if (!removed.has(handleOf(setting, origins))) return setting.value;
  const write = origins.setting(setting).beneath.findLast(({ member }) => !member || !removed.has(member));
  return write && (write.value ?? UNKNOWABLE);
}

export function valueWithout(settings: readonly Setting[], origins: Origins, removed: ReadonlySet<Handle>): Outcome {
  const values: RuleValue[] = [];
  for (const setting of settings) {
    const value = layerValueWithout(setting, origins, removed);
    if (value === UNKNOWABLE) return value;
    if (value) values.push(value);
  }
  return mergeRuleValues(values);
}

const MOST_FUNCTIONS = 6;

/** Every stack that a setting can be in. A layer whose `files` is a function may or may not be in each. `undefined` if they cannot be known. */
export function possibleStacks({ config, origins, setting }: Use): (readonly Setting[])[] | undefined {
  const all = config.settingsOf(setting.rule);
  const uncertain = all.filter(({ layer }) => layer.selector.opaque);
  // Under a condition, a setting is only today's.
  if (uncertain.length > MOST_FUNCTIONS || all.some((each) => origins.isConditional(each))) return undefined;
  const known = config.stacksOf(setting.rule).map(({ settings }) => settings);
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

/** Whether a file can serve configs that are not in this audit, so that nothing in it can be called needless. */
export function servesOthers(file: string, configs: readonly ResolvedConfig[]): boolean {
  const sources = configs.map(({ opened }) => opened.source);
  if (sources.some((source) => source.file === file)) return false;
  const manifest = nearestManifest(file);
  const isPublished =
    manifest !== undefined &&
    isShareableConfig(manifest) &&
    sources.every((source) => /^(?:\.eslintrc|eslint\.config)/u.test(basename(source.file)));
  return (
    isPublished || !sources.some(({ directory }) => isInside(directory, file) || installedPackageOf(file) !== null)
  );
}

/** The project's own settings, each with every place where it takes part. In merge order. */
export function ownHandles(audited: readonly Traced[]): Map<Handle, Use[]> {
  const configs = audited.map(({ config }) => config);
  const shared = new Map<string, boolean>();
  const uses = new Map<Handle, Use[]>();
  for (const { config, origins } of audited) {
    const settings = config.configured
      .flatMap((id) => config.settingsOf(id))
      .filter(({ layer }) => config.reached.has(layer));
    for (const setting of settings) {
      const { own, file, member, beneath } = origins.setting(setting);
      const written = beneath.flatMap((write) => write.member ?? []);
      for (const handle of own ? [...written, member ?? setting] : written) {
        const path = isMember(handle) ? handle.parent.source.path : (file ?? config.opened.source.file);
        if (!cached(shared, path, () => servesOthers(path, configs)))
          cached(uses, handle, () => []).push({ config, origins, setting });
      }
    }
  }
  return uses;
}
