// A flag that ESLint now refuses: its meaning goes into the config, and the flag out of the script.
import path from "node:path";
import { governing, type SourceFile, type ConfigWithOrigins } from "../../../../core/config/index.js";
import {
  appendLayers,
  Code,
  importNamed,
  importPackage,
  Nested,
  prependLayers,
  printString,
  styleOf,
  type Item,
} from "../../../../core/edit/index.js";
import {
  readArguments,
  refusalOfArguments,
  refusalOfFeatureFlags,
  refusalOfFormatter,
  type Flag,
  type LintCommand,
} from "../../../../core/eslint/index.js";
import { commandsOfEveryScript, describeOrigin, isUnderstood, lintPlanOf } from "../../../../core/project/index.js";
import { originOfCommand } from "../../../../core/rules/index.js";
import {
  cached,
  extensionWithDot,
  isFile,
  library,
  relativePath,
  toArray,
  unique,
} from "../../../../core/util/index.js";
import type { Work } from "../work.js";
import { patternOfFlag, removeFromCommand } from "./scripts.js";

/** A flat config does unasked what these ask for. */
const NEEDLESS = ["no-eslintrc", "resolve-plugins-relative-to", "flag"];

export function layerOf(...items: Item[]): Item {
  return { value: new Nested("object", items) };
}

export function globOfExtensions(extensions: readonly string[]): string {
  const names = unique(extensions.map((each) => extensionWithDot(each).slice(1)));
  return `**/*.${names.length > 1 ? `{${names.join()}}` : names.join()}`;
}

/** What the package `globals` calls an environment. A plugin's `jest/globals` is its `jest`. */
export function listOfEnvironment(name: string): string | undefined {
  const list = name.replace(/^es6$/u, "es2015").replace(/\/globals$/u, "");
  return Object.hasOwn(library("globals"), list) && /^[\w-]+$/u.test(list) ? list : undefined;
}

/** `languageOptions` with the globals of these environments, and `more`; `undefined` if the package has none of them. */
export function globalsOf(
  names: readonly string[],
  entry: SourceFile,
  work: Work,
  more: readonly Item[] = [],
): Item | undefined {
  const known = unique(names.flatMap((name) => listOfEnvironment(name) ?? []));
  if (known.length === 0) return undefined;
  const isImported = work.draft.insertions.some(
    ({ source, text }) => source === entry && /["']globals["']/u.test(text),
  );
  const variable = isImported ? "globals" : importPackage(entry, "globals", "globals", () => false, work.draft);
  work.need("globals", "latest", entry.path);
  const codes = known.map((name) =>
    name.includes("-") ? `${variable}[${printString(name, styleOf(entry))}]` : `${variable}.${name}`,
  );
  const globals = codes.length === 1 ? codes.join() : `{ ${codes.map((code) => `...${code}`).join(", ")} }`;
  return {
    key: "languageOptions",
    value: new Nested("object", [{ key: "globals", value: new Code(globals) }, ...more]),
  };
}

function ignoreFileLayer(file: string, entry: SourceFile, work: Work): Item {
  importNamed(entry, "includeIgnoreFile", "@eslint/compat", work.draft);
  work.need("@eslint/compat", "latest", entry.path);
  const directory = /^export default\b/mu.test(entry.text) ? "import.meta.dirname" : "__dirname";
  const way = relativePath(path.dirname(entry.path), file).replace(/[`$\\]/gu, "\\$&");
  return { value: new Code(`includeIgnoreFile(\`\${${directory}}/${way}\`)`) };
}

/** Says in the config what a flag said. Returns whether it could. */
function moveIntoConfig(
  { name, value = "" }: Flag,
  cwd: string,
  configWithOrigins: ConfigWithOrigins,
  work: Work,
): boolean {
  const { entry } = configWithOrigins.origins;
  const items = value.split(",").map((item) => item.trim());
  if (NEEDLESS.includes(name)) return true;
  if (!entry) return false;
  if (name === "ignore-path") {
    const file = path.resolve(cwd, value);
    return !isFile(file) || prependLayers([ignoreFileLayer(file, entry, work)], configWithOrigins, work.draft);
  }
  if (name === "ext") {
    const { opened } = configWithOrigins.config;
    const unclaimed = items.filter((each) => !opened.claims(path.join(cwd, `file${extensionWithDot(each)}`)));
    if (unclaimed.length === 0) return true;
    return prependLayers(
      [layerOf({ key: "files", value: [globOfExtensions(unclaimed)] })],
      configWithOrigins,
      work.draft,
    );
  }
  if (name !== "env") return false;
  appendLayers(
    toArray(globalsOf(items, entry, work)).map((item) => layerOf(item)),
    [],
    configWithOrigins,
    work.draft,
  );
  return true;
}

function isRefused(flag: Flag, { invocation }: LintCommand, { config: { eslint } }: ConfigWithOrigins): boolean {
  if (refusalOfArguments(eslint, "flat", flag.words) !== undefined) return true;
  return (
    flag.name === "flag" &&
    refusalOfFeatureFlags(eslint, { ...invocation, featureFlags: toArray(flag.value) }) !== undefined
  );
}

export function repairFlags(configs: readonly ConfigWithOrigins[], work: Work): void {
  const { context } = work;
  const moved = new Map<string, boolean>();
  for (const command of commandsOfEveryScript(lintPlanOf(context.cwd, context)).filter(isUnderstood)) {
    const { cwd } = command.invocation;
    const opened = governing(
      configs.map(({ config }) => config.opened),
      cwd,
    );
    const configWithOrigins = configs.find(({ config }) => config.opened === opened);
    if (!configWithOrigins || opened?.format !== "flat") continue;
    const at = originOfCommand(command).member ?? command.origin.file;
    const origin = describeOrigin(command, context);
    for (const flag of readArguments(command.args).flags) {
      const written = flag.words.join(" ");
      if (
        flag.name === "format" &&
        refusalOfFormatter(configWithOrigins.config.eslint, flag.value, cwd) !== undefined
      ) {
        work.need(`eslint-formatter-${flag.value ?? ""}`, "latest", command.origin.file);
        work.say("flag", `Kept ${written} in ${origin}: that formatter is a package of its own now.`, at);
      }
      if (!isRefused(flag, command, configWithOrigins)) continue;
      const isMoved = cached(moved, `${configWithOrigins.config.name} ${written}`, () =>
        moveIntoConfig(flag, cwd, configWithOrigins, work),
      );
      if (!isMoved || !removeFromCommand(command, patternOfFlag([flag.name], flag.value), work)) continue;
      const where = NEEDLESS.includes(flag.name)
        ? "which is needless now"
        : `which ${configWithOrigins.config.name} says now`;
      work.say("flag", `Dropped ${written} from ${origin}, ${where}.`, at);
    }
  }
}
