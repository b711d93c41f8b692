export { adoptRules } from "./adopt.js";
export { isAdoptable } from "./choices.js";
export { declareOff } from "./declare-off.js";
export { planCheck } from "./plan.js";
export { removeExceptions } from "./remove-exceptions.js";
export { previewRepairs, repairInRounds } from "./repair.js";
