// The entry point of the child process that examines one side of an upgrade.
import { serveSide } from "./commands/upgrade/serve.js";
import { trapExitAndStdout } from "./core/util/index.js";

trapExitAndStdout();
serveSide();
