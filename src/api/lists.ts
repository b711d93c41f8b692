import { declareOff } from "../apply/index.js";
import {
  briefEntryOf,
  counterpart,
  entryOf,
  hasFilter,
  hasRealFile,
  idsOf,
  isRejected,
  LIST_NAMES,
  passes,
  summarize,
  unrunnable,
  validateFilters,
  wasListed,
  type BriefEntry,
  type Filters,
  type ListName,
  type PluginSummary,
  type RuleEntry,
} from "../audit/index.js";
import { resolveAll, trace, type Narrowing, type ResolvedConfig, type Scope } from "../config/index.js";
import { inTransaction, type Edit } from "../edit/index.js";
import type { Format } from "../eslint/index.js";
import {
  compareText,
  createContext,
  FindRulesError,
  someOf,
  strictness,
  uniqueBy,
  type Context,
} from "../shared/index.js";
import { configArguments, VERSION, type ConfigOptions, type EditOptions, type Versioned } from "./options.js";
import { overviewIn, type OverviewResult } from "./overview.js";
import { requireSnapshot } from "./snapshot.js";

export interface ListsOptions
  extends ConfigOptions, Narrowing, Filters, EditOptions, Partial<Record<ListName, boolean>> {
  /** A snapshot file. `unused` and `deprecated` then hold only what is new since. */
  since?: string;
  /** Declare the unused rules as "off". */
  write?: boolean;
}

export type Lists<Entry = RuleEntry> = Partial<Record<ListName, Entry[]>>;

export interface ConfigLists<Entry = RuleEntry> {
  config: string;
  format: Format;
  /** The version of the ESLint that resolved it. */
  eslint: string;
  lists: Lists<Entry>;
  /** Only when no list is asked for. */
  summary?: PluginSummary[];
}

export interface ListsResult<Entry = RuleEntry> extends Versioned {
  /** Over all configs: a rule is here if it is on that list for any of them. */
  lists: Lists<Entry>;
  configs: ConfigLists<Entry>[];
  /** With `write`: the rules that were declared, which have left `unused`, and the edits. */
  declared?: string[];
  edits?: Edit[];
}

/** The lists go on past what would stop ESLint, but say so. */
function noteFaults(config: ResolvedConfig, configs: readonly ResolvedConfig[], context: Context): void {
  const unknown = config.configured.filter((id) => !config.rules.has(id) && unrunnable(id, config).size > 0);
  // Whether the project has such a file takes a walk, which a named config's lists do not make.
  const isMet = (scopes: readonly Scope[]): boolean =>
    scopes.length > 0 &&
    (config.opened.source.isNamed === true || config.narrowed || hasRealFile(scopes, config, configs));
  const misplaced = config.configured.filter(
    (id) => config.rules.has(id) && isMet([...unrunnable(id, config).values()].flat()),
  );
  const invalid = config.configured.filter((id) => isRejected(id, config));
  if (unknown.length > 0)
    context.note(`${config.name} turns on unknown rules: ${someOf(unknown, 10)}. find-rules check says more.`);
  if (misplaced.length > 0)
    context.note(
      `${config.name} turns on rules for paths on which they cannot run: ${someOf(misplaced, 10)}. find-rules check says more.`,
    );
  if (invalid.length > 0)
    context.note(
      `${config.name} has invalid options or severities for: ${someOf(invalid, 10)}. find-rules check says more.`,
    );
}

function namesOf(options: ListsOptions): ListName[] {
  const asked = LIST_NAMES.filter((name) => options[name]);
  const writes = options.write === true || options.dryRun === true;
  if (writes && !options.unused)
    throw new FindRulesError("--write and --dry-run go with -u: they declare the unused rules as off.");
  if (options.since !== undefined && !options.unused && !options.deprecated)
    throw new FindRulesError("--since goes with -u or -d.");
  return asked.length === 0 && hasFilter(options) ? ["rules"] : asked;
}

