// Opens each entry of a shareable config's package that is a config.
import {
  inspectExports,
  pluginOfId,
  UnsupportedEslintError,
  type ConfigSource,
  type InspectedExports,
  type OpenedConfig,
} from "../eslint/index.js";
import { dig, FindRulesError, isFile, truncateList, unique, type Context, type Manifest } from "../util/index.js";
import { describeEntry, entriesOf, MAIN_ENTRY, type PackageEntry } from "./entries.js";
import { missingPackageOf } from "./failures.js";
import { namedSource, notBuiltError, type LocateOptions } from "./locate.js";
import { explained } from "./resolve.js";

type Open = (source: ConfigSource) => Promise<OpenedConfig>;

export interface EntryOptions extends LocateOptions {
  /** Default: those that package.json lists. */
  entries?: readonly PackageEntry[];
  /** Also open the configs that an entry exports by name beside its default export. */
  everyExport?: boolean;
  /** Hears of an entry that does not load, which is then left out. By default, such an entry is an error. */
  onFailure?: (entry: PackageEntry) => void;
}

/** Whether it is what a user gets who imports the package by its bare name. */
export function isMainEntry(source: Pick<ConfigSource, "entry" | "export">): boolean {
  return source.entry === MAIN_ENTRY && source.export === undefined;
}

/** The exports to audit; `undefined` stands for the default one. A note names whatever is left unread. */
function chooseExports(
  subpath: string,
  inspected: InspectedExports,
  { everyExport }: EntryOptions,
  context: Context,
): (string | undefined)[] {
  const { isConfig, failure, members, functions } = inspected;
  const name = describeEntry(subpath);
  // The main entry is never passed over, so that opening it reports what is wrong.
  if (isConfig || (subpath === MAIN_ENTRY && members.length === 0)) {
    if (everyExport) return [undefined, ...members];
    if (members.length > 0)
      context.note(`Not audited: ${truncateList(members)}, which ${name} also exports. Choose them with --export.`);
    return [undefined];
  }
  if (failure !== undefined)
    context.note(`Not audited: ${name}, whose function throws "${failure}". Pass its argument with --args.`);
  else if (members.length === 0 && functions.length > 0)
    context.note(
      `Not audited: ${name}, which exports the functions ${truncateList(functions)}. If one makes a config, name the entry and choose it with --export.`,
    );
  else if (members.length === 0) context.note(`Not audited: ${name}, which is not an ESLint config.`);
  return members;
}

function loadsPlugin({ layers }: OpenedConfig, name: string): boolean {
  return layers.some(({ plugins }) => Object.hasOwn(plugins, name));
}

/** An add-on is spread after the main entry, or after another if there is none. It may count on the plugins of that. */
async function withBorrowedPlugins(
  addOn: OpenedConfig,
  entries: readonly OpenedConfig[],
  open: Open,
  context: Context,
): Promise<OpenedConfig> {
  const main = entries.find(({ source }) => isMainEntry(source));
  const lenders = (main ? [main] : entries).filter(({ format }) => format === addOn.format);
  const used = unique(addOn.layers.flatMap(({ rules }) => Object.keys(rules).flatMap((id) => pluginOfId(id) ?? [])));
  const borrowedPlugins = used
    .filter((name) => !loadsPlugin(addOn, name))
    .flatMap((name) => {
      const lender = lenders.find((each) => loadsPlugin(each, name));
      return lender ? { name, from: lender.source } : [];
    });
  if (borrowedPlugins.length === 0) return addOn;
  const lent = borrowedPlugins.map(({ name, from }) => `${name} from ${describeEntry(from.entry ?? "")}`);
  context.note(
    `${addOn.source.entry ?? ""} is audited with the plugins that it does not load itself: ${truncateList(lent)}.`,
  );
  return open({ ...addOn.source, borrowedPlugins });
}

export async function openEntries(
  manifest: Manifest,
  options: EntryOptions,
  open: Open,
  context: Context,
): Promise<OpenedConfig[]> {
  const opened: OpenedConfig[] = [];
  const openEntry = async ({ file, subpath }: PackageEntry): Promise<void> => {
    if (!isFile(file)) throw notBuiltError(file, manifest, context);
    const source = { ...namedSource(file, options, context, subpath), packageRoot: manifest.directory };
    const inspected = await explained(source, context, () => inspectExports(source, context));
    for (const member of chooseExports(subpath, inspected, options, context))
      opened.push(await open({ ...source, export: member }));
  };

  for (const entry of options.entries ?? entriesOf(manifest)) {
    try {
      await openEntry(entry);
    } catch (error) {
      if (!(error instanceof FindRulesError) || error instanceof UnsupportedEslintError) throw error;
      const missing = missingPackageOf(error);
      const isOptionalPeer =
        missing !== undefined && dig(manifest.data, "peerDependenciesMeta", missing, "optional") === true;
      if (isOptionalPeer && entry.subpath !== MAIN_ENTRY)
        context.note(
          `Not audited: ${entry.subpath}, which needs the optional peer ${missing}. Install it to audit that entry.`,
        );
      else if (options.onFailure) options.onFailure(entry);
      else throw error;
    }
  }
  const configs: OpenedConfig[] = [];
  for (const config of opened) configs.push(await withBorrowedPlugins(config, opened, open, context));
  return configs;
}
