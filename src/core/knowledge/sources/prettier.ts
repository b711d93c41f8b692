import { getNested, recordOrEmpty } from "../../util/index.js";

/** The rule of eslint-plugin-prettier that runs Prettier. */
export const PRETTIER_RULE = "prettier/prettier";

/**
 * Reads the options of that rule. `options` are the Prettier options written in the rule's setting. `readsFiles` says
 * whether the rule also reads Prettier's config files, which `options` then override.
 */
export function readPrettierRule([options, pluginOptions]: readonly unknown[]): {
  options: Record<string, unknown>;
  readsFiles: boolean;
} {
  return { options: recordOrEmpty(options), readsFiles: getNested(pluginOptions, "usePrettierrc") !== false };
}
