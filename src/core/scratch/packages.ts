import fs from "node:fs";
import { createRequire } from "node:module";
import { parseSource, type ResolvedConfig, type ConfigWithOrigins } from "../config/index.js";
import { packageBehindPlugin, packageOfExtends, type Rule } from "../eslint/index.js";
import { declarationsOf } from "../project/index.js";
import {
  cached,
  findPackage,
  groupBy,
  installedPackageOf,
  isPathSpecifier,
  isRecord,
  isText,
  library,
  manifestIn,
  packageOfSpecifier,
  textOrNull,
  unique,
  uniqueBy,
} from "../util/index.js";

/** A dependency that one of the workspace's packages declares, as it is installed. */
export interface Installed {
  name: string;
  version: string;
  /** The directory of the package that declares it. */
  member: string;
  /** Its own directory. */
  root: string;
}

/** A package whose range for a peer, or for Node, does not hold what is there. */
export interface UnmetRange {
  package: string;
  version: string;
  /** The peer's name, or `node`. */
  peer: string;
  peerVersion: string;
  range: string;
  /** The declared dependency that brings the package, if it is not one itself. */
  via: string | null;
  /** It is a directory of the project's own, which no registry has. */
  isLocal: boolean;
}

const EXTENDS_ESLINT = /eslint[-/](?:plugin|config|parser)/u;

export function accepts(range: string, version: string): boolean {
  const semver = library("semver");
  // `workspace:^` and its kin say nothing about versions.
  return semver.validRange(range) === null || semver.satisfies(version, range, { includePrerelease: true });
}

function versionIn(root: string | undefined): string | null {
  return root === undefined ? null : textOrNull(manifestIn(root)?.data.version);
}

export function installedIn(members: readonly string[]): Installed[] {
  return members.flatMap((member) =>
    [...declarationsOf(manifestIn(member) ?? { data: {} }).keys()].flatMap((name) => {
      const root = findPackage(name, member);
      return root === undefined ? [] : { name, version: versionIn(root) ?? "0.0.0", member, root };
    }),
  );
}

function importsOf(file: string): string[] {
  try {
    const { imports } = parseSource(file, fs.readFileSync(file, "utf8"));
    return imports.flatMap(({ specifier }) => (isPathSpecifier(specifier) ? [] : packageOfSpecifier(specifier)));
  } catch {
    // The audit has said that it cannot parse this file.
    return [];
  }
}

/** What the configs import, extend and load as plugins or parsers, and what a workspace's own config package does. */
export function loadedPackages(configs: readonly ConfigWithOrigins[], installed: readonly Installed[]): string[] {
  const named = configs.flatMap(({ config, origins }) => [
    ...[...origins.files].flatMap(importsOf),
    ...config.layers.flatMap(({ eslintrc }) =>
      (eslintrc?.extends ?? []).filter((entry) => !isPathSpecifier(entry)).map(packageOfExtends),
    ),
    ...uniqueBy(config.plugins, ([, plugin]) => plugin).flatMap(
      ([name, plugin]) => packageBehindPlugin(name, plugin, config.opened.source.directory)?.name ?? [],
    ),
  ]);
  const required = Object.keys(createRequire(import.meta.url).cache)
    .flatMap((file) => installedPackageOf(file) ?? [])
    .filter((name) => EXTENDS_ESLINT.test(name));
  const linked = new Set(installed.filter(({ name }) => named.includes(name)).map(({ root }) => root));
  const ofLinked = installed.filter(({ member, name }) => linked.has(member) && name.includes("eslint"));
  return unique(["eslint", ...named, ...required, ...ofLinked.map(({ name }) => name)]);
}

/** By package: its rules that are on for some file. */
export function enabledRulesByPackage(configs: readonly ResolvedConfig[]): Record<string, string[]> {
  const owners = new Map<unknown, string | undefined>();
  const enabled = configs.flatMap((config) => {
    const ownerOf = ({ plugin, home }: Rule): string | undefined =>
      plugin === null || !home
        ? undefined
        : cached(owners, home, () => packageBehindPlugin(plugin, home, config.opened.source.directory)?.name);
    return config.configured.flatMap((id) => {
      const rule = config.rules.get(id);
      const owner = rule && ["warn", "error"].includes(config.statusOf(id)) ? ownerOf(rule) : undefined;
      return owner === undefined ? [] : { id, owner };
    });
  });
  const byOwner = [...groupBy(enabled, ({ owner }) => owner)];
  return Object.fromEntries(byOwner.map(([owner, rules]) => [owner, unique(rules.map(({ id }) => id))]));
}

function rangesOf(data: Record<string, unknown>, field: string): [string, string][] {
  const entries = Object.entries(isRecord(data[field]) ? data[field] : {});
  return entries.filter((entry): entry is [string, string] => isText(entry[1]));
}

/** Looks at the declared dependencies, and below those at all that has to do with ESLint. */
export function unmetRanges(installed: readonly Installed[], loaded: readonly string[]): UnmetRange[] {
  const queue = new Map<string, { name: string; member: string; via: string | null }>();
  for (const { root, name, member } of installed) cached(queue, root, () => ({ name, member, via: null }));
  const unmet: UnmetRange[] = [];
  for (const [root, { name, member, via }] of queue) {
    const data = manifestIn(root)?.data ?? {};
    const peers = rangesOf(data, "peerDependencies");
    const isForEslint = name.includes("eslint") || loaded.includes(name) || peers.some(([peer]) => peer === "eslint");
    if (via !== null && !isForEslint) continue;

    const about = { package: name, version: textOrNull(data.version) ?? "0.0.0", via };
    const check = (peer: string, range: unknown, peerVersion: string | null): void => {
      if (isText(range) && peerVersion !== null && !accepts(range, peerVersion))
        unmet.push({ ...about, peer, peerVersion, range, isLocal: installedPackageOf(root) === null });
    };
    check("node", data.engines?.node, process.versions.node);
    for (const [peer, range] of peers) {
      // npm may give a package a copy of ESLint that it accepts, but the project's own is the one that runs it.
      const running = peer === "eslint" ? findPackage(peer, member) : undefined;
      check(peer, range, versionIn(running ?? findPackage(peer, root)));
    }
    for (const [dependency] of isForEslint ? rangesOf(data, "dependencies") : []) {
      const found = findPackage(dependency, root);
      if (found !== undefined) cached(queue, found, () => ({ name: dependency, member, via: via ?? name }));
    }
  }
  return uniqueBy(unmet, (each) => JSON.stringify([each.package, each.version, each.peer, each.peerVersion]));
}
