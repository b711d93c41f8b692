// Replaces an eslintrc config that ESLint no longer reads with a flat config, and checks the result.
// migration/flat-config.ts has an example.
import { createRequire } from "node:module";
import path from "node:path";
import { addOrigins, eslintrcIn, resolveAll, type ConfigWithOrigins } from "../../../../core/config/index.js";
import { applyProjectFixes } from "../../../../core/edit/index.js";
import {
  findEslint,
  readArguments,
  readsEslintrc,
  UnsupportedEslintError,
  type Installation,
} from "../../../../core/eslint/index.js";
import type { Problem } from "../../../../core/finding/index.js";
import { CORE_PRESET } from "../../../../core/knowledge/index.js";
import { commandsOfEveryScript, isDeclared, isUnderstood, lintPlanOf } from "../../../../core/project/index.js";
import { installedIn, type InstalledDependency } from "../../../../core/scratch/index.js";
import {
  ancestors,
  findPackage,
  FindRulesError,
  firstLineOf,
  isFile,
  manifestIn,
  packageOfSpecifier,
  plural,
  readText,
  relativePath,
  textOrNull,
  truncateList,
  unique,
} from "../../../../core/util/index.js";
import { Baseline } from "../../migration/baseline.js";
import { blocksOf, isRootConfig, type Extension } from "../../migration/blocks.js";
import { cascadesOf, mapPaths, type Cascade } from "../../migration/cascades.js";
import { compareWithBaseline } from "../../migration/differences.js";
import { writeFlatConfig } from "../../migration/flat-config.js";
import { readOldFile } from "../../migration/old-file.js";
import { SharedFiles } from "../../migration/shared.js";
import type { ConfigToWrite, WrittenConfig } from "../../migration/types.js";
import { defaultsToEslintrc } from "../../side/eslintrc-runners.js";
import type { RepairStep } from "../step.js";
import { COMPAT_PACKAGE, isFixedByCompat } from "./compat.js";
import { updateCommands, updateWorkspaceFiles } from "./migrated-names.js";

/** A config to write, and the files that it replaces. */
type Conversion = ConfigToWrite & { oldFiles: string[] };

/** Returns the eslintrc files above the project that apply to it, outermost first. They stay, for their other users. */
function inheritedBy({ files: [first], namedConfig }: Cascade): Extension[] {
  const inherited: string[] = [];
  for (const directory of namedConfig === undefined ? ancestors(first.directory).slice(1) : []) {
    if (isRootConfig(readOldFile(inherited[0] ?? first.file), readOldFile)) break;
    const file = eslintrcIn(directory);
    if (file !== undefined) inherited.unshift(file);
  }
  return inherited.map((file) => ({ entry: file, file, comments: [] }));
}

function conversionOf(cascade: Cascade, shared: SharedFiles, { input, context }: RepairStep): Conversion {
  const { target, files } = cascade;
  const ignoreFile = path.join(path.dirname(target), ".eslintignore");
  const { commands, commandsByScript } = lintPlanOf(path.dirname(target), context);
  const staged = commandsByScript().get("lint-staged") ?? [];
  const readsIgnoreFile = commands.every(({ invocation: { ignorePath = ignoreFile } }) => ignorePath === ignoreFile);
  const blocks = blocksOf(files, shared);
  const outermost = blocks.find(({ precedesOuter }) => !precedesOuter);
  if (!blocks.some(({ data }) => data.root === true)) outermost?.extensions.unshift(...inheritedBy(cascade));
  return {
    target,
    main: shared.read(files[0].file),
    blocks,
    baseline: new Baseline(cascade, input.before, context),
    stagedGlobs: staged.flatMap(({ args }) => readArguments(args).paths),
    isExtended: shared.isExtended(files[0].file),
    ignoreFile: readsIgnoreFile ? ignoreFile : undefined,
    moduleOf: (file, entry) => shared.referenceTo(file, entry, target),
    oldFiles: unique([
      ...blocks.map(({ file }) => file.path),
      ...(readsIgnoreFile && isFile(ignoreFile) ? [ignoreFile] : []),
    ]),
  };
}

