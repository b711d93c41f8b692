import path from "node:path";
import { nearestFlatConfig } from "../../eslint/index.js";
import {
  ancestors,
  dig,
  isFile,
  isRecord,
  isText,
  kindOf,
  relativePath,
  toArray,
  unique,
  type Manifest,
} from "../../util/index.js";
import { listIfReadable, walk, type Visit } from "../walk.js";
import { chooseMembers, readData } from "../workspace.js";
import type { Disk } from "./disk.js";
import { Flags } from "./flags.js";
import { argumentsOfOptions, eslintCall, OVERRIDES, withEslintrcIfNeeded } from "./frameworks.js";
import { scriptsOf } from "./packages.js";
import { ESLINT_EXECUTORS } from "./runners.js";
import { placeOf, type Call, type Task } from "./task.js";

type Data = Record<string, unknown>;

interface Nx {
  root: string;
  /** Of nx.json. */
  settings: unknown;
}

const SYNTAX = {
  takesList: "t target targets p projects exclude",
  takesValue: "base head c configuration max-warnings output-style outputStyle runner",
};

function recordOf(value: unknown): Data {
  return isRecord(value) ? value : {};
}

/** The members of the workspace and the directories with a project.json, each with what it says to Nx. */
function projectsOf(root: string, disk: Disk): Manifest[] {
  const directories = disk
    .workspaceAround(root)
    .members.flatMap(({ directory, data }) => (directory !== root || data.nx ? directory : []));
  const visit: Visit = (directory, names) => {
    if (names.includes("project.json")) directories.push(directory);
    return true;
  };
  const enters = (directory: string): boolean => !/^(?:\.|(?:dist|tmp|coverage)$)/u.test(path.basename(directory));
  walk(root, visit, { enters, read: listIfReadable });
  return unique(directories).map((directory) => {
    const manifest = disk.manifestIn(directory);
    const own = path.join(directory, "project.json");
    const data = { name: manifest?.data.name, ...recordOf(manifest?.data.nx), ...recordOf(readData(own)) };
    return { directory, file: isFile(own) || !manifest ? own : manifest.file, data };
  });
}

/** The target that Nx's ESLint plugin gives to every project. */
function inferredTarget(name: string, { directory }: Manifest, { root, settings }: Nx): Data | undefined {
  const isInferred = toArray(dig(settings, "plugins")).some(
    (each) =>
      (dig(each, "plugin") ?? each) === "@nx/eslint/plugin" && (dig(each, "options", "targetName") ?? "lint") === name,
  );
  const linted = directory === root ? ["src", "lib"].find((each) => kindOf(path.join(root, each))) : ".";
  if (!isInferred || linted === undefined) return undefined;
  const { env } = withEslintrcIfNeeded({ cwd: directory, env: {} });
  return { command: `eslint --no-error-on-unmatched-pattern ${linted}`, options: { cwd: "{projectRoot}", env } };
}

/** What Nx infers, then the package's script, then `targetDefaults`, then the project's own word. */
function targetOf(name: string, project: Manifest, nx: Nx, disk: Disk): Data | undefined {
  const own = dig(project.data, "targets", name);
  const hasScript = scriptsOf(disk.manifestIn(project.directory)).has(name);
  const found = hasScript
    ? { executor: "nx:run-script", options: { script: name } }
    : inferredTarget(name, project, nx);
  if (!found && !isRecord(own)) return undefined;
  const defaults =
    dig(nx.settings, "targetDefaults", String(dig(own, "executor"))) ?? dig(nx.settings, "targetDefaults", name);
  const isReplaced = dig(own, "executor") !== undefined || dig(own, "command") !== undefined;
  const parts = [isReplaced ? undefined : found, defaults, own].map(recordOf);
  const merge = (records: Data[]): Data => Object.fromEntries(records.flatMap((each) => Object.entries(each)));
  const text = JSON.stringify({ ...merge(parts), options: merge(parts.map(({ options }) => recordOf(options))) });
  const projectRoot = JSON.stringify(relativePath(nx.root, project.directory) || ".").slice(1, -1);
  return JSON.parse(text.replaceAll("{projectRoot}", () => projectRoot).replaceAll("{workspaceRoot}", ".")) as Data;
}

