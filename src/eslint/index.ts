export { findEslint, isFlatConfigTurnedOff, looksUpNestedFlatConfigs, type Installation } from "./installation.js";
export type { FileLinter, Message } from "./linter.js";
export { formatOfName, importModule, isScript } from "./modules.js";
export { packageOfExtends, packageOfPlugin, pluginOfId } from "./names.js";
export { openConfig } from "./open.js";
export { judgeOptions, optionErrors, optionsSchema, overDefaults, type Schema, type SchemaError } from "./options.js";
export { successorsOfRemoved } from "./removed.js";
export { coreRules, pluginRules, type Rule, toDefinition } from "./rules.js";
export type * from "./types.js";
