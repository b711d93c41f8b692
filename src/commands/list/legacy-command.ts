import type { Command } from "../../core/command/index.js";
import { listsCommand } from "./command.js";

/** The `eslint-find-rules` command. Unlike `find-rules`, it fails if ESLint refuses the config, as scripts expect. */
export const oldListsCommand: Command = {
  ...listsCommand,
  async run(call) {
    const refusals: string[] = [];
    const options = { ...call.options, onRefusal: (refusal: string): void => void refusals.push(refusal) };
    const result = await listsCommand.run({ ...call, options });
    const [refusal] = refusals;
    return refusal === undefined ? result : { ...result, closing: refusal, isConfigRefused: true };
  },
};
