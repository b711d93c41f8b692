import type { FlatObject, Format, Parser, Plugin, Processor } from "./insides.js";
import type { Installation } from "./installation.js";
import type { Invocation, LintCommand } from "./invocation.js";
import type { FileSetup } from "./setup.js";
import type { FileLinter, RuleSwap } from "./linter.js";

/** All that is needed to open a config again, also in another thread. */
export interface ConfigSource {
  file: string;
  /** The directory whose files the config governs. */
  directory: string;
  /** Where to look for ESLint and plugins, in order. */
  lookIn: string[];
  /** Left out, the file's name or content decides. */
  format?: Format;
  /** A member of the module, such as `configs.recommended`. */
  export?: string;
  /** The argument for a config that is a function. */
  args?: unknown;
  /** The subpath under which its package publishes it, such as `./react`. */
  entry?: string;
  /** The directory of that package, if the config is audited as one of all its entries. */
  packageRoot?: string;
  /** The plugins that an add-on uses, and leaves to another entry of its package to load. */
  borrowedPlugins?: { name: string; from: ConfigSource }[];
  /** It is audited alone, and not as the config that ESLint finds for a project. */
  isNamed?: boolean;
  /** Whether the eslintrc files of parent directories apply too. */
  cascade: boolean;
  /** The commands of the lint that read it, and one invocation that stands for them all. */
  commands?: LintCommand[];
  invocation?: Invocation;
  /** A command whose flags ESLint refuses. */
  refused?: { command: LintCommand; reason: string };
  /** For a config that is audited alone, if it turns out to be an eslintrc one: the `--ext` of the lint script. */
  eslintrcExtensions?: string[];
}

/** One condition on a path, with its globs in flat config's dialect. */
export interface Clause {
  /** Where the globs start, if below the config's directory. */
  base: string;
  /** The way down to the config's directory, if the globs start above it. */
  prefix: string;
  /** Alternatives, each a list of globs that must all match. `null` matches every path. */
  files: string[][] | null;
  ignores: string[];
}

export type Anchor = Pick<Clause, "base" | "prefix">;

/** Which paths a layer applies to: those that meet every clause. */
export interface Selector {
  clauses: Clause[];
  /** A function takes part, so the clauses do not tell all. */
  opaque: boolean;
}

/** What a layer says about how files are read, in the same terms for both formats. */
export interface LayerSetup {
  parser: Parser | undefined;
  /** With `ecmaVersion` and `sourceType`. */
  parserOptions: Record<string, unknown>;
  globals: Record<string, unknown>;
  env: Record<string, unknown>;
  settings: Record<string, unknown>;
}

export interface Layer {
  index: number;
  name: string | null;
  selector: Selector;
  /** `files` as written, for people to read. */
  globs: string[];
  /** The object as the config gave it. An eslintrc layer has only its `rules` here. */
  data: FlatObject;
  rules: Record<string, unknown>;
  plugins: Record<string, Plugin>;
  setup: LayerSetup;
  language?: string;
  hasProcessor: boolean;
  /** It names a language, a parser or a processor, or has `settings`. */
  changesParsing: boolean;
  /** It has a say in any part of a file's setup. */
  changesSetup: boolean;
  /** Whether it turns type information on or off. */
  typed?: boolean;
  /** It stands for a flag of the lint script, and is written in no config. */
  fromScript?: boolean;
  /** In eslintrc: the file that holds it, and the `extends` entries that led there. */
  eslintrc?: { file: string; extends: string[]; fromParent: boolean; implicit: boolean };
}

/** ESLint cannot make a config of some layers, whatever their rules. */
export interface Refusal {
  error: unknown;
  /** The layers at fault. Finding them takes time. */
  culprits: () => number[];
}

export interface OpenedConfig {
  source: ConfigSource;
  format: Format;
  eslint: Installation;
  layers: Layer[];
  /** What a flat config's module gave. */
  exported?: "array" | "object" | "promise" | "function";
  /** In the list that a flat config's module gave: how many items it has, and which of them are lists themselves. */
  nesting?: { items: number; lists: number[] };
  /** The config's own global ignores, in order. */
  ignores: Clause[];
  /** If it was opened without the lint script's `--ignore-pattern`: whether a file is ignored with that. */
  scriptIgnores?: (file: string) => boolean;
  /** The layers that ESLint applies to a path; `undefined` if it would not lint it. Also where it refuses them. */
  layersFor(file: string): number[] | undefined;
  /** Why ESLint refuses the paths that these layers match, once `layersFor` has given them. */
  refusalOf(layers: readonly number[]): Refusal | undefined;
  /** What stops ESLint on every file before it looks at a rule, such as an unknown `env`. */
  fault(): unknown;
  /** The merged `rules` of `calculateConfigForFile`. Throws where ESLint does. */
  calculateRules(file: string): Promise<Record<string, unknown> | undefined>;
  /** `undefined` where ESLint refuses the path. For one that it passes by, what it would have. */
  setupFor(file: string): FileSetup | undefined;
  processorFor(file: string): Processor | undefined;
  /** All that is ignored, in order: in eslintrc also its defaults, and the project's ignore file. */
  allIgnores(): Clause[];
  /** Ignore files count here. */
  ignoresDirectory(directory: string): boolean;
  ignoresFile(file: string): boolean;
  /** Whether `eslint .` picks the file up by its name. */
  claims: (file: string) => boolean;
  /** Without a swap, it lints as the project's ESLint does. */
  createLinter(swap?: RuleSwap): FileLinter;
}
