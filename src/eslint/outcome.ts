import path from "node:path";
import { findPackage, isFile } from "../shared/index.js";
import type { Constructor, Message } from "./insides.js";
import type { Installation } from "./installation.js";

// What decides the exit code of the `eslint` command, besides the config.

export interface FileMessages {
  filePath: string;
  messages: Pick<Message, "ruleId" | "severity">[];
}

interface SuppressionsService {
  applySuppressions(results: object[], suppressions: object): { results: FileMessages[]; unused: object };
}

const SUPPRESSIONS_SERVICE = "./lib/services/suppressions-service.js";

/** What is left after bulk suppressions, and how many files have one that is no longer needed. */
export function applySuppressions(
  eslint: Installation,
  { file, directory, suppressed }: { file: string; directory: string; suppressed: object },
  files: FileMessages[],
): { files: FileMessages[]; unused: number } {
  // They came with ESLint 9.24.
  if (!isFile(path.join(eslint.root, SUPPRESSIONS_SERVICE))) return { files, unused: 0 };
  const Service = eslint.require(SUPPRESSIONS_SERVICE).SuppressionsService as Constructor<SuppressionsService>;
  const { results, unused } = new Service({ filePath: file, cwd: directory }).applySuppressions(
    files.map((each) => ({ ...each, suppressedMessages: [] })),
    suppressed,
  );
  return { files: results, unused: Object.keys(unused).length };
}

/** Why ESLint would refuse `--format`. Most of its own formatters became packages with ESLint 9. */
export function refusalOfFormatter(eslint: Installation, name: string | undefined, cwd: string): string | undefined {
  if (name === undefined || !/^[\w-]+$/u.test(name)) return undefined;
  const packageName = name.startsWith("eslint-formatter-") ? name : `eslint-formatter-${name}`;
  const isBuiltIn = isFile(path.join(eslint.root, "lib/cli-engine/formatters", `${name}.js`));
  return isBuiltIn || findPackage(packageName, cwd) ? undefined : `The formatter "${name}" needs ${packageName}.`;
}

export type CommentFault = "eslint-env" | "unknown-rule" | "invalid-options";

/** Whether a problem is about one of ESLint's own comments, and not about the code. */
export function commentFaultOf({ ruleId, message }: Message): CommentFault | undefined {
  if (ruleId === null) return message.startsWith("/* eslint-env */") ? "eslint-env" : undefined;
  if (message.startsWith(`Inline configuration for rule "${ruleId}"`)) return "invalid-options";
  const isMissing = [`Definition for rule '${ruleId}'`, `Rule '${ruleId}' was removed`].some((start) =>
    message.startsWith(start),
  );
  return isMissing ? "unknown-rule" : undefined;
}
