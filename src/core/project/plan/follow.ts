// Follows a script through the scripts and runners that it calls, down to the `eslint` commands.
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { parseEnv } from "node:util";
import { OUTPUT_FLAGS, parseCommand, readArguments, type LintCommand } from "../../eslint/index.js";
import { FindRulesError, isFile, isNegated, kindOf, unique } from "../../util/index.js";
import type { Disk } from "./disk.js";
import { Flags } from "./flags.js";
import { followAngular, followLintStaged, followNext, withEslintrcIfNeeded } from "./frameworks.js";
import { followNx } from "./nx.js";
import { followPackageRunner, followTaskRunner, followTurbo, scriptsOf } from "./packages.js";
import { callsOf, expandGlob, withVariables } from "./shell.js";
import { COMPUTED, placeOf, type Call, type Line, type Place, type Script, type Task } from "./task.js";
import * as runners from "./runners.js";

const TOOLS = new Map<string, (call: Call, disk: Disk) => Task[] | undefined>([
  ["lint-staged", followLintStaged],
  ["next", followNext],
  ["ng", followAngular],
  ["nx", followNx],
  ["turbo", followTurbo],
]);

const IMPORT = /(?:\bfrom|\brequire\s*\(|\bimport\s*\(?)\s*(?:["']([^"']*)|(?<=\())/gu;

/** A file that imports only Node's own modules, and starts no program, cannot run ESLint. */
function mayRunEslint(source: string): boolean {
  const imports = [...source.matchAll(IMPORT)].map(([, specifier = ""]) => specifier);
  return (
    /lint/iu.test(source) ||
    imports.some((each) => !isBuiltin(each) || /child_process|worker_threads|module/u.test(each))
  );
}

/** `eslint` for `eslint@9`, `node_modules/.bin/eslint.cmd` and the like. A file of the project keeps its path. */
function programOf(word = ""): string {
  const isInstalled = !word.includes("/") || word.includes("node_modules/") || word.startsWith(`${COMPUTED}/`);
  return isInstalled ? path.posix.basename(word).replace(/(?<=.)@.*|\.(?:[cm]?js|cmd)$/u, "") : word;
}

function entryOf<Entry>(table: Record<string, Entry>, program: string): Entry | undefined {
  return Object.hasOwn(table, program) ? table[program] : undefined;
}

/** An `eslint` command with these arguments; `undefined` if it lints no files. */
export function commandAt(place: Place, args: string[], nodeFlags: string[] = []): LintCommand | undefined {
  const { cwd, origin, shellGlobs, defunct } = place;
  const env = Object.fromEntries(Object.entries(place.env).filter(([, value]) => !value.includes(COMPUTED)));
  const parsed = parseCommand(args, env, cwd);
  if (!parsed) return undefined;
  // A path that is not there says nothing about the project's files.
  const paths = parsed.invocation.paths.filter(
    (each) => !isNegated(each) && (/[*?{[(]/u.test(each) || kindOf(path.resolve(cwd, each))),
  );
  const directories = paths
    .filter((each) => shellGlobs.includes(each) && !/\.[^/*]+$/u.test(each))
    .flatMap((glob) => expandGlob(glob, cwd))
    .filter((each) => kindOf(path.resolve(cwd, each)) === "directory");
  const isWhole = paths.length === 1 && path.resolve(cwd, ...paths) === cwd;
  const invocation = { ...parsed.invocation, paths: isWhole ? [] : [...paths, ...directories] };
  return { ...parsed, invocation, args, env, nodeFlags, shellGlobs, origin, ...(defunct !== undefined && { defunct }) };
}

/** What is not understood may lint every file. */
function standInFor(call: Call, flags: string[] = []): LintCommand[] {
  if (call.isPreparation && !call.text.includes("lint")) return [];
  const place = runners.READERS_OF_ESLINTRC.test(call.text) ? withEslintrcIfNeeded(call) : call;
  const command = commandAt(place, [...flags, "."]);
  return command ? [{ ...command, standsFor: call.text }] : [];
}

function eslintCommandsOf(call: Call, nodeFlags: string[]): LintCommand[] {
  const given = call.words.slice(1).filter((word) => word !== "--");
  const { flags, paths } = readArguments(given);
  const isKnown = (words: readonly string[]): boolean => !words.some((word) => word.includes(COMPUTED));
  const known = flags
    .map(({ words }) => words)
    .filter(isKnown)
    .flat();
  const parsed = parseCommand(given, {}, call.cwd);
  if (!parsed) return [];
  if (!isKnown([...paths, ...parsed.taken.flat()])) return standInFor(call, known);
  const command = commandAt(call, [...known, ...paths], nodeFlags);
  const unknown = flags.filter(({ name, words }) => !isKnown(words) && !OUTPUT_FLAGS.includes(name));
  return command
    ? [{ ...command, notTaken: unique([...command.notTaken, ...unknown.map(({ name }) => `--${name}`)]) }]
    : [];
}

function followWrapper(call: Call, wrapper: runners.Wrapper): Task[] {
  const args = call.words.slice(call.words[1] === wrapper.subcommand ? 2 : 1);
  const flags = new Flags(args, { ...wrapper, endsAtWord: true });
  const named = flags.values(wrapper.envFile);
  const ofFiles = (wrapper.envFile !== undefined && named.length === 0 ? [".env"] : named)
    .map((file) => path.resolve(call.cwd, file))
    .filter(isFile)
    .flatMap((file) => Object.entries(parseEnv(fs.readFileSync(file, "utf8"))))
    .map((entry) => entry.join("="));
  const words = [
    ...ofFiles,
    ...flags.values(wrapper.variable),
    ...flags.rest,
    ...(wrapper.addsWords ? [COMPUTED] : []),
  ];
  const inner = withVariables({ ...call, words });
  const line = wrapper.isShell ? inner.words.join(" ") : flags.values(wrapper.line)[0];
  return [line === undefined ? inner : { ...placeOf(inner), line }];
}

/** `node --run lint`, `node node_modules/.bin/tsc` or `node scripts/build.js`. */
function followInterpreter(call: Call, flags: Flags): Task[] | undefined {
  const [script] = flags.values("run");
  if (script !== undefined) return [{ ...call, words: ["npm", "run", script, "--", ...flags.rest] }];
  const [file = ""] = flags.rest;
  if (file.includes("node_modules/")) return [{ ...call, words: flags.rest }];
  const source = [file, `${file}.js`].map((each) => path.resolve(call.cwd, each)).find(isFile);
  const isHarmless = source !== undefined && !mayRunEslint(fs.readFileSync(source, "utf8"));
  return isHarmless ? [] : undefined;
}

/** What a program other than ESLint runs; `undefined` if that is not understood. */
function tasksOf(call: Call, program: string, disk: Disk): Task[] | undefined {
  const wrapper = entryOf(runners.WRAPPERS, program);
  if (wrapper) return followWrapper(call, wrapper);
  const packageRunner = entryOf(runners.PACKAGE_RUNNERS, program);
  if (packageRunner) return followPackageRunner(call, packageRunner, disk);
  const taskRunner = entryOf(runners.TASK_RUNNERS, program);
  if (taskRunner) return followTaskRunner(call, taskRunner, disk);
  if (!runners.OTHER_PROGRAMS.includes(program)) return TOOLS.get(program)?.(call, disk);
  disk.otherCalls.push({ ...call, words: [program, ...call.words.slice(1)] });
  return [];
}

function linesOf({ script, args, ...place }: Script, disk: Disk): Line[] {
  const manifest = disk.manifestIn(place.cwd);
  const scripts = scriptsOf(manifest);
  return [`pre${script}`, script, `post${script}`].flatMap((name) => {
    const line = scripts.get(name);
    if (!manifest || line === undefined) return [];
    const own = { ...place, origin: { file: manifest.file, script: name }, line };
    return name === script ? { ...own, args } : { ...own, isPreparation: true };
  });
}

function commandsOfCall(call: Call, disk: Disk, followAll: (tasks: Task[]) => LintCommand[]): LintCommand[] {
  const program = programOf(call.words[0]);
  if (runners.ESLINT_PROGRAMS.includes(program)) return eslintCommandsOf(call, []);
  const isInterpreter = runners.INTERPRETERS.includes(program);
  const ofNode = isInterpreter ? new Flags(call.words.slice(1), runners.INTERPRETER_SYNTAX) : undefined;
  if (ofNode && runners.ESLINT_PROGRAMS.includes(programOf(ofNode.rest[0])))
    return eslintCommandsOf({ ...call, words: ofNode.rest }, call.words.slice(1, -ofNode.rest.length));
  try {
    const tasks = ofNode ? followInterpreter(call, ofNode) : tasksOf(call, program, disk);
    return tasks ? followAll(tasks) : standInFor(call);
  } catch (error) {
    // A runner's file that cannot be read is no fault of the ESLint config.
    if (error instanceof FindRulesError) return standInFor({ ...call, text: `${call.text} (${error.message})` });
    throw error;
  }
}

/** The `eslint` commands that a task comes to, in order. `callers` are the scripts that lead to it. */
export function follow(task: Task, disk: Disk, callers: readonly string[] = []): LintCommand[] {
  const followAll = (tasks: readonly Task[], trail = callers): LintCommand[] =>
    unique(tasks.flatMap((each) => follow(each, disk, trail)));
  if ("line" in task) return followAll(callsOf(task));
  if ("words" in task) return commandsOfCall(task, disk, followAll);
  const script = `${task.cwd} ${task.script}`;
  if (callers.includes(script)) return [];
  return disk.once(JSON.stringify({ ...task, origin: null }), () =>
    followAll(linesOf(task, disk), [...callers, script]),
  );
}
