import type { Setting } from "../../core/config/index.js";
import {
  defineFinding,
  inFiles,
  joinExtensions,
  onFiles,
  quote,
  where,
  type CheckedProject,
  type Problem,
  type Report,
} from "../../core/finding/index.js";
import { truncateList, type Context } from "../../core/util/index.js";
import { findShadowed } from "../shared/dead-settings.js";
import { findReplacedBans } from "./bans.js";
import type { LostSetting } from "./loss.js";
import { findUndonePresets } from "./presets.js";
import { findReplacedKeys } from "./spreads.js";

/** Finds what a spread, a later list or a later preset drops, unless `shadowed` reports it. */
function findLostSettings(project: CheckedProject): Report<LostSetting>[] {
  const { configs, context } = project;
  const resolvedConfigs = configs.map(({ config }) => config);
  const shadowedSettings = findShadowed(project);
  return configs.flatMap((configWithOrigins) => {
    const isShadowed = (setting: Setting): boolean => {
      const { member, file } = configWithOrigins.origins.setting(setting);
      return shadowedSettings.some(
        ({ rule, origin }) => rule === setting.rule && origin?.file === file && origin.member === member,
      );
    };
    return [
      ...findReplacedKeys(configWithOrigins, resolvedConfigs),
      ...findReplacedBans(configWithOrigins, resolvedConfigs, isShadowed),
      ...findUndonePresets(configWithOrigins, resolvedConfigs, context),
    ];
  });
}

const MOST_BANS = 10;

function describeLostSetting({ rule, affectedFiles, data }: Problem<LostSetting>, context: Context): string {
  const { what, names, from, checks = 0 } = data;
  const files = inFiles(joinExtensions(data.files));
  const verb = names.length === 1 ? "is" : "are";
  const source = where(from, context);
  const fileCount = affectedFiles ? onFiles(affectedFiles) : "";
  if (data.labels) {
    const [undone, later] = data.labels;
    return `${undone} turns off ${truncateList(names.map(quote))}, and ${later} (${source}) turns ${names.length === 1 ? "it" : "them"} on again${fileCount}. Put ${undone} after that.`;
  }
  const cost = fileCount && checks > 1 ? `: ${checks} rules never run${fileCount}` : "";
  if (what === "bans")
    return `${quote(rule)} replaces the whole list of ${source}, so ${truncateList(names.map(quote), MOST_BANS)} ${verb} allowed${files}. Repeat those entries here.`;
  return `This replaces the \`${what}\` from ${source} in the same object, so ${truncateList(names.map(quote))} ${verb} lost${files}${cost}. Spread the earlier \`${what}\` into the later, or make them two layers.`;
}

export const lostSetting = defineFinding<"lost-setting", LostSetting>({
  code: "lost-setting",
  severity: "warning",
  consequence: "unenforced",
  help: {
    cause: "A spread, a later list or a later preset drops settings.",
    fix: "Make two layers, which ESLint merges, or repeat the earlier entries in the later value.",
  },
  find: findLostSettings,
  message: describeLostSetting,
  fix: {
    describe: ({ data }, context) =>
      `Spread the \`rules\` from ${where(data.from, context)} into the later, which brings back ${truncateList(data.names.map(quote))}.`,
  },
});
