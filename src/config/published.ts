// An edit of a shareable config's files reaches the users of each of its entries, whichever config was named.
import path from "node:path";
import type { OpenedConfig } from "../eslint/index.js";
import { gitIgnoresIn } from "../project/index.js";
import {
  cached,
  installedPackageOf,
  nearestManifest,
  unique,
  uniqueBy,
  type Context,
  type Manifest,
} from "../shared/index.js";
import { entriesOf, isShareableConfig } from "./entries.js";
import type { LocateOptions } from "./locate.js";
import { openEntries } from "./open-entries.js";
import { trace, type Traced } from "./origins/origins.js";
import { openNamed } from "./project.js";
import { resolve } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";

function packagesBehind(audited: readonly Traced[]): Manifest[] {
  const files = audited
    .flatMap(({ origins }) => [...origins.files])
    .filter((file) => installedPackageOf(file) === null);
  const manifests = unique(files.map((file) => path.dirname(file))).flatMap((folder) => nearestManifest(folder) ?? []);
  const isAuditedWhole = ({ directory }: Manifest): boolean =>
    audited.some(({ config }) => config.opened.source.packageRoot === directory);
  return uniqueBy(manifests, ({ file }) => file).filter((each) => isShareableConfig(each) && !isAuditedWhole(each));
}

/** The published entries that are not in the audit, and share a file with a config that is. */
export async function traceOtherEntries(
  audited: readonly Traced[],
  { args }: LocateOptions,
  context: Context,
): Promise<Traced[]> {
  // The user did not ask about these entries, so the notes on them are left out.
  const quiet = { ...context, note: (): void => undefined };
  const sources = audited.map(({ config }) => config.opened.source);
  const configs: ResolvedConfig[] = [];
  for (const manifest of packagesBehind(audited)) {
    const isAudited = (file: string, member?: string): boolean =>
      sources.some((source) => source.file === file && source.export === member);
    if (entriesOf(manifest).every(({ file }) => isAudited(file))) continue;
    const onFailure = ({ subpath }: { subpath: string }): void =>
      context.note(
        `The entry ${subpath} of ${context.show(manifest.file)} does not load, so no edit is checked against it.`,
      );
    const opened = await openEntries(manifest, { args, onFailure }, (source) => openNamed(source, quiet), quiet);
    for (const each of opened.filter(({ source }) => !isAudited(source.file, source.export)))
      configs.push(await resolve(each, { thorough: true, reportsRefusals: true }, quiet));
  }
  // The same context gives the same syntax trees, by which a setting is known in each config that has it.
  const others = await trace(configs, context);
  const auditedFiles = new Set(audited.flatMap(({ origins }) => [...origins.files]));
  return others.filter(({ origins }) => [...origins.files].some((file) => auditedFiles.has(file)));
}

/** Says which files a package publishes as part of a config. */
export class PublishedFiles {
  readonly #packages = new Map<string, Manifest | undefined>();
  readonly #ignoredByGit = new Map<string, (file: string) => boolean>();

  constructor(private readonly audited: readonly Traced[]) {}

  /** The package whose users get this file. */
  packageOf(file: string): Manifest | undefined {
    return cached(this.#packages, file, () => {
      const isPublished = this.audited.some(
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
