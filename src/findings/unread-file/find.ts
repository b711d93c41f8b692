import fs from "node:fs";
import path from "node:path";
import {
  ESLINTRC_NAMES,
  isIgnored,
  parseSource,
  walkProject,
  type Member,
  type ResolvedConfig,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { findFlatConfig, FLAT_NAMES, looksUpNestedFlatConfigs } from "../../core/eslint/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import {
  commandsOfEveryScript,
  declarationsOf,
  isPickedUp,
  lintPlanOf,
  type LintPlan,
} from "../../core/project/index.js";
import { holdsSamples, isPreset } from "../../core/rules/index.js";
import {
  isFile,
  isInside,
  kindOf,
  manifestIn,
  relativePath,
  unlessThrown,
  type Context,
} from "../../core/util/index.js";
import { Readers, type UnreadFile } from "./readers.js";

/** As long as nothing is found, a large project is not walked whole: past so many directories, only its top is. */
const FIRST_DIRECTORIES = 60;
const TOP_LEVELS = 2;
const NOT_OWN = /^(?:\.|(?:vendor|third[-_]party|bower_components|dist|coverage)$)/u;
const TESTS = /(?:^|\/)(?:tests?|__tests__|spec|e2e)(\/|$)/u;

function keyIn(manifest: string, key: string): Member | undefined {
  const text = fs.readFileSync(manifest, "utf8");
  try {
    const data = text.includes(`"${key}"`) ? parseSource(manifest, text).exports.get("default") : undefined;
    return data?.kind === "object" ? data.members.find((member) => member.key === key) : undefined;
  } catch {
    // What is not JSON configures nothing.
    return undefined;
  }
}

/** What eslintrc reads in a directory. */
function eslintrcFilesIn(directory: string, names: readonly string[]): UnreadFile[] {
  const named = (wanted: readonly string[]): string[] =>
    wanted.filter((name) => names.includes(name)).map((name) => path.join(directory, name));
  const keyed = (key: UnreadFile["key"] & string, why: UnreadFile["why"]): UnreadFile[] =>
    named(["package.json"]).flatMap((file) => (keyIn(file, key) ? [{ file, key, why }] : []));
  return [
    ...named(ESLINTRC_NAMES).map((file): UnreadFile => ({ file, why: "eslintrc" })),
    ...keyed("eslintConfig", "eslintrc"),
    ...named([".eslintignore"]).map((file): UnreadFile => ({ file, why: "ignore-file" })),
    ...keyed("eslintIgnore", "ignore-file"),
  ];
}

function flatFilesIn(directory: string, names: readonly string[], why: UnreadFile["why"]): UnreadFile[] {
  return FLAT_NAMES.filter((name) => names.includes(name)).map((name) => ({ file: path.join(directory, name), why }));
}

/** The configs that lose to this one in its own directory. */
function outranked({ opened: { source, format } }: ResolvedConfig): UnreadFile[] {
  // Beside `--config`, the usual file is still the one that editors read.
  if (source.invocation?.config !== undefined || source.invocation?.looksUpConfig === false) return [];
  const names = fs.readdirSync(source.directory).filter((name) => name.includes("eslint") || name === "package.json");
  const configs =
    format === "flat"
      ? flatFilesIn(source.directory, names, "outranked")
      : eslintrcFilesIn(
          source.directory,
          names.filter((name) => isFile(path.join(source.directory, name))),
        ).filter(({ why }) => why === "eslintrc");
  return configs
    .filter(({ file }) => isFile(file) && fs.realpathSync(file) !== fs.realpathSync(source.file))
    .map((candidate) => ({ ...candidate, why: "outranked" }));
}

function lintsFileIn(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  directory: string,
  except: string,
): boolean {
  const isLinted = (file: string): boolean => file !== except && isPickedUp(config.opened, file);
  let found = false;
  const visit = (folder: string, names: readonly string[]): boolean => {
    found ||= names.some((name) => isLinted(path.join(folder, name)));
    return !found;
  };
  walkProject(config, configs, visit, directory);
  return found;
}

/** Whether ESLint may be run in a directory below the project, where it finds other files than at the top. */
function lintsItself(directory: string, names: readonly string[], plan: LintPlan, context: Context): boolean {
  if (names.includes("project.json") || names.includes(".git")) return true;
  if (commandsOfEveryScript(plan).some(({ invocation }) => invocation.cwd === directory)) return true;
  // A package.json down here need not be valid.
  const manifest = names.includes("package.json") ? unlessThrown(() => manifestIn(directory)) : undefined;
  if (!manifest) return false;
  const own = lintPlanOf(directory, context);
  return declarationsOf(manifest).has("eslint") || commandsOfEveryScript(own).length > 0 || own.readsEslintrc();
}

