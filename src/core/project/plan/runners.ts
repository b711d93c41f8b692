// What the programs in a script do, as far as that bears on ESLint. A program that is not here is "not understood".
import { namesIn, type FlagNames, type Syntax } from "./flags.js";

/** Runs the rest of its arguments as a command. */
export interface Wrapper extends Syntax {
  subcommand?: string;
  /** Flags whose value is shell code. */
  line?: FlagNames;
  /** All of its words are shell code. */
  isShell?: boolean;
  /** Flags that name a file of variables in place of `.env`, and flags that set one. */
  envFile?: FlagNames;
  variable?: FlagNames;
  /** It adds arguments that it reads from elsewhere. */
  addsWords?: boolean;
}

const SHELL: Wrapper = { takesValue: "c o", line: "c" };
const NPX: Wrapper = { takesValue: "p package c call", line: "c call" };

export const WRAPPERS: Record<string, Wrapper | undefined> = {
  bash: SHELL,
  bunx: NPX,
  call: {},
  corepack: {},
  "cross-env": {},
  "cross-env-shell": { isShell: true },
  dotenv: { takesValue: "e c v", envFile: "e", variable: "v" },
  dotenvx: { subcommand: "run", takesValue: "f env-file e env", envFile: "f env-file", variable: "e env" },
  env: { takesValue: "u unset" },
  "env-cmd": { takesValue: "f file e environments r rc-file", envFile: "f file" },
  exec: {},
  nice: { takesValue: "n" },
  nlx: NPX,
  npx: NPX,
  pnpx: NPX,
  sh: SHELL,
  time: {},
  xargs: { takesValue: "n P I d L", addsWords: true },
};

/** Runs a script of package.json or an installed program, here or in the members of a workspace. */
export interface PackageRunner {
  takesValue?: FlagNames;
  /** Its own flags may follow the script's name. */
  flagsFollow?: boolean;
  /** The subcommands that run a program even if a script has its name. */
  exec?: string;
  directory?: FlagNames;
  /** Flags and subcommands that choose all members; flags that add the root; flags that choose the root alone. */
  all?: FlagNames;
  withRoot?: FlagNames;
  root?: FlagNames;
  /** Flags whose values choose members, or leave them out. */
  filter?: FlagNames;
  exclude?: FlagNames;
  /** The subcommand that is followed by one member's name. */
  member?: string;
  isAlwaysRecursive?: boolean;
}

export const PACKAGE_RUNNERS: Record<string, PackageRunner | undefined> = {
  bun: { exec: "x", directory: "cwd", filter: "filter F", all: "workspaces" },
  lerna: {
    takesValue: "concurrency loglevel",
    flagsFollow: true,
    exec: "exec",
    filter: "scope",
    exclude: "ignore",
    isAlwaysRecursive: true,
  },
  npm: {
    takesValue: "loglevel package",
    flagsFollow: true,
    exec: "exec x",
    directory: "prefix C",
    all: "workspaces ws",
    withRoot: "include-workspace-root iwr",
    filter: "workspace w",
  },
  nr: { directory: "C" },
  pnpm: {
    takesValue: "reporter workspace-concurrency loglevel package",
    exec: "exec dlx",
    directory: "dir C",
    all: "recursive r multi m parallel",
    withRoot: "include-workspace-root",
    root: "workspace-root w",
    filter: "filter F filter-prod",
  },
  yarn: {
    takesValue: "jobs j from",
    exec: "exec dlx",
    directory: "cwd",
    all: "workspaces foreach",
    withRoot: "all A",
    root: "top-level T",
    filter: "include",
    exclude: "exclude",
    member: "workspace",
  },
};

/** Runs each of its words as a task. `{@}` and `{1}` in one stand for the arguments after `--`. */
export interface TaskRunner extends Syntax {
  /** Matches the start of a task that is a script's name. Any other task is shell code. */
  scriptPrefix: RegExp;
  /** What `*` matches in that name. */
  wildcard: string;
}

