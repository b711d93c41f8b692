import { dig, isRecord } from "../../util/index.js";

/** The rule of eslint-plugin-prettier that runs Prettier. */
export const PRETTIER_RULE = "prettier/prettier";

/** What that rule's options say: Prettier options of its own, and whether they are laid over Prettier's files. */
export function readPrettierRule([own, settings]: readonly unknown[]): {
  options: Record<string, unknown>;
  readsFiles: boolean;
} {
  return { options: isRecord(own) ? own : {}, readsFiles: dig(settings, "usePrettierrc") !== false };
}