/** What a flat config leaves unread, at its top and below. The configs of workspaces join the readers. */
function belowFlatConfig(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  readers: Readers,
  enough: number,
  context: Context,
): UnreadFile[] {
  const { directory, invocation } = config.opened.source;
  const plan = lintPlanOf(directory, context);
  const mayReadNested =
    invocation?.config !== undefined ||
    looksUpNestedFlatConfigs(config.eslint, invocation) ||
    readers.mention("config_lookup_from_file");
  const named = commandsOfEveryScript(plan).flatMap((command) => command.invocation.config ?? []);
  let visited = 0;
  const candidates: UnreadFile[] = [];
  const eslintrcWorkspaces: string[] = [];
  walkProject(config, configs, (folder, names, depth) => {
    const name = path.basename(folder);
    const [inTests, belowTests] = TESTS.exec(relativePath(directory, folder)) ?? [];
    // A config in a folder of tests may be for them, but one further down is likely what they test.
    if (depth > 0 && (NOT_OWN.test(name) || holdsSamples(name) || belowTests === "/")) return false;
    if (names.includes("package.json")) readers.add(path.join(folder, "package.json"));
    const flat = depth > 0 ? flatFilesIn(folder, names, "nested") : [];
    const old = eslintrcFilesIn(folder, names);
    if (
      depth > 0 &&
      (lintsItself(folder, names, plan, context) || flat.some(({ file }) => mayReadNested || named.includes(file)))
    ) {
      readers.add(...[...flat, ...old].map(({ file }) => file));
      if (flat.length === 0 && old.some(({ why }) => why === "eslintrc")) eslintrcWorkspaces.push(folder);
      return false;
    }
    const matters = ({ file }: UnreadFile): boolean =>
      depth === 0 ||
      (!isIgnored(config.opened.ignores, relativePath(directory, file)) && lintsFileIn(config, configs, folder, file));
    candidates.push(...[...old, ...(inTests === undefined ? flat : [])].filter(matters));
    return ++visited < enough || depth < TOP_LEVELS;
  });
  const isStillRead = ({ file, why }: UnreadFile): boolean =>
    why !== "nested" &&
    (plan.readsEslintrc() ||
      (why === "eslintrc" && eslintrcWorkspaces.some((workspace) => isInside(path.dirname(file), workspace))));
  return candidates.filter((candidate) => !isStillRead(candidate));
}

/** Whether a dependency has brought an ignore file into the config: all its names are ignored, and not by our text. */
function isTakenIn({ file, key, why }: UnreadFile, { opened }: ResolvedConfig, readers: Readers): boolean {
  if (why !== "ignore-file" || key !== undefined) return false;
  const coreOf = (pattern: string): string => pattern.trim().replace(/^!?(?:\/|\*\*\/)*|(?:\/\*{0,2})+$/gu, "");
  const lines = fs
    .readFileSync(file, "utf8")
    .split("\n")
    .map(coreOf)
    .filter((line) => /^[^#]/u.test(line));
  const ignored = new Set(opened.ignores.flatMap(({ ignores }) => ignores.map(coreOf)));
  return lines.every((line) => ignored.has(line)) && lines.some((line) => !readers.mention(line));
}

async function findUnread(
  config: ResolvedConfig,
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<UnreadFile[]> {
  const { source, format } = config.opened;
  const resolvedConfigs = configs.map((configWithOrigins) => configWithOrigins.config);
  const readers = new Readers();
  readers.add(path.join(source.directory, "package.json"), ...configs.flatMap(({ origins }) => [...origins.files]));
  const usual =
    format === "flat" ? await findFlatConfig(config.eslint, source.directory, source.invocation) : undefined;
  const isLookedUp = format === "flat" ? usual === source.file : source.cascade;
  // The entry of a shareable config is audited as if it were named.
  if (!isLookedUp && source.invocation?.config === undefined) return [];
  // With only `--config` to make it flat, editors and other commands go on reading eslintrc.
  const isFlat = usual !== undefined;

  const unreadWithin = (enough: number): UnreadFile[] => {
    let unread = [
      ...outranked(config),
      ...(isFlat ? belowFlatConfig(config, resolvedConfigs, readers, enough, context) : []),
    ];
    const isUsed = (candidate: UnreadFile): boolean =>
      readers.mayRead(candidate) || isTakenIn(candidate, config, readers);
    // What a config takes in may extend further files.
    for (let used = unread.filter(isUsed); used.length > 0; used = unread.filter(isUsed)) {
      readers.add(...used.map(({ file }) => file));
      const gone = new Set(used);
      unread = unread.filter((candidate) => !gone.has(candidate));
    }
    return unread;
  };
  return unreadWithin(FIRST_DIRECTORIES).length > 0 ? unreadWithin(Infinity) : [];
}

/** Finds the config and ignore files that ESLint does not read. A config that is named says nothing of its neighbours. */
export async function findUnreadFiles({
  configs,
  configArguments,
  context,
}: CheckedProject): Promise<Report<UnreadFile>[]> {
  if (configArguments.some((argument) => kindOf(path.resolve(context.cwd, argument)) !== "directory")) return [];
  const problems: Report<UnreadFile>[] = [];
  for (const { config } of configs.filter((configWithOrigins) => !isPreset(configWithOrigins.config))) {
    for (const unread of await findUnread(config, configs, context)) {
      const { file, key } = unread;
      const kept = fs.readFileSync(file, "utf8").includes("find-rules-keep");
      const origin = { own: true, package: null, file, member: key && keyIn(file, key), kept };
      problems.push({ config, origin, data: unread });
    }
  }
  return problems;
}
