// Restores the behaviour that a migrated flat config lost compared with the eslintrc config.
import path from "node:path";
import { isIgnored, lintedFilesByScope, type ConfigWithOrigins } from "../../../../core/config/index.js";
import { appendLayers, applyProjectFixes, Multiline, prependLayers, type Item } from "../../../../core/edit/index.js";
import {
  getNested,
  isFile,
  literalGlob,
  plural,
  readText,
  relativePath,
  truncateList,
  unique,
  withoutNotes,
  type Json,
} from "../../../../core/util/index.js";
import { pairSides } from "../../../diff/compare/pairs.js";
import type { SetupChange } from "../../../diff/compare/setup.js";
import { sideConfigFromLive, sideConfigFromSnapshot } from "../../../diff/compare/side.js";
import { compareSides } from "../../../diff/compare/sides.js";
import type { RepairStep } from "../step.js";
import { globOfExtensions, layerOf } from "./layers.js";

function languageLayer(files: string[], options: Record<string, Json>): Item {
  const items = Object.entries(options).map(([key, value]) => ({ key, value }));
  return layerOf({ key: "files", value: files }, { key: "languageOptions", value: new Multiline("object", items) });
}

/** By default, eslintrc parses a .js file as a script, while flat config parses it as a module. */
function sourceTypeLayers({ config }: ConfigWithOrigins, step: RepairStep): Item[] {
  const { directory } = config.opened.source;
  const stored = step.input.before.configs.find(
    (snapshot) => path.resolve(step.context.cwd, snapshot.directory) === directory,
  );
  const oldConfig = stored && sideConfigFromSnapshot(stored);
  const before = oldConfig?.setupOf("file.js", oldConfig.resolvePath("file.js")?.layers ?? []);
  const after = config.opened.setupFor(path.join(directory, "file.js"));
  const bothUseDefault = [before, after].every((setup) => setup?.defaulted.includes("sourceType"));
  if (!bothUseDefault || before?.parserOptions.sourceType !== "script") return [];
  const sourceType = before.parserOptions["ecmaFeatures.globalReturn"] ? "commonjs" : "script";
  step.addRepair(
    "migration",
    `Set \`sourceType\` to "${sourceType}", which was eslintrc's default.`,
    config.opened.source.file,
  );
  return [languageLayer(["**/*.js"], { sourceType })];
}

function parserOptionLayers(changes: readonly SetupChange[], file: string, step: RepairStep): Item[] {
  return changes.flatMap(({ kind, count, files, before }) => {
    const keys = ["ecmaVersion", "sourceType"].filter((key) => getNested(before, key) !== undefined);
    if (kind !== "parser-options" || count === 0 || keys.length === 0 || files.some((glob) => glob.includes(" & ")))
      return [];
    step.addRepair(
      "migration",
      `Gave ${truncateList(files)} its ${keys.map((key) => `\`${key}\``).join(" and ")} back.`,
      file,
    );
    return languageLayer(files, Object.fromEntries(keys.map((key) => [key, getNested(before, key) as Json])));
  });
}

/**
 * Unlike eslintrc, flat config lints dotfiles by default, and lints files other than JavaScript only if a layer names
 * them.
 */
function fileSelectionLayers(
  { config }: ConfigWithOrigins,
  configs: readonly ConfigWithOrigins[],
  step: RepairStep,
): Item[] {
  const { source } = config.opened;
  const resolvedConfigs = configs.map((other) => other.config);
  const lintedNow = new Set([...lintedFilesByScope(config, resolvedConfigs).values()].flat());
  const lintedBefore = (step.input.before.linted ?? []).map(([file]) =>
    relativePath(source.directory, path.resolve(step.context.cwd, file)),
  );
  const existsHere = (file: string): boolean => !file.startsWith("../") && isFile(path.join(source.directory, file));
  const isDotfile = (file: string): boolean => /(?:^|\/)\./u.test(file);
  const noLongerLinted = lintedBefore.filter(
    (file) =>
      existsHere(file) &&
      !isIgnored(config.opened.ignores, file) &&
      !config.opened.isLintTarget(path.join(source.directory, file)),
  );
  const globs = [
    ...noLongerLinted.filter((file) => path.extname(file) === "").map(literalGlob),
    ...unique(noLongerLinted.map((file) => path.extname(file)).filter(Boolean)).map((extension) =>
      globOfExtensions([extension]),
    ),
  ];
  const ignoresDotfiles = [...lintedNow].some(isDotfile) && !lintedBefore.filter(existsHere).some(isDotfile);
  if (globs.length > 0)
    step.addRepair(
      "migration",
      `Named ${truncateList(globs)}, so that ${plural(noLongerLinted.length, "file")} stay linted.`,
      source.file,
    );
  if (ignoresDotfiles) step.addRepair("migration", "Ignored dotfiles, as eslintrc did.", source.file);
  return [
    ...(ignoresDotfiles ? [layerOf({ key: "ignores", value: ["**/.*"] })] : []),
    ...(globs.length > 0 ? [layerOf({ key: "files", value: globs })] : []),
  ];
}

export function closeMigrationGaps(configs: readonly ConfigWithOrigins[], step: RepairStep): void {
  const { context, input } = step;
  const written = step.earlierResult("migration")?.repairs.map(({ file }) => file) ?? [];
  const migrated = configs.filter(({ config }) => written.includes(config.name));
  if (migrated.length === 0) return;
  const quiet = withoutNotes(context);
  const loaded = { args: [], cwd: context.cwd };
  const pairs = pairSides(
    { ...loaded, configs: input.before.configs.map(sideConfigFromSnapshot) },
    { ...loaded, configs: configs.map(({ config }) => sideConfigFromLive(config, quiet)) },
  );
  // The globs in a comparison are relative to the project's root, so they are used only if one config was migrated.
  const changes =
    migrated.length === 1
      ? pairs.flatMap(([before, after]) => compareSides(before, after, after.root, {}, quiet).setup)
      : [];
  for (const configWithOrigins of migrated) {
    const first = [
      ...fileSelectionLayers(configWithOrigins, configs, step),
      ...sourceTypeLayers(configWithOrigins, step),
    ];
    const last = parserOptionLayers(changes, configWithOrigins.config.opened.source.file, step);
    if (first.length > 0) prependLayers(first, configWithOrigins, step.draft);
    appendLayers(last, [], configWithOrigins, step.draft);
  }
}

/** @eslint/migrate-config writes in its own style, so the project's fixers reformat each new config. */
export async function formatMigratedConfigs(configs: readonly ConfigWithOrigins[], step: RepairStep): Promise<void> {
  for (const { file: name } of step.earlierResult("migration")?.repairs ?? []) {
    const file = path.resolve(step.context.cwd, name ?? "");
    const text = readText(file);
    const { after } = applyProjectFixes(
      { file, before: null, after: text },
      configs.map(({ config }) => config),
    );
    if (after !== text) await step.writeFormatted(file, after);
  }
}
