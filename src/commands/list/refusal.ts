import path from "node:path";
import {
  causeOf,
  extensionsOf,
  hasExtension,
  lintedFilesByScope,
  type Narrowing,
  type ResolvedConfig,
} from "../../core/config/index.js";
import type { Context } from "../../core/util/index.js";

/**
 * The paths to ask ESLint about. As in eslint-find-rules, those are the project's own files, of which one for each scope is
 * enough. A made-up path could fail a config whose users load a plugin for that path themselves.
 */
function pathsToAsk(config: ResolvedConfig, configs: readonly ResolvedConfig[], narrowing: Narrowing): string[] {
  const extensions = extensionsOf(narrowing);
  const filesByScope = narrowing.file === undefined ? [...lintedFilesByScope(config, configs).values()] : [];
  const realFiles = filesByScope.flatMap((files) => files.find((file) => hasExtension(file, extensions)) ?? []);
  const madeUp = config.scopes.slice(0, 1).flatMap(({ samples }) => samples[0]?.path ?? []);
  return realFiles.length > 0 ? realFiles : madeUp;
}

/** A sentence on the first config for which `calculateConfigForFile` throws; `undefined` if it takes them all. */
export async function findRefusal(
  configs: readonly ResolvedConfig[],
  narrowing: Narrowing,
  context: Context,
): Promise<string | undefined> {
  for (const config of configs) {
    const { source, nesting } = config.opened;
    // We flatten such arrays before ESLint sees them.
    if (nesting?.lists.length)
      return `ESLint refuses ${config.name}: its array holds another array. Spread that with \`...\`.`;
    for (const file of pathsToAsk(config, configs, narrowing)) {
      try {
        await config.opened.calculateRules(path.join(source.directory, file));
      } catch (error) {
        const cause = await causeOf(error, source, context);
        return `ESLint refuses ${config.name}: ${cause.replace(`${config.name}: `, "")}`;
      }
    }
  }
  return undefined;
}
