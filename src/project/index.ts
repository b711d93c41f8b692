export { assertCommitted } from "./committed.js";
export { workTreeOf } from "./git.js";
export { checkOut, copyInto, type Checkout } from "./revision.js";
export { filesBelow, listIfReadable, walk, type Listing, type Visit } from "./walk.js";
export {
  declarationsOf,
  findWorkspace,
  isDeclared,
  NPM_LOCKFILES,
  PNPM_WORKSPACE,
  readYaml,
  type Declaration,
  type Workspace,
} from "./workspace.js";
