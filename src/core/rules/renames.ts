import {
  isKept,
  PublishedFiles,
  type ConfigWithOrigins,
  type Member,
  type ResolvedConfig,
  type Scope,
  type Setting,
} from "../config/index.js";
import { declaredOxlint } from "../oxlint/index.js";
import {
  fingerprint,
  installedPackageOf,
  isOn,
  mergeRuleValues,
  unique,
  unlessThrown,
  type RuleValue,
} from "../util/index.js";
import { optionEdits, type OptionEdit } from "./option-edits.js";
import { hindranceOfPeers } from "./peer-ranges.js";
import { pluginSites } from "./plugin-sites.js";
import { layerValueWithout, removableOf, UNKNOWABLE, valueWithout, type RemovableSetting } from "./removal.js";
import { loadedRule } from "./runnable.js";
import { successorIn, type RenameBlocker, type Successor } from "./successors.js";
import { findLostChecks, type LostChecks } from "./superseded.js";
import { findUncertainty } from "./uncertainty.js";

/** The renaming of one deprecated rule. All own settings go together, so that an override goes on overriding. */
export interface Rename {
  from: string;
  /** The configs that share the keys. */
  configs: ConfigWithOrigins[];
  successors: Map<ResolvedConfig, Successor>;
  /** What each own setting becomes. */
  values: Map<Setting, RuleValue>;
  keys: Map<Member, { to: string; isOn: boolean; edits: OptionEdit[] }>;
  blocker?: RenameBlocker;
}

function ownSettings(id: string, { config, origins }: ConfigWithOrigins): Setting[] {
  return config.reachedSettingsOf(id).filter((setting) => origins.setting(setting).own);
}

function ownMembers(id: string, configWithOrigins: ConfigWithOrigins): Member[] {
  return ownSettings(id, configWithOrigins).flatMap(
    (setting) => configWithOrigins.origins.setting(setting).member ?? [],
  );
}

/** A bare severity keeps the options before it, so changed defaults are written where the rule is first turned on. */
function carryValues(move: Rename, { config }: ConfigWithOrigins, own: readonly Setting[], { carry }: Successor): void {
  const firsts = config
    .stacksOf(move.from)
    .map(({ settings }) =>
      settings.find((setting) => own.includes(setting) && (setting.value.options.length > 0 || isOn(setting.value))),
    );
  for (const setting of own) {
    const { severity, options } = setting.value;
    const needsOptions = options.length > 0 || firsts.includes(setting);
    move.values.set(setting, { severity, options: needsOptions ? carry(options) : [] });
  }
}

function firstShortfall({ from }: Rename, config: ResolvedConfig, { rule, carry }: Successor): LostChecks | undefined {
  for (const { scopes, value } of config.stacksOf(from)) {
    if (!isOn(value)) continue;
    const wanted = { ...value, options: value.options.length > 0 ? carry(value.options) : [] };
    const linted = scopes.filter((scope) => !scope.speculative);
    const lostChecks = linted.map((scope) => findLostChecks(rule.id, wanted, from, scope, config)).find(Boolean);
    if (lostChecks) return lostChecks;
  }
  return undefined;
}

/** Whether the successor would resolve, in every scope, to what the old rule does now. */
function hindranceInScopes(
  move: Rename,
  { config, origins }: ConfigWithOrigins,
  successor: Successor,
  removed: ReadonlySet<RemovableSetting>,
): RenameBlocker | undefined {
  const { id } = successor.rule;
  for (const { settings, scopes, value } of config.stacksOf(move.from)) {
    const mine = settings.filter((setting) => move.values.has(setting));
    if (mine.length === 0) continue;
    const gone = new Set([...removed, ...mine.map((setting) => removableOf(setting, origins))]);
    const left = valueWithout(settings, origins, gone);
    if (left === UNKNOWABLE || isOn(left)) return { why: "also-inherited" };

    const wanted = isOn(value) ? { ...value, options: successor.carry(value.options) } : undefined;
    for (const scope of scopes) {
      if (wanted && !successor.toLoad && !loadedRule(id, scope, config)) return { why: "missing", package: null };
      if (isOn(config.valueIn(scope, id)))
        return { why: "already-on", lostChecks: firstShortfall(move, config, successor) };
      const taken = config.settingsIn(scope, id);
      const layers = mine.map(({ layer }) => layer);
      if (taken.some((setting) => origins.setting(setting).own || layers.includes(setting.layer)))
        return { why: "turned-off" };
      const ordered = [...taken, ...mine].sort((a, b) => a.layer.index - b.layer.index);
      const after = mergeRuleValues(ordered.map((setting) => move.values.get(setting) ?? setting.value));
      if (fingerprint(isOn(after) ? after : undefined) === fingerprint(wanted)) continue;
      if (taken.length > 0) return { why: "turned-off" };
      return { why: mine.length < settings.length ? "also-inherited" : "options" };
    }
  }
  return undefined;
}

/** A key in a branch that was not taken this time would keep the old name. */
function hasKeyInOtherBranch({ from, keys }: Rename): boolean {
  return unique([...keys.keys()].map(({ parent }) => parent.source))
    .flatMap(({ objects }) => objects.filter(({ isConditional }) => isConditional))
    .some(({ members }) => members.some((member) => member.key === from && !keys.has(member)));
}

/** A renamed comment would no longer hold for oxlint, unless it takes both names for one rule. */
function partsFromOxlint(from: string, to: string, { opened }: ResolvedConfig): boolean {
  const program = declaredOxlint(opened.source.directory);
  const old = unlessThrown(() => program?.ruleFor(from));
  return old !== undefined && old !== program?.ruleFor(to);
}

