import { stripVTControlCharacters } from "node:util";
import { FindRulesError, library, messageOf } from "../shared/index.js";

const KEPT = { characters: 20_000, lines: 30 };

export interface RunningCommand {
  /** The end of its output if it fails, and otherwise `undefined`. */
  failure: Promise<string[] | undefined>;
  stop: () => void;
}

/** Runs the user's `--verify` command in a shell. */
export function startCommand(command: string, cwd: string): RunningCommand {
  // In a group of its own, so that all that it starts can be ended with it.
  const detached = process.platform !== "win32";
  const child = library("node:child_process").spawn(command, {
    cwd,
    shell: true,
    detached,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text: string) => (output = (output + text).slice(-KEPT.characters)));
  const failure = new Promise<string[] | undefined>((resolve, reject) => {
    child.on("error", (error) => reject(new FindRulesError(`Cannot run "${command}": ${messageOf(error)}`)));
    child.on("close", (code) => {
      const text = stripVTControlCharacters(output).replaceAll("\t", "  ").trimEnd();
      const lines = text === "" ? [] : text.split(/\r?\n/u);
      resolve(code === 0 ? undefined : lines.slice(-KEPT.lines));
    });
  });
  const stop = (): void => {
    if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    if (detached) process.kill(-child.pid);
    else child.kill();
  };
  return { failure, stop };
}
