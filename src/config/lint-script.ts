import path from "node:path";
import { parseCommand, type Invocation, type ParsedCommand } from "../eslint/index.js";
import { compileGlob, isRecord, isText, kindOf, library, someOf, unique, type Manifest } from "../shared/index.js";

/** How a script of package.json runs ESLint. */
export interface LintScript extends ParsedCommand {
  name: string;
  /** Its environment variables that bear on ESLint, as `NAME=value`. */
  variables: string[];
  /** The scripts that run ESLint in another way. */
  disagreeing: string[];
}

type Command = Omit<LintScript, "name" | "disagreeing">;

/** Stands for a shell variable, whose value only the shell knows. */
const VARIABLE = "\0";
const ESLINT = /(?:^|[\\/])eslint(?:\.js|\.cmd)?$/u;
/** The programs that can stand before `eslint` and run it in the same directory, with their words. */
const RUNNERS = /^(?:cross-env|env|node|npx|npm|pnpm|yarn|bun|bunx|exec|run|time|--\S*|-\w|\w+=.*)$/u;
const OTHER_DIRECTORY = /^(?:-r|-C|-w|-F|--recursive|--filter|--dir|--cwd|--prefix|--workspaces?)(?:=|$)/u;

/** The simple commands of a script, as words, up to the first that changes directory. */
function splitScript(script: string): string[][] {
  const commands: string[][] = [[]];
  let isRedirected = false;
  for (const entry of library("shell-quote").parse(script, () => VARIABLE)) {
    const operator = isText(entry) || "pattern" in entry ? undefined : String("op" in entry && entry.op);
    if (operator !== undefined && !/[<>]/u.test(operator)) commands.push([]);
    else if (operator === undefined && !isRedirected)
      commands.at(-1)?.push(isText(entry) ? entry : String("pattern" in entry && entry.pattern));
    isRedirected = /[<>]/u.test(operator ?? "");
  }
  const leaves = commands.findIndex(([program]) => program === "cd");
  return leaves === -1 ? commands : commands.slice(0, leaves);
}

