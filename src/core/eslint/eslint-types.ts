// The types of the parts of ESLint and its plugins that we use. A property is `unknown` where ESLint does not validate
// it, so that a plugin may put any value there.

export type Format = "flat" | "eslintrc";

export type Constructor<Instance> = new (...args: unknown[]) => Instance;

interface WithMeta {
  meta?: { name?: unknown; namespace?: unknown; version?: unknown };
}

export interface Parser extends WithMeta {
  name?: unknown;
  parse?: unknown;
  parseForESLint?: unknown;
}

export interface Processor extends WithMeta {
  preprocess?: (text: string, file: string) => (string | { filename: string })[];
}

export interface Plugin extends WithMeta {
  rules?: Record<string, unknown>;
  configs?: Record<string, unknown>;
  languages?: object;
  processors?: Record<string, Processor | undefined>;
}

export type ReplacedBy = string | { plugin?: { name?: unknown }; rule?: { name?: unknown } } | null;

export interface Deprecation {
  message?: unknown;
  availableUntil?: unknown;
  replacedBy?: ReplacedBy[];
}

export interface RuleMeta {
  type?: unknown;
  docs?: {
    description?: unknown;
    url?: unknown;
    recommended?: unknown;
    requiresTypeChecking?: unknown;
    extendsBaseRule?: unknown;
  };
  fixable?: unknown;
  hasSuggestions?: unknown;
  messages?: Record<string, string>;
  schema?: unknown;
  defaultOptions?: unknown;
  languages?: unknown;
  deprecated?: boolean | string | Deprecation | null;
  replacedBy?: unknown;
}

export interface RuleDefinition {
  meta?: RuleMeta;
  /** ESLint 8 also reads `schema` here, and typescript-eslint keeps `defaultOptions` here, outside `meta`. */
  schema?: unknown;
  defaultOptions?: unknown;
  create(context: RuleContext): Listeners;
}

export interface TypeScriptProgram {
  getCompilerOptions?: () => Record<string, unknown>;
}

/** The `SourceCode` of a language other than JavaScript may have none of these properties. */
export interface SourceCode {
  text?: string;
  ast?: { tokens?: { type?: string }[]; templateBody?: object };
  scopeManager?: { scopes: { variables: { eslintUsed?: boolean }[] }[] } | null;
  parserServices?: { program?: TypeScriptProgram | null; esTreeNodeToTSNodeMap?: object };
}

export interface RuleContext {
  id: string;
  options: unknown[];
  filename: string;
  sourceCode: SourceCode;
  report(...args: unknown[]): void;
}

export type Listeners = Record<string, (...args: unknown[]) => unknown>;

export interface Message {
  ruleId: string | null;
  severity: number;
  message: string;
  line?: number;
  column?: number;
  fatal?: boolean;
  fix?: { range: [number, number]; text: string };
}

/** An error with the properties that ESLint adds to the errors that it throws. */
export interface EslintError extends Partial<Error> {
  messageTemplate?: string;
  messageData?: { pluginName?: string; configName?: string };
  ruleId?: string;
}

export interface LanguageOptions {
  ecmaVersion?: unknown;
  sourceType?: unknown;
  globals?: Record<string, unknown>;
  parser?: Parser;
  parserOptions?: Record<string, unknown>;
}

/** One object of a flat config. */
export interface FlatObject extends Record<string, unknown> {
  languageOptions?: LanguageOptions;
  linterOptions?: Record<string, unknown>;
}

/** The merged config of one path. */
export interface MergedFlatConfig {
  languageOptions?: LanguageOptions;
  linterOptions?: Record<string, unknown>;
  plugins: Record<string, Plugin>;
  processor?: Processor;
  rules?: Record<string, unknown>;
  settings?: Record<string, unknown>;
}

/** ESLint's private `FlatConfigArray`. */
export interface FlatArray extends Array<unknown> {
  getConfig(file: string): MergedFlatConfig | undefined;
  isDirectoryIgnored(directory: string): boolean;
  normalizeSync(): unknown;
}

/** An instance of the `ESLint` class, or of `FlatESLint` in ESLint 8. */
export interface Engine {
  calculateConfigForFile(file: string): Promise<MergedFlatConfig | undefined>;
  findConfigFile(): Promise<string | undefined>;
  /** Available since ESLint 9.6. */
  hasFlag?(flag: string): boolean;
}

interface Linter {
  verify(source: unknown, config: unknown, options: object): Message[];
  getSourceCode(): SourceCode | null;
}

export type Schema = Record<string, unknown>;

/** An error from Ajv, which ESLint uses to validate rule options. */
export interface SchemaError {
  keyword: string;
  dataPath: string;
  message: string;
  data: unknown;
  params: Record<string, unknown>;
  parentSchema?: Schema;
}

export interface Validator {
  (options: unknown[]): boolean;
  errors: SchemaError[] | null;
}

export interface Ajv {
  compile(schema: Schema): Validator;
}

/** The type of each module that we load from ESLint's package, by specifier. Those that start with `./` are private. */
export interface EslintModules {
  "@eslint/eslintrc": unknown;
  "@eslint/js": { configs: Record<string, { rules: Record<string, unknown> } | undefined> };
  eslint: { ESLint: Constructor<Engine>; Linter: Constructor<Linter> };
  "eslint/use-at-your-own-risk": {
    builtinRules?: ReadonlyMap<string, RuleDefinition>;
    FlatESLint: Constructor<Engine>;
  };
  "./conf/replacements.json": { rules: Record<string, unknown> };
  "./lib/config/default-config.js": { defaultConfig: unknown[] };
  "./lib/config/flat-config-array.js": { FlatConfigArray: Constructor<FlatArray> };
  "./lib/eslint/eslint-helpers.js": {
    getCacheFile: (location: string, cwd: string, options: { prefix: string }) => string;
  };
  "./lib/eslint/eslint.js": { ESLint: Constructor<Engine> };
  "./lib/eslint/flat-eslint.js": { FlatESLint: Constructor<Engine> };
  "./lib/linter/index.js": { Linter: Constructor<Linter> };
  "./lib/linter/linter.js": unknown;
  "./lib/linter/source-code-fixer.js": {
    applyFixes(text: string, messages: readonly Message[], shouldFix: boolean): { output: string };
  };
  "./lib/options.js": (isFlat: boolean) => { parse(argv: string[]): unknown };
  "./lib/rules/index.js": ReadonlyMap<string, RuleDefinition>;
  "./lib/shared/ajv.js": () => Ajv;
}
