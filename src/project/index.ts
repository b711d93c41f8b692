export { assertCommitted } from "./committed.js";
export { gitIgnoredIn, gitIgnoresIn, mayBeGenerated, initRepository, workTreeOf } from "./git.js";
export { checkOut, copyInto, linkUntracked, requireWorkTree, writeRevision, type Checkout } from "./revision.js";
export { tsconfigReaderFor, type Tsconfig, type TsconfigReader } from "./tsconfigs.js";
export { filesBelow, listIfReadable, walk, type Listing, type Visit } from "./walk.js";
export {
  declarationsOf,
  findWorkspace,
  membersOf,
  isDeclared,
  isWorkspaceMember,
  NPM_LOCKFILES,
  PNPM_WORKSPACE,
  type Workspace,
} from "./workspace.js";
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
export { expandGlob } from "./plan/shell.js";
export { globCutShortFor } from "./plan/shell-globs.js";
