import { isLintedAmong, type Scope, type ConfigWithOrigins } from "../../core/config/index.js";
import { coreRules, innerParserOf, pluginRules, universalGlobsOf, type Layer } from "../../core/eslint/index.js";
import { globCutShortFor, isPickedUp } from "../../core/project/index.js";
import { ignoreFinder, reasonInLayer, reasonInScript, reasonOf, type Reason } from "../../core/rules/index.js";
import { cached, isInside, once, relativePath, unique, type Context, type Severity } from "../../core/util/index.js";
import { explainLayer, type ExplainedLayer } from "./rule.js";

export interface DeclaredGlobals {
  /** The layer's title. */
  from: string;
  /** Its `env` names, in eslintrc. */
  environments: string[];
  count: number;
  names: string[];
}

/** For a file that is not covered, all but `reason` is empty. */
export interface FileExplanation {
  /** The project's lint reaches it. */
  linted: boolean;
  /** The config covers it, so an editor or a commit hook would lint it. */
  covered: boolean;
  reason: Reason;
  /** In merge order. */
  layers: ExplainedLayer[];
  /** `js`, or such as `json/jsonc`. It is `null` too where ESLint refuses the file's layers. */
  language: string | null;
  parser: string | null;
  /** The one that reads a component's scripts. */
  innerParser: string | null;
  /** The title of the layer that sets each; `null` for ESLint's default. */
  parserFrom: string | null;
  innerParserFrom: string | null;
  /** In merge order. */
  globals: DeclaredGlobals[];
  processor: string | null;
  plugins: string[];
  /** How many rules have each severity, and how many `-u` lists. */
  counts: Record<Severity | "unused", number>;
}

type Treatment = Omit<FileExplanation, "linted" | "covered" | "reason">;

function notLinted(reason: Reason): FileExplanation {
  const counts = { error: 0, warn: 0, off: 0, unused: 0 };
  return {
    linted: false,
    covered: false,
    reason,
    layers: [],
    language: null,
    parser: null,
    innerParser: null,
    parserFrom: null,
    innerParserFrom: null,
    globals: [],
    processor: null,
    plugins: [],
    counts,
  };
}

function globalsOf({ setup: { globals, env } }: Layer, from: string): DeclaredGlobals[] {
  const names = Object.keys(globals).filter((name) => globals[name] !== "off");
  const environments = Object.keys(env).filter((name) => env[name]);
  return names.length + environments.length > 0 ? [{ from, environments, count: names.length, names }] : [];
}

