// How results name a package's entries, and which unused rules each entry is responsible for.
import { isMainEntry, MAIN_ENTRY, type ResolvedConfig } from "../config/index.js";
import type { ConfigSource } from "../eslint/index.js";

/** The fields that, together with the file's path, identify one config of a package or module. */
export interface EntryName {
  /** The subpath under which the package publishes the config, such as `./react`. */
  entry?: string;
  /** The path of the config within its module's exports, such as `configs.recommended`. */
  export?: string;
  /** Set if the config was loaded as part of an audit of all entries of its package. */
  wholePackage?: true;
}

export function entryNameOf({ entry, export: member, packageRoot }: ConfigSource): EntryName {
  return {
    ...(entry !== undefined && { entry }),
    ...(member !== undefined && { export: member }),
    ...(packageRoot !== undefined && { wholePackage: true }),
  };
}

/** A label such as `./react`, `configs.all`, or `./react (strict)` for a named export of an entry. */
export function labelOfEntry({ entry, export: member, wholePackage }: EntryName): string | undefined {
  if (!wholePackage || entry === undefined) return member;
  if (member === undefined) return entry;
  return entry === MAIN_ENTRY ? member : `${entry} (${member})`;
}

/** All entries of a config's package, including the config. The list is empty for a config that is audited alone. */
function entriesOfPackage(config: ResolvedConfig, configs: readonly ResolvedConfig[]): ResolvedConfig[] {
  const { packageRoot } = config.opened.source;
  return packageRoot === undefined ? [] : configs.filter(({ opened }) => opened.source.packageRoot === packageRoot);
}

/** The main entry of a config's package, unless the config is that entry itself. */
export function mainEntryBeside(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): ResolvedConfig | undefined {
  return entriesOfPackage(config, configs).find((other) => other !== config && isMainEntry(other.opened.source));
}

/**
 * Returns a test of whether a rule that a config does not set counts as unused there. An entry other than the main one
 * is responsible only for the plugins that it adds to the main entry. In a package without a main entry, a rule is
 * unused only if no entry sets it.
 */
export function createUnusedFilter(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): (rule: string) => boolean {
  if (isMainEntry(config.opened.source)) return () => true;
  const main = mainEntryBeside(config, configs);
  if (!main) {
    const setByAnyEntry = new Set(entriesOfPackage(config, configs).flatMap(({ configured }) => configured));
    return (rule) => !setByAnyEntry.has(rule);
  }
  const pluginsOfMain = new Set(main.plugins.map(([name]) => name));
  return (rule) => {
    const plugin = config.rules.get(rule)?.plugin ?? null;
    return plugin !== null && !pluginsOfMain.has(plugin);
  };
}

type ConfigAndEntryName = EntryName & { config: string };

/**
 * The entries to leave out of a comparison, because the other side was not read as a whole package. For example, a
 * snapshot from an earlier release holds only the main entry. If nothing would be left to compare, the list is empty.
 */
export function entriesNotCoveredBy<Config>(
  others: readonly ConfigAndEntryName[],
  configs: readonly Config[],
  nameOf: (config: Config) => ConfigAndEntryName,
): Config[] {
  if (others.some(({ wholePackage }) => wholePackage)) return [];
  const uncovered = configs.filter((candidate) => {
    const name = nameOf(candidate);
    return name.wholePackage && !isMainEntry(name) && !others.some(({ config }) => config === name.config);
  });
  return uncovered.length === configs.length ? [] : uncovered;
}
