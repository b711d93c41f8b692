import path from "node:path";
import { ESLINTRC_NAMES, locationOf, type Location, type ConfigWithOrigins } from "../../core/config/index.js";
import { FLAT_NAMES } from "../../core/eslint/index.js";
import {
  originOfRemovable,
  removableOf,
  matchesAny,
  type RemovableSetting,
  type SettingUse,
} from "../../core/rules/index.js";
import { cached, groupBy, isInside, plural, type Context } from "../../core/util/index.js";
import { effectsOf } from "./effects.js";

/** An exception in a file that other configs use too. */
export interface Unjudged extends Location {
  rule: string;
}

function adviceOn(shown: string, { cwd, show }: Context): string {
  const file = path.resolve(cwd, shown);
  if (isInside(cwd, file)) return "";
  const isConfig = [...FLAT_NAMES, ...ESLINTRC_NAMES].some((name) => name === path.basename(file));
  const isAbove = isConfig && isInside(path.dirname(file), cwd);
  return ` Run prune from the root${isAbove ? ` (${show(path.dirname(file))})` : " of the workspace"}.`;
}

/** The project's exceptions that are not among those `judged`. Says where they are. */
export function findUnjudged(
  configs: readonly ConfigWithOrigins[],
  judged: ReadonlyMap<RemovableSetting, unknown>,
  exclude: readonly string[] | undefined,
  context: Context,
): Unjudged[] {
  const others = new Map<RemovableSetting, SettingUse[]>();
  for (const { config, origins } of configs) {
    for (const setting of config.configured.flatMap((id) => config.reachedSettingsOf(id))) {
      const { own, kept } = origins.setting(setting);
      const handle = own && !kept && !matchesAny(setting.rule, exclude) && removableOf(setting, origins);
      if (handle && !judged.has(handle)) cached(others, handle, () => []).push({ config, origins, setting });
    }
  }
  const unjudged = [...others].flatMap(([handle, uses]) => {
    const [use] = uses;
    if (!use || !effectsOf(handle, uses, new Set())?.length) return [];
    return [{ rule: use.setting.rule, ...locationOf(originOfRemovable(handle, use), context) }];
  });
  for (const [file, { length }] of groupBy(unjudged, (each) => each.file ?? "")) {
    const what = `${plural(length, "exception")} in ${file} ${length === 1 ? "was" : "were"} not judged`;
    context.note(`${what}, since that file also serves code that is not linted here.${adviceOn(file, context)}`);
  }
  return unjudged;
}
