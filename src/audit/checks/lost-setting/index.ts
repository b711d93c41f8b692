import type { Setting, Traced } from "../../../config/index.js";
import type { Context } from "../../../shared/index.js";
import type { Problem } from "../problem.js";
import { findReplacedBans } from "./bans.js";
import { findUndonePresets } from "./presets.js";
import { findReplacedKeys } from "./spreads.js";

/** Finds what a spread, a later list or a later preset drops. `dead` are the findings of `shadowed`, which are not repeated. */
export function findLostSettings(audited: readonly Traced[], dead: readonly Problem[], context: Context): Problem[] {
  const configs = audited.map(({ config }) => config);
  const problems: Problem[] = [];
  for (const traced of audited) {
    const isShadowed = (setting: Setting): boolean => {
      const { member, file } = traced.origins.setting(setting);
      return dead.some(
        ({ code, rule, author }) =>
          code === "shadowed" && rule === setting.rule && author.member === member && author.file === file,
      );
    };
    problems.push(
      ...findReplacedKeys(traced, configs),
      ...findReplacedBans(traced, configs, isShadowed),
      ...findUndonePresets(traced, configs, context),
    );
  }
  return problems;
}