/** Adds one config's settings to the move. */
function addConfig(
  move: Rename,
  configWithOrigins: ConfigWithOrigins,
  removed: ReadonlySet<RemovableSetting>,
): RenameBlocker | undefined {
  const { config, origins } = configWithOrigins;
  const old = config.rules.get(move.from);
  const successor: Successor | RenameBlocker = old ? successorIn(old, config) : { why: "computed" };
  if ("why" in successor) return successor;
  move.successors.set(config, successor);
  const to = successor.rule.id;

  if (partsFromOxlint(move.from, to, config)) return { why: "oxlint" };

  const all = ownSettings(move.from, configWithOrigins);
  const own = all.filter((setting) => !removed.has(removableOf(setting, origins)));
  const uncovers = (setting: Setting): boolean => layerValueWithout(setting, origins, removed) !== undefined;
  if (all.some((setting) => !own.includes(setting) && uncovers(setting))) return { why: "also-inherited" };
  // Own keys that all take a free name mean the same wherever their layers apply.
  const isPlain = own.length === config.settingsOf(move.from).length && config.layersDeciding(to).length === 0;
  const uncertainty = findUncertainty([move.from, to], config);
  if (uncertainty && !isPlain) return { why: "unproved", uncertainty };
  carryValues(move, configWithOrigins, own, successor);
  const blocker = hindranceInScopes(move, configWithOrigins, successor, removed);
  if (blocker) return blocker;

  for (const setting of own) {
    const { member, kept } = origins.setting(setting);
    const options = move.values.get(setting)?.options ?? [];
    if (options.length > 0 && !successor.accepts(options)) return { why: "options" };
    const edits = member && optionEdits(member, setting.value.options, options);
    if (!member || !edits || kept || isKept(member) || installedPackageOf(member.parent.source.path) !== null)
      return { why: "computed" };
    if ((move.keys.get(member)?.to ?? to) !== to) return { why: "missing", package: null };
    move.keys.set(member, { to, isOn: isOn(setting.value), edits });
  }
  if (successor.toLoad && !pluginSites(configWithOrigins, enablingKeys(move, configWithOrigins)))
    return { why: "missing", package: null };
  return undefined;
}

/** A key that a package publishes is also read with the versions that its users have. */
function hindranceForUsers({ from, keys, successors }: Rename, published: PublishedFiles): RenameBlocker | undefined {
  const manifests = unique([...keys.keys()].flatMap(({ parent }) => published.packageOf(parent.source.path) ?? []));
  for (const [config, successor] of successors) {
    const old = config.rules.get(from);
    const blocker = old && manifests.map((each) => hindranceOfPeers(old, successor, config, each)).find(Boolean);
    if (blocker) return blocker;
  }
  return undefined;
}

/** The keys by which one config turns the rule on. */
export function enablingKeys({ from, keys }: Rename, configWithOrigins: ConfigWithOrigins): Member[] {
  return ownMembers(from, configWithOrigins).filter((member) => keys.get(member)?.isOn);
}

/** Users combine the entries of a package, so one may override another's rule without sharing a file with it. */
function areEntriesOfOnePackage(
  { config: { opened: a } }: ConfigWithOrigins,
  { config: { opened: b } }: ConfigWithOrigins,
): boolean {
  return a.source.entry !== undefined && b.source.entry !== undefined && a.source.directory === b.source.directory;
}

function groupBySharedKeys(id: string, configs: readonly ConfigWithOrigins[]): ConfigWithOrigins[][] {
  let groups: { configs: ConfigWithOrigins[]; members: Set<Member> }[] = [];
  for (const configWithOrigins of configs.filter((each) => ownSettings(id, each).length > 0)) {
    const members = ownMembers(id, configWithOrigins);
    const touched = groups.filter(
      (group) =>
        members.some((member) => group.members.has(member)) ||
        group.configs.some((other) => areEntriesOfOnePackage(other, configWithOrigins)),
    );
    groups = groups.filter((group) => !touched.includes(group));
    groups.push({
      configs: [...touched.flatMap(({ configs: otherConfigs }) => otherConfigs), configWithOrigins],
      members: new Set([...touched.flatMap((group) => [...group.members]), ...members]),
    });
  }
  return groups.map(({ configs: otherConfigs }) => otherConfigs);
}

/** One move for each group of configs that share keys of the rule. The `removed` settings are taken as gone. */
export function renamesOf(
  id: string,
  configs: readonly ConfigWithOrigins[],
  removed: ReadonlySet<RemovableSetting> = new Set(),
): Rename[] {
  const published = new PublishedFiles(configs);
  return groupBySharedKeys(id, configs).map((otherConfigs) => {
    const move: Rename = { from: id, configs: otherConfigs, successors: new Map(), values: new Map(), keys: new Map() };
    for (const configWithOrigins of otherConfigs) move.blocker ??= addConfig(move, configWithOrigins, removed);
    move.blocker ??= hindranceForUsers(move, published);
    if (hasKeyInOtherBranch(move)) move.blocker ??= { why: "computed" };
    return move;
  });
}

/** The successor for the files of a scope; `undefined` where they keep the old rule. */
export function successorFor(move: Rename, config: ResolvedConfig, scope: Scope): Successor | undefined {
  const successor = move.successors.get(config);
  if (!successor) return undefined;
  const isOwn = config.settingsIn(scope, move.from).some((setting) => move.values.has(setting));
  if (!isOwn && isOn(config.valueIn(scope, move.from))) return undefined;
  // A processor's blocks have scopes of their own.
  const isLoaded = successor.toLoad ?? loadedRule(successor.rule.id, scope, config) ?? scope.hasProcessor;
  return isLoaded ? successor : undefined;
}
