import {
  isKept,
  PublishedFiles,
  type Member,
  type ResolvedConfig,
  type Scope,
  type Setting,
  type Traced,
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
import { doubtAbout } from "./doubt.js";
import { optionEdits, type OptionEdit } from "./option-edits.js";
import { hindranceOfPeers } from "./peer-ranges.js";
import { pluginSites } from "./plugin-sites.js";
import { handleOf, layerValueWithout, UNKNOWABLE, valueWithout, type Handle } from "./removal.js";
import { loadedRule } from "./runnable.js";
import { successorIn, type Hindrance, type Successor } from "./successors.js";
import { shortfallOf, type Shortfall } from "./superseded.js";

/** The renaming of one deprecated rule. All own settings go together, so that an override goes on overriding. */
export interface Move {
  from: string;
  /** The configs that share the keys. */
  configs: Traced[];
  successors: Map<ResolvedConfig, Successor>;
  /** What each own setting becomes. */
  values: Map<Setting, RuleValue>;
  keys: Map<Member, { to: string; isOn: boolean; edits: OptionEdit[] }>;
  hindrance?: Hindrance;
}

function ownSettings(id: string, { config, origins }: Traced): Setting[] {
  return config.reachedSettingsOf(id).filter((setting) => origins.setting(setting).own);
}

function ownMembers(id: string, traced: Traced): Member[] {
  return ownSettings(id, traced).flatMap((setting) => traced.origins.setting(setting).member ?? []);
}

/** A bare severity keeps the options before it, so changed defaults are written where the rule is first turned on. */
function carryValues(move: Move, { config }: Traced, own: readonly Setting[], { carry }: Successor): void {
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

function firstShortfall({ from }: Move, config: ResolvedConfig, { rule, carry }: Successor): Shortfall | undefined {
  for (const { scopes, value } of config.stacksOf(from)) {
    if (!isOn(value)) continue;
    const wanted = { ...value, options: value.options.length > 0 ? carry(value.options) : [] };
    const linted = scopes.filter((scope) => !scope.speculative);
    const shortfall = linted.map((scope) => shortfallOf(rule.id, wanted, from, scope, config)).find(Boolean);
    if (shortfall) return shortfall;
  }
  return undefined;
}

/** Whether the successor would resolve, in every scope, to what the old rule does now. */
function hindranceInScopes(
  move: Move,
  { config, origins }: Traced,
  successor: Successor,
  removed: ReadonlySet<Handle>,
): Hindrance | undefined {
  const { id } = successor.rule;
  for (const { settings, scopes, value } of config.stacksOf(move.from)) {
    const mine = settings.filter((setting) => move.values.has(setting));
    if (mine.length === 0) continue;
    const gone = new Set([...removed, ...mine.map((setting) => handleOf(setting, origins))]);
    const left = valueWithout(settings, origins, gone);
    if (left === UNKNOWABLE || isOn(left)) return { why: "also-inherited" };

    const wanted = isOn(value) ? { ...value, options: successor.carry(value.options) } : undefined;
    for (const scope of scopes) {
      if (wanted && !successor.toLoad && !loadedRule(id, scope, config)) return { why: "missing", package: null };
      if (isOn(config.valueIn(scope, id)))
        return { why: "already-on", shortfall: firstShortfall(move, config, successor) };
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
function hasKeyInOtherBranch({ from, keys }: Move): boolean {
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
function addConfig(move: Move, traced: Traced, removed: ReadonlySet<Handle>): Hindrance | undefined {
  const { config, origins } = traced;
  const old = config.rules.get(move.from);
  const successor: Successor | Hindrance = old ? successorIn(old, config) : { why: "computed" };
  if ("why" in successor) return successor;
  move.successors.set(config, successor);
  const to = successor.rule.id;

  if (partsFromOxlint(move.from, to, config)) return { why: "oxlint" };

  const all = ownSettings(move.from, traced);
  const own = all.filter((setting) => !removed.has(handleOf(setting, origins)));
  const uncovers = (setting: Setting): boolean => layerValueWithout(setting, origins, removed) !== undefined;
  if (all.some((setting) => !own.includes(setting) && uncovers(setting))) return { why: "also-inherited" };
  // Own keys that all take a free name mean the same wherever their layers apply.
  const isPlain = own.length === config.settingsOf(move.from).length && config.layersDeciding(to).length === 0;
  const doubt = doubtAbout([move.from, to], config);
  if (doubt && !isPlain) return { why: "unproved", doubt };
  carryValues(move, traced, own, successor);
  const hindrance = hindranceInScopes(move, traced, successor, removed);
  if (hindrance) return hindrance;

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
  if (successor.toLoad && !pluginSites(traced, enablingKeys(move, traced))) return { why: "missing", package: null };
  return undefined;
}

/** A key that a package publishes is also read with the versions that its users have. */
function hindranceForUsers({ from, keys, successors }: Move, published: PublishedFiles): Hindrance | undefined {
  const manifests = unique([...keys.keys()].flatMap(({ parent }) => published.packageOf(parent.source.path) ?? []));
  for (const [config, successor] of successors) {
    const old = config.rules.get(from);
    const hindrance = old && manifests.map((each) => hindranceOfPeers(old, successor, config, each)).find(Boolean);
    if (hindrance) return hindrance;
  }
  return undefined;
}

/** The keys by which one config turns the rule on. */
export function enablingKeys({ from, keys }: Move, traced: Traced): Member[] {
  return ownMembers(from, traced).filter((member) => keys.get(member)?.isOn);
}

/** Users combine the entries of a package, so one may override another's rule without sharing a file with it. */
function areEntriesOfOnePackage({ config: { opened: a } }: Traced, { config: { opened: b } }: Traced): boolean {
  return a.source.entry !== undefined && b.source.entry !== undefined && a.source.directory === b.source.directory;
}

function groupBySharedKeys(id: string, audited: readonly Traced[]): Traced[][] {
  let groups: { configs: Traced[]; members: Set<Member> }[] = [];
  for (const traced of audited.filter((each) => ownSettings(id, each).length > 0)) {
    const members = ownMembers(id, traced);
    const touched = groups.filter(
      (group) =>
        members.some((member) => group.members.has(member)) ||
        group.configs.some((other) => areEntriesOfOnePackage(other, traced)),
    );
    groups = groups.filter((group) => !touched.includes(group));
    groups.push({
      configs: [...touched.flatMap(({ configs }) => configs), traced],
      members: new Set([...touched.flatMap((group) => [...group.members]), ...members]),
    });
  }
  return groups.map(({ configs }) => configs);
}

/** One move for each group of configs that share keys of the rule. The `removed` settings are taken as gone. */
export function movesOf(id: string, audited: readonly Traced[], removed: ReadonlySet<Handle> = new Set()): Move[] {
  const published = new PublishedFiles(audited);
  return groupBySharedKeys(id, audited).map((configs) => {
    const move: Move = { from: id, configs, successors: new Map(), values: new Map(), keys: new Map() };
    for (const traced of configs) move.hindrance ??= addConfig(move, traced, removed);
    move.hindrance ??= hindranceForUsers(move, published);
    if (hasKeyInOtherBranch(move)) move.hindrance ??= { why: "computed" };
    return move;
  });
}

/** The successor for the files of a scope; `undefined` where they keep the old rule. */
export function successorFor(move: Move, config: ResolvedConfig, scope: Scope): Successor | undefined {
  const successor = move.successors.get(config);
  if (!successor) return undefined;
  const isOwn = config.settingsIn(scope, move.from).some((setting) => move.values.has(setting));
  if (!isOwn && isOn(config.valueIn(scope, move.from))) return undefined;
  // A processor's blocks have scopes of their own.
  const isLoaded = successor.toLoad ?? loadedRule(successor.rule.id, scope, config) ?? scope.hasProcessor;
  return isLoaded ? successor : undefined;
}