function conversionOfShared(file: string, target: string, shared: SharedFiles): Conversion {
  return {
    target,
    main: shared.read(file),
    blocks: blocksOf([{ file, directory: path.dirname(file) }], shared),
    isExtended: true,
    moduleOf: (extended, entry) => shared.referenceTo(extended, entry, target),
    oldFiles: [file],
  };
}

/** Finds a package as eslintrc does. Under pnpm, one that is not declared is only on NODE_PATH. */
export function findInstalled(name: string, from: string): InstalledDependency | undefined {
  const member = path.dirname(from);
  const searched = createRequire(from).resolve.paths(name) ?? [];
  const root = findPackage(name, member) ?? searched.map((directory) => path.join(directory, name)).find(manifestIn);
  const version = root === undefined ? null : textOrNull(manifestIn(root)?.data.version);
  return root === undefined || version === null ? undefined : { name, version, member, root };
}

/**
 * An import must not rely on a package that the project does not declare. It keeps the version that the lint uses,
 * since the shareable config that brings it was written for that version.
 */
function declareImport(name: string, target: string, eslint: Installation, step: RepairStep): void {
  if (isDeclared(name, path.dirname(target))) return;
  const isHelper = name === "globals" || name.startsWith("@eslint/");
  const installed = isHelper ? undefined : findInstalled(name, target);
  if (installed) step.result.neededPackages.push({ name, source: installed.version, isInUse: true });
  else step.needPackage(name, name === CORE_PRESET.package ? String(eslint.major) : "latest", target);
}

function describeConversion(
  { oldFiles, target }: Conversion,
  { throughCompat, evaluated }: WrittenConfig,
  { context: { show } }: RepairStep,
): string {
  // With paths from the new config, the projects of a monorepo have the same message, and so share a row of the report.
  const names = oldFiles.map((file) => relativePath(path.dirname(target), file));
  const sentences = [`Migrated ${truncateList(names, 5)}.`];
  if (throughCompat.length > 0)
    sentences.push(`FlatCompat reads ${truncateList(throughCompat, 5)}, since no flat equivalent behaves the same.`);
  if (evaluated.length > 0)
    sentences.push(`Values that ${truncateList(evaluated.map(show))} computes were written as they are today.`);
  return sentences.join(" ");
}

function warnOfNestedConfigs({ target, otherDirectories }: Cascade, step: RepairStep): void {
  if (otherDirectories.length === 0) return;
  const directories = truncateList(otherDirectories.map(step.context.show));
  step.addWarning(
    `When run from this directory, ESLint 9 does not read the configs in ${directories}, so their rules do not apply. For editors and commit hooks, use ESLint 9.30 or later with \`--flag v10_config_lookup_from_file\`.`,
    target,
  );
}

/** Returns no cascade if ESLint still reads the eslintrc files. */
export function findCascades(eslint: Installation, { context, input }: RepairStep): Cascade[] {
  const { commands } = lintPlanOf(context.cwd, context);
  const isOnlyReadByRunner = commands.some(({ runner }) => runner) && defaultsToEslintrc(input.before);
  const invocation = isOnlyReadByRunner ? undefined : commands[0]?.invocation;
  if (readsEslintrc(eslint, invocation) === "yes") return [];
  const eslintrcFiles = input.before.configs
    .filter(({ format }) => format === "eslintrc")
    .map(({ config, directory }) => ({
      file: path.resolve(context.cwd, config),
      directory: path.resolve(context.cwd, directory),
    }));
  return cascadesOf(eslintrcFiles, eslint, context);
}

