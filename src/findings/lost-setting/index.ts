// Reports settings that are dropped by accident: by a key after a spread, a later list of bans or a later preset.
import type { Setting } from "../../core/config/index.js";
import {
  defineFinding,
  forFilesPhrase,
  joinExtensions,
  onFiles,
  quote,
  originPhrase,
  type CheckedProject,
  type Problem,
  type Report,
} from "../../core/finding/index.js";
import { truncateList, type Context } from "../../core/util/index.js";
import { conflict } from "../conflict/index.js";
import { findShadowed } from "../shared/dead-settings.js";
import { findReplacedBans, type ReplacedBans } from "./bans.js";
import { findUndonePresets, type UndonePreset } from "./presets.js";
import { findReplacedKeys, type ReplacedKey } from "./spreads.js";
import { verifyRestoredRules } from "./verify.js";

type LostSetting = ReplacedKey | ReplacedBans | UndonePreset;

const MAX_LISTED_BANS = 10;
const MAX_LISTED_RULES = 20;

function findLostSettings(project: CheckedProject): Report<LostSetting>[] {
  const { configs, context } = project;
  const resolvedConfigs = configs.map(({ config }) => config);
  const shadowedSettings = findShadowed(project);
  return configs.flatMap((configWithOrigins): Report<LostSetting>[] => {
    // A list of bans that is replaced for every file is left to the `shadowed` finding.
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

function describeLostSetting({ rule, affectedFiles, data }: Problem<LostSetting>, context: Context): string {
  const names = data.names.map(quote);
  const isSingular = names.length === 1;
  const source = originPhrase(data.from, context);
  const onAffectedFiles = affectedFiles ? onFiles(affectedFiles) : "";
  if (data.what === "preset") {
    const [undone, later] = data.labels;
    return `${undone} turns off ${truncateList(names, MAX_LISTED_RULES)}, and ${later} (${source}) turns ${isSingular ? "it" : "them"} on again${onAffectedFiles}. Swap the two, so that ${undone} comes later.`;
  }

  const verb = isSingular ? "is" : "are";
  const forFiles = forFilesPhrase(joinExtensions(data.files));
  if (data.what === "bans")
    return `This setting of ${quote(rule)} replaces the whole list from ${source}, so ${truncateList(names, MAX_LISTED_BANS)} ${verb} allowed${forFiles}. Repeat those entries here.`;
  const { what: key, lostRuleCount } = data;
  const impact = onAffectedFiles && lostRuleCount > 1 ? `: ${lostRuleCount} rules never run${onAffectedFiles}` : "";
  return `This replaces the \`${key}\` from ${source} in the same object, so ${truncateList(names)} ${verb} lost${forFiles}${impact}. Spread the earlier \`${key}\` into this one, or use two config objects.`;
}

export const lostSetting = defineFinding<"lost-setting", LostSetting>({
  code: "lost-setting",
  severity: "warning",
  consequence: "unenforced",
  help: {
    cause:
      "Settings are overwritten by accident: by a key after a spread, a later list of restrictions or a later preset.",
    fix: "Use two config objects, which ESLint merges, or repeat the earlier entries in the later value.",
  },
  find: findLostSettings,
  message: describeLostSetting,
  merge: {
    resolves: ({ config, data }, other) =>
      data.what === "preset" &&
      conflict.is(other) &&
      other.config === config &&
      "extension" in other.data &&
      data.names.includes(other.rule ?? ""),
  },
  fix: {
    verify: verifyRestoredRules,
    describe: ({ data }, context) =>
      `Spread the \`rules\` from ${originPhrase(data.from, context)} into the later \`rules\`, which restores ${truncateList(data.names.map(quote))}.`,
  },
});
