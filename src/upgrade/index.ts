export type { Blocker } from "./blockers.js";
export { parseRequests } from "./requests.js";
export type { LintOutcome, SideReport } from "./side/types.js";
export { serveSide } from "./serve.js";
export { tryUpgrade, type TriedUpgrade } from "./try-upgrade.js";
export { changedPackages, impactOf, newFindings, nextCommands, outcomesOf, type PackageChange } from "./compare.js";
export type { Debt, Note, Repair as UpgradeRepair } from "./repair/types.js";
export { checkOutAndInstall } from "./installed-revision.js";
