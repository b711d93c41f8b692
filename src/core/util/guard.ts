import { FindRulesError } from "./errors.js";

/** Thrown in place of ending the process. */
export class ExitAttempt extends Error {}

let holders = 0;
let lastAttempt: ExitAttempt | undefined;
let restore: (() => void) | undefined;

/** Keeps the project's code from printing to stdout or ending the process, until the returned function is called. */
export function trapExitAndStdout(): () => void {
  if (holders++ === 0) {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back, never called
    const exit = process.exit;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- as above
    const write = process.stdout.write;
    process.exit = (code): never => {
      throw (lastAttempt = new ExitAttempt(`it called process.exit(${code ?? ""})`));
    };
    process.stdout.write = (...args: unknown[]): boolean => process.stderr.write(...(args as [string]));
    restore = (): void => {
      process.exit = exit;
      process.stdout.write = write;
    };
  }
  return () => {
    if (--holders === 0) restore?.();
  };
}

export interface Deadline {
  message: string;
  seconds: number;
}

let watcher: ((deadline: Deadline | null) => void) | undefined;

/** Hears of each load's start and end. A timer on this thread cannot stop an endless loop; another thread can. */
export function watchLoads(listener: (deadline: Deadline | null) => void): void {
  watcher = listener;
}

/** The loads in progress. When Node has nothing left to do, none of them will ever finish. */
const waiting = new Set<() => void>();
const giveUpAll = (): void => waiting.forEach((giveUp) => giveUp());

/** Runs a config's code, contained and within a time limit. */
export async function guardLoad<Result>(
  shownAs: string,
  seconds: number,
  load: () => Promise<Result> | Result,
): Promise<Result> {
  const message = `${shownAs} did not finish loading within ${seconds} s. Raise --timeout if it needs longer.`;
  const attemptBefore = lastAttempt;
  const cwd = process.cwd();
  const release = trapExitAndStdout();
  let giveUp: (error: Error) => void;
  const givenUp = new Promise<never>((_resolve, reject) => (giveUp = reject));
  const timeOut = (text: string): void => giveUp(new FindRulesError(text, { code: "load-timeout", file: shownAs }));
  const onIdle = (): void => timeOut(`${shownAs} never finishes loading: it awaits a promise that nothing resolves.`);
  const timer = setTimeout(() => timeOut(message), seconds * 1000).unref();
  if (waiting.add(onIdle).size === 1) process.on("beforeExit", giveUpAll);
  watcher?.({ message, seconds });
  try {
    const result = await Promise.race([load(), givenUp]);
    // The config may have caught our exception, but under ESLint it would have ended the process.
    if (lastAttempt && lastAttempt !== attemptBefore) throw lastAttempt;
    return result;
  } finally {
    watcher?.(null);
    waiting.delete(onIdle);
    if (waiting.size === 0) process.off("beforeExit", giveUpAll);
    clearTimeout(timer);
    if (process.cwd() !== cwd) process.chdir(cwd);
    release();
  }
}

const printed = new Set<string>();
let isFiltering = false;
let overhearing: ((text: string) => void) | undefined;

/** Hears each text that `withoutRepeats` gets, until the returned function is called. */
export function onStderr(listener: (text: string) => void): () => void {
  overhearing = listener;
  return () => (overhearing = undefined);
}

/** Lets each text through to stderr once, until the returned function is called. A plugin may warn at every file. */
export function withoutRepeats(): () => void {
  if (isFiltering) return () => undefined;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- called with its stream, and put back
  const { write } = process.stderr;
  isFiltering = true;
  process.stderr.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const text = Buffer.from(chunk).toString();
    const isRepeat = text.trim() !== "" && printed.has(text);
    printed.add(text);
    overhearing?.(text);
    return write.call(process.stderr, isRepeat ? "" : chunk, ...(rest as []));
  };
  return () => {
    isFiltering = false;
    process.stderr.write = write;
  };
}

/** Sends what the project's code and our workers print to `stream`, without repeats, until the returned function is called. */
export function captureOutput(stream: { write(text: string): unknown }): () => void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back, never called
  const { write } = process.stderr;
  process.stderr.write = (...args: unknown[]): boolean => stream.write(...(args as [string])) !== false;
  printed.clear();
  const release = trapExitAndStdout();
  const allowRepeats = withoutRepeats();
  return () => {
    allowRepeats();
    release();
    process.stderr.write = write;
  };
}
