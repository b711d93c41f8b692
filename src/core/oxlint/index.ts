export { isOxlintConfig, oxlintConfigAbove } from "./config.js";
export { isHandedOver, isHandOver } from "./hand-over.js";
export { findOxlint, Oxlint, oxlintOrNote } from "./oxlint.js";
export { declaredProgram as declaredOxlint } from "./program.js";
export { isForOxlint, type Handling, type Place as OxlintPlace } from "./run.js";
