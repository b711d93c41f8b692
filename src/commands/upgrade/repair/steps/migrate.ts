// Has @eslint/migrate-config convert an eslintrc config that ESLint no longer reads.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { accessOf, isEslintrcShaped, parseSource } from "../../../../core/config/index.js";
import { Code, Draft, importPackage } from "../../../../core/edit/index.js";
import {
  findEslint,
  packageOfExtends,
  readArguments,
  readsEslintrc,
  valuesOf,
  type Installation,
} from "../../../../core/eslint/index.js";
import { flatTwinsOf } from "../../../../core/knowledge/index.js";
import { commandsOfEveryScript, isUnderstood, lintPlanOf } from "../../../../core/project/index.js";
import {
  asCommandLine,
  cached,
  dig,
  findPackage,
  FindRulesError,
  isFile,
  isList,
  isPathSpecifier,
  isRecord,
  isText,
  library,
  manifestIn,
  packageOfSpecifier,
  relativePath,
  resolveImport,
  runSync,
  truncateList,
  toArray,
  unique,
  unlessThrown,
} from "../../../../core/util/index.js";
import type { Work } from "../work.js";
import { cascadesOf, CONFIG_NAME, type Cascade } from "./cascades.js";
import { keepSharedGlobals } from "./environments.js";
import { filesExtendedBy, joinCascade, type EslintrcData } from "./eslintrc-data.js";
import { patternOfFlag, removeFromCommand } from "./scripts.js";

function convert(data: EslintrcData, directory: string, eslint: Installation, temporary: string): string {
  const folder = fs.mkdtempSync(path.join(temporary, "migrate-"));
  fs.writeFileSync(path.join(folder, ".eslintrc.json"), JSON.stringify(data));
  const root = findPackage("@eslint/migrate-config", path.dirname(fileURLToPath(import.meta.url))) ?? "";
  const [program = ""] = Object.values(manifestIn(root)?.data.bin ?? {}).filter(isText);
  const args = [path.join(root, program), ".eslintrc.json", `--target-version=${Math.min(eslint.major, 10)}`];
  const { stderr } = runSync(process.execPath, args, { cwd: folder });
  const result = path.join(folder, CONFIG_NAME);
  if (!isFile(result))
    throw new FindRulesError(`@eslint/migrate-config failed: ${/^\w*Error.*/mu.exec(stderr)?.[0] ?? ""}`);
  // A script's `__dirname` has become a string.
  const ownDirectory = new RegExp(
    `"${JSON.stringify(directory)
      .slice(1, -1)
      .replace(/[^\w/-]/g, "\\$&")}([^"]*)"`,
    "g",
  );
  const code = fs
    .readFileSync(result, "utf8")
    // A glob that starts with `./` matches nothing in the earlier releases of ESLint 9.
    .replace(/^\s*(?:files|ignores): \[[^]*?\],?$/gmu, (list) => list.replaceAll('"./', '"'))
    .replace(ownDirectory, (_, rest: string) =>
      rest === "" ? "import.meta.dirname" : `import.meta.dirname + "${rest}"`,
    );
  const hasHelpers = isFile(path.join(eslint.root, "lib/config-api.js"));
  return `${hasHelpers ? code : code.replace('"eslint/config"', '"@eslint/config-helpers"')}\n`;
}

interface FlatPreset {
  entry: string;
  package: string;
  keys: string[];
  isList: boolean;
}

/** For an entry of `extends` that its package now has only for flat configs. */
async function flatPresetOf(entry: string, directory: string): Promise<FlatPreset | undefined> {
  const { FlatCompat } = library("@eslint/eslintrc");
  if (isPathSpecifier(entry) || entry.startsWith("eslint:")) return undefined;
  const compat = new FlatCompat({ baseDirectory: directory, recommendedConfig: {}, allConfig: {} });
  if (unlessThrown(() => compat.extends(entry)) !== undefined) return undefined;
  const name = packageOfExtends(entry);
  const url = unlessThrown(() => resolveImport(name, pathToFileURL(path.join(directory, CONFIG_NAME)).href));
  const loaded: unknown = url === undefined ? undefined : await import(url).catch(() => undefined);
  const places = entry.startsWith("plugin:") ? flatTwinsOf(["configs", entry.slice(entry.lastIndexOf("/") + 1)]) : [[]];
  const presets = places.map((keys) => ({ keys, preset: dig(loaded, "default", ...keys) }));
  const found = presets.find(({ preset }) => isList(preset) || (isRecord(preset) && !isEslintrcShaped(preset)));
  return found && { entry, package: name, keys: found.keys, isList: isList(found.preset) };
}

