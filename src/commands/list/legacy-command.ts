import type { Command } from "../../core/command/index.js";
import { listsCommand } from "./command.js";

/** The lists under the name `eslint-find-rules`. Scripts rely on that command to fail where ESLint refuses the config. */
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
