import fs from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Hears the signals that would end the process, until the returned function is called. */
export function onSignal(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => SIGNALS.forEach((signal) => process.off(signal, listener));
}

const pending = new Set<() => void>();
let stopListening: (() => void) | undefined;

/** The last comes first, so a process is ended before its directory is removed. */
function cleanUpAll(): void {
  for (const cleanUp of [...pending].reverse()) cleanUp();
}

function listen(): () => void {
  process.on("exit", cleanUpAll);
  const stop = onSignal((signal) => {
    cleanUpAll();
    process.kill(process.pid, signal);
  });
  return () => {
    stop();
    process.off("exit", cleanUpAll);
  };
}

/** Gives a function that cleans up. If the process ends before that is called, by a signal too, it cleans up then. */
export function cleanUpAtEnd(action: () => void): () => void {
  const cleanUp = (): void => {
    if (!pending.delete(cleanUp)) return;
    if (pending.size === 0) stopListening?.();
    action();
  };
  if (pending.add(cleanUp).size === 1) stopListening = listen();
  return cleanUp;
}

export function removeOnExit(directory: string): () => void {
  return cleanUpAtEnd(() => fs.rmSync(directory, { recursive: true, force: true, maxRetries: 3 }));
}
