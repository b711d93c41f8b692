// The runners that lead to scripts of package.json. Each function gives `undefined` for what it does not understand.
import path from "node:path";
import { dig, isRecord, isText, kindOf, library, toArray, unlessThrown, type Manifest } from "../../util/index.js";
import { chooseMembers, readData } from "../workspace.js";
import type { Disk } from "./disk.js";
import { Flags, namesIn } from "./flags.js";
import type { PackageRunner, TaskRunner } from "./runners.js";
import { placeOf, type Call, type Task } from "./task.js";

export function scriptsOf(manifest: Manifest | undefined): Map<string, string> {
  const written = Object.entries(isRecord(manifest?.data.scripts) ? manifest.data.scripts : {});
  return new Map(written.filter((entry): entry is [string, string] => isText(entry[1])));
}

function runScripts(
  manifest: Manifest | undefined,
  isWanted: (name: string) => boolean,
  args: string[],
  call: Call,
): Task[] {
  const names = [...scriptsOf(manifest).keys()].filter(isWanted);
  return names.map((script) => ({ ...placeOf(call), cwd: manifest?.directory ?? call.cwd, script, args }));
}

/** Parts `pnpm -r run --if-present lint src` into the runner's own arguments, and `lint src`. */
function splitAtScript(args: readonly string[], runner: PackageRunner): { flags: Flags; command: string[] } {
  const takesValue = [runner.takesValue, runner.directory, runner.filter, runner.exclude, runner.member].join(" ");
  const subcommands = namesIn(["run run-script", runner.exec, runner.all, runner.member].join(" "));
  let own: string[] = [];
  let rest = args;
  for (;;) {
    const flags = new Flags([...own, ...rest], { takesValue, endsAtWord: true });
    const [word = "", ...after] = flags.rest;
    const before = [...own, ...rest].slice(0, -flags.rest.length);
    if (subcommands.includes(word) && !flags.has(`run run-script ${runner.exec ?? ""}`)) {
      // A subcommand is kept as a flag of its name.
      [own, rest] = [[...before, `--${word}`], after];
      continue;
    }
    if (!runner.flagsFollow || before.includes("--")) return { flags, command: flags.rest };
    const all = new Flags([...own, ...rest], { takesValue });
    return { flags: all, command: [...all.words, ...all.rest] };
  }
}

/** `undefined` if the flags choose no members, and the runner stays where it is. */
function membersChosenBy(flags: Flags, runner: PackageRunner, cwd: string, disk: Disk): Manifest[] | undefined {
  const filters = [
    ...flags.values(`${runner.filter ?? ""} ${runner.member ?? ""}`),
    ...flags.values(runner.exclude).map((each) => `!${each}`),
  ];
  if (filters.length === 0 && !runner.isAlwaysRecursive && !flags.has(`${runner.all ?? ""} ${runner.root ?? ""}`))
    return undefined;
  const { root, members } = disk.workspaceAround(cwd);
  if (flags.has(runner.root)) return members.filter(({ directory }) => directory === root);
  const hasRoot = flags.has(runner.withRoot) || members.length === 1;
  return chooseMembers(
    members.filter(({ directory }) => hasRoot || directory !== root),
    filters,
    cwd,
  );
}

export function followPackageRunner(call: Call, runner: PackageRunner, disk: Disk): Task[] | undefined {
  const { flags, command } = splitAtScript(call.words.slice(1), runner);
  const [name = "", ...args] = command;
  const cwd = path.resolve(call.cwd, ...flags.values(runner.directory));
  const members = membersChosenBy(flags, runner, cwd, disk);
  if (kindOf(cwd) !== "directory" || members?.length === 0) return undefined;
  const directories = members?.map(({ directory }) => directory) ?? [cwd];
  const asPrograms = directories.map((directory) => ({ ...call, cwd: directory, words: command }));
  if (flags.has(runner.exec)) return asPrograms;
  const pattern = /^\/.+\/$/u.test(name) ? unlessThrown(() => new RegExp(name.slice(1, -1))) : undefined;
  const isWanted = (script: string): boolean => pattern?.test(script) ?? script === name;
  const scripts = (members ?? [disk.nearestManifest(cwd)]).flatMap((each) => runScripts(each, isWanted, args, call));
  return scripts.length > 0 || flags.has("if-present") || directories.length > 1 ? scripts : asPrograms;
}

