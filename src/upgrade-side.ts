// The entry of the process that examines one side of an upgrade.
import { serveSide } from "./commands/upgrade/serve.js";
import { contain } from "./core/util/index.js";

contain();
serveSide();
