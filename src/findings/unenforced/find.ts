// A rule that eslint-plugin-oxlint turns off is meant to be oxlint's. These are the files on which it is nobody's.
import {
  isIgnored,
  isLintedAmong,
  type ResolvedConfig,
  type Setting,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { universalGlobsOf, type Layer, type Rule } from "../../core/eslint/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import { findOxlint, isForOxlint, isHandOver, oxlintOrNote, type Oxlint } from "../../core/oxlint/index.js";
import { filesBelow, gitIgnoresIn, isPickedUp, listIfReadable } from "../../core/project/index.js";
import { originOfKey, compareValues, realFilesOf } from "../../core/rules/index.js";
import {
  cached,
  groupBy,
  isOn,
  mergeRuleValues,
  relativePath,
  truncateList,
  strictness,
  unique,
  type Context,
  type RuleValue,
} from "../../core/util/index.js";
import type { RuleGap, Unenforced, WholeGap } from "./gap.js";

/** What ESLint would run on some files, were it not handed over. */
interface Handed {
  rule: Rule;
  setting: Setting;
  wanted: RuleValue;
  /** Those of one scope. */
  files: string[];
}

function handedOverIn(layers: readonly Layer[], config: ResolvedConfig, configs: readonly ResolvedConfig[]): Handed[] {
  const ids = unique(layers.flatMap(({ rules }) => Object.keys(rules)));
  return [...realFilesOf(config, configs)].flatMap(([scope, all]) => {
    const files = scope.language === undefined ? all.filter(isForOxlint) : [];
    return ids.flatMap((id) => {
      const stack = config.settingsIn(scope, id);
      const own = stack.filter(({ layer }) => !layers.includes(layer));
      const [setting, wanted, rule] = [own.at(-1), mergeRuleValues(own.map(({ value }) => value)), scope.rule(id)];
      return files.length > 0 && setting && setting !== stack.at(-1) && isOn(wanted) && rule
        ? { rule, setting, wanted, files }
        : [];
    });
  });
}

/** `unknown` where the options differ, and it is not known which ask for more. */
function gapOf(
  { rule, wanted }: Handed,
  file: string,
  oxlint: Oxlint,
  { eslint }: ResolvedConfig,
): RuleGap | "unknown" | undefined {
  const handling = oxlint.handling(rule.id, file);
  if (handling.why === "skips") return undefined;
  if (handling.why !== "runs") return handling;
  const { place, value } = handling;
  const { direction, basis } = compareValues(rule, { ...value, severity: wanted.severity }, wanted, eslint);
  if (direction === "laxer" && basis === "stated") return { why: "laxer", place, value, wanted };
  if (strictness(value.severity) < strictness(wanted.severity)) return { why: "milder", place };
  if (direction === "same") return undefined;
  const reversed = compareValues(rule, wanted, { ...value, severity: wanted.severity }, eslint);
  return reversed.direction === "laxer" ? undefined : "unknown";
}

function gapsOfRules(
  handed: readonly Handed[],
  oxlint: Oxlint,
  { config, origins }: ConfigWithOrigins,
  context: Context,
): Report<Unenforced>[] {
  const unknown = new Set<string>();
  const kinds = new Map<readonly string[], string[][]>();
  const gaps = handed.flatMap((each) => {
    const alike = cached(kinds, each.files, () => [
      ...groupBy(
        each.files.filter((file) => oxlint.lints(file)),
        (file) => oxlint.kindOf(file),
      ).values(),
    ]);
    return alike.flatMap((files) => {
      const gap = gapOf(each, files[0] ?? "", oxlint, config);
      if (gap === "unknown") unknown.add(each.rule.id);
      return gap === undefined || gap === "unknown" ? [] : { ...each, gap, files };
    });
  });
  if (unknown.size > 0)
    context.note(
      `oxlint has other options for ${truncateList([...unknown])}. It is not known whether they ask for less.`,
    );
  const keyOf = ({ rule, setting, gap: { why, place } }: (typeof gaps)[number]): string =>
    JSON.stringify([rule.id, setting.layer.index, why, place.file, place.member?.start]);
  return [...groupBy(gaps, keyOf).values()].flatMap((alike) =>
    alike.slice(0, 1).map(({ rule, setting, gap }): Report<Unenforced> => ({
      config,
      rule: rule.id,
      origin: origins.setting(setting),
      data: { gap, files: alike.flatMap(({ files }) => files).sort() },
    })),
  );
}

/** The plugin copies oxlint's `ignorePatterns` into a global ignore. What git ignores is no loss. */
function filesTakenFromEslint(layers: readonly Layer[], { opened, layers: all, eslint }: ResolvedConfig): string[] {
  const { directory } = opened.source;
  const copied = opened.ignores.filter((clause) => layers.some(({ selector }) => selector.clauses.includes(clause)));
  if (copied.length === 0) return [];
  const others = opened.ignores.filter((clause) => !copied.includes(clause));
  const gitIgnores = gitIgnoresIn(directory);
  const enters = (folder: string): boolean =>
    !gitIgnores(folder) && !isIgnored(others, `${relativePath(directory, folder)}/`);
  const dialect = { format: opened.format, universal: universalGlobsOf(eslint) };
  const selectors = all.map(({ selector }) => selector);
  const claims = (file: string): boolean => isLintedAmong(selectors, dialect, relativePath(directory, file));
  return filesBelow(directory, { enters, read: listIfReadable }).filter((file) => {
    const way = relativePath(directory, file);
    const isTaken = isForOxlint(file) && isIgnored(opened.ignores, way) && !isIgnored(others, way);
    return isTaken && !gitIgnores(file) && isPickedUp({ ...opened, claims }, file);
  });
}

function findInConfig(
  layers: readonly Layer[],
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  context: Context,
): Report<Unenforced>[] {
  const { config } = configWithOrigins;
  const handed = handedOverIn(layers, config, configs);
  const [first] = layers;
  if (!first || handed.length === 0) return [];
  const whole = (why: WholeGap["why"], files: string[], some = handed): Report<Unenforced>[] => {
    const gap = { why, rules: unique(some.map(({ rule }) => rule.id)).length };
    return files.length === 0
      ? []
      : [{ config, origin: originOfKey(first, configWithOrigins), data: { gap, files: files.sort() } }];
  };
  const files = unique(unique(handed.map((each) => each.files)).flat());
  const oxlint = findOxlint(config.opened.source.directory, context);
  if (!oxlint?.isRun) return whole(oxlint ? "not-run" : "not-installed", files);
  const isSkipped = (file: string): boolean => !oxlint.lints(file);
  return [
    ...whole(
      "skips",
      files.filter(isSkipped),
      handed.filter((each) => each.files.some(isSkipped)),
    ),
    ...whole("ignored", filesTakenFromEslint(layers, config).filter(isSkipped)),
    ...gapsOfRules(handed, oxlint, configWithOrigins, context),
  ];
}

export function findUnenforced({ configs, context }: CheckedProject): Report<Unenforced>[] {
  const resolvedConfigs = configs.map(({ config }) => config);
  return configs.flatMap((configWithOrigins) => {
    const layers = configWithOrigins.config.layers.filter(isHandOver);
    return (
      (layers.length > 0 &&
        oxlintOrNote(() => findInConfig(layers, configWithOrigins, resolvedConfigs, context), context)) ||
      []
    );
  });
}
