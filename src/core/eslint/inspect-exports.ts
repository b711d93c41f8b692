// Loads a module to find out which of its exports are configs.
import {
  nodeErrorCodeOf,
  getNested,
  firstLineOf,
  guardLoad,
  isList,
  isRecord,
  loadLibrary,
  readText,
  recordOrEmpty,
  uniqueBy,
} from "../util/index.js";
import { configMembersOf, defaultExportOf, resemblesConfig } from "./exports.js";
import { findEslint } from "./installation.js";
import { importModule, isEslintPatchError, isScript } from "./modules.js";
import { prepareToLoad } from "./process-state.js";
import { oncePerReplay } from "./public-api.js";
import type { ConfigSource } from "./types.js";

export interface InspectedExports {
  /** Whether the default export is a config, or a function that returns one. */
  isConfig: boolean;
  /** The error from a default export that is a function, if it was called without the argument that it declares. */
  failure?: string;
  /** The named exports that are functions. They are not called, since they could have side effects. */
  functions: string[];
  /** The paths of the members that are configs, such as `configs.recommended`. */
  allMembers: string[];
  /** Like `allMembers`, but with only one path for each config, and none for the default export. */
  members: string[];
}

const ONLY_DEFAULT: InspectedExports = { isConfig: true, functions: [], allMembers: [], members: [] };

/** A file that does not parse counts as a config, so that loading it reports the syntax error. */
function inspectDataFile(file: string): InspectedExports {
  const text = readText(file);
  try {
    const data: unknown = file.endsWith(".json")
      ? loadLibrary("jsonc-parser").parse(text)
      : loadLibrary("yaml").parse(text);
    return { ...ONLY_DEFAULT, isConfig: data === undefined || (!isList(data) && resemblesConfig(data)) };
  } catch {
    return ONLY_DEFAULT;
  }
}

async function inspectDefault(
  module: unknown,
  { args, entry }: ConfigSource,
): Promise<Pick<InspectedExports, "isConfig" | "failure">> {
  // `export default undefined` is a mistake, which loading the entry reports.
  if (isRecord(module) && "default" in module && module.default === undefined) return { isConfig: true };
  const exported = defaultExportOf(module);
  if (typeof exported !== "function") return { isConfig: resemblesConfig(await exported) };
  // A package's main entry is audited whatever it returns, and calling the function can be slow.
  if (entry === ".") return { isConfig: true };
  try {
    return { isConfig: resemblesConfig(await (exported as (args: unknown) => unknown)(args)) };
  } catch (error) {
    const mayLackArgument =
      args === undefined &&
      exported.length > 0 &&
      !(error instanceof ReferenceError) &&
      nodeErrorCodeOf(error) === undefined;
    // Any other error is a bug in the config, which loading the entry reports.
    return mayLackArgument ? { isConfig: false, failure: firstLineOf(error) } : { isConfig: true };
  }
}

async function inspect(source: ConfigSource): Promise<InspectedExports> {
  if (!isScript(source.file)) return inspectDataFile(source.file);
  const eslint = findEslint(source.lookIn);
  prepareToLoad(eslint, source.lookIn);
  let module: unknown;
  try {
    module = await importModule(source.file, eslint);
  } catch (error) {
    // Only eslintrc configs use @rushstack/eslint-patch, so the default export is a config.
    if (isEslintPatchError(error)) return ONLY_DEFAULT;
    throw error;
  }
  const inspected = await inspectDefault(module, source);
  const exported = defaultExportOf(module);
  // The keys of a config object, such as `overrides`, are not separate exports.
  const isPartOfConfig = (member: string): boolean =>
    inspected.isConfig && isRecord(exported) && Object.hasOwn(exported, member.split(".")[0] ?? "");
  const members = configMembersOf(module).filter(({ member }) => !isPartOfConfig(member));
  const nonDefault = members.filter(({ value }) => value !== exported);
  const names = Object.keys(recordOrEmpty(module)).filter((name) => !["default", "module.exports"].includes(name));
  return {
    ...inspected,
    functions: names.filter((name) => typeof getNested(module, name) === "function"),
    allMembers: members.map(({ member }) => member),
    members: uniqueBy(nonDefault, ({ value }) => value).map(({ member }) => member),
  };
}

/** Runs the module's code, and may call its default export if that is a function. */
export const inspectExports = oncePerReplay((source, context) =>
  guardLoad(context.show(source.file), context.timeout, () => inspect(source)),
);
