// Tables of the programs that scripts call, and how each may lead to ESLint. A program that is neither here nor in
// `TOOLS` of follow.ts is "not understood", and is assumed to lint every file.
import { splitNames, type FlagNames, type FlagSyntax } from "./flags.js";

/** A program that runs the rest of its arguments as a command, such as `npx` or `cross-env`. */
export interface Wrapper extends FlagSyntax {
  subcommand?: string;
  /** Flags whose value is shell code. */
  line?: FlagNames;
  /** The rest of the arguments are joined and run as shell code. */
  isShell?: boolean;
  /** Flags that name a file of environment variables. If none of them is given, the program reads `.env`. */
  envFile?: FlagNames;
  /** Flags that set one environment variable. */
  variable?: FlagNames;
  /** The program appends arguments that are only known at run time. */
  addsArguments?: boolean;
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
  xargs: { takesValue: "n P I d L", addsArguments: true },
};

/** A program that runs a package.json script or an installed binary, in one package or across a workspace. */
export interface PackageRunner {
  takesValue?: FlagNames;
  /** The runner's own flags may follow the script's name, as in `npm run lint --workspaces`. */
  flagsFollow?: boolean;
  /** Subcommands that run a binary even if a script has the same name. */
  exec?: string;
  /** Flags that set the working directory. */
  directory?: FlagNames;
  /** Flags and subcommands that select all workspace members except the root. */
  all?: FlagNames;
  /** Flags that add the root package to the selection. */
  withRoot?: FlagNames;
  /** Flags that select only the root package. */
  root?: FlagNames;
  /** Flags whose values select members. */
  filter?: FlagNames;
  /** Flags whose values exclude members. */
  exclude?: FlagNames;
  /** The subcommand that is followed by one member's name. */
  member?: string;
  /** The runner works on the workspace's members even without a flag that selects them. */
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

/** A program that runs each positional argument as a task. In a task, `{@}` and `{1}` are the arguments after `--`. */
export interface TaskRunner extends FlagSyntax {
  /** Matches the start of a task that names a script. Any other task is shell code. */
  scriptPrefix: RegExp;
  /** The regular expression for a `*` in the script's name. */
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

/** Programs that run a file and take flags like Node's. */
export const INTERPRETERS = splitNames("node tsx ts-node jiti esno");
export const INTERPRETER_SYNTAX: FlagSyntax = {
  takesValue: "r require import loader experimental-loader C conditions env-file run",
  stopsAtPositional: true,
};

export const ESLINT_PROGRAMS = splitNames("eslint eslint_d");

/** Tools that run ESLint in their own way, and that read eslintrc files even on ESLint 9. */
export const ESLINTRC_TOOLS = /\b(?:react-scripts|react-app-rewired|craco|vue-cli-service|expo lint)\b/u;

/** Programs that never run ESLint. */
export const OTHER_PROGRAMS = splitNames(`: [ true false test exit echo printf cat tee grep ls git wait sleep
  rm cp mv mkdir touch rimraf shx del-cli cpy install ci audit dedupe cargo
  tsc tsgo vue-tsc svelte-check svelte-kit astro nuxi tsd attw flow type-coverage
  prettier oxfmt dprint biome oxlint stylelint markdownlint markdownlint-cli2 remark textlint htmlhint html-validate
  ember-template-lint cspell commitlint publint knip depcheck depcruise madge sherif syncpack manypkg sort-package-json
  npmPkgJsonLint lockfile-lint ls-lint secretlint actionlint shellcheck editorconfig-checker ec eclint size-limit
  eslint-doc-generator eslint-config-prettier eslint-find-rules find-rules
  jest vitest mocha ava tap c8 nyc karma playwright rollup rolldown tsup tsdown unbuild esbuild babel`);

/** How a project is linted if none of its scripts runs ESLint, by the file that identifies the tool. */
export const DEFAULT_LINT_COMMANDS = { "nx.json": "nx run-many -t lint", "angular.json": "ng lint" };

/** The executors of Nx and Angular that run ESLint. */
export const ESLINT_EXECUTORS = /^@(?:nx\/eslint:lint|(?:nx|nrwl)\/linter:eslint|angular-eslint\/builder:lint)$/u;
/** The ESLint flag for each option of `ESLINT_EXECUTORS`. */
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

/** The flags and defaults of `next lint`. */
export const NEXT = {
  removedIn: 16,
  removal: "Next 16 has no `next lint`, so it never runs ESLint. Write `eslint .`, and ignore `.next/` in the config.",
  directories: ["pages", "app", "components", "lib", "src"],
  extensions: ".js,.mjs,.cjs,.jsx,.ts,.mts,.cts,.tsx",
  takesValue: `d dir file c config ext ignore-path rulesdir resolve-plugins-relative-to max-warnings
    report-unused-disable-directives-severity cache-location cache-strategy f format o output-file`,
  forwardedFlags: `c config ignore-path no-ignore rulesdir resolve-plugins-relative-to max-warnings fix fix-type quiet
    no-inline-config report-unused-disable-directives-severity`,
};

/** The config files of lint-staged that can be read without running code. It also has a key in package.json. */
export const LINT_STAGED_FILES = [".lintstagedrc", ".lintstagedrc.json", ".lintstagedrc.yaml", ".lintstagedrc.yml"];
