export { copyWorkspace, disarm, type CopyPlan } from "./copy.js";
export { membersFor } from "./install-plan.js";
export { Installer } from "./install.js";
export { MANAGERS, type Manager, type ManagerName } from "./managers.js";
export { nodeOptionsFor } from "./node-options.js";
export {
  accepts,
  enabledRulesByPackage,
  installedIn,
  loadedPackages,
  unmetRanges,
  type Installed,
  type UnmetRange,
} from "./packages.js";
export { oldestMajorMeeting } from "./registry.js";
export { parseRequests, spell, type Request } from "./requests.js";
export { detectManager, ManagerRunner } from "./run-manager.js";
export { Scratch } from "./scratch.js";
export { MANAGER_SETTINGS, rewrite } from "./settings.js";
