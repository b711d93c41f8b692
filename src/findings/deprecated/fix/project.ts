// Finds the configs and the files that renaming a rule affects. These can be more than `check` was asked to audit.
import fs from "node:fs";
import path from "node:path";
import {
  findConfigForFile,
  isShareableConfig,
  missingPackageOf,
  NoConfigError,
  openAll,
  parseSource,
  resolve,
  addOrigins,
  type ResolvedConfig,
  type Scope,
  type ConfigWithOrigins,
} from "../../../core/config/index.js";
import { isScript } from "../../../core/eslint/index.js";
import { listLintableFiles } from "../../../core/lint/index.js";
import { walk } from "../../../core/project/index.js";
import {
  isFile,
  isInside,
  nearestManifest,
  relativePath,
  unique,
  withoutNotes,
  type Context,
} from "../../../core/util/index.js";

export interface AffectedFile {
  file: string;
  config: ResolvedConfig;
  scope: Scope;
  /** `false` for a config file that the project does not lint. */
  isLinted: boolean;
}

export interface AffectedProject {
  /** The audited configs, and the others that are built from the same files. */
  configs: ConfigWithOrigins[];
  files: AffectedFile[];
  /** `false` if the project is linted with an unrelated config. Its comments and suppressions are then left alone. */
  ownsComments: boolean;
  /** The scripts and data files of a shareable config's package that are part of no config. They are never edited. */
  otherPackageFiles: string[];
}

function findOtherPackageFiles(configs: readonly ConfigWithOrigins[]): string[] {
  const manifests = configs
    .map(({ config }) => nearestManifest(config.opened.source.directory))
    .filter((manifest) => manifest !== undefined);
  const files: string[] = [];
  for (const root of unique(manifests.filter(isShareableConfig).map(({ directory }) => directory))) {
    walk(root, (folder, names) => {
      if (folder !== root && /^(?:\..*|tests?|__tests__|dist|coverage)$/u.test(path.basename(folder))) return false;
      const candidates = names.filter((name) => /^(?!package|\.).*\.(?:[cm]?[jt]s|json|ya?ml)$/u.test(name));
      files.push(...candidates.map((name) => path.join(folder, name)));
      return true;
    });
  }
  return files.filter((file) => !configs.some(({ origins }) => origins.files.has(file)));
}

/** Guesses, without running a file, whether it imports or extends one of `configFiles` and exports a config. */
function isEntryBuiltOn(file: string, configFiles: readonly string[]): boolean {
  const text = fs.readFileSync(file, "utf8");
  const mayBeImported = (configFile: string): boolean => {
    const { name, dir } = path.parse(configFile);
    if (text.includes(`/${name}`)) return true;
    return name === "index" && (text.includes(`/${path.basename(dir)}`) || /["']\.\.?\/?["']/u.test(text));
  };
  if (!configFiles.some(mayBeImported)) return false;
  try {
    const exported = parseSource(file, text).exports.get("default");
    const value = exported?.kind === "variable" ? exported.value() : exported;
    if (value?.kind === "object") return value.members.some(({ key }) => key === "extends" || key === "rules");
    return isScript(file) && (value?.kind === "array" || value?.kind === "call") && /\brules\b/u.test(text);
  } catch {
    return false;
  }
}

/** Opens the configs of a directory or a file. A config that is in `known` is not resolved again. */
async function openWithOrigins(
  target: string,
  known: readonly ConfigWithOrigins[],
  context: Context,
): Promise<ConfigWithOrigins[]> {
  const quietContext = withoutNotes(context);
  const openedConfigs = await openAll([target], { entry: "never", everywhere: true }, quietContext).catch(
    (error: unknown) => {
      // An entry cannot load if an optional peer dependency is missing. A note then lists the old rule names in it.
      if (error instanceof NoConfigError || (isFile(target) && missingPackageOf(error) !== undefined)) return [];
      throw error;
    },
  );
  const configs: ConfigWithOrigins[] = [];
  for (const opened of openedConfigs) {
    const existing = known.find(({ config }) => config.opened.source.file === opened.source.file);
    if (existing) {
      configs.push(existing);
      continue;
    }
    const resolved = await resolve(opened, { thorough: true, otherConfigs: openedConfigs }, quietContext);
    configs.push(...(await addOrigins([resolved], context)));
  }
  return configs;
}

/** Lists the linted files, and the scripts that the configs are written in, which may have directive comments too. */
function listAffectedFiles(lintConfigs: readonly ConfigWithOrigins[], context: Context): AffectedFile[] {
  const configs = lintConfigs.map(({ config }) => config);
  const files = new Map<string, AffectedFile>();
  for (const { file, config: index, scope } of listLintableFiles(configs, context)) {
    const config = configs[index];
    if (config) files.set(file, { file, config, scope, isLinted: true });
  }

  const opened = configs.map((config) => config.opened);
  for (const file of lintConfigs.flatMap(({ origins }) => [...origins.files].filter(isScript))) {
    const config = configs.find((candidate) => candidate.opened === findConfigForFile(opened, file));
    if (!config || files.has(file)) continue;
    const sample = config.sampleOf(relativePath(config.opened.source.directory, file));
    const scope = config.addSample({ ...sample, speculative: true, found: true });
    if (scope) files.set(file, { file, config, scope, isLinted: false });
  }
  return [...files.values()];
}

/**
 * The user may audit just one entry of a shareable config. The package's other entries and the config that lints the
 * package can build on that entry and override its rules, so they need the same renames.
 */
export async function loadAffectedProject(
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<AffectedProject> {
  const configFiles = unique(configs.flatMap(({ origins }) => [...origins.files]));
  const configDirectories = configs.map(({ config }) => config.opened.source.directory);
  const outerDirectories = configFiles
    .filter((file) => !configDirectories.some((directory) => isInside(directory, file)))
    .map((file) => path.dirname(file));
  const directories = unique([...configDirectories, ...outerDirectories]);
  const roots = directories.filter(
    (directory) => !directories.some((other) => other !== directory && isInside(other, directory)),
  );

  const lintConfigs: ConfigWithOrigins[] = [];
  for (const root of roots) lintConfigs.push(...(await openWithOrigins(root, [...configs, ...lintConfigs], context)));
  const related = lintConfigs.filter(({ origins }) => configFiles.some((file) => origins.files.has(file)));
  const affected = unique([...configs, ...related]);
  const packageFiles = findOtherPackageFiles(affected);
  for (const file of packageFiles.filter((candidate) => isEntryBuiltOn(candidate, configFiles)))
    affected.push(...(await openWithOrigins(file, affected, context)));

  return {
    configs: unique(affected),
    files: listAffectedFiles(related.length > 0 ? unique(lintConfigs) : configs, context),
    ownsComments: related.length > 0 || lintConfigs.length === 0,
    otherPackageFiles: packageFiles.filter((file) => !affected.some(({ origins }) => origins.files.has(file))),
  };
}
