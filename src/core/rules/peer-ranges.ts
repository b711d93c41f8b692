// A rename in a shareable config must work for a user who has the lowest versions that the package allows.
import type { ResolvedConfig } from "../config/index.js";
import { packageBehindPlugin, type Rule } from "../eslint/index.js";
import { coreRuleDeprecatedSince, isLayoutPackage } from "../knowledge/index.js";
import { dig, isText, library, unlessThrown, type Manifest } from "../util/index.js";
import type { RenameBlocker, Successor } from "./successors.js";

interface Release {
  name: string;
  version: string;
}

/** The installed package that has a rule. `undefined` for a plugin that the project defines itself. */
function releaseBehind({ rule, toLoad }: Successor, { opened, eslint }: ResolvedConfig): Release | undefined {
  if (rule.plugin === null) return { name: "eslint", version: eslint.version };
  const found = rule.home && packageBehindPlugin(toLoad?.package ?? rule.plugin, rule.home, opened.source.directory);
  return found?.version ? { name: found.name, version: found.version } : undefined;
}

/** A rule is deprecated in favour of one that exists, so its replacement is at least as old as its deprecation. */
function firstKnownVersion(old: Rule, replacement: Rule, installed: Release): string {
  const { coerce, major } = library("semver");
  // The plugin that took over ESLint's layout rules has renamed some of them, each time in a major release.
  if (isLayoutPackage(installed.name) && old.plugin !== replacement.plugin) return `${major(installed.version)}.0.0`;
  if (old.plugin !== replacement.plugin) return installed.version;
  const since = old.plugin === null ? coreRuleDeprecatedSince(old.id) : dig(old.meta.deprecated, "deprecatedSince");
  return (isText(since) ? coerce(since)?.version : undefined) ?? installed.version;
}

export function hindranceOfPeers(
  old: Rule,
  successor: Successor,
  config: ResolvedConfig,
  manifest: Manifest,
): RenameBlocker | undefined {
  const installed = releaseBehind(successor, config);
  if (!installed || installed.name === manifest.data.name) return undefined;
  const { name } = installed;
  const range = dig(manifest.data, "peerDependencies", name);
  if (!isText(range)) {
    const reachesUsers = !successor.toLoad || dig(manifest.data, "dependencies", name) !== undefined;
    return reachesUsers ? undefined : { why: "undeclared", package: name };
  }
  const { minVersion, lt } = library("semver");
  const lowest = unlessThrown(() => minVersion(range))?.version;
  const needed = firstKnownVersion(old, successor.rule, installed);
  return lowest !== undefined && lt(lowest, needed) ? { why: "peer", package: name, lowest, needed } : undefined;
}