function tasksOfTarget(target: Data, project: Manifest, call: Call, overrides: string[]): Task[] {
  const options = recordOf(target.options);
  const executor = isText(target.command) ? "nx:run-commands" : String(target.executor);
  if (executor === "nx:run-script")
    return [{ ...placeOf(call), cwd: project.directory, script: String(options.script), args: overrides }];
  if (executor === "nx:run-commands") {
    const variables = Object.entries(recordOf(options.env)).map(([name, value]) => [name, String(value)] as const);
    const cwd = path.resolve(call.cwd, isText(options.cwd) ? options.cwd : ".");
    const place = { ...placeOf(call), cwd, env: { ...call.env, ...Object.fromEntries(variables) } };
    const lines = [
      target.command,
      options.command,
      ...toArray(options.commands).map((each) => dig(each, "command") ?? each),
    ];
    const added = toArray(options.args).filter(isText).join(" ");
    const maxWarnings =
      typeof options["max-warnings"] === "number" ? [`--max-warnings=${options["max-warnings"]}`] : [];
    return lines
      .filter(isText)
      .map((line) => ({ ...place, line: `${line} ${added}`, args: [...maxWarnings, ...overrides] }));
  }
  if (!ESLINT_EXECUTORS.test(executor)) return executor.includes("lint") ? [{ ...call, words: [executor] }] : [];
  // The executor runs at the top, and hands ESLint the config that is nearest to the project.
  const nearest = nearestFlatConfig(project.directory);
  const eslintConfig = nearest === nearestFlatConfig(call.cwd) ? undefined : nearest && relativePath(call.cwd, nearest);
  const args = argumentsOfOptions({ eslintConfig, ...options }, relativePath(call.cwd, project.directory));
  return [eslintCall(call, [...args, ...overrides])];
}

/** The targets and projects of `run-many -t lint`, `affected:lint`, `run web:lint` and `lint web`. */
function requestOf(flags: Flags): { targets: string[]; filters: string[] } {
  const listOf = (names: string): string[] => flags.values(names).flatMap((each) => each.split(/[, ]/u));
  const [command = "", subject] = flags.words;
  if (/^(?:run-many|affected)(?::|$)/u.test(command)) {
    const filters = [...listOf("p projects"), ...listOf("exclude").map((each) => `!${each}`)];
    return { targets: [...listOf("t target targets"), ...command.split(":").slice(1)], filters };
  }
  if (command !== "run") return { targets: [command], filters: toArray(subject) };
  const [project = "", ...steps] = subject?.split(":") ?? [];
  return { targets: unique([steps.join(":"), steps[0] ?? ""]), filters: [project] };
}

export function followNx(call: Call, disk: Disk): Task[] | undefined {
  const root = ancestors(call.cwd).find((each) => isFile(path.join(each, "nx.json")));
  if (root === undefined) return undefined;
  const nx = { root, settings: readData(path.join(root, "nx.json")) };
  const flags = new Flags(call.words.slice(1), SYNTAX);
  const { targets, filters } = requestOf(flags);
  const overrides = [...flags.handOn(OVERRIDES), ...flags.rest];
  const projects = disk.once(`projects ${root}`, () => projectsOf(root, disk));
  const tasks = chooseMembers(projects, filters, root).flatMap((project) =>
    targets.flatMap((name) => {
      const target = targetOf(name, project, nx, disk);
      const origin = { file: project.file, target: name };
      return target ? tasksOfTarget(target, project, { ...call, cwd: root, origin }, overrides) : [];
    }),
  );
  return tasks.length > 0 || !targets.some((name) => name.includes("lint")) ? tasks : undefined;
}