/** Says what one config does with each file. Files that are treated alike get the same object. */
export class FileExplainer {
  readonly #treatments = new Map<Scope, Treatment>();
  readonly #explanations = new Map<string, FileExplanation>();
  readonly #reasons = new Map<string, Reason>();
  readonly #findIgnore: (file: string) => Reason | undefined;
  readonly #dialect = once(() => {
    const { format, eslint } = this.configWithOrigins.config.opened;
    return { format, universal: universalGlobsOf(eslint) };
  });

  constructor(
    private readonly configWithOrigins: ConfigWithOrigins,
    private readonly context: Context,
  ) {
    this.#findIgnore = ignoreFinder(configWithOrigins, context);
  }

  /** The path is absolute, and need not exist. */
  explain(file: string): FileExplanation {
    const { config } = this.configWithOrigins;
    const { opened } = config;
    const isNamed = isPickedUp(opened, file);
    const indices = (isNamed || opened.claims(file)) && !opened.ignoresFile(file) ? opened.layersFor(file) : undefined;
    if (!indices) return this.#passedBy(this.#whyNot(file));
    const scope = config.scopeOf(indices);
    const byShell = isNamed ? this.#byShell(file) : undefined;
    const linted = isNamed && !byShell;
    const reason = linted ? this.#why(file, scope) : (byShell ?? this.#byPaths());
    return cached(this.#explanations, JSON.stringify([scope.key, linted, reason]), () => ({
      linted,
      covered: true,
      reason,
      ...cached(this.#treatments, scope, () => this.#treatmentOf(file, scope)),
    }));
  }

  /** For a directory that ESLint does not enter. */
  explainIgnoredDirectory(directory: string): FileExplanation {
    const reason = this.#findIgnore(`${directory}/`) ?? reasonOf("ignores");
    return this.#passedBy({ ...reason, directory: null });
  }

  #passedBy(reason: Reason): FileExplanation {
    return cached(this.#explanations, JSON.stringify(reason), () => notLinted(reason));
  }

  #inScript(kind: "script" | "ext", words: readonly string[]): Reason {
    return cached(this.#reasons, kind, () =>
      reasonInScript(kind, words.join(" "), this.configWithOrigins, this.context),
    );
  }

  /** Under eslintrc, `--ext` replaces every other way to name a file. */
  #byExtensions(): Reason | undefined {
    const { format, source } = this.configWithOrigins.config.opened;
    const extensions = source.invocation?.extensions ?? source.eslintrcExtensions ?? [];
    return format === "eslintrc" && extensions.length > 0 ? this.#inScript("ext", extensions) : undefined;
  }

  #byShell(file: string): Reason | undefined {
    const { glob } = globCutShortFor(file, this.configWithOrigins.config.opened.source.commands ?? []) ?? {};
    if (glob === undefined) return undefined;
    return cached(this.#reasons, `shell ${glob}`, () =>
      reasonInScript("shell", glob, this.configWithOrigins, this.context),
    );
  }

  #byPaths(): Reason {
    return this.#inScript("script", this.configWithOrigins.config.opened.source.invocation?.paths ?? []);
  }

  #whyNot(file: string): Reason {
    const { opened } = this.configWithOrigins.config;
    if (!isInside(opened.source.directory, file)) return reasonOf("outside");
    if (opened.ignoresFile(file)) {
      // To a flat config, a file that no layer names is ignored too.
      return this.#findIgnore(file) ?? reasonOf(opened.format === "flat" ? "files" : "ignores");
    }
    if (!opened.claims(file)) return this.#byExtensions() ?? reasonOf("files");
    return this.#findIgnore(file) ?? reasonOf("ignores");
  }

  #why(file: string, scope: Scope): Reason {
    const { opened } = this.configWithOrigins.config;
    if (!opened.claims(file)) return this.#byPaths();
    const byExtensions = this.#byExtensions();
    if (byExtensions) return byExtensions;
    const relative = relativePath(opened.source.directory, file);
    if (isLintedAmong([], this.#dialect(), relative)) return reasonOf("default");
    for (const layer of scope.layers) {
      const pattern = layer.globs.find((_, at) => this.#names(layer, at, relative));
      if (pattern === undefined) continue;
      return cached(this.#reasons, `${layer.index} ${pattern}`, () =>
        reasonInLayer("files", pattern, layer, this.configWithOrigins, this.context),
      );
    }
    return reasonOf("files");
  }

  /** Whether one entry of a layer's `files` is enough to have the path linted. */
  #names({ selector, globs }: Layer, at: number, relative: string): boolean {
    const clauses = selector.clauses.map((clause, index) =>
      index === 0 && clause.files?.length === globs.length
        ? { ...clause, files: clause.files.slice(at, at + 1) }
        : clause,
    );
    return isLintedAmong([{ clauses }], this.#dialect(), relative);
  }

  #treatmentOf(file: string, scope: Scope): Treatment {
    const { config } = this.configWithOrigins;
    const counts = { error: 0, warn: 0, off: 0, unused: 0 };
    const set = new Set(scope.layers.flatMap(({ rules }) => Object.keys(rules)));
    for (const id of set) {
      const value = config.valueIn(scope, id);
      if (value) counts[value.severity]++;
    }
    const loaded = [coreRules(config.eslint), ...[...scope.plugins].map(([name, each]) => pluginRules(name, each))];
    const unset = loaded.flatMap((rules) => [...rules.values()]).filter(({ id }) => !set.has(id));
    counts.unused = unique(unset.filter(({ deprecated }) => !deprecated).map(({ id }) => id)).length;

    const setup = config.opened.setupFor(file);
    const { language = null, parser = null, processor = null } = setup ?? {};
    const layers = scope.layers.map((layer) => explainLayer(layer, this.configWithOrigins, this.context));
    const titleOf = (layer: Layer | undefined): string | null =>
      layers.find(({ index }) => index === layer?.index)?.title ?? null;
    return {
      layers,
      language,
      parser,
      innerParser: setup ? innerParserOf(setup) : null,
      parserFrom: titleOf(scope.layersWithParser.at(-1)),
      innerParserFrom: titleOf(scope.layerWithParserOption("parser")),
      globals: scope.layers.flatMap((layer) => globalsOf(layer, titleOf(layer) ?? "")),
      processor,
      plugins: [...scope.plugins.keys()].filter(Boolean),
      counts,
    };
  }
}
