import path from "node:path";
import {
  causeOf,
  isEslintrcShaped,
  layerLabel,
  lintedFilesByScope,
  type ConfigWithOrigins,
  type ResolvedConfig,
} from "../../core/config/index.js";
import {
  packageBehindPlugin,
  readsEslintrc,
  type Layer,
  type PackageVersion,
  type Rule,
} from "../../core/eslint/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import { adviceFor } from "../../core/knowledge/index.js";
import { RuleProber } from "../../core/lint/index.js";
import { lintPlanOf } from "../../core/project/index.js";
import {
  isPreset,
  isSurelyLinted,
  labelAsWritten,
  originOfKey,
  realFilesOf,
  WHOLE_CONFIG,
  type Origin,
} from "../../core/rules/index.js";
import {
  fingerprint,
  firstLineOf,
  groupBy,
  installCommand,
  isText,
  once,
  toArray,
  type Context,
} from "../../core/util/index.js";
import { findInCommands } from "./commands.js";
import type { CannotLint, Found, LintFailure } from "./failure.js";
import { Probed } from "./probed.js";
import { findRivalRoots } from "./rival-roots.js";
import { RuleSearch, type Throw, type UnloadedResolver } from "./throwing-rules.js";
import { findUntypable } from "./typed-files.js";
import { findUnparsed } from "./unparsed.js";

function authorOfLayer(layer: Layer, { origins }: ConfigWithOrigins): Origin {
  const { own, package: owner, file, object } = origins.layer(layer);
  return { own, package: owner, file, member: object?.members[0], kept: origins.isKept(layer) };
}

function unreadFormat({ opened: { source, format }, eslint }: ResolvedConfig, context: Context): Found[] {
  const reads = format === "eslintrc" && source.cascade ? readsEslintrc(eslint, source.invocation) : "yes";
  if (reads === "yes") return [];
  if (reads === "if told" && lintPlanOf(source.directory, context).readsEslintrc()) return [];
  return [{ failure: { why: "eslintrc", version: eslint.version, canBeTold: reads === "if told" } }];
}

/** A preset's user may flatten it or call it. ESLint does neither with its own config file. */
function faultsOfExport({ config, origins }: ConfigWithOrigins): Found[] {
  if (isPreset(config) || config.opened.source.export !== undefined) return [];
  if (config.opened.exported === "function") return [{ failure: { why: "function" } }];
  return origins.nestedLists.map((member) => ({
    failure: { why: "nested-list" },
    origin: { ...WHOLE_CONFIG, member },
    unspread: member,
  }));
}

function eslintrcLayer(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): Found {
  const { config, origins } = configWithOrigins;
  const { object, entry } = origins.layer(layer);
  const spreads = object?.members.filter(({ isSpread }) => isSpread);
  const [twin] = (spreads ?? toArray(entry)).flatMap((item) => origins.flatTwinOf(item) ?? []);
  return {
    failure: {
      why: "eslintrc-layer",
      label: labelAsWritten(layer, configWithOrigins, context),
      twin,
      package: origins.layer(layer).package,
      isOwn: spreads?.length === 0,
    },
    origin: originOfKey(layer, configWithOrigins),
    scopes: config.scopes.filter((scope) => scope.has(layer)),
  };
}

async function refusals(configWithOrigins: ConfigWithOrigins, context: Context): Promise<Found[]> {
  const { config } = configWithOrigins;
  const legacy = [...config.reached].filter(({ data }) => isEslintrcShaped(data));
  const found = legacy.map((layer) => eslintrcLayer(layer, configWithOrigins, context));
  for (const { refusal, scopes } of config.refused) {
    if (scopes.every((scope) => legacy.some((layer) => scope.has(layer)))) continue;
    const layers = refusal.culprits().flatMap((index) => config.layers[index] ?? []);
    const culprits = layers.map((layer) => ({
      label: layerLabel(layer, configWithOrigins, context),
      origin: authorOfLayer(layer, configWithOrigins),
    }));
    const cause = await causeOf(refusal.error, config.opened.source, context);
    const { origin } = culprits.findLast((each) => each.origin.own) ?? {};
    found.push({ failure: { why: "refused", cause, culprits }, origin, scopes });
  }
  return found;
}

function packageOfRule({ plugin, home }: Rule, { eslint, opened }: ResolvedConfig): PackageVersion | undefined {
  if (plugin === null || !home) return { name: "eslint", version: eslint.version };
  return packageBehindPlugin(plugin, home, opened.source.directory);
}

function obstacleOf({ rule, error, lacksTypes, scopes }: Throw, config: ResolvedConfig): LintFailure {
  const message = firstLineOf(error)
    .replace(/^Error while loading rule '.*?': /u, "")
    .slice(0, 200);
  if (!rule) return { why: "refused", cause: message, culprits: [] };
  const from = packageOfRule(rule, config);
  const language = scopes[0]?.language;
  if (lacksTypes) return { why: "types", from };
  if (language !== undefined && !rule.home?.languages) return { why: "language", from, language };
  return { why: "throws", from, message, advice: adviceFor(rule, message) };
}

