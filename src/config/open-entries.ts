// Opens each entry of a shareable config's package that is a config.
import { inspectExports, pluginOfId, type ConfigSource, type OpenedConfig } from "../eslint/index.js";
import {
  dig,
  FindRulesError,
  isFile,
  isOn,
  parseRuleValue,
  someOf,
  unique,
  type Context,
  type Manifest,
} from "../shared/index.js";
import { entriesOf, MAIN_ENTRY, type PackageEntry } from "./entries.js";
import { missingPackageOf } from "./failures.js";
import { namedSource, notBuiltError, type LocateOptions } from "./locate.js";
import { explained } from "./resolve.js";

type Open = (source: ConfigSource) => Promise<OpenedConfig>;

/** An entry is one config, or has several as named exports, or is something else, such as a Prettier config. */
async function sourcesOfEntry(source: ConfigSource, context: Context): Promise<ConfigSource[]> {
  const { defaultExport, members } = await explained(source, context, () => inspectExports(source, context));
  if (defaultExport === "config") return [source];
  if (defaultExport === "throws")
    context.note(
      `${source.entry ?? ""} is not audited: it exports a function that throws. If that makes a config, pass its argument with --args.`,
    );
  else if (members.length === 0 && context.verbose) context.note(`${source.entry ?? ""} is not an ESLint config.`);
  return members.map((member) => ({ ...source, export: member }));
}

/** The plugins whose rules a config turns on, and which it does not load. */
function pluginsNotLoaded({ layers }: OpenedConfig): string[] {
  const enabled = layers.flatMap(({ rules }) => Object.keys(rules).filter((id) => isOn(parseRuleValue(rules[id]))));
  const used = unique(enabled.flatMap((id) => pluginOfId(id) ?? []));
  return used.filter((name) => !layers.some(({ plugins }) => Object.hasOwn(plugins, name)));
}

/** An add-on is spread after the main entry, and may count on the plugins which that loads. */
async function withPluginsOf(
  main: OpenedConfig,
  addOn: OpenedConfig,
  open: Open,
  context: Context,
): Promise<OpenedConfig> {
  if (main.format !== "flat" || addOn.format !== "flat") return addOn;
  const names = pluginsNotLoaded(addOn).filter((name) =>
    main.layers.some(({ plugins }) => Object.hasOwn(plugins, name)),
  );
  if (names.length === 0) return addOn;
  context.note(`${addOn.source.entry ?? ""} works only beside the main entry, which loads ${someOf(names)} for it.`);
  return open({ ...addOn.source, borrowedPlugins: { names, from: main.source } });
}

export interface EntryOptions extends LocateOptions {
  /** Hears of an entry that does not load, which is then left out. By default, such an entry is an error. */
  onFailure?: (entry: PackageEntry, error: FindRulesError) => void;
}

export async function openEntries(
  manifest: Manifest,
  options: EntryOptions,
  open: Open,
  context: Context,
): Promise<OpenedConfig[]> {
  const entries = entriesOf(manifest);
  const openEntry = async (entry: PackageEntry): Promise<OpenedConfig[]> => {
    if (!isFile(entry.file)) throw notBuiltError(entry.file, manifest, context);
    const source = { ...namedSource(entry.file, options, context, entry.subpath), packageRoot: manifest.directory };
    const isOnlyEntry = entries.length === 1 && entry.subpath === MAIN_ENTRY;
    const configs: OpenedConfig[] = [];
    for (const each of isOnlyEntry ? [source] : await sourcesOfEntry(source, context)) configs.push(await open(each));
    return configs;
  };

  const opened: OpenedConfig[] = [];
  for (const entry of entries) {
    try {
      const main = opened.find(({ source }) => isMainEntry(source));
      for (const config of await openEntry(entry))
        opened.push(main ? await withPluginsOf(main, config, open, context) : config);
    } catch (error) {
      if (!(error instanceof FindRulesError)) throw error;
      const missing = missingPackageOf(error);
      const isOptionalPeer =
        missing !== undefined && dig(manifest.data, "peerDependenciesMeta", missing, "optional") === true;
      if (isOptionalPeer && entry.subpath !== MAIN_ENTRY)
        context.note(`${entry.subpath} is not audited: it needs the optional peer ${missing}, which is not installed.`);
      else if (options.onFailure) options.onFailure(entry, error);
      else throw error;
    }
  }
  return opened;
}

/** Whether it is what a user gets who imports the package by its bare name. */
export function isMainEntry(source: Pick<ConfigSource, "entry" | "export">): boolean {
  return source.entry === MAIN_ENTRY && source.export === undefined;
}
