// An edit of a shareable config's files reaches the users of each of its entries, whichever config was named.
import path from "node:path";
import type { ConfigSource, OpenedConfig } from "../eslint/index.js";
import { gitIgnoresIn } from "../project/index.js";
import {
  cached,
  installedPackageOf,
  isFile,
  isInside,
  nearestManifest,
  relativePath,
  unique,
  uniqueBy,
  withoutNotes,
  type Context,
  type Manifest,
} from "../util/index.js";
import { describeEntry, entriesOf, isShareableConfig, MAIN_ENTRY, type PackageEntry } from "./entries.js";
import type { LocateOptions } from "./locate.js";
import { openEntries } from "./open-entries.js";
import { addOrigins, type ConfigWithOrigins } from "./origins/origins.js";
import { openNamed } from "./project.js";
import { resolve } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";
import { LINT_CONFIG } from "./sharing.js";

/** The shareable configs that the audited files belong to, and any other package of which an entry is audited. */
function packagesBehind(files: readonly string[], sources: readonly ConfigSource[]): Manifest[] {
  const manifests = unique(files.map((file) => path.dirname(file))).flatMap((folder) => nearestManifest(folder) ?? []);
  const hasAuditedEntry = ({ directory }: Manifest): boolean =>
    sources.some((source) => source.entry !== undefined && source.directory === directory);
  return uniqueBy(manifests, ({ file }) => file).filter((each) => isShareableConfig(each) || hasAuditedEntry(each));
}

/** The files of a package that its users can import. In a plugin, only those that the audit has loaded count. */
function importableFiles(manifest: Manifest, auditedFiles: readonly string[]): PackageEntry[] {
  // A package that declares no entry need not have an index.js.
  const declaresEntries = manifest.data.exports !== undefined || manifest.data.main !== undefined;
  const listed = entriesOf(manifest)
    .filter(({ file }) => declaresEntries || isFile(file))
    .filter(({ file }) => isShareableConfig(manifest) || auditedFiles.includes(file));
  if (manifest.data.exports !== undefined) return listed;
  // Without `exports`, users can extend each part of a config by its path.
  const parts = auditedFiles
    .filter(
      (file) => isInside(manifest.directory, file) && !LINT_CONFIG.test(path.basename(file)) && file !== manifest.file,
    )
    .map((file) => ({ subpath: `./${relativePath(manifest.directory, file)}`, file }));
  return uniqueBy([...listed, ...parts], ({ file }) => file);
}

/** If an audited file belongs to a package's published configs: those of its configs that are not in the audit. */
export async function loadOtherEntries(
  configs: readonly ConfigWithOrigins[],
  { args }: LocateOptions,
  context: Context,
): Promise<ConfigWithOrigins[]> {
  // The user did not ask about these entries, so the notes on them are left out.
  const quiet = withoutNotes(context);
  const sources = configs.map(({ config }) => config.opened.source);
  const isAudited = ({ source }: OpenedConfig): boolean =>
    sources.some((each) => each.file === source.file && each.export === source.export);
  const files = unique(configs.flatMap(({ origins }) => [...origins.files])).filter(
    (file) => installedPackageOf(file) === null,
  );
  const others: ConfigWithOrigins[] = [];
  for (const manifest of packagesBehind(files, sources)) {
    const onFailure = ({ subpath }: PackageEntry): void => {
      // A plugin's main entry is no config itself, and fails as one.
      if (subpath === MAIN_ENTRY && !isShareableConfig(manifest)) return;
      context.note(
        `No edit is checked against ${describeEntry(subpath)} of ${context.show(manifest.file)}, which does not load.`,
      );
    };
    const options = { args, entries: importableFiles(manifest, files), everyExport: true, onFailure };
    const opened = await openEntries(manifest, options, (source) => openNamed(source, quiet), quiet);
    const resolvedConfigs: ResolvedConfig[] = [];
    for (const each of opened.filter((config) => !isAudited(config))) {
      // A config that ESLint refuses as a whole has no users whom an edit could harm.
      const config = await resolve(each, { thorough: true }, quiet).catch(() => undefined);
      if (config) resolvedConfigs.push(config);
    }
    // The same context gives the same syntax trees, by which a setting is known in each config that has it.
    const configWithOrigins = await addOrigins(resolvedConfigs, context);
    const publishesAuditedFile =
      opened.some(isAudited) || configWithOrigins.some(({ origins }) => files.some((file) => origins.files.has(file)));
    if (publishesAuditedFile) others.push(...configWithOrigins);
  }
  return others;
}

/** Says which files a package publishes as part of a config. */
export class PublishedFiles {
  readonly #packages = new Map<string, Manifest | undefined>();
  readonly #ignoredByGit = new Map<string, (file: string) => boolean>();

  constructor(private readonly configs: readonly ConfigWithOrigins[]) {}

  /** The package whose users get this file. */
  packageOf(file: string): Manifest | undefined {
    return cached(this.#packages, file, () => {
      const isPublished = this.configs.some(
        ({ config, origins }) => config.opened.source.entry !== undefined && origins.files.has(file),
      );
      return isPublished ? nearestManifest(path.dirname(file)) : undefined;
    });
  }

  /** A published file that git ignores is the output of a build, and the next build would drop an edit. */
  isBuilt(file: string): boolean {
    const directory = this.packageOf(file)?.directory;
    return directory !== undefined && cached(this.#ignoredByGit, directory, () => gitIgnoresIn(directory))(file);
  }
}

/** Whether an edit may make the export part of a new list. The users of a published object may spread it into one of theirs. */
export function mayBecomeList({ exported, source }: OpenedConfig): boolean {
  return exported === "array" || (exported === "object" && source.entry === undefined);
}
