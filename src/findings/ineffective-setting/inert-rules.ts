import path from "node:path";
import type { ResolvedConfig, ConfigWithOrigins } from "../../core/config/index.js";
import { packageBehindPlugin, type Rule } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { extensionsFollowedBy, type FollowedExtensions } from "../../core/knowledge/index.js";
import { enabledIn, readSome, realFilesOf } from "../../core/rules/index.js";
import { isOn, unique } from "../../core/util/index.js";
import type { IneffectiveSetting } from "./setting.js";

const MODULE = /(?<!\.d)\.(?:[cm]?[jt]sx?)$/u;
const OWN_IMPORT = /\bfrom ["']\./u;
const MOST_READ = 10;

function unfollowedIn(
  files: readonly string[],
  { opened }: ResolvedConfig,
  { inSettings }: FollowedExtensions,
): string[] {
  const followed = inSettings(opened.setupFor(files[0] ?? "")?.settings ?? {});
  return files.filter((file) => MODULE.test(file) && !followed.includes(path.extname(file)));
}

function findOfRule(
  rule: Rule,
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<IneffectiveSetting>[] {
  const { config, origins } = configWithOrigins;
  const need = extensionsFollowedBy(rule);
  if (!need || !rule.home) return [];
  if (packageBehindPlugin(rule.plugin ?? "", rule.home, config.opened.source.directory)?.name !== need.package)
    return [];
  const unfollowed = [...realFilesOf(config, configs)]
    .filter(([scope]) => isOn(config.valueIn(scope, rule.id)))
    .map(([scope, files]) => ({ scope, files: unfollowedIn(files, config, need) }))
    .filter(({ files }) => files.length > 0);
  const files = unfollowed.flatMap((each) => each.files);
  // One file of its kind, such as a tool's config, is in no circle.
  const file =
    files.length > 1 ? readSome(files, MOST_READ).find(({ text }) => OWN_IMPORT.test(text))?.file : undefined;
  const setting = unfollowed[0] && config.settingsIn(unfollowed[0].scope, rule.id).at(-1);
  if (file === undefined || !setting) return [];
  return [
    {
      config,
      rule: rule.id,
      origin: origins.setting(setting),
      data: {
        why: "inert",
        extensions: unique(files.map((each) => path.extname(each))).sort(),
        files: files.length,
        file,
        advice: need.advice,
      },
    },
  ];
}

/** Finds the rules that are on, and pass over the project's files for want of a setting. */
export function findInertRules(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<IneffectiveSetting>[] {
  return enabledIn(configWithOrigins.config).flatMap((rule) => findOfRule(rule, configWithOrigins, configs));
}
