// What rules need from the rest of a config.
import { isList, recordOrEmpty } from "../util/index.js";
import type { RuleName } from "./types.js";

/** The rule that reports a variable which no `globals` declares. */
export const UNDECLARED_VARIABLES = "no-undef";

export function undeclaredNameIn(message: string): string | undefined {
  return /^'(.+)' is not defined/u.exec(message)?.[1];
}

export interface FollowedExtensions {
  package: string;
  /** The extensions of the files whose imports it follows, with these settings. */
  inSettings: (settings: Record<string, unknown>) => unknown[];
  advice: string;
}

const IMPORT_PLUGIN: FollowedExtensions = {
  package: "eslint-plugin-import",
  inSettings: ({ "import/extensions": extensions, "import/parsers": parsers }) => [
    ...(isList(extensions) ? extensions : [".js", ".mjs", ".cjs"]),
    ...Object.values(recordOrEmpty(parsers)).flat(),
  ],
  advice:
    'List them beside ".js" in `settings["import/extensions"]` and for the resolver, as the plugin\'s `typescript` preset does.',
};

/** For a rule that silently passes over the files of other extensions. */
export function extensionsFollowedBy({ name, plugin }: RuleName): FollowedExtensions | undefined {
  return plugin !== null && name === "no-cycle" ? IMPORT_PLUGIN : undefined;
}