/** A path that the shell computes, or that is not there, says nothing about the project's files. */
function withKnownPaths(invocation: Invocation): Invocation {
  const { paths, cwd } = invocation;
  if (paths.some((each) => each.includes(VARIABLE) || /[$`]/u.test(each))) return { ...invocation, paths: [] };
  const known = paths.filter(
    (each) => !each.startsWith("!") && (/[*?{[(]/u.test(each) || kindOf(path.resolve(cwd, each))),
  );
  return {
    ...invocation,
    paths: known.some((each) => path.resolve(cwd, each) === cwd) && known.length === 1 ? [] : known,
  };
}

function eslintCommandsOf(script: string, cwd: string, hasEslintScript: boolean): Command[] {
  const exported: string[] = [];
  return splitScript(script).flatMap((words) => {
    if (words[0] === "export" || words[0] === "set") exported.push(...words);
    const at = words.findIndex((word) => ESLINT.test(word));
    const lead = words.slice(0, at);
    if (at === -1 || !lead.every((word) => RUNNERS.test(word) && !OTHER_DIRECTORY.test(word))) return [];
    const runsScript = hasEslintScript && words[at] === "eslint" && /^(?:run|yarn|pnpm)$/u.test(lead.at(-1) ?? "");
    if (runsScript) return [];
    const variables = [...exported, ...lead].filter((word) => /^ESLINT_(?:USE_FLAT_CONFIG|FLAGS)=/u.test(word));
    const env = Object.fromEntries(variables.map((word) => word.split("=", 2) as [string, string]));
    const parsed = parseCommand(
      words.slice(at + 1).filter((word) => word !== "--"),
      env,
      cwd,
    );
    if (!parsed || parsed.taken.flat().some((word) => word.includes(VARIABLE))) return [];
    return [{ ...parsed, invocation: withKnownPaths(parsed.invocation), variables }];
  });
}

/** A script, and those that it runs: by `npm run lint:js`, `run-s lint:*` or `concurrently "npm:lint:*"`. */
function scriptsRunBy(name: string, scripts: ReadonlyMap<string, string>): Set<string> {
  const reached = new Set([name]);
  for (const each of reached) {
    const words = scripts.get(each)?.split(/[\s"'&|;]+/u) ?? [];
    const patterns = words
      .map((word) => word.replace(/^(?:npm|pnpm|yarn):/u, ""))
      .filter((word) => /^[\w:*.-]+$/u.test(word));
    // A script may be named `eslint`, and only `run` then means the script.
    const isNamed = (other: string): boolean =>
      patterns.some((pattern) => (pattern.includes(":") ? compileGlob(pattern).match(other) : pattern === other)) &&
      (other !== "eslint" || words.some((word) => /^(?:run|run-[sp]|npm-run-all|yarn|pnpm)$/u.test(word)));
    for (const other of scripts.keys()) if (isNamed(other)) reached.add(other);
  }
  return reached;
}

function settingsOf({ invocation }: Command): string {
  return JSON.stringify({ ...invocation, paths: [] });
}

/** The first command, with the paths of all that differ from it in nothing else. */
function joinCommands(first: Command, commands: readonly Command[]): Command {
  const lists = commands
    .filter((each) => settingsOf(each) === settingsOf(first))
    .map(({ invocation }) => invocation.paths);
  const paths = lists.some(({ length }) => length === 0) ? [] : unique(lists.flat());
  return { ...first, invocation: { ...first.invocation, paths } };
}

/** How a package's scripts run ESLint. Where they disagree, `lint` decides; with no `lint`, none does. */
export function findLintScript(manifest: Manifest | undefined, note: (text: string) => void): LintScript | undefined {
  const written = Object.entries(isRecord(manifest?.data.scripts) ? manifest.data.scripts : {});
  const scripts = new Map(written.flatMap(([name, script]) => (isText(script) ? [[name, script] as const] : [])));
  const commands = [...scripts]
    .filter(([, script]) => /eslint(?![\w-])/u.test(script))
    .flatMap(([name, script]) => {
      try {
        return eslintCommandsOf(script, manifest?.directory ?? "", scripts.has("eslint")).map((command) => ({
          ...command,
          name,
        }));
      } catch {
        note(`The script "${name}" could not be read, so its flags are not taken.`);
        return [];
      }
    });
  if (commands.length === 0) return undefined;

  const ofLint = [...scriptsRunBy("lint", scripts)].flatMap((name) =>
    commands.filter((command) => command.name === name),
  );
  const chosen = ofLint.length > 0 ? ofLint : commands.filter(({ name }) => name === commands[0]?.name);
  const [first] = chosen;
  if (!first) return undefined;
  const joined = joinCommands(first, chosen);
  const differs = (other: Command): boolean =>
    settingsOf(other) !== settingsOf(first) ||
    (!chosen.some((each) => each === other) && JSON.stringify(other.invocation) !== JSON.stringify(joined.invocation));
  const disagreeing = unique(commands.filter(differs).map(({ name }) => name));
  if (ofLint.length > 0 || disagreeing.length === 0) return { ...joined, name: first.name, disagreeing };
  note(
    `The scripts ${someOf(unique(commands.map(({ name }) => `"${name}"`)))} run ESLint in different ways, and none is "lint", so no flags are taken from them.`,
  );
  return undefined;
}

/** What the "Read ..." line says of the script; empty for a plain `eslint .`. */
export function describeScript({ name, variables, taken, invocation, disagreeing }: LintScript): string {
  const words = [...variables, ...taken.flat(), ...invocation.paths];
  const others = disagreeing.filter((other) => other !== name).map((other) => `"${other}"`);
  if (words.length === 0 && disagreeing.length === 0) return "";
  const choice = others.length > 0 ? ` It is taken over ${someOf(others)}, where ESLint runs in another way.` : "";
  const rest = disagreeing.includes(name) ? " Of its ESLint commands, the first is taken." : "";
  return ` As in the script "${name}": ${words.join(" ") || "no flags"}.${choice}${rest}`;
}
