// Tells the configs among a module's exports from its other values.
import {
  codeOf,
  dig,
  firstLineOf,
  guardLoad,
  isList,
  isRecord,
  library,
  messageOf,
  readText,
  recordOrEmpty,
  uniqueBy,
} from "../util/index.js";
import { configMembersOf, defaultOf, resemblesConfig } from "./exports.js";
import { findEslint } from "./installation.js";
import { importModule, isScript } from "./modules.js";
import { prepareToLoad } from "./process-state.js";
import { oncePerReplay } from "./public-api.js";
import type { ConfigSource } from "./types.js";

export interface InspectedExports {
  /** Whether the default export is a config, or a function that makes one. */
  isConfig: boolean;
  /** What a default export threw that is a function, and was called without the argument that it declares. */
  failure?: string;
  /** The names of the other exports that are functions. They are not called, since they could do anything. */
  functions: string[];
  /** The paths of the members that are configs, such as `configs.recommended`. */
  allMembers: string[];
  /** The same with one path for each config, where several lead to it. */
  members: string[];
}

const ONLY_DEFAULT: InspectedExports = { isConfig: true, functions: [], allMembers: [], members: [] };

/** A file that does not parse counts as a config, so that loading it reports the fault. */
function inspectDataFile(file: string): InspectedExports {
  const text = readText(file);
  try {
    const data: unknown = file.endsWith(".json") ? library("jsonc-parser").parse(text) : library("yaml").parse(text);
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
  const exported = defaultOf(module);
  if (typeof exported !== "function") return { isConfig: resemblesConfig(await exported) };
  // A main entry is audited whatever it returns, and a factory can be slow.
  if (entry === ".") return { isConfig: true };
  try {
    return { isConfig: resemblesConfig(await (exported as (args: unknown) => unknown)(args)) };
  } catch (error) {
    const mayLackArgument =
      args === undefined && exported.length > 0 && !(error instanceof ReferenceError) && codeOf(error) === undefined;
    // Any other failure is the config's own, and loading the entry reports it.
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
    // Only an eslintrc config uses @rushstack/eslint-patch, which loads only when ESLint's own reader is the caller.
    if (messageOf(error).includes("Failed to patch ESLint")) return ONLY_DEFAULT;
    throw error;
  }
  const inspected = await inspectDefault(module, source);
  const exported = defaultOf(module);
  // The keys of a config that is an object, such as its `overrides`, are no exports of their own.
  const isPartOfConfig = (member: string): boolean =>
    inspected.isConfig && isRecord(exported) && Object.hasOwn(exported, member.split(".")[0] ?? "");
  const members = configMembersOf(module).filter(({ member }) => !isPartOfConfig(member));
  const others = members.filter(({ value }) => value !== exported);
  const names = Object.keys(recordOrEmpty(module)).filter((name) => !["default", "module.exports"].includes(name));
  return {
    ...inspected,
    functions: names.filter((name) => typeof dig(module, name) === "function"),
    allMembers: members.map(({ member }) => member),
    members: uniqueBy(others, ({ value }) => value).map(({ member }) => member),
  };
}

/** This runs the module's code, and calls its default export if that is a function. */
export const inspectExports = oncePerReplay((source, context) =>
  guardLoad(context.show(source.file), context.timeout, () => inspect(source)),
);
