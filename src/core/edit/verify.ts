import { stripVTControlCharacters } from "node:util";
import { cleanUpAtEnd, FindRulesError, messageOf, Subprocess } from "../util/index.js";

const KEPT = { characters: 20_000, lines: 30 };
const SHUTDOWN_MS = 5000;

/** Runs the user's `--verify` command in a shell. Returns the end of its output if it fails, and otherwise `undefined`. */
export async function runVerifyCommand(command: string, cwd: string): Promise<string[] | undefined> {
  const verify = new Subprocess(command, [], { cwd, shell: true, ownGroup: true, keptCharacters: KEPT.characters });
  const endProcesses = cleanUpAtEnd(() => verify.kill("SIGTERM"));
  // A server that the first run leaves behind would keep its port from the second run. It gets time to shut down.
  verify.child.once("exit", endProcesses);
  try {
    const { code } = await verify.waitForExit(SHUTDOWN_MS);
    if (code === 0) return undefined;
  } catch (error) {
    throw new FindRulesError(`Cannot run "${command}": ${messageOf(error)}`);
  } finally {
    endProcesses();
    verify.kill("SIGKILL");
  }
  const text = stripVTControlCharacters(verify.output).replaceAll("\t", "  ").trimEnd();
  return text === "" ? [] : text.split(/\r?\n/u).slice(-KEPT.lines);
}
