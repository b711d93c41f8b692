import path from "node:path";
import type { LintCommand } from "../../../../core/eslint/index.js";
import { dig, escapeRegExp, isList, isRecord, isText, manifestIn } from "../../../../core/util/index.js";
import type { ManifestEdit } from "../types.js";
import type { Work } from "../work.js";

/** Matches a flag with its value, as a script may spell and quote them. */
export function patternOfFlag(names: readonly string[], value: string | undefined): string {
  const flag = `\\s+--?(?:${names.map(escapeRegExp).join("|")})`;
  return value === undefined ? `${flag}(?=\\s|$)` : `${flag}(?:=|\\s+)(["']?)${escapeRegExp(value)}\\1(?=\\s|$)`;
}

/** The keys in package.json of the lines that may hold a command. */
function placesOf({ origin: { script, target } }: LintCommand, data: unknown): ManifestEdit["keys"][] {
  if (script !== undefined) return [["scripts", script]];
  const staged = target === "lint-staged" ? dig(data, target) : undefined;
  return Object.entries(isRecord(staged) ? staged : {}).flatMap(([glob, lines]) =>
    isList(lines) ? lines.map((_, at) => ["lint-staged", glob, at]) : [["lint-staged", glob]],
  );
}

/** Takes something out of a command, and out of no other program's on its line. Returns whether it was found. */
export function removeFromCommand(command: LintCommand, pattern: string, work: Work, inItsPlace = ""): boolean {
  const { file } = command.origin;
  const data = path.basename(file) === "package.json" ? manifestIn(path.dirname(file))?.data : undefined;
  const { manifestEdits } = work.done;
  const edited = placesOf(command, data).map((keys) => {
    const isHere = (edit: ManifestEdit): boolean => edit.file === file && edit.keys.join("\0") === keys.join("\0");
    const line = manifestEdits.findLast(isHere)?.value ?? dig(data, ...keys);
    if (!isText(line)) return false;
    const parts = line.split(/(\s*(?:&&|\|\||[;|])\s*)/u);
    const value = parts
      .map((part) => (/\beslint\b/u.test(part) ? part.replace(new RegExp(pattern, "u"), () => inItsPlace) : part))
      .join("");
    if (value !== line) manifestEdits.push({ file, keys, value });
    return value !== line || manifestEdits.some(isHere);
  });
  return edited.includes(true);
}
