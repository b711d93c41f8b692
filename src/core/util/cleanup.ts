// Runs cleanups, such as rolling back an edit or removing a temporary directory, even if the process is interrupted.
import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { tryOrUndefined } from "./errors.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Calls `listener` on each signal that would otherwise end the process. Returns a function that removes it. */
export function onSignal(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => SIGNALS.forEach((signal) => process.off(signal, listener));
}

const pendingCleanups = new Set<() => void>();
let stopListening: (() => void) | undefined;

/** Runs the newest cleanup first, so that a child process is ended before its directory is removed. */
function cleanUpAll(): void {
  // Errors are ignored: a directory that cannot be removed must not prevent the rollback of an edit.
  for (const cleanUp of [...pendingCleanups].reverse()) tryOrUndefined(cleanUp);
}

function listenForExit(): () => void {
  process.on("exit", cleanUpAll);
  const removeSignalListener = onSignal((signal) => {
    cleanUpAll();
    // The last cleanup has removed this listener, so the signal now has its usual effect.
    process.kill(process.pid, signal);
  });
  return () => {
    removeSignalListener();
    process.off("exit", cleanUpAll);
  };
}

/**
 * Registers `action` to run when the process exits or is ended by a signal. Returns a function that runs the action
 * right away instead. Either way, the action runs only once.
 */
export function cleanUpAtEnd(action: () => void): () => void {
  const cleanUp = (): void => {
    if (!pendingCleanups.delete(cleanUp)) return;
    try {
      action();
    } finally {
      // Keep catching signals until the action has finished. Otherwise a second Ctrl-C, or the duplicate signal that
      // npx forwards, would interrupt the action.
      if (pendingCleanups.size === 0) stopListening?.();
    }
  };
  pendingCleanups.add(cleanUp);
  if (pendingCleanups.size === 1) stopListening = listenForExit();
  return cleanUp;
}

/** Lets the listeners run for any signal that arrived during synchronous work. The event loop must poll for that. */
export async function handlePendingSignals(): Promise<void> {
  // The first immediate may run before the next poll phase. The second always runs after it.
  await setImmediate();
  await setImmediate();
}

/** Removes `directory` when the process ends. Returns a function that removes it right away. */
export function removeOnExit(directory: string): () => void {
  return cleanUpAtEnd(() => fs.rmSync(directory, { recursive: true, force: true, maxRetries: 3 }));
}