const RUN_ALL: TaskRunner = { takesValue: "max-parallel npm-path", scriptPrefix: /^/u, wildcard: "[^:]*" };
const CONCURRENTLY: TaskRunner = {
  takesValue: `c prefix-colors n names p prefix m max-processes s success l prefix-length t timestamp-format
    name-separator hide restart-tries restart-after kill-signal kill-timeout default-input-target teardown`,
  scriptPrefix: /^(?:npm|pnpm|yarn|bun|node):/u,
  wildcard: ".*",
};

export const TASK_RUNNERS: Record<string, TaskRunner | undefined> = {
  conc: CONCURRENTLY,
  concurrently: CONCURRENTLY,
  "npm-run-all": RUN_ALL,
  "npm-run-all2": RUN_ALL,
  "run-p": RUN_ALL,
  "run-s": RUN_ALL,
};

/** These run a file, after flags like Node's. */
export const INTERPRETERS = namesIn("node tsx ts-node jiti esno");
export const INTERPRETER_SYNTAX: Syntax = {
  takesValue: "r require import loader experimental-loader C conditions env-file run",
  endsAtWord: true,
};

export const ESLINT_PROGRAMS = namesIn("eslint eslint_d");

/** These run ESLint in a way of their own, and read eslintrc files on ESLint 9 too. */
export const READERS_OF_ESLINTRC = /\b(?:react-scripts|react-app-rewired|craco|vue-cli-service|expo lint)\b/u;

/** These never run ESLint. */
export const OTHER_PROGRAMS = namesIn(`: [ true false test exit echo printf cat tee grep ls git wait sleep
  rm cp mv mkdir touch rimraf shx del-cli cpy install ci audit dedupe cargo
  tsc tsgo vue-tsc svelte-check svelte-kit astro nuxi tsd attw flow type-coverage
  prettier oxfmt dprint biome oxlint stylelint markdownlint markdownlint-cli2 remark textlint htmlhint html-validate
  ember-template-lint cspell commitlint publint knip depcheck depcruise madge sherif syncpack manypkg sort-package-json
  npmPkgJsonLint lockfile-lint ls-lint secretlint actionlint shellcheck editorconfig-checker ec eclint size-limit
  eslint-doc-generator eslint-config-prettier eslint-find-rules find-rules
  jest vitest mocha ava tap c8 nyc karma playwright rollup rolldown tsup tsdown unbuild esbuild babel`);

/** For a project whose scripts run no ESLint: what its people type, by the file that shows it. */
export const USUAL_COMMANDS = { "nx.json": "nx run-many -t lint", "angular.json": "ng lint" };

/** The executors of Nx and Angular that run ESLint, and its flag for each of their options. */
export const ESLINT_EXECUTORS = /^@(?:nx\/eslint:lint|(?:nx|nrwl)\/linter:eslint|angular-eslint\/builder:lint)$/u;
export const EXECUTOR_FLAGS = {
  eslintConfig: "config",
  fix: "fix",
  ignorePath: "ignore-path",
  maxWarnings: "max-warnings",
  noConfigLookup: "no-config-lookup",
  noEslintrc: "no-eslintrc",
  quiet: "quiet",
  reportUnusedDisableDirectives: "report-unused-disable-directives-severity",
  resolvePluginsRelativeTo: "resolve-plugins-relative-to",
  rulesdir: "rulesdir",
  suppressionsLocation: "suppressions-location",
};

export const NEXT = {
  removedIn: 16,
  removal: "Next 16 has no `next lint`, so it never runs ESLint. Write `eslint .`, and ignore `.next/` in the config.",
  directories: ["pages", "app", "components", "lib", "src"],
  extensions: ".js,.mjs,.cjs,.jsx,.ts,.mts,.cts,.tsx",
  takesValue: `d dir file c config ext ignore-path rulesdir resolve-plugins-relative-to max-warnings
    report-unused-disable-directives-severity cache-location cache-strategy f format o output-file`,
  handsOn: `c config ignore-path no-ignore rulesdir resolve-plugins-relative-to max-warnings fix fix-type quiet
    no-inline-config report-unused-disable-directives-severity`,
};

/** lint-staged also reads its key in package.json. Only the files that are data can be read. */
export const LINT_STAGED_FILES = [".lintstagedrc", ".lintstagedrc.json", ".lintstagedrc.yaml", ".lintstagedrc.yml"];
