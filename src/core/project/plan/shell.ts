import path from "node:path";
import type { Assignment, Command, SyntaxNode, Word, WordPart } from "unbash";
import { kindOf, library, runSync, toArray } from "../../util/index.js";
import { COMPUTED, placeOf, type Call, type Line, type Place } from "./task.js";

/** Most scripts are plain words, and the parser takes longer to load than all else here. */
const PLAIN = /^[\w @:.,/=-]*$/u;
/** The `\` of `cfg\alt.js` is cmd.exe's. Nobody escapes a letter for sh. */
const WINDOWS_SEPARATOR = /(?<=[\w.*-])\\(?=[\w*@]|\.[\w.\\])(?=[^']*(?:'[^']*'[^']*)*$)/gu;

function valueOfPart(part: WordPart): string {
  if (part.type === "DoubleQuoted") return part.parts.map(valueOfPart).join("");
  if (part.type === "ExtendedGlob" || part.type === "BraceExpansion") return part.text;
  if (part.type === "ParameterExpansion" && part.operation?.type === "Default" && part.operation.operator.endsWith("-"))
    return process.env[part.parameter] ?? valueOf(part.operation.operand);
  return "value" in part ? part.value : COMPUTED;
}

function valueOf(word: Word | Assignment): string {
  if (word.type === "Assignment") return `${word.name}=${word.value.type === "Word" ? valueOf(word.value) : COMPUTED}`;
  return (word.parts?.map(valueOfPart).join("") ?? word.value).replace(/%\w+%/gu, COMPUTED);
}

/** Takes the leading `NAME=value` words into the environment. */
export function withVariables(call: Call): Call {
  const end = call.words.findIndex((word) => !/^\w+=/u.test(word));
  const assignments = end === -1 ? call.words : call.words.slice(0, end);
  const variables = assignments.map((word) => word.split(/=(.*)/su, 2) as [string, string]);
  return { ...call, env: { ...call.env, ...Object.fromEntries(variables) }, words: call.words.slice(variables.length) };
}

/** Both branches of a condition count. `undefined` for a loop, and for all else that is no plain sequence. */
function partsOf(node: SyntaxNode): readonly SyntaxNode[] | undefined {
  switch (node.type) {
    case "Script":
    case "CompoundList":
    case "AndOr":
    case "Pipeline":
      return node.commands;
    case "Statement":
    case "Redirected":
      return [node.command];
    case "BraceGroup":
    case "Subshell":
      return [node.body];
    case "If":
      return [node.clause, node.then, ...node.elif, ...toArray(node.else)];
    case "Elif":
      return [node.clause, node.then];
    case "TestCommand":
      return [];
    default:
      return undefined;
  }
}

/** Reads shell code from left to right, and keeps what `cd` and `export` change. */
class Shell {
  readonly calls: Call[] = [];
  readonly #start: string;
  readonly #visited: string[] = [];
  /** After a `cd` to an unknown place, no path means anything. */
  #isLost = false;

  constructor(
    private readonly source: string,
    private place: Place,
  ) {
    this.#start = place.cwd;
  }

  /** What cannot be followed becomes a call of an unknown program. */
  read(node: SyntaxNode): void {
    const outer = this.place;
    const parts = partsOf(node);
    if (node.type === "Command") this.#readCommand(node);
    else if (!parts) this.run([COMPUTED], this.source.slice(node.pos, node.end));
    for (const part of parts ?? []) this.read(part);
    if (node.type === "Subshell") this.place = outer;
  }

  #readCommand({ prefix, name, args, pos, end }: Command): void {
    const words = [...prefix.filter((each) => each.type === "Assignment"), ...(name ? [name] : []), ...args];
    const globs = words.filter((word) => word.type === "Word" && word.parts?.some(({ type }) => type === "Glob"));
    this.run(words.map(valueOf), this.source.slice(pos, end), globs.map(valueOf));
  }

  run(words: string[], text: string, globs: string[] = []): void {
    const call = withVariables({ ...this.place, shellGlobs: [...this.place.shellGlobs, ...globs], words, text });
    const [program = "export", ...args] = call.words;
    if (program === "export" || program === "set")
      this.place = { ...this.place, env: withVariables({ ...call, words: args }).env };
    else if (["cd", "pushd", "popd"].includes(program)) this.#changeDirectory(call, args.at(-1) ?? "-");
    else this.calls.push(this.#isLost ? { ...call, cwd: this.#start, words: [COMPUTED] } : call);
  }

  #changeDirectory({ cwd }: Call, to: string): void {
    const target = to === "-" ? this.#visited.pop() : path.resolve(cwd, to);
    if (to !== "-") this.#visited.push(cwd);
    if (target !== undefined && kindOf(target) === "directory") this.place = { ...this.place, cwd: target };
    else this.#isLost = true;
  }
}

/** What sh makes of an unquoted glob. It reads `**` as `*`, and matches directories too. */
export function expandGlob(glob: string, cwd: string): string[] {
  if (process.platform === "win32") return [glob];
  // As an argument the glob is expanded, and is never read as code.
  const args = ["-c", "IFS=; printf '%s\\0' $1", "sh", glob];
  const { stdout } = runSync("sh", args, { cwd });
  return stdout.split("\0").slice(0, -1);
}

/** The programs that some shell code runs. */
export function callsOf({ line, args = [], ...place }: Line): Call[] {
  const source = line.replace(WINDOWS_SEPARATOR, "/");
  const shell = new Shell(source, placeOf(place));
  const script = PLAIN.test(source) ? undefined : library("unbash").parse(source);
  if (!script) shell.run(source.split(" ").filter(Boolean), source);
  else if (script.errors?.length) shell.run([COMPUTED], source);
  else shell.read(script);
  shell.calls.at(-1)?.words.push(...args);
  return shell.calls;
}
