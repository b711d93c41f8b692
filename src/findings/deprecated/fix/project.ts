import fs from "node:fs";
import path from "node:path";
import {
  governing,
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
import { filesIfAny } from "../../../core/lint/index.js";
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

export interface MoveFile {
  file: string;
  config: ResolvedConfig;
  scope: Scope;
  /** `false` for a config file that the project's lint passes over. */
  isLinted: boolean;
}

/** All that a rename reaches. */
export interface MoveProject {
  /** The audited configs, and the others that are built from the same files. */
  configs: ConfigWithOrigins[];
  files: MoveFile[];
  /** `false` if the project is linted with another config, to which its comments and suppressions belong. */
  ownsComments: boolean;
  /** The other files of a shareable config's package. */
  bystanders: string[];
}

function packageFilesBeside(configs: readonly ConfigWithOrigins[]): string[] {
  const manifests = configs.flatMap(({ config }) => nearestManifest(config.opened.source.directory) ?? []);
  const found: string[] = [];
  for (const root of unique(manifests.filter(isShareableConfig).map(({ directory }) => directory))) {
    walk(root, (folder, names) => {
      if (folder !== root && /^(?:\..*|tests?|__tests__|dist|coverage)$/u.test(path.basename(folder))) return false;
      const candidates = names.filter((name) => /^(?!package|\.).*\.(?:[cm]?[jt]s|json|ya?ml)$/u.test(name));
      found.push(...candidates.map((name) => path.join(folder, name)));
      return true;
    });
  }
  return found.filter((file) => !configs.some(({ origins }) => origins.files.has(file)));
}

/** Judged without running it: it takes in one of `files`, and exports something in the shape of a config. */
function isEntryBuiltOn(file: string, files: readonly string[]): boolean {
  const text = fs.readFileSync(file, "utf8");
  const isNamed = (other: string): boolean => {
    const { name, dir } = path.parse(other);
    if (text.includes(`/${name}`)) return true;
    return name === "index" && (text.includes(`/${path.basename(dir)}`) || /["']\.\.?\/?["']/u.test(text));
  };
  if (!files.some(isNamed)) return false;
  try {
    const exported = parseSource(file, text).exports.get("default");
    const value = exported?.kind === "variable" ? exported.value() : exported;
    if (value?.kind === "object") return value.members.some(({ key }) => key === "extends" || key === "rules");
    return isScript(file) && (value?.kind === "array" || value?.kind === "call") && /\brules\b/u.test(text);
  } catch {
    return false;
  }
}

async function openTraced(
  target: string,
  known: readonly ConfigWithOrigins[],
  context: Context,
): Promise<ConfigWithOrigins[]> {
  const quiet = withoutNotes(context);
  const opened = await openAll([target], { entry: "never", everywhere: true }, quiet).catch((error: unknown) => {
    // An entry that lacks an optional peer cannot be read. A note then names the old rules that it still has.
    if (error instanceof NoConfigError || (isFile(target) && missingPackageOf(error) !== undefined)) return [];
    throw error;
  });
  const found: ConfigWithOrigins[] = [];
  for (const each of opened) {
    const same = known.find(({ config }) => config.opened.source.file === each.source.file);
    found.push(
      ...(same ? [same] : await addOrigins([await resolve(each, { thorough: true, beside: opened }, quiet)], context)),
    );
  }
  return found;
}

function filesOf(linting: readonly ConfigWithOrigins[], context: Context): MoveFile[] {
  const configs = linting.map(({ config }) => config);
  const files = new Map<string, MoveFile>();
  for (const { file, config: at, scope } of filesIfAny(configs, context))
    if (configs[at]) files.set(file, { file, config: configs[at], scope, isLinted: true });

  const opened = configs.map((config) => config.opened);
  for (const file of linting.flatMap(({ origins }) => [...origins.files].filter(isScript))) {
    const config = configs.find((each) => each.opened === governing(opened, file));
    if (!config || files.has(file)) continue;
    const sample = config.sampleOf(relativePath(config.opened.source.directory, file));
    const scope = config.addSample({ ...sample, speculative: true, found: true });
    if (scope) files.set(file, { file, config, scope, isLinted: false });
  }
  return [...files.values()];
}

/** A shareable config is audited by its entry. Its own lint config and its other entries override the same rules. */
export async function loadMoveProject(configs: readonly ConfigWithOrigins[], context: Context): Promise<MoveProject> {
  const written = unique(configs.flatMap(({ origins }) => [...origins.files]));
  const homes = configs.map(({ config }) => config.opened.source.directory);
  const outside = written
    .filter((file) => !homes.some((home) => isInside(home, file)))
    .map((file) => path.dirname(file));
  const directories = unique([...homes, ...outside]);
  const roots = directories.filter((each) => !directories.some((other) => other !== each && isInside(other, each)));

  const linting: ConfigWithOrigins[] = [];
  for (const root of roots) linting.push(...(await openTraced(root, [...configs, ...linting], context)));
  const related = linting.filter(({ origins }) => written.some((file) => origins.files.has(file)));
  const otherConfigs = unique([...configs, ...related]);
  const beside = packageFilesBeside(otherConfigs);
  for (const file of beside.filter((each) => isEntryBuiltOn(each, written)))
    otherConfigs.push(...(await openTraced(file, otherConfigs, context)));

  return {
    configs: unique(otherConfigs),
    files: filesOf(related.length > 0 ? unique(linting) : configs, context),
    ownsComments: related.length > 0 || linting.length === 0,
    bystanders: beside.filter((file) => !otherConfigs.some(({ origins }) => origins.files.has(file))),
  };
}
