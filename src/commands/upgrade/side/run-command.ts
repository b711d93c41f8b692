// Runs ESLint's own command line, changed only so that it writes nothing in the project.
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import {
  OUTPUT_FLAGS,
  readArguments,
  refusalOfFormatter,
  suppressionsFileOf,
  valuesOf,
  type Flag,
  type Installation,
  type LintCommand,
  type Message,
} from "../../../core/eslint/index.js";
import { expandGlob } from "../../../core/project/index.js";
import { ancestors, isFile, Subprocess } from "../../../core/util/index.js";

interface FileResult {
  filePath: string;
  messages: Message[];
  /** Bulk suppressions have the kind `file`. */
  suppressedMessages: (Message & { suppressions: { kind: string }[] })[];
}

export interface CommandResult {
  command: LintCommand;
  exitCode: number;
  /** `undefined` if ESLint stopped. */
  files: FileResult[] | undefined;
  /** They hold just what the config's rules say about the code as it is. */
  areUnaltered: boolean;
  /** Why it failed, where the files do not tell. */
  complaint: string;
}

/** A file's problems, with those that bulk suppressions hide. Those that a comment disables are left out. */
export function messagesBeforeSuppressions({ messages, suppressedMessages }: FileResult): Message[] {
  const hidden = suppressedMessages.filter(({ suppressions }) => suppressions.every(({ kind }) => kind === "file"));
  return [...messages, ...hidden];
}

/** The flags with which Node writes into the working directory. */
const NODE_WRITES = /^--(?:(?:cpu-|heap-)?prof|report|trace-event|heapsnapshot|redirect-warnings)/u;
const WRITE_SUPPRESSIONS = ["prune-suppressions", "suppress-all", "suppress-rule"];
const ALTER_RESULTS = ["fix", "fix-dry-run", "quiet", ...WRITE_SUPPRESSIONS];

/** Yarn's own shell expands a glob as ESLint would. */
function expandAsShell(word: string, { shellGlobs, invocation: { cwd } }: LintCommand): string[] {
  const hasSh = !ancestors(cwd).some((each) => isFile(path.join(each, ".yarnrc.yml")));
  return hasSh && shellGlobs.includes(word) ? expandGlob(word, cwd) : [word];
}

/** A command that writes its suppressions gets a copy of them. */
function suppressionFlags(
  flags: readonly Flag[],
  { invocation }: LintCommand,
  eslint: Installation,
  folder: string,
): string[] {
  const file = suppressionsFileOf(eslint, invocation.cwd, invocation.suppressionsLocation);
  if (file === undefined || !flags.some(({ name }) => WRITE_SUPPRESSIONS.includes(name))) return [];
  const copy = path.join(folder, "suppressions.json");
  if (isFile(file)) fs.writeFileSync(copy, fs.readFileSync(file));
  else if (invocation.suppressionsLocation === undefined) fs.writeFileSync(copy, "{}");
  return ["--suppressions-location", copy];
}

function argumentsOf(command: LintCommand, eslint: Installation, output: string): string[] {
  const folder = path.dirname(output);
  const { flags, paths } = readArguments(command.args);
  const [formatter] = valuesOf(flags, "format").slice(-1);
  const kept = flags.filter(({ name }) => !OUTPUT_FLAGS.includes(name));
  const isRefused =
    formatter !== undefined && refusalOfFormatter(eslint, formatter, command.invocation.cwd) !== undefined;
  return [
    ...kept.flatMap(({ name, words }) =>
      name === "fix" ? words.map((word) => word.replace("fix", "fix-dry-run")) : words,
    ),
    ...suppressionFlags(flags, command, eslint, folder),
    // Also without `--cache`, since ESLint then deletes the cache.
    ...["--cache-location", path.join(folder, "cache")],
    ...["--format", isRefused ? formatter : "json", "--output-file", output],
    ...paths.flatMap((word) => expandAsShell(word, command)),
  ];
}

/** What follows ESLint's "Oops!" and its version, or else the last that it said. */
function complaintIn(stderr: string): string {
  const [before = "", after] = stripVTControlCharacters(stderr).split(/^ESLint: \d.*$/mu);
  const linesOf = (text: string): string[] =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const line = after === undefined ? linesOf(before).at(-1) : linesOf(after)[0];
  return (line ?? "").slice(0, 300).replace(/\.$/u, "");
}

function writesNothing(flag: string): boolean {
  return !NODE_WRITES.test(flag);
}

/** All that it writes goes below `temporary`. */
export async function runCommand(
  command: LintCommand,
  eslint: Installation,
  temporary: string,
): Promise<CommandResult> {
  const output = path.join(fs.mkdtempSync(path.join(temporary, "lint-")), "results.json");
  const args = [
    ...command.nodeFlags.filter(writesNothing),
    path.join(eslint.root, "bin", "eslint.js"),
    ...argumentsOf(command, eslint, output),
  ];
  const { cwd } = command.invocation;
  const NODE_OPTIONS = [process.env.NODE_OPTIONS, ...(command.env.NODE_OPTIONS?.split(" ").filter(writesNothing) ?? [])]
    .join(" ")
    .trim();
  const lint = new Subprocess(process.execPath, args, {
    cwd,
    env: {
      ...process.env,
      ...command.env,
      NODE_OPTIONS,
      PWD: cwd,
      NODE_V8_COVERAGE: "",
      NODE_COMPILE_CACHE: undefined,
    },
    stdio: ["ignore", "ignore", "pipe"],
    keptCharacters: 50_000,
  });
  const { code, signal } = await lint.waitForExit();
  const isAltering = readArguments(command.args).flags.some(({ name }) => ALTER_RESULTS.includes(name));
  return {
    command,
    exitCode: code ?? 2,
    files: isFile(output) ? (JSON.parse(fs.readFileSync(output, "utf8")) as FileResult[]) : undefined,
    areUnaltered: !isAltering && command.notTaken.length === 0,
    complaint: signal === null ? complaintIn(lint.output) : `ESLint was ended by ${signal}`,
  };
}
