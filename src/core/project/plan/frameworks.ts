// The tools that call ESLint's API. Each is read as the `eslint` command that does the same.
import fs from "node:fs";
import path from "node:path";
import { nearestFlatConfig } from "../../eslint/index.js";
import {
  ancestors,
  dig,
  findPackage,
  isFile,
  isRecord,
  isText,
  kindOf,
  manifestIn,
  toArray,
} from "../../util/index.js";
import { readData } from "../workspace.js";
import type { Disk } from "./disk.js";
import { Flags } from "./flags.js";
import { ESLINT_EXECUTORS, EXECUTOR_FLAGS, LINT_STAGED_FILES, NEXT } from "./runners.js";
import { placeOf, type Call, type Task } from "./task.js";

const MAY_MATCH_NOTHING = "--no-error-on-unmatched-pattern";
/** What Nx and Angular hand on to a lint target. */
export const OVERRIDES = "fix quiet max-warnings";

/** Where there is no flat config, these tools have ESLint 9 read eslintrc files. */
export function withEslintrcIfNeeded<Where extends Pick<Call, "cwd" | "env">>(place: Where): Where {
  if (nearestFlatConfig(place.cwd) !== undefined) return place;
  return { ...place, env: { ESLINT_USE_FLAT_CONFIG: "false", ...place.env } };
}

export function eslintCall(call: Call, args: readonly string[]): Call {
  return withEslintrcIfNeeded({ ...call, words: ["eslint", MAY_MATCH_NOTHING, ...args] });
}

/** The options of an executor of Nx or Angular, as arguments. */
export function argumentsOfOptions(options: Record<string, unknown>, projectRoot: string): string[] {
  const flags = Object.entries(EXECUTOR_FLAGS).flatMap(([option, flag]) =>
    toArray(options[option]).flatMap((value) => {
      if (value === true) return `--${flag}`;
      return isText(value) || typeof value === "number" ? `--${flag}=${value}` : [];
    }),
  );
  const patterns = toArray(options.lintFilePatterns).filter(isText);
  return [...flags, ...(patterns.length > 0 ? patterns : [projectRoot || "."])];
}

export function followAngular(call: Call): Task[] | undefined {
  const flags = new Flags(call.words.slice(1), { takesValue: "project max-warnings c configuration format" });
  const [command, subject = flags.values("project")[0]] = flags.words;
  const [project, name] = command === "run" ? (subject?.split(":") ?? []) : [subject, command];
  if (!name?.includes("lint")) return [];
  const file = ancestors(call.cwd)
    .map((each) => path.join(each, "angular.json"))
    .find(isFile);
  if (file === undefined) return undefined;
  const projects = Object.entries(dig(readData(file), "projects") ?? {}).filter(([each]) => each === (project ?? each));
  const tasks = projects.flatMap(([each, settings]: [string, unknown]): Task[] => {
    const target = dig(settings, "architect", name) ?? dig(settings, "targets", name);
    if (!isRecord(target)) return [];
    const place = { ...call, cwd: path.dirname(file), origin: { file, target: `${each}:${name}` } };
    if (!ESLINT_EXECUTORS.test(String(target.builder))) return [{ ...place, words: [String(target.builder)] }];
    const args = argumentsOfOptions(isRecord(target.options) ? target.options : {}, "");
    return [eslintCall(place, [...args, ...flags.handOn(OVERRIDES)])];
  });
  return tasks.length > 0 ? tasks : undefined;
}

/** `eslint.dirs` of next.config.js, or the default ones. `undefined` if the config computes them. */
function directoriesOfNext(cwd: string): string[] | undefined {
  const file = ["js", "mjs", "ts"].map((ending) => path.join(cwd, `next.config.${ending}`)).find(isFile);
  const text = file === undefined ? "" : fs.readFileSync(file, "utf8");
  if (!/\bdirs\b/u.test(text)) return NEXT.directories;
  return /\bdirs\s*:\s*\[((?:\s*["'][^"']+["']\s*,?)+)\s*\]/u.exec(text)?.[1]?.match(/[^"',\s]+/gu) ?? undefined;
}

export function followNext(call: Call): Task[] | undefined {
  const flags = new Flags(call.words.slice(1), NEXT);
  const [command, directory = "."] = flags.words;
  if (command !== "lint") return [];
  const cwd = path.resolve(call.cwd, directory);
  const installed = findPackage("next", cwd);
  const major = parseInt(String(installed && manifestIn(installed)?.data.version));
  if (major >= NEXT.removedIn) return [eslintCall({ ...call, cwd, defunct: NEXT.removal }, ["."])];
  const named = flags.values("d dir file");
  const paths = (named.length > 0 ? named : directoriesOfNext(cwd))?.filter((each) => kindOf(path.resolve(cwd, each)));
  if (!paths?.length) return undefined;
  const extensions = nearestFlatConfig(cwd) ? [] : [`--ext=${flags.values("ext").join() || NEXT.extensions}`];
  return [eslintCall({ ...call, cwd }, [...extensions, ...flags.handOn(NEXT.handsOn), ...paths])];
}

/** Each command gets the files that its glob matches. A glob without a slash matches at any depth. */
export function followLintStaged(call: Call, disk: Disk): Task[] | undefined {
  const manifest = disk.nearestManifest(call.cwd);
  const cwd = manifest?.directory ?? call.cwd;
  const [named] = new Flags(call.words.slice(1), { takesValue: "c config" }).values("c config");
  const own = (named === undefined ? LINT_STAGED_FILES : [named]).map((name) => path.resolve(cwd, name)).find(isFile);
  const file = own ?? manifest?.file;
  const settings = own === undefined ? manifest?.data["lint-staged"] : readData(own);
  if (file === undefined || !isRecord(settings)) return undefined;
  return Object.entries(settings).flatMap(([glob, lines]) => {
    const args = [MAY_MATCH_NOTHING, glob.includes("/") ? glob : `**/${glob}`];
    const place = { ...placeOf(call), cwd, origin: { file, target: "lint-staged" } };
    return toArray(lines)
      .flat()
      .filter(isText)
      .map((line) => ({ ...place, line, args }));
  });
}