async function collectLists<Entry extends BriefEntry>(
  options: ListsOptions,
  toEntry: (id: string, config: ResolvedConfig) => Entry,
  context: Context,
): Promise<ListsResult<Entry>> {
  const names = namesOf(options);
  const since = options.since === undefined ? undefined : requireSnapshot(options.since, context);
  const configs = await resolveAll(configArguments(options), options, context);
  validateFilters(options, configs, context);
  const traced = options.own ? await trace(configs, context) : [];
  if (options.own && options.unused) context.note("An unused rule is set nowhere, so --own leaves none on that list.");

  const found = configs.map((config, at) => {
    noteFaults(config, configs, context);
    const earlier =
      since &&
      counterpart(
        { config: config.name, directory: context.show(config.opened.source.directory) },
        since.configs,
        configs.length === 1,
      );
    if (since && !earlier) context.note(`${config.name} is not in the snapshot, so all of it is new.`);
    const isNew = (id: string, name: ListName): boolean =>
      !earlier || (name !== "unused" && name !== "deprecated") || !wasListed(id, name, earlier);
    const select = (name: ListName, filters: Filters): string[] =>
      idsOf(name, config, filters).filter((id) => isNew(id, name) && passes(id, options, config, traced[at]?.origins));
    const summary = names.length === 0 ? summarize(select("all", { include: ["deprecated"] }), config) : undefined;
    return { config, summary, ids: new Map(names.map((name) => [name, select(name, options)])) };
  });

  const unused = found.map(({ config, ids }) => ({ config, rules: ids.get("unused") ?? [] }));
  const writes = options.write === true || options.dryRun === true;
  const written = writes ? await declareOff(unused, options, context) : undefined;
  const results = found.map(({ config, summary, ids }, at): ConfigLists<Entry> => {
    const isLeft = (id: string, name: ListName): boolean =>
      name !== "unused" || options.dryRun === true || !written?.declared[at]?.includes(id);
    const lists = Object.fromEntries(
      [...ids].map(([name, list]) => [name, list.filter((id) => isLeft(id, name)).map((id) => toEntry(id, config))]),
    );
    return {
      config: config.name,
      format: config.opened.format,
      eslint: config.eslint.version,
      lists,
      ...(summary && { summary }),
    };
  });
  const merged = (name: ListName): Entry[] => {
    const entries = results
      .flatMap(({ lists }) => lists[name] ?? [])
      .sort((a, b) => compareText(a.id, b.id) || strictness(b.status) - strictness(a.status));
    return uniqueBy(entries, ({ id }) => id);
  };
  return {
    version: VERSION,
    lists: Object.fromEntries(names.map((name) => [name, merged(name)])),
    configs: results,
    ...(written && { declared: [...new Set(written.declared.flat())].sort(compareText), edits: written.edits }),
  };
}

async function collect<Entry extends BriefEntry>(
  options: ListsOptions,
  toEntry: (id: string, config: ResolvedConfig) => Entry,
  context = createContext(options),
): Promise<ListsResult<Entry>> {
  return inTransaction(options, context, () => collectLists(options, toEntry, context));
}

/** The lists of `find-rules -u`, `-d`, `-c`, `-p` and `-a`; with none asked for, a summary for each plugin. */
export function lists(options: ListsOptions = {}): Promise<ListsResult> {
  return collect(options, entryOf);
}

/** The same with ids and statuses only, which spares loading each rule. */
export function briefLists(options: ListsOptions): Promise<ListsResult<BriefEntry>> {
  return collect(options, briefEntryOf);
}

/** The lists, and what the HTML report shows beside them, from one load of the config. */
export async function listsWithOverview(options: ListsOptions): Promise<[ListsResult<BriefEntry>, OverviewResult]> {
  const context = createContext(options);
  const result = await collect(options, briefEntryOf, context);
  const isEdited = Boolean(result.edits?.length) && !options.dryRun;
  return [result, await overviewIn(options, isEdited ? createContext(options) : context)];
}
