import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { unlessThrown } from "./errors.js";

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
  // A directory that cannot be removed must not keep an edit from being rolled back.
  for (const cleanUp of [...pending].reverse()) unlessThrown(cleanUp);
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
    try {
      action();
    } finally {
      // Signals stay caught until now. Otherwise a second Ctrl-C, or the copy that npx forwards, would cut the action short.
      if (pending.size === 0) stopListening?.();
    }
  };
  if (pending.add(cleanUp).size === 1) stopListening = listen();
  return cleanUp;
}

/** A signal that came during synchronous work reaches its listener only once the event loop has polled for it. */
export async function handlePendingSignals(): Promise<void> {
  // The first immediate may run before the next poll, and the second cannot.
  await setImmediate();
  await setImmediate();
}

export function removeOnExit(directory: string): () => void {
  return cleanUpAtEnd(() => fs.rmSync(directory, { recursive: true, force: true, maxRetries: 3 }));
}
