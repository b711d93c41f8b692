import { createContext, firstLineOf, importLibrariesForPnp, watchLoads } from "../../shared/index.js";
import { examine } from "./examine.js";
import type { SideInput, SideMessage } from "./types.js";

/** In a process that `startSide` made: takes its question, and answers it. The parent ends the process. */
export function serveSide(): void {
  const sendText = process.send?.bind(process);
  if (!sendText) return;
  const send = (message: SideMessage): void => void sendText(JSON.stringify(message));
  const fail = (error: unknown): void => send({ failure: firstLineOf(error) });
  watchLoads((deadline) => send({ deadline }));
  process.on("uncaughtException", fail);
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.once("message", (input: SideInput) => {
    importLibrariesForPnp()
      .then(() => examine(input, createContext({ ...input.options, onNote: (note) => send({ note }) }), send))
      .then((report) => send({ report }), fail);
  });
}
