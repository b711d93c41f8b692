export { isOxlintConfig, oxlintConfigAbove } from "./config.js";
export { isHandedOver, isHandOver } from "./hand-over.js";
export { findOxlint, Oxlint, oxlintOrNote } from "./oxlint.js";
export { declaredOxlint } from "./program.js";
export { isForOxlint, type Handling, type OxlintPlace } from "./run.js";
