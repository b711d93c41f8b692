import { stripVTControlCharacters } from "node:util";
import {
  cleanUpAtEnd,
  FindRulesError,
  HAS_PROCESS_GROUPS,
  killProcessGroup,
  library,
  messageOf,
  waitForExit,
} from "../util/index.js";

const KEPT = { characters: 20_000, lines: 30 };
const SHUTDOWN_MS = 5000;

/** Runs the user's `--verify` command in a shell. Returns the end of its output if it fails, and otherwise `undefined`. */
export async function runVerifyCommand(command: string, cwd: string): Promise<string[] | undefined> {
  const child = library("node:child_process").spawn(command, {
    cwd,
    shell: true,
    detached: HAS_PROCESS_GROUPS,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const endProcesses = cleanUpAtEnd(() => killProcessGroup(child, "SIGTERM"));
  // A server that the first run leaves behind would keep its port from the second run. It gets time to shut down.
  child.once("exit", endProcesses);
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text: string) => (output = (output + text).slice(-KEPT.characters)));
  try {
    const { code } = await waitForExit(child, SHUTDOWN_MS);
    if (code === 0) return undefined;
  } catch (error) {
    throw new FindRulesError(`Cannot run "${command}": ${messageOf(error)}`);
  } finally {
    endProcesses();
    killProcessGroup(child, "SIGKILL");
  }
  const text = stripVTControlCharacters(output).replaceAll("\t", "  ").trimEnd();
  return text === "" ? [] : text.split(/\r?\n/u).slice(-KEPT.lines);
}