export async function migrate(findProblems: () => Promise<Problem[]>, step: RepairStep): Promise<void> {
  const { context, result } = step;
  const eslint = findEslint([context.cwd]);
  const cascades = findCascades(eslint, step);
  if (cascades.length === 0) return;
  const throwsWithoutCompat = (await findProblems()).some(isFixedByCompat);
  const shared = new SharedFiles(cascades, context.cwd);
  const conversions = [
    ...[...shared.modules].map(([file, target]) => conversionOfShared(file, target, shared)),
    ...cascades.map((cascade) => conversionOf(cascade, shared, step)),
  ];
  for (const conversion of conversions) {
    const { target } = conversion;
    const written = await writeFlatConfig(conversion, eslint, context);
    await step.writeFormatted(target, written.text);
    for (const name of unique(written.specifiers.map(packageOfSpecifier))) declareImport(name, target, eslint, step);
    step.addRepair("migration", describeConversion(conversion, written, step), target);
  }
  if (eslint.major < 10) for (const cascade of cascades) warnOfNestedConfigs(cascade, step);
  result.cascades = cascades.map((cascade) => mapPaths(cascade, (file) => relativePath(context.cwd, file)));
  result.manifestEdits.push(...shared.manifestEdits());
  updateCommands(
    cascades,
    conversions.flatMap(({ oldFiles }) => oldFiles),
    step,
  );
  updateWorkspaceFiles(cascades, step);
  for (const file of shared.obsoleteFiles()) {
    if (path.basename(file) === "package.json") result.manifestEdits.push({ file, keys: ["eslintConfig"] });
    else step.write(file, null);
  }
  for (const file of unique(conversions.flatMap(({ ignoreFile }) => ignoreFile ?? []))) {
    const manifest = manifestIn(path.dirname(file));
    if (manifest?.data.eslintIgnore !== undefined)
      result.manifestEdits.push({ file: manifest.file, keys: ["eslintIgnore"] });
    if (isFile(file)) step.write(file, null);
  }
  // Later steps need this package for `--ignore-path` and for plugins that throw. Asking for it now saves an install.
  const commands = commandsOfEveryScript(lintPlanOf(context.cwd, context)).filter(isUnderstood);
  const hasIgnorePath = commands.some(
    ({ invocation: { ignorePath } }) => ignorePath !== undefined && isFile(ignorePath),
  );
  if (hasIgnorePath || throwsWithoutCompat)
    for (const { target } of cascades) step.needPackage(COMPAT_PACKAGE, "latest", target);
}

/** Opens the config by its name, so that a flag such as `--ext` cannot make up for what the config lacks. */
async function openMigrated(target: string, { context }: RepairStep): Promise<ConfigWithOrigins[]> {
  const configs = await resolveAll([target], { entry: "never" }, context);
  const [refused] = configs.flatMap((config) => config.refused);
  if (refused) throw new FindRulesError(firstLineOf(refused.refusal.error));
  return addOrigins(configs, context);
}

/** Compares each migrated config with the old one, before any repair for the new versions changes it. */
export async function checkMigration(members: readonly string[], step: RepairStep): Promise<void> {
  const { context, input, result } = step;
  for (const stored of step.earlierResult("migration")?.cascades ?? []) {
    const cascade = mapPaths(stored, (file) => path.resolve(context.cwd, file));
    const name = context.show(cascade.target);
    result.differences ??= [];
    try {
      for (const migrated of await openMigrated(cascade.target, step)) {
        const baseline = new Baseline(cascade, input.before, context);
        const { differences, lostFiles } = compareWithBaseline(
          baseline,
          migrated,
          input.before,
          installedIn(members),
          context,
        );
        result.differences.push(...differences);
        for (const { count, examples } of lostFiles)
          result.refusal ??= `${name} would lint ${plural(count, "file")} fewer, such as ${truncateList(examples)}.`;
      }
    } catch (error) {
      if (!(error instanceof FindRulesError) || error instanceof UnsupportedEslintError) throw error;
      result.refusal ??= `${name} would not load. ${firstLineOf(error)}`;
    }
  }
}

/** Lets the project's own fixers format each new config. */
export async function formatMigratedConfigs(configs: readonly ConfigWithOrigins[], step: RepairStep): Promise<void> {
  const resolvedConfigs = configs.map(({ config }) => config);
  for (const { file: name } of step.earlierResult("migration")?.repairs ?? []) {
    const file = path.resolve(step.context.cwd, name ?? "");
    const text = readText(file);
    const { after } = applyProjectFixes({ file, before: null, after: text }, resolvedConfigs);
    if (after !== text) await step.writeFormatted(file, after);
  }
}
