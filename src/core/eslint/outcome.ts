import path from "node:path";
import { findPackage, isFile } from "../util/index.js";
import type { Message } from "./insides.js";
import type { Installation } from "./installation.js";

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
