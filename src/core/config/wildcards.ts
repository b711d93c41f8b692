// Expands wildcards on the command line: a config argument that is a glob, and an `--export` with `*`.
import path from "node:path";
import { inspectExports, type ConfigSource } from "../eslint/index.js";
import { filesBelow } from "../project/index.js";
import {
  compareText,
  compileGlob,
  escapeRegExp,
  FindRulesError,
  getPathKind,
  relativePath,
  truncateList,
  toArray,
  unique,
  type Context,
} from "../util/index.js";
import { withLoadErrorContext } from "./resolve.js";

/** Returns the files that a quoted glob matches. Any other argument is returned as it is. */
export function expandConfigGlob(argument: string, context: Context): string[] {
  if (!/[*?{[]/u.test(argument) || getPathKind(path.resolve(context.cwd, argument))) return [argument];
  const segments = argument.replaceAll(path.sep, "/").split("/");
  const firstPattern = segments.findIndex((segment) => /[*?{[]/u.test(segment));
  const start = path.resolve(context.cwd, `${segments.slice(0, firstPattern).join("/") || "."}/`);
  const glob = compileGlob(segments.slice(firstPattern).join("/"));
  const enters = (folder: string): boolean => glob.match(relativePath(start, folder), true);
  const files = getPathKind(start) === "directory" ? filesBelow(start, { shouldEnter: enters }) : [];
  const configs = files.filter((file) => glob.match(relativePath(start, file)) && !/\.d\.[cm]?ts$/u.test(file));
  if (configs.length === 0) throw new FindRulesError(`No file matches ${argument}.`);
  return configs.map(context.show).sort(compareText);
}

/** A member's path is not a file path, so `*` also matches `.` and `/`, as in `configs.flat/recommended`. */
function matchesMember(pattern: string, member: string): boolean {
  const literals = pattern.split("*").map(escapeRegExp);
  return new RegExp(`^${literals.join(".*")}$`, "u").test(member);
}

/** Returns one source for each member that `--export` selects, or just `source` if there is no `--export`. */
export async function expandExports(
  source: ConfigSource,
  patterns: string | string[] | undefined,
  context: Context,
): Promise<ConfigSource[]> {
  const members: string[] = [];
  for (const pattern of toArray(patterns)) {
    if (!pattern.includes("*")) {
      members.push(pattern);
      continue;
    }
    const { allMembers } = await withLoadErrorContext(source, context, () => inspectExports(source, context));
    const matches = allMembers.filter((member) => matchesMember(pattern, member));
    if (matches.length === 0) {
      const choices = allMembers.length > 0 ? ` It has ${truncateList(allMembers, 10)}.` : "";
      throw new FindRulesError(`${context.show(source.file)} exports no config that matches "${pattern}".${choices}`);
    }
    members.push(...matches);
  }
  return members.length === 0 ? [source] : unique(members).map((member) => ({ ...source, export: member }));
}
