export { assertCommitted } from "./committed.js";
export { git, gitEntries, gitIgnoredIn, gitIgnoresIn, initRepository, mayBeGenerated, workTreeOf } from "./git.js";
export { describeOrigin, describePlan, noteDoubts } from "./plan/describe.js";
export { withCommands } from "./plan/join.js";
export { isPickedUp, isPickedUpBy, lintPathsFrom, reachesDirectory, type LintPath } from "./plan/paths.js";
export {
  callsOfProgram,
  commandsOfEveryScript,
  isUnderstood,
  lintPlanOf,
  plainCommand,
  type LintPlan,
} from "./plan/plan.js";
export { globCutShortFor } from "./plan/shell-globs.js";
export { expandGlob } from "./plan/shell.js";
export { filesBelow, listIfReadable, walk, type Listing, type Visit } from "./walk.js";
export {
  declarationsOf,
  FIELDS,
  findWorkspace,
  isDeclared,
  isWorkspaceMember,
  membersOf,
  NPM_LOCKFILES,
  PNPM_WORKSPACE,
  type Workspace,
} from "./workspace.js";
