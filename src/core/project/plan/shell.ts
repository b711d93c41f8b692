// Parses the shell code of a script into the program calls that it makes, without running it.
import path from "node:path";
import type { Assignment, Command, SyntaxNode, Word, WordPart } from "unbash";
import { getPathKind, loadLibrary, runSync, toArray } from "../../util/index.js";
import { COMPUTED, contextOf, type ProgramCall, type ShellLine, type StepContext } from "./steps.js";

/** Most scripts are plain words. They skip the parser, which takes longer to load than all other work on a plan. */
const PLAIN_WORDS = /^[\w @:.,/=-]*$/u;
/** A backslash as in `cfg\alt.js`, outside single quotes. It is a Windows path, since nobody escapes a letter in sh. */
const WINDOWS_SEPARATOR = /(?<=[\w.*-])\\(?=[\w*@]|\.[\w.\\])(?=[^']*(?:'[^']*'[^']*)*$)/gu;

function valueOfPart(part: WordPart): string {
  if (part.type === "DoubleQuoted") return part.parts.map(valueOfPart).join("");
  if (part.type === "ExtendedGlob" || part.type === "BraceExpansion") return part.text;
  // `${NAME:-fallback}` or `${NAME-fallback}`
  if (part.type === "ParameterExpansion" && part.operation?.type === "Default" && part.operation.operator.endsWith("-"))
    return process.env[part.parameter] ?? valueOf(part.operation.operand);
  return "value" in part ? part.value : COMPUTED;
}

/** The text of a word without its quotes. Substitutions, and cmd.exe's `%NAME%`, become `COMPUTED`. */
function valueOf(word: Word | Assignment): string {
  if (word.type === "Assignment") return `${word.name}=${word.value.type === "Word" ? valueOf(word.value) : COMPUTED}`;
  return (word.parts?.map(valueOfPart).join("") ?? word.value).replace(/%\w+%/gu, COMPUTED);
}

/** Moves the leading `NAME=value` words of a call into its environment. */
export function withLeadingVariables(call: ProgramCall): ProgramCall {
  const end = call.words.findIndex((word) => !/^\w+=/u.test(word));
  const assignments = end === -1 ? call.words : call.words.slice(0, end);
  const variables = assignments.map((word) => word.split(/=(.*)/su, 2) as [string, string]);
  return { ...call, env: { ...call.env, ...Object.fromEntries(variables) }, words: call.words.slice(variables.length) };
}

/** The commands in a node, with all branches of a condition. Returns `undefined` for other syntax, such as a loop. */
function childrenOf(node: SyntaxNode): readonly SyntaxNode[] | undefined {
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

/** Collects the calls in shell code from left to right, and tracks the effects of `cd` and `export`. */
class ShellReader {
  readonly calls: ProgramCall[] = [];
  readonly #initialCwd: string;
  /** The directories to which `cd -` and `popd` return. */
  readonly #directoryStack: string[] = [];
  /** After a `cd` to an unknown directory no path can be resolved, so all later calls count as unknown programs. */
  #isCwdUnknown = false;

  constructor(
    private readonly source: string,
    private context: StepContext,
  ) {
    this.#initialCwd = context.cwd;
  }

  /** Syntax that cannot be followed becomes a call of an unknown program. */
  read(node: SyntaxNode): void {
    const outerContext = this.context;
    const children = childrenOf(node);
    if (node.type === "Command") this.#readCommand(node);
    else if (!children) this.addCall([COMPUTED], this.source.slice(node.pos, node.end));
    for (const child of children ?? []) this.read(child);
    if (node.type === "Subshell") this.context = outerContext;
  }

  #readCommand({ prefix, name, args, pos, end }: Command): void {
    const words = [...prefix.filter((node) => node.type === "Assignment"), ...toArray(name), ...args];
    const globs = words.filter((word) => word.type === "Word" && word.parts?.some(({ type }) => type === "Glob"));
    this.addCall(words.map(valueOf), this.source.slice(pos, end), globs.map(valueOf));
  }

  addCall(words: string[], text: string, globs: string[] = []): void {
    const shellGlobs = [...this.context.shellGlobs, ...globs];
    const call = withLeadingVariables({ ...this.context, shellGlobs, words, text });
    // Assignments without a program are treated as an `export`.
    const [program = "export", ...args] = call.words;
    if (program === "export" || program === "set")
      this.context = { ...this.context, env: withLeadingVariables({ ...call, words: args }).env };
    else if (["cd", "pushd", "popd"].includes(program)) this.#changeDirectory(call, args.at(-1) ?? "-");
    else this.calls.push(this.#isCwdUnknown ? { ...call, cwd: this.#initialCwd, words: [COMPUTED] } : call);
  }

  #changeDirectory({ cwd }: ProgramCall, to: string): void {
    const target = to === "-" ? this.#directoryStack.pop() : path.resolve(cwd, to);
    if (to !== "-") this.#directoryStack.push(cwd);
    if (target !== undefined && getPathKind(target) === "directory") this.context = { ...this.context, cwd: target };
    else this.#isCwdUnknown = true;
  }
}

/** Expands an unquoted glob with sh, which reads `**` as `*` and also matches directories. Windows expands nothing. */
export function expandGlob(glob: string, cwd: string): string[] {
  if (process.platform === "win32") return [glob];
  // The glob is passed as an argument, so sh expands it but never runs it as code.
  const args = ["-c", "IFS=; printf '%s\\0' $1", "sh", glob];
  const { stdout } = runSync("sh", args, { cwd });
  return stdout.split("\0").slice(0, -1);
}

/** The program calls that a line of shell code makes. */
export function parseShellLine({ line, args = [], ...context }: ShellLine): ProgramCall[] {
  const source = line.replace(WINDOWS_SEPARATOR, "/");
  const reader = new ShellReader(source, contextOf(context));
  const script = PLAIN_WORDS.test(source) ? undefined : loadLibrary("unbash").parse(source);
  if (!script) reader.addCall(source.split(" ").filter(Boolean), source);
  else if (script.errors?.length) reader.addCall([COMPUTED], source);
  else reader.read(script);
  reader.calls.at(-1)?.words.push(...args);
  return reader.calls;
}
