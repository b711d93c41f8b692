import { checkCommand } from "../commands/check/command.js";
import { diffCommand } from "../commands/diff/command.js";
import { diffRulesCommand } from "../commands/diff/legacy-command.js";
import { explainCommand } from "../commands/explain/command.js";
import { listsCommand } from "../commands/list/command.js";
import { oldListsCommand } from "../commands/list/legacy-command.js";
import { pruneCommand } from "../commands/prune/command.js";
import { snapshotCommand } from "../commands/snapshot/command.js";
import { suggestCommand } from "../commands/suggest/command.js";
import { upgradeCommand } from "../commands/upgrade/command.js";
import type { Command, Flags } from "../core/command/index.js";

/** One of the executables in `bin/`. */
export interface CliProgram {
  /** The first command runs when the command line names none. */
  commands: readonly [Command, ...Command[]];
  defaults?: Flags;
  /** With `main`, a package as the config means the file in its `main` field, as in eslint-find-rules. */
  entry?: "main";
  /** Whether flags are also read from the "find-rules" key of package.json. */
  readsSettings: boolean;
}

export type ProgramName = "find-rules" | "eslint-find-rules" | "eslint-diff-rules";

export const COMMANDS = [
  listsCommand,
  explainCommand,
  diffCommand,
  snapshotCommand,
  upgradeCommand,
  checkCommand,
  suggestCommand,
  pruneCommand,
] as const;

export const PROGRAMS: Record<ProgramName, CliProgram> = {
  "find-rules": { commands: COMMANDS, readsSettings: true },
  "eslint-find-rules": { commands: [oldListsCommand], defaults: { ext: [".js"] }, entry: "main", readsSettings: true },
  "eslint-diff-rules": { commands: [diffRulesCommand], readsSettings: false },
};
