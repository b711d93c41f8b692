import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  cleanUpAtEnd,
  FindRulesError,
  isInside,
  messageOf,
  removeOnExit,
  Subprocess,
  type SubprocessOptions,
} from "../util/index.js";

const PREFIX = "find-rules-upgrade-";

/**
 * A private directory, and the processes that work in it. The copy of `/home/a/app` is `<scratch>/home/a/app`, so that
 * a relative path or link that leaves the project still leads to a copy.
 */
export class Scratch {
  readonly directory: string;
  readonly #remove: () => void;
  readonly #endProcesses: () => void;
  readonly #running = new Map<Subprocess, Promise<unknown>>();
  /** The drives that have a copy. */
  readonly #roots = new Set<string>();
  #isClosed = false;

  constructor() {
    try {
      // It gets the mode 0700.
      this.directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), PREFIX)));
    } catch (error) {
      throw new FindRulesError(`Cannot make a scratch directory: ${messageOf(error)}`, { cause: error });
    }
    this.#roots.add(path.parse(this.directory).root);
    this.#remove = removeOnExit(this.directory);
    this.#endProcesses = cleanUpAtEnd(() => this.#kill());
  }

  /** Where the copy of a path is. */
  twinOf(file: string): string {
    const { root } = path.parse(file);
    this.#roots.add(root);
    return path.join(this.directory, root.replace(/\W/gu, ""), file.slice(root.length));
  }

  /** The text with each path of a copy turned into that of its original. */
  scrub(text: string): string {
    const fromTwin = (some: string, root: string): string => {
      const twin = this.twinOf(root) + path.sep;
      return some.replaceAll(pathToFileURL(twin).href, pathToFileURL(root).href).replaceAll(twin, root);
    };
    return (
      [...this.#roots]
        .reduce(fromTwin, text)
        .replaceAll(this.directory, "")
        // A message may have been cut short, or a path made into a name.
        .replace(new RegExp(`${PREFIX}\\w*`, "gu"), "")
    );
  }

  /** The environment, with the paths that lie in `root` turned into those of their copies. */
  redirect(env: NodeJS.ProcessEnv, root: string): NodeJS.ProcessEnv {
    const move = (entry: string): string =>
      path.isAbsolute(entry) && isInside(root, entry) && !isInside(this.directory, entry) ? this.twinOf(entry) : entry;
    const moved = Object.entries(env).map(([name, value]) => [
      name,
      // The package manager itself may be one of the project's dependencies.
      /^(?:PATH|npm_execpath|HOME|TMPDIR)$/iu.test(name)
        ? value
        : value?.split(path.delimiter).map(move).join(path.delimiter),
    ]);
    return Object.fromEntries(moved) as NodeJS.ProcessEnv;
  }

  /** Starts a program, without a shell. It and all that it starts end with the scratch directory. */
  spawn(command: string, args: readonly string[], options: SubprocessOptions): Subprocess {
    if (this.#isClosed) throw new FindRulesError("The trial was ended.");
    const started = new Subprocess(command, args, { ...options, ownGroup: true });
    const ended = new Promise((resolve) => started.child.once("exit", resolve).once("error", resolve));
    this.#running.set(
      started,
      ended.then(() => this.#running.delete(started)),
    );
    return started;
  }

  #kill(): void {
    this.#isClosed = true;
    for (const running of this.#running.keys()) running.kill("SIGKILL");
  }

  async close(): Promise<void> {
    this.#endProcesses();
    await Promise.all(this.#running.values());
    // Ctrl-C during a synchronous removal would go unheard, and the command would go on to write.
    await fs.promises.rm(this.directory, { recursive: true, force: true, maxRetries: 3 });
    this.#remove();
  }
}
