// Has @eslint/migrate-config convert an eslintrc config that ESLint no longer reads.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { accessOf, isEslintrcShaped, parseSource } from "../../../config/index.js";
import { Code, Draft, importPackage } from "../../../edit/index.js";
import {
  findEslint,
  packageOfExtends,
  readArguments,
  readsEslintrc,
  valuesOf,
  type Installation,
} from "../../../eslint/index.js";
import { flatTwinsOf } from "../../../knowledge/index.js";
import { commandsOfEveryScript, isUnderstood, lintPlanOf } from "../../../project/index.js";
import {
  cached,
  dig,
  findPackage,
  FindRulesError,
  isFile,
  isInside,
  isList,
  isPathSpecifier,
  isRecord,
  isText,
  library,
  manifestIn,
  packageOfSpecifier,
  resolveImport,
  someOf,
  toArray,
  unlessThrown,
} from "../../../shared/index.js";
import type { Work } from "../work.js";
import { joinCascade, readEslintrc, type EslintrcData } from "./eslintrc-data.js";
import { patternOfFlag, removeFromCommand } from "./scripts.js";

const CONFIG_NAME = "eslint.config.mjs";

function convert(data: EslintrcData, directory: string, eslint: Installation, temporary: string): string {
  const folder = fs.mkdtempSync(path.join(temporary, "migrate-"));
  fs.writeFileSync(path.join(folder, ".eslintrc.json"), JSON.stringify(data));
  const root = findPackage("@eslint/migrate-config", path.dirname(fileURLToPath(import.meta.url))) ?? "";
  const [program = ""] = Object.values(manifestIn(root)?.data.bin ?? {}).filter(isText);
  const args = [path.join(root, program), ".eslintrc.json", `--target-version=${Math.min(eslint.major, 10)}`];
  const { stderr } = library("node:child_process").spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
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

async function migrateOne(
  file: string,
  nested: readonly string[],
  eslint: Installation,
  temporary: string,
  work: Work,
): Promise<void> {
  const { show } = work.context;
  const directory = path.dirname(file);
  const target = path.join(directory, CONFIG_NAME);
  const ignoreFile = path.join(directory, ".eslintignore");
  const commands = lintPlanOf(directory, work.context).commands;
  const readsIgnoreFile = !commands.some(({ invocation: { ignorePath } }) => (ignorePath ?? ignoreFile) !== ignoreFile);
  const data = joinCascade(file, nested, readsIgnoreFile ? ignoreFile : undefined);
  const presets: FlatPreset[] = [];
  for (const entry of toArray(data.extends).filter(isText))
    presets.push(...toArray(await flatPresetOf(entry, directory)));
  const rest = toArray(data.extends).filter((entry) => !presets.some((each) => each.entry === entry));
  const converted = convert({ ...data, extends: rest.length > 0 ? rest : undefined }, directory, eslint, temporary);
  const code = withPresets(target, converted, presets, work);
  await work.writeFormatted(target, code);
  for (const { specifier } of parseSource(target, code).imports) {
    const name = packageOfSpecifier(specifier);
    if (!/^(?:node:|\.)/u.test(specifier))
      work.need(name, name === "@eslint/js" ? String(eslint.major) : "latest", target);
  }

  const old = [file, ...nested, ...(readsIgnoreFile && isFile(ignoreFile) ? [ignoreFile] : [])];
  const computed = old.filter(
    (each) => /\.c?js$/u.test(each) && /process\.env|\brequire\(/u.test(fs.readFileSync(each, "utf8")),
  );
  for (const each of old) {
    if (path.basename(each) === "package.json") work.done.manifestEdits.push({ file: each, keys: ["eslintConfig"] });
    else work.write(each, null);
  }
  if (manifestIn(directory)?.data.eslintIgnore !== undefined)
    work.done.manifestEdits.push({ file: path.join(directory, "package.json"), keys: ["eslintIgnore"] });
  const values = computed.length > 0 ? ` What ${someOf(computed.map(show))} computes is written as it is today.` : "";
  work.say("migration", `Migrated ${someOf(old.map(show), 5)}, without comments.${values}`, target);
}

/** No command may go on naming the old file, or asking for its format. */
function releaseCommands(work: Work): void {
  const { context } = work;
  for (const command of commandsOfEveryScript(lintPlanOf(context.cwd, context)).filter(isUnderstood)) {
    const { config } = command.invocation;
    const [written] = valuesOf(readArguments(command.args).flags, "config");
    if (config !== undefined && work.done.written.includes(config))
      removeFromCommand(command, patternOfFlag(["c", "config"], written), work);
    if (command.env.ESLINT_USE_FLAT_CONFIG === "false")
      removeFromCommand(command, "(?:cross-env\\s+(?=\\S+\\s+eslint))?ESLINT_USE_FLAT_CONFIG=false\\s+", work);
  }
}

export async function migrate(temporary: string, work: Work): Promise<void> {
  const { context, input } = work;
  const eslint = findEslint([context.cwd]);
  const [command] = lintPlanOf(context.cwd, context).commands;
  if (readsEslintrc(eslint, command?.invocation) === "yes") return;
  const files = input.today.configs
    .filter(({ format }) => format === "eslintrc")
    .map(({ config }) => path.resolve(context.cwd, config))
    .sort((a, b) => path.dirname(a).length - path.dirname(b).length);
  // Before ESLint 10, a flat config below another is read only by a command that runs there.
  const standsAlone = (file: string): boolean =>
    readEslintrc(file).root === true && (eslint.major >= 10 || manifestIn(path.dirname(file)) !== undefined);
  const isAbove = (outer: string, file: string): boolean => outer !== file && isInside(path.dirname(outer), file);
  const tops = files.filter((file) => standsAlone(file) || !files.some((other) => isAbove(other, file)));
  for (const top of tops) {
    const nested = files.filter((file) => !tops.includes(file) && tops.findLast((each) => isAbove(each, file)) === top);
    await migrateOne(top, nested, eslint, temporary, work);
  }
  releaseCommands(work);
}
