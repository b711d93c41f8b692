// How results name a package's entries, and which rules each entry answers for.
import { isMainEntry, MAIN_ENTRY, type ResolvedConfig } from "../config/index.js";
import type { ConfigSource } from "../eslint/index.js";

/** What tells apart the configs of one package or module, beside the path of the file. */
export interface EntryName {
  /** The subpath under which its package publishes it, such as `./react`. */
  entry?: string;
  /** The member of its module, such as `configs.recommended`. */
  export?: string;
  /** It was read as one of all the entries of its package. */
  wholePackage?: true;
}

export function entryNameOf({ entry, export: member, packageRoot }: ConfigSource): EntryName {
  return {
    ...(entry !== undefined && { entry }),
    ...(member !== undefined && { export: member }),
    ...(packageRoot !== undefined && { wholePackage: true }),
  };
}

/** Such as `./react`, `configs.all`, or `./react (strict)` for a named export of an entry. */
export function labelOfEntry({ entry, export: member, wholePackage }: EntryName): string | undefined {
  if (!wholePackage || entry === undefined) return member;
  if (member === undefined) return entry;
  return entry === MAIN_ENTRY ? member : `${entry} (${member})`;
}

/** The entries of a config's package, itself included. A config that is audited alone has none. */
function entriesBeside(config: ResolvedConfig, configs: readonly ResolvedConfig[]): ResolvedConfig[] {
  const { packageRoot } = config.opened.source;
  return packageRoot === undefined ? [] : configs.filter(({ opened }) => opened.source.packageRoot === packageRoot);
}

/** For an add-on: the main entry of its package. */
export function mainEntryBeside(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): ResolvedConfig | undefined {
  return entriesBeside(config, configs).find((other) => other !== config && isMainEntry(other.opened.source));
}

/**
 * Says whether a rule that a config does not set counts as unused there. An add-on answers only for the plugins that it
 * adds to the main entry. In a package without a main entry, a rule is unused only if no entry sets it.
 */
export function answersFor(config: ResolvedConfig, configs: readonly ResolvedConfig[]): (rule: string) => boolean {
  if (isMainEntry(config.opened.source)) return () => true;
  const main = mainEntryBeside(config, configs);
  if (!main) {
    const setByAnyEntry = new Set(entriesBeside(config, configs).flatMap(({ configured }) => configured));
    return (rule) => !setByAnyEntry.has(rule);
  }
  const pluginsOfMain = new Set(main.plugins.map(([name]) => name));
  return (rule) => {
    const plugin = config.rules.get(rule)?.plugin ?? null;
    return plugin !== null && !pluginsOfMain.has(plugin);
  };
}

type ConfigName = EntryName & { config: string };

/**
 * The entries to leave out of a comparison, because the other side was not read as a whole package. That is so for a
 * snapshot of an earlier release, which holds the main entry alone. If nothing would be left to compare, none is left out.
 */
export function entriesNotCoveredBy<Config>(
  others: readonly ConfigName[],
  configs: readonly Config[],
  nameOf: (config: Config) => ConfigName,
): Config[] {
  if (others.some(({ wholePackage }) => wholePackage)) return [];
  const uncovered = configs.filter((each) => {
    const name = nameOf(each);
    return name.wholePackage && !isMainEntry(name) && !others.some(({ config }) => config === name.config);
  });
  return uncovered.length === configs.length ? [] : uncovered;
}
