import type { Command } from "./command.js";
import { checkCommand } from "./commands/check.js";
import { diffRulesCommand } from "./commands/diff-rules.js";
import { diffCommand } from "./commands/diff.js";
import { explainCommand } from "./commands/explain.js";
import { listsCommand } from "./commands/lists.js";
import { oldListsCommand } from "./commands/old-lists.js";
import { pruneCommand } from "./commands/prune.js";
import { snapshotCommand } from "./commands/snapshot.js";
import { suggestCommand } from "./commands/suggest.js";
import { upgradeCommand } from "./commands/upgrade.js";
import type { Flags } from "./flags.js";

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
