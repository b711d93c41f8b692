// eslintrc reads `eslint-env` comments, and flat config does not. No config shows that, only the files.
import path from "node:path";
import { envCommentsIn } from "../../../core/config/index.js";
import { dig, readText, recordOrEmpty, unique, unlessThrown } from "../../../core/util/index.js";
import type { environmentsOf } from "./globals.js";
import { isAcrossFormats, type Row } from "./rows.js";

export const ENV_COMMENT = "eslint-env";

/** The environments that a real file names, where it matters that the flat side passes over them. */
export function unreadEnvironmentsOf(row: Row, root: string, lists: () => ReturnType<typeof environmentsOf>): string[] {
  const flat = [row.before, row.after].find((each) => each?.config.stored.format === "flat");
  if (!row.sample.found || !flat || !isAcrossFormats(row)) return [];
  const comments = envCommentsIn(unlessThrown(() => readText(path.join(root, row.sample.path))) ?? "");
  const names = unique(comments.flatMap((comment) => comment.names)).sort();
  const setup = names.length > 0 ? flat.setup() : undefined;
  if (!setup || setup.linterOptions.noInlineConfig === true) return [];
  // ESLint 10 reports the comment itself.
  if (parseInt(flat.config.stored.eslint) >= 10) return names;
  const isDeclared = (name: string): boolean => {
    const globals = Object.keys(recordOrEmpty(dig(lists(), name)));
    return /^es\d+$/u.test(name) || (globals.length > 0 && globals.every((each) => Object.hasOwn(setup.globals, each)));
  };
  return names.filter((name) => !isDeclared(name));
}
