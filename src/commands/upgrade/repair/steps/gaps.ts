// What a migrated config does otherwise than the old one did.
import path from "node:path";
import { isIgnored, lintedFilesByScope, type ConfigWithOrigins } from "../../../../core/config/index.js";
import { appendLayers, laidOut, Nested, prependLayers, type Item } from "../../../../core/edit/index.js";
import {
  dig,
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
import { liveConfig, storedConfig } from "../../../diff/compare/side.js";
import { compareSides } from "../../../diff/compare/sides.js";
import type { Work } from "../work.js";
import { globOfExtensions, layerOf } from "./flags.js";

function languageLayer(files: string[], options: Record<string, Json>): Item {
  const items = Object.entries(options).map(([key, value]) => ({ key, value }));
  return layerOf({ key: "files", value: files }, { key: "languageOptions", value: new Nested("object", items) });
}

/** eslintrc takes a .js file for a script unless it is told otherwise, and flat config for a module. */
function scriptLayer({ config }: ConfigWithOrigins, work: Work): Item[] {
  const { directory } = config.opened.source;
  const stored = work.input.today.configs.find((each) => path.resolve(work.context.cwd, each.directory) === directory);
  const old = stored && storedConfig(stored);
  const was = old?.setupOf("file.js", old.treat("file.js")?.layers ?? []);
  const is = config.opened.setupFor(path.join(directory, "file.js"));
  if (
    ![was, is].every((setup) => setup?.defaulted.includes("sourceType")) ||
    was?.parserOptions.sourceType !== "script"
  )
    return [];
  const sourceType = was.parserOptions["ecmaFeatures.globalReturn"] ? "commonjs" : "script";
  work.say(
    "migration",
    `Set \`sourceType\` to "${sourceType}", which was eslintrc's default.`,
    config.opened.source.file,
  );
  return [languageLayer(["**/*.js"], { sourceType })];
}

function optionLayers(changes: readonly SetupChange[], file: string, work: Work): Item[] {
  return changes.flatMap(({ kind, count, files, before }) => {
    const keys = ["ecmaVersion", "sourceType"].filter((key) => dig(before, key) !== undefined);
    if (kind !== "parser-options" || count === 0 || keys.length === 0 || files.some((glob) => glob.includes(" & ")))
      return [];
    work.say(
      "migration",
      `Gave ${truncateList(files)} its ${keys.map((key) => `\`${key}\``).join(" and ")} back.`,
      file,
    );
    return languageLayer(files, Object.fromEntries(keys.map((key) => [key, dig(before, key) as Json])));
  });
}

/** Flat config lints dotfiles unasked, and other extensions only if a layer names them. */
function fileLayers({ config }: ConfigWithOrigins, configs: readonly ConfigWithOrigins[], work: Work): Item[] {
  const { source } = config.opened;
  const resolvedConfigs = configs.map((each) => each.config);
  const now = new Set([...lintedFilesByScope(config, resolvedConfigs).values()].flat());
  const old = (work.input.today.linted ?? []).map(([file]) =>
    relativePath(source.directory, path.resolve(work.context.cwd, file)),
  );
  const isHere = (file: string): boolean => !file.startsWith("../") && isFile(path.join(source.directory, file));
  const isDotted = (file: string): boolean => /(?:^|\/)\./u.test(file);
  const unclaimed = old.filter(
    (file) =>
      isHere(file) &&
      !isIgnored(config.opened.ignores, file) &&
      !config.opened.claims(path.join(source.directory, file)),
  );
  const globs = [
    ...unclaimed.filter((file) => path.extname(file) === "").map(literalGlob),
    ...unique(unclaimed.map((file) => path.extname(file)).filter(Boolean)).map((each) => globOfExtensions([each])),
  ];
  const ignoresDotfiles = [...now].some(isDotted) && !old.filter(isHere).some(isDotted);
  if (globs.length > 0)
    work.say(
      "migration",
      `Named ${truncateList(globs)}, so that ${plural(unclaimed.length, "file")} stay linted.`,
      source.file,
    );
  if (ignoresDotfiles) work.say("migration", "Ignored dotfiles, as eslintrc did.", source.file);
  return [
    ...(ignoresDotfiles ? [layerOf({ key: "ignores", value: ["**/.*"] })] : []),
    ...(globs.length > 0 ? [layerOf({ key: "files", value: globs })] : []),
  ];
}

export function closeGaps(configs: readonly ConfigWithOrigins[], work: Work): void {
  const { context, input } = work;
  const written = work.earlier("migration")?.repairs.map(({ file }) => file) ?? [];
  const migrated = configs.filter(({ config }) => written.includes(config.name));
  if (migrated.length === 0) return;
  const quiet = withoutNotes(context);
  const loaded = { args: [], cwd: context.cwd };
  const pairs = pairSides(
    { ...loaded, configs: input.today.configs.map(storedConfig) },
    { ...loaded, configs: configs.map(({ config }) => liveConfig(config, quiet)) },
  );
  // The globs of a comparison start at the project's root.
  const changes =
    migrated.length === 1 ? pairs.flatMap(([was, is]) => compareSides(was, is, is.root, {}, quiet).setup) : [];
  for (const configWithOrigins of migrated) {
    const first = [...fileLayers(configWithOrigins, configs, work), ...scriptLayer(configWithOrigins, work)];
    const last = optionLayers(changes, configWithOrigins.config.opened.source.file, work);
    if (first.length > 0) prependLayers(first, configWithOrigins, work.draft);
    appendLayers(last, [], configWithOrigins, work.draft);
  }
}

/** The converter has its own style, and the project's fixers give the new file theirs. */
export async function layOutMigrated(configs: readonly ConfigWithOrigins[], work: Work): Promise<void> {
  for (const { file: name } of work.earlier("migration")?.repairs ?? []) {
    const file = path.resolve(work.context.cwd, name ?? "");
    const text = readText(file);
    const { after } = laidOut(
      { file, before: null, after: text },
      configs.map(({ config }) => config),
    );
    if (after !== text) await work.writeFormatted(file, after);
  }
}
