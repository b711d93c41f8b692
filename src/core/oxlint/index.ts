export { isOxlintConfig, oxlintConfigAbove } from "./config.js";
export { isHandedOver, isOxlintPluginLayer } from "./hand-over.js";
export { findOxlint, Oxlint, oxlintOrNote } from "./oxlint.js";
export { declaredOxlint } from "./program.js";
export { isOxlintFileType, type OxlintPlace, type OxlintRuleStatus } from "./run.js";
