// How each package manager is told the same things.
import { NPM_LOCKFILES } from "../project/index.js";

export type ManagerName = "npm" | "pnpm" | "yarn1" | "yarn" | "bun";

/** One package of a workspace, as seen from where the command runs. */
export interface Target {
  /** Its directory. */
  path: string;
  name: string | undefined;
  isHome: boolean;
  /** It is the root of a workspace that has other members. */
  isRoot: boolean;
}

export interface Manager {
  program: string;
  /** Runs a dependency's command. */
  runner: string;
  /** Whether one command can add to several members. */
  addsToMany: boolean;
  /** The words that add to these members. The root is never among others. */
  add(targets: readonly Target[], isDev: boolean): string[];
  /** Keeps a version as it is typed, without a `^`. */
  exactFlag: string;
  /** At the workspace's root. The first that exists is the one in use. */
  lockfiles: readonly string[];
  /** The flags that get past a refusal, each with what the refusal looks like. */
  overrides: readonly { refusal: RegExp; flag: string }[];
  /** For the trial alone: run no script, share no file with the project, and let the lockfile change. */
  trialFlags: readonly string[];
  trialEnv(root: string): Record<string, string>;
  /** Prints the manifest of a release as JSON, with the package's `versions`. */
  view(release: string): string[];
}

const FIELDS = ["version", "versions", "peerDependencies", "engines"];
/** Without a network, npm and pnpm would wait for over a minute. */
const NPM_ENV = {
  npm_config_ignore_scripts: "true",
  npm_config_update_notifier: "false",
  npm_config_fetch_retry_mintimeout: "500",
  npm_config_fetch_retry_maxtimeout: "2000",
};

function yarnCwd([target]: readonly Target[]): string[] {
  return !target || target.isHome ? [] : ["--cwd", target.path];
}

function npmTargets(targets: readonly Target[]): string[] {
  if (targets.every(({ isHome }) => isHome)) return [];
  return targets.flatMap(({ isRoot, path, name }) => (isRoot ? ["--prefix", path] : ["--workspace", name ?? path]));
}

function pnpmTargets(targets: readonly Target[]): string[] {
  if (targets.some(({ isRoot }) => isRoot)) return ["--workspace-root"];
  return targets.every(({ isHome }) => isHome) ? [] : targets.flatMap(({ path }) => ["--filter", path]);
}

export const MANAGERS: Record<ManagerName, Manager> = {
  npm: {
    program: "npm",
    runner: "npx",
    addsToMany: true,
    add: (targets, isDev) => ["install", ...(isDev ? ["--save-dev"] : []), ...npmTargets(targets)],
    exactFlag: "--save-exact",
    lockfiles: NPM_LOCKFILES,
    // --legacy-peer-deps would also uninstall every peer that npm brought by itself.
    overrides: [{ refusal: /code (?:ERESOLVE|EBADENGINE)/u, flag: "--force" }],
    trialFlags: [
      "--ignore-scripts",
      // npm 10 runs a git dependency's `prepare` all the same. Windows has no shell that does nothing.
      ...(process.platform === "win32" ? [] : ["--script-shell=true"]),
      "--include=dev",
      "--no-audit",
      "--no-fund",
      "--no-dry-run",
      "--no-global",
      "--loglevel=error",
    ],
    trialEnv: () => NPM_ENV,
    view: (release) => ["view", release, "name", ...FIELDS, "--json"],
  },
  pnpm: {
    program: "pnpm",
    runner: "pnpm exec",
    addsToMany: true,
    add: (targets, isDev) => ["add", ...(isDev ? ["-D"] : []), ...pnpmTargets(targets)],
    exactFlag: "--save-exact",
    lockfiles: ["pnpm-lock.yaml"],
    overrides: [
      { refusal: /ERR_PNPM_PEER_DEP_ISSUES/u, flag: "--no-strict-peer-dependencies" },
      { refusal: /ERR_PNPM_UNSUPPORTED_ENGINE/u, flag: "--config.engine-strict=false" },
    ],
    trialFlags: [
      "--ignore-scripts",
      "--ignore-pnpmfile",
      "--config.frozen-lockfile=false",
      // By default its files are hard links into a store, as the project's are.
      "--config.package-import-method=clone-or-copy",
      "--config.virtual-store-dir=node_modules/.pnpm",
      "--config.modules-dir=node_modules",
      "--config.enable-global-virtual-store=false",
      "--reporter=append-only",
    ],
    trialEnv: () => NPM_ENV,
    view: (release) => ["view", release, "name", ...FIELDS, "--json"],
  },
  yarn1: {
    program: "yarn",
    runner: "yarn",
    addsToMany: false,
    add: (targets, isDev) => [
      ...yarnCwd(targets),
      "add",
      ...(isDev ? ["-D"] : []),
      ...(targets[0]?.isRoot ? ["-W"] : []),
    ],
    exactFlag: "--exact",
    lockfiles: ["yarn.lock"],
    overrides: [{ refusal: /The engine "\w+" is incompatible/u, flag: "--ignore-engines" }],
    trialFlags: ["--ignore-scripts", "--non-interactive", "--no-progress", "--production=false"],
    trialEnv: () => ({ ...NPM_ENV, YARN_IGNORE_SCRIPTS: "true", YARN_YARN_OFFLINE_MIRROR: "false" }),
    view: (release) => ["info", release, "--json"],
  },
  yarn: {
    program: "yarn",
    runner: "yarn",
    addsToMany: false,
    add: (targets, isDev) => [...yarnCwd(targets), "add", ...(isDev ? ["-D"] : [])],
    exactFlag: "--exact",
    lockfiles: ["yarn.lock"],
    overrides: [],
    trialFlags: ["--mode=skip-build"],
    trialEnv: (root) => ({
      YARN_ENABLE_SCRIPTS: "false",
      YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
      YARN_ENABLE_IMMUTABLE_CACHE: "false",
      YARN_PREFER_INTERACTIVE: "false",
      YARN_NM_MODE: "classic",
      // Plug'n'Play cannot tell whose an archive is if two projects read it from one cache.
      YARN_ENABLE_GLOBAL_CACHE: "false",
      YARN_CACHE_FOLDER: `${root}/.yarn/cache`,
      YARN_INSTALL_STATE_PATH: `${root}/.yarn/install-state.gz`,
      YARN_PNP_UNPLUGGED_FOLDER: `${root}/.yarn/unplugged`,
    }),
    view: (release) => ["npm", "info", release, "--fields", FIELDS.join(), "--json"],
  },
  bun: {
    program: "bun",
    runner: "bunx",
    addsToMany: false,
    add: (targets, isDev) => ["add", ...yarnCwd(targets), ...(isDev ? ["-d"] : [])],
    exactFlag: "--exact",
    lockfiles: ["bun.lock"],
    overrides: [],
    trialFlags: ["--ignore-scripts", "--backend=copyfile", "--no-progress"],
    trialEnv: () => NPM_ENV,
    view: (release) => ["info", release, "--json"],
  },
};
