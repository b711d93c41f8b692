// The entry of the process that examines one side of an upgrade.
import { contain } from "./shared/index.js";
import { serveSide } from "./upgrade/index.js";

contain();
serveSide();
