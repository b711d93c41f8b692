import path from "node:path";
import { isRejected, unrunnable } from "../audit/index.js";
import { causeOf, lintedFilesByScope, type ResolvedConfig, type Scope } from "../config/index.js";
import type { Context } from "../shared/index.js";

/** The scopes that are worth asking ESLint about. Asking compiles every rule's schema, so a sound config has none. */
function suspectScopes(config: ResolvedConfig, configs: readonly ResolvedConfig[]): Scope[] {
  const unrunnableRules = config.configured.filter((id) => unrunnable(id, config).size > 0);
  const isBrokenForAnyFile =
    unrunnableRules.some((id) => !config.rules.has(id)) ||
    config.configured.some((id) => isRejected(id, config)) ||
    config.opened.fault() !== undefined;
  if (isBrokenForAnyFile) return config.scopes.filter(({ speculative }) => !speculative);
  if (unrunnableRules.length === 0 && config.refused.length === 0) return [];
  // Two layers may be at odds only on paths that we made up, which must not fail a project that has no such file.
  const realFiles = lintedFilesByScope(config, configs);
  return config.scopes.filter((scope) => realFiles.has(scope));
}

/** A sentence on the first config for which `calculateConfigForFile` throws; `undefined` if it takes them all. */
export async function findRefusal(configs: readonly ResolvedConfig[], context: Context): Promise<string | undefined> {
  for (const config of configs) {
    const { source } = config.opened;
    for (const { samples } of suspectScopes(config, configs)) {
      try {
        await config.opened.calculateRules(path.join(source.directory, samples[0]?.path ?? ""));
      } catch (error) {
        return `ESLint refuses ${config.name}: ${await causeOf(error, source, context)}`;
      }
    }
  }
  return undefined;
}