/** The flat presets come first, as `extends` did. */
function withPresets(file: string, code: string, presets: readonly FlatPreset[], work: Work): string {
  const source = parseSource(file, code);
  const exported = source.exports.get("default");
  const list = exported?.kind === "call" ? exported.args.members[0]?.value : exported;
  if (presets.length === 0 || list?.kind !== "array") return code;
  const draft = new Draft();
  const variables = new Map<string, string>();
  const items = presets.map(({ package: name, keys, isList: isSpread }) => {
    const wanted = name
      .replace(/^@|eslint-(?:plugin|config)-?/gu, "")
      .replace(/\W+(\w)/gu, (_, next: string) => next.toUpperCase());
    const variable = cached(variables, name, () => importPackage(source, wanted, name, () => false, draft));
    return { value: new Code(`${isSpread ? "..." : ""}${variable}${accessOf(keys)}`) };
  });
  draft.prepend(list, ...items);
  return draft.changes(work.context)[0]?.after ?? code;
}

/** Returns the files that it has taken in. */
async function migrateOne(
  { target, parts }: Cascade,
  eslint: Installation,
  temporary: string,
  work: Work,
): Promise<string[]> {
  const { show } = work.context;
  const [first, ...later] = parts;
  const { directory } = first;
  const ignoreFile = path.join(directory, ".eslintignore");
  const commands = lintPlanOf(directory, work.context).commands;
  const readsIgnoreFile = !commands.some(({ invocation: { ignorePath } }) => (ignorePath ?? ignoreFile) !== ignoreFile);
  const data = joinCascade(first, later, readsIgnoreFile ? ignoreFile : undefined);
  const presets: FlatPreset[] = [];
  for (const entry of toArray(data.extends).filter(isText))
    presets.push(...toArray(await flatPresetOf(entry, directory)));
  const rest = toArray(data.extends).filter((entry) => !presets.some((each) => each.entry === entry));
  const convertible = keepSharedGlobals({ ...data, extends: rest.length > 0 ? rest : undefined }, directory);
  const converted = convert(convertible, directory, eslint, temporary);
  const code = withPresets(target, converted, presets, work);
  await work.writeFormatted(target, code);
  for (const { specifier } of parseSource(target, code).imports) {
    const name = packageOfSpecifier(specifier);
    if (!/^(?:node:|\.)/u.test(specifier))
      work.need(name, name === "@eslint/js" ? String(eslint.major) : "latest", target);
  }

  const old = [...parts.map(({ file }) => file), ...(readsIgnoreFile && isFile(ignoreFile) ? [ignoreFile] : [])];
  const computed = old.filter(
    (each) => /\.c?js$/u.test(each) && /process\.env|\brequire\(/u.test(fs.readFileSync(each, "utf8")),
  );
  if (manifestIn(directory)?.data.eslintIgnore !== undefined)
    work.done.manifestEdits.push({ file: path.join(directory, "package.json"), keys: ["eslintIgnore"] });
  const values =
    computed.length > 0 ? ` What ${truncateList(computed.map(show))} computes is written as it is today.` : "";
  work.say("migration", `Migrated ${truncateList(old.map(show), 5)}, without comments.${values}`, target);
  return old;
}

/** No command may go on naming the old file, or asking for its format. */
function releaseCommands(cascades: readonly Cascade[], old: readonly string[], work: Work): void {
  const { context } = work;
  for (const command of commandsOfEveryScript(lintPlanOf(context.cwd, context)).filter(isUnderstood)) {
    const { config, cwd } = command.invocation;
    const [written] = valuesOf(readArguments(command.args).flags, "config");
    const { target } = cascades.find(({ named }) => named !== undefined && named === config) ?? {};
    const flag = target === undefined ? "" : ` --config ${asCommandLine([relativePath(cwd, target)])}`;
    if (config !== undefined && old.includes(config))
      removeFromCommand(command, patternOfFlag(["c", "config"], written), work, flag);
    if (command.env.ESLINT_USE_FLAT_CONFIG === "false")
      removeFromCommand(command, "(?:cross-env\\s+(?=\\S+\\s+eslint))?ESLINT_USE_FLAT_CONFIG=false\\s+", work);
  }
}

export async function migrate(temporary: string, work: Work): Promise<void> {
  const { context, input } = work;
  const eslint = findEslint([context.cwd]);
  const [command] = lintPlanOf(context.cwd, context).commands;
  if (readsEslintrc(eslint, command?.invocation) === "yes") return;
  const parts = input.today.configs
    .filter(({ format }) => format === "eslintrc")
    .map(({ config, directory }) => ({
      file: path.resolve(context.cwd, config),
      directory: path.resolve(context.cwd, directory),
    }));
  const cascades = cascadesOf(parts, eslint, context);
  // FlatCompat goes on reading a file that a config extends from outside its own cascade.
  const extended = cascades.flatMap(({ parts: own }) =>
    own.flatMap(({ file }, at) =>
      filesExtendedBy(file).filter((other) => !own.slice(0, at).some((part) => part.file === other)),
    ),
  );
  const old: string[] = [];
  for (const cascade of cascades) old.push(...(await migrateOne(cascade, eslint, temporary, work)));
  releaseCommands(cascades, old, work);
  for (const file of unique(old).filter((each) => !extended.includes(each))) {
    if (path.basename(file) === "package.json") work.done.manifestEdits.push({ file, keys: ["eslintConfig"] });
    else work.write(file, null);
  }
}
