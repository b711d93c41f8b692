import { snapshot } from "../../api/index.js";
import { snapshotJson } from "../../report/index.js";
import { withConfigs, type Command } from "../command.js";

export const snapshotCommand: Command = {
  name: "snapshot",
  usage: "[config..]",
  summary: "Record a config's rules as JSON that is fit to commit",
  flags: [],
  formats: ["json"],
  examples: [
    ["snapshot -o rules.json", "Record today's rules"],
    ["-u --since rules.json", "Later: fail only on new unused rules"],
  ],
  run: async (call) => ({ output: snapshotJson(await snapshot(withConfigs(call, call.args))) }),
};
