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
export interface Program {
  /** The first runs when no command is named. */
  commands: readonly [Command, ...Command[]];
  defaults?: Flags;
  entry?: "main";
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

export const PROGRAMS: Record<ProgramName, Program> = {
  "find-rules": { commands: COMMANDS, readsSettings: true },
  "eslint-find-rules": { commands: [oldListsCommand], defaults: { ext: [".js"] }, entry: "main", readsSettings: true },
  "eslint-diff-rules": { commands: [diffRulesCommand], readsSettings: false },
};
