// Tells the configs among a module's exports from its other values.
import { guardLoad, isList, library, messageOf, readText, uniqueBy, type Context } from "../shared/index.js";
import { configMembersOf, defaultOf, resemblesConfig } from "./exports.js";
import { findEslint } from "./installation.js";
import { importModule, isScript } from "./modules.js";
import { prepareToLoad } from "./process-state.js";
import type { ConfigSource } from "./types.js";

export interface InspectedExports {
  /** `throws` is a function that fails when it is called, as a factory does that lacks its argument. */
  defaultExport: "config" | "other" | "throws";
  /** The paths of the members that are configs, such as `configs.recommended`. */
  allMembers: string[];
  /** The same with one path for each config, where several lead to it. */
  members: string[];
}

const ONLY_DEFAULT: InspectedExports = { defaultExport: "config", allMembers: [], members: [] };

/** A file that does not parse counts as a config, so that loading it reports the fault. */
function inspectDataFile(file: string): InspectedExports {
  const text = readText(file);
  try {
    const data: unknown = file.endsWith(".json") ? library("jsonc-parser").parse(text) : library("yaml").parse(text);
    return data === undefined || (!isList(data) && resemblesConfig(data))
      ? ONLY_DEFAULT
      : { ...ONLY_DEFAULT, defaultExport: "other" };
  } catch {
    return ONLY_DEFAULT;
  }
}

async function kindOfDefault(exported: unknown, { args }: ConfigSource): Promise<InspectedExports["defaultExport"]> {
  if (typeof exported !== "function") return resemblesConfig(await exported) ? "config" : "other";
  try {
    return resemblesConfig(await (exported as (args: unknown) => unknown)(args)) ? "config" : "other";
  } catch {
    // With an argument, the failure is the config's own, and loading it reports that.
    return args === undefined ? "throws" : "config";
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
  const members = configMembersOf(module);
  return {
    defaultExport: await kindOfDefault(defaultOf(module), source),
    allMembers: members.map(({ member }) => member),
    members: uniqueBy(members, ({ value }) => value).map(({ member }) => member),
  };
}

/** This runs the module's code, and calls its default export if that is a function. */
export function inspectExports(source: ConfigSource, context: Context): Promise<InspectedExports> {
  return guardLoad(context.show(source.file), context.timeout, () => inspect(source));
}