function throwingRules(found: readonly Throw[], { config, origins }: ConfigWithOrigins): Found[] {
  const throws = found.map((each) => ({ ...each, failure: obstacleOf(each, config) }));
  const alike = groupBy(throws, ({ rule, setting, failure }) =>
    JSON.stringify([rule?.id, setting?.layer.index, failure]),
  );
  return [...alike.values()].flatMap((group) =>
    group.slice(0, 1).map(({ rule, setting, failure }) => ({
      failure,
      rule: rule?.id,
      origin: setting && origins.setting(setting),
      scopes: group.flatMap(({ scopes }) => scopes),
      example: group.map(({ file }) => file).find(isText),
    })),
  );
}

async function unloadedResolver(resolver: UnloadedResolver, configWithOrigins: ConfigWithOrigins): Promise<Found> {
  const { name, file, scope } = resolver;
  const keyIn = ({ setup: { settings } }: Layer): string | undefined =>
    Object.keys(settings).find((key) => key.includes("resolver") && fingerprint(settings[key]).includes(`"${name}"`));
  const layer = scope.layers.findLast(keyIn);
  const install = await installCommand([resolver.package], configWithOrigins.config.opened.source.directory);
  return {
    failure: { why: "resolver", name, install },
    origin: layer && originOfKey(layer, configWithOrigins, "settings", keyIn(layer) ?? ""),
    scopes: [scope],
    seenOn: [file],
  };
}

/** What shows once ESLint gets to the files. */
async function findInFiles(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  probed: Probed,
  context: Context,
): Promise<Found[]> {
  const { config } = configWithOrigins;
  const refused = config.refused.flatMap(({ scopes }) => scopes);
  const files = new Map([...realFilesOf(config, configs)].filter(([scope]) => !refused.includes(scope)));
  const prober = once(() => new RuleProber(config.opened));
  const found = [
    ...findUnparsed(configWithOrigins, files, prober, probed, context),
    ...findUntypable(configWithOrigins, files, context),
    ...findRivalRoots(configWithOrigins, files, configs),
  ];
  const { throws, resolvers } = new RuleSearch(config, files, prober, probed);
  for (const resolver of resolvers) found.push(await unloadedResolver(resolver, configWithOrigins));
  return [...found, ...throwingRules(throws, configWithOrigins)];
}

/** `eslint .` fails where all is ignored. A config that ignores a plain file at its top may do that. */
function ignoresEverything(config: ResolvedConfig, configs: readonly ResolvedConfig[]): boolean {
  const { source, format } = config.opened;
  if (configs.length > 1 || isPreset(config) || config.opened.ignores.length === 0) return false;
  if (format === "flat" && !config.opened.ignoresFile(source.file)) return false;
  if (!config.opened.ignoresFile(`${source.directory}/file.js`)) return false;
  return lintedFilesByScope(config, configs).size === 0;
}

async function findObstacles(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  probed: Probed,
  context: Context,
): Promise<Found[]> {
  const { config } = configWithOrigins;
  const { source, format } = config.opened;
  const found = [
    ...unreadFormat(config, context),
    ...faultsOfExport(configWithOrigins),
    ...(await refusals(configWithOrigins, context)),
  ];
  found.push(...findInCommands(config, configs, context));
  if (ignoresEverything(config, configs)) found.push({ failure: { why: "all-ignored" } });
  // With an ESLint that reads no such config, nothing can be said about how it would run it.
  if (format === "eslintrc" && readsEslintrc(config.eslint, source.invocation) === "no") return found;
  const fault = config.refused.length === 0 ? config.opened.fault() : undefined;
  if (fault === undefined) return [...found, ...(await findInFiles(configWithOrigins, configs, probed, context))];
  return [...found, { failure: { why: "refused", cause: await causeOf(fault, source, context), culprits: [] } }];
}

function toReport(
  found: Found,
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  context: Context,
): Report<CannotLint> {
  const { failure, origin = WHOLE_CONFIG, rule = null, scopes, seenOn, sparesLint, unspread } = found;
  const ofScopes = scopes?.map((scope) => lintedFilesByScope(config, configs).get(scope)?.[0]).find(isText);
  const linted = seenOn?.find((file) => isSurelyLinted(file, config, configs));
  const example =
    linted ?? seenOn?.[0] ?? found.example ?? (ofScopes && path.join(config.opened.source.directory, ofScopes));
  const isMet = seenOn ? linted !== undefined : !scopes || ofScopes !== undefined;
  return {
    config,
    rule,
    origin,
    repairs: unspread ? [{ member: unspread, spread: true }] : [],
    data: {
      failure,
      files: config.describe(scopes ?? config.scopes),
      example: example && context.show(example),
      stopsToday: isMet && !sparesLint,
    },
  };
}

/** Finds what stops ESLint, or would on a file of some scope. */
export async function findCannotLint({ configs, context }: CheckedProject): Promise<Report<CannotLint>[]> {
  const resolvedConfigs = configs.map(({ config }) => config);
  const problems: Report<CannotLint>[] = [];
  const probed = new Probed();
  for (const configWithOrigins of configs)
    for (const found of await findObstacles(configWithOrigins, resolvedConfigs, probed, context))
      problems.push(toReport(found, configWithOrigins.config, resolvedConfigs, context));
  return problems;
}