/** As in `lint:*`, `lint:**` and `lint:*(!fix)`. */
function matcherOf(pattern: string, { wildcard }: TaskRunner): (name: string) => boolean {
  const [, glob = "", excluded] = /^(.*?)(?:\(!(.*)\))?$/u.exec(pattern) ?? [];
  const source = glob.replace(/\*\*|\W/gu, (token) => ({ "**": ".*", "*": wildcard })[token] ?? `\\${token}`);
  const isExcluded = (name: string): boolean => excluded?.split("|").some((each) => name.includes(each)) ?? false;
  return (name) => new RegExp(`^${source}$`).test(name) && !isExcluded(name);
}

export function followTaskRunner(call: Call, runner: TaskRunner, disk: Disk): Task[] | undefined {
  const { words, rest } = new Flags(call.words.slice(1), runner);
  const quoted = (some: readonly string[]): string => (some.length > 0 ? library("shell-quote").quote(some) : "");
  const fill = (_: string, key: string, fallback = ""): string =>
    quoted(/\d/u.test(key) ? rest.slice(Number(key) - 1, Number(key)) : rest) || fallback;
  const names = [...scriptsOf(disk.nearestManifest(call.cwd)).keys()];
  const lines = words.map((word) => {
    const task = word.replace(/\{([@*]|\d+)(?::[-=]([^}]*))?\}/gu, fill);
    if (!runner.scriptPrefix.test(task)) return [task];
    const [pattern = "", args = ""] = task.replace(runner.scriptPrefix, "").split(/ (.*)/su);
    return names.filter(matcherOf(pattern, runner)).map((name) => `npm run ${JSON.stringify(name)} ${args}`);
  });
  return lines.some(({ length }) => length === 0)
    ? undefined
    : lines.flat().map((line) => ({ ...placeOf(call), line }));
}

const TURBO_SYNTAX = {
  takesValue: "filter F cwd concurrency cache cache-dir output-logs log-order log-prefix ui env-mode",
};

/** A task runs in each member. `//#lint` is the root's, and `web#lint` that of one member. */
export function followTurbo(call: Call, disk: Disk): Task[] | undefined {
  const flags = new Flags(call.words.slice(1), TURBO_SYNTAX);
  const { root, members } = disk.workspaceAround(path.resolve(call.cwd, ...flags.values("cwd")));
  const settings = readData(path.join(root, "turbo.json")) ?? readData(path.join(root, "turbo.jsonc"));
  const defined = dig(settings, "tasks") ?? dig(settings, "pipeline");
  const named = flags.words.filter((word, at) => at > 0 || word !== "run");
  const tasks = new Set(named.flatMap((task) => (dig(defined, `//#${task}`) ? [task, `//#${task}`] : task)));
  const asked = new Set(tasks);
  for (const task of tasks) {
    const needed = toArray(dig(defined, task, "dependsOn")).filter(isText);
    for (const each of needed) tasks.add(each.replace(/^\^/u, ""));
  }
  const below = members.length > 1 ? members.filter(({ directory }) => directory !== root) : members;
  const scripts = [...tasks].flatMap((task) => {
    const [script = "", owner] = task.split("#").reverse();
    const filters = owner === undefined ? flags.values("filter F") : [owner];
    const chosen = owner === "//" ? members.slice(0, 1) : chooseMembers(below, filters, root);
    const isWanted = (name: string): boolean => name === script && (members.length > 1 || name !== call.origin.script);
    const from = asked.has(task) ? call : { ...call, isPreparation: !task.includes("lint") };
    return chosen.flatMap((member) => runScripts(member, isWanted, asked.has(task) ? flags.rest : [], from));
  });
  return scripts.length > 0 ? scripts : undefined;
}
