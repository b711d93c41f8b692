import path from "node:path";
import type { ResolvedConfig, Scope, Setting } from "../../core/config/index.js";
import { optionsAsReceived, type Rule } from "../../core/eslint/index.js";
import { followsImports, unloadedResolverIn } from "../../core/knowledge/index.js";
import type { ProbedRule, ProbeResult, RuleProber } from "../../core/lint/index.js";
import { isPreset, readSome, type SourceText } from "../../core/rules/index.js";
import { ancestors, cached, fingerprint, kindOf, messageOf } from "../../core/util/index.js";
import type { Probed } from "./probed.js";
import { runsOf, type RuleWithValue, type Setup } from "./rule-runs.js";
import { sampleKindOf, sampleTexts, type SampleKind } from "./samples.js";
import { traitsOf } from "./syntax.js";

/** A rule that throws, or with no `rule`, a lint that fails with none on. */
export interface Throw {
  rule?: Rule;
  setting?: Setting;
  error: unknown;
  /** It asks for type information, and the scope gives none. */
  lacksTypes: boolean;
  scopes: Scope[];
  /** The real file on which it threw. */
  file?: string;
}

/** A resolver of imports that a rule could not load on a real file. */
export interface UnloadedResolver {
  name: string;
  package: string;
  file: string;
  scope: Scope;
}

const NEEDS_TYPES = /type information|parserServices|parserOptions\.project/iu;
/** What a rule says when it takes the types for granted that we left out. */
const MISSES_PROGRAM = /program|checker|getTypeAt|getSymbolAt|getCompilerOptions/iu;
const MISSES_FILE = /ENOENT|no such file|does not exist/iu;

/** How many files are read to choose one for the rules, how long it may be, and how many may show a resolver's failure. */
const CHOICE = { files: 8, characters: 4000, forResolver: 50 };

/** ESLint's own rules run on any script that it can parse, and a built-in text shows no more than a real one. */
function isPlainCore({ rule, value }: RuleWithValue, { scopes }: Setup): boolean {
  return rule.plugin === null && value.options.length === 0 && scopes[0].language === undefined;
}

/** Runs each rule that is on, once for each way in which files are parsed: on a real file, and on a built-in text. */
export class RuleSearch {
  readonly throws: Throw[] = [];
  readonly resolvers: UnloadedResolver[] = [];
  readonly #received = new Map<Rule, Map<unknown, unknown[] | undefined>>();

  constructor(
    private readonly config: ResolvedConfig,
    private readonly files: ReadonlyMap<Scope, string[]>,
    private readonly prober: () => RuleProber,
    private readonly probed: Probed,
  ) {
    for (const [setup, lints] of runsOf(config, probed)) {
      const real = this.#realFileOf(setup.scopes, setup.kind);
      for (const runs of lints) {
        const forReal = runs.filter(({ rule }) => !followsImports(rule));
        const thrown = real && forReal.length > 0 ? this.#lint(setup, forReal, real) : [];
        const rest = runs.filter((run) => !thrown.includes(run) && !isPlainCore(run, setup));
        this.#lint(setup, rest, undefined);
      }
    }
  }

  /** A short one with many kinds of syntax. */
  #realFileOf(scopes: readonly Scope[], kind: SampleKind): SourceText | undefined {
    const files = scopes.flatMap((scope) => this.files.get(scope) ?? []).filter((file) => sampleKindOf(file) === kind);
    return readSome(files, CHOICE.files)
      .filter(({ text }, at) => at === 0 || text.length <= CHOICE.characters)
      .sort((a, b) => traitsOf(b.text).length - traitsOf(a.text).length)[0];
  }

  #toProbed({ rule, value }: RuleWithValue): ProbedRule[] {
    const ofRule = cached(this.#received, rule, () => new Map());
    const options = cached(ofRule, value.options.length > 0 ? value.options : null, () =>
      optionsAsReceived(rule, value.options, this.config.eslint),
    );
    return options ? [{ id: rule.id, original: rule.original, options }] : [];
  }

  /** Returns the runs that threw. */
  #lint(setup: Setup, all: readonly RuleWithValue[], real: SourceText | undefined): RuleWithValue[] {
    const { probed } = this;
    const [scope] = setup.scopes;
    // ESLint's own rules read no settings.
    const ofCore = `${setup.kind} ${scope.language ?? ""} ${probed.idOf(scope.layersWithParser.at(-1)?.setup.parser)}`;
    const nameOf = ({ rule, value }: RuleWithValue): string =>
      `${real ? "real" : "text"} ${rule.plugin === null ? ofCore : setup.key} ${probed.idOf(rule)} ${fingerprint(value.options)}`;
    const runs = all.filter((run) => !probed.passed.has(nameOf(run)));
    if (runs.length === 0 && all.length > 0) return [];
    const file = real?.file ?? setup.file;
    const rules = runs.flatMap((run) => this.#toProbed(run));
    const result = this.prober().probe(file, real ? [real.text] : sampleTexts(setup.kind), rules);
    if (!result) return [];
    if (result.failure !== undefined) {
      if (!this.#lacksOnlyHere(result.failure, file))
        this.throws.push({ error: result.failure, lacksTypes: false, scopes: setup.scopes });
      return runs;
    }
    const unresolving = runs.filter(({ rule }) =>
      result.messages.some(({ ruleId, message }) => ruleId === rule.id && unloadedResolverIn(message)),
    );
    this.#confirmResolver(unresolving.find(({ rule }) => !followsImports(rule)) ?? unresolving[0]);
    const thrown = runs.filter(({ rule }) => result.thrown.has(rule.id));
    for (const run of runs) if (!thrown.includes(run) && !unresolving.includes(run)) probed.passed.add(nameOf(run));
    return thrown.flatMap((run) => {
      const scopes = run.uses.flatMap((use) => use.scopes);
      if (real && !this.#holds(scopes, file)) {
        // The rule is not on for this file, so one of its own decides.
        const own = this.#realFileOf(scopes, setup.kind);
        return own ? this.#lint(setup, [run], own) : [];
      }
      this.throws.push(...this.#toThrows(run, result, scope, file));
      return run;
    });
  }

  #holds(scopes: readonly Scope[], file: string): boolean {
    return scopes.some((scope) => this.files.get(scope)?.includes(file));
  }

  /** A resolver is loaded only for an import that those before it fail at. */
  #confirmResolver(run: RuleWithValue | undefined): void {
    if (!run || this.resolvers.length > 0) return;
    for (const scope of run.uses.flatMap(({ scopes }) => scopes)) {
      for (const { file, text } of readSome(this.files.get(scope) ?? [], CHOICE.forResolver)) {
        const { messages = [] } = this.prober().probe(file, [text], this.#toProbed(run)) ?? {};
        const [resolver] = messages.flatMap(({ message }) => unloadedResolverIn(message) ?? []);
        if (!resolver) continue;
        this.resolvers.push({ ...resolver, file, scope });
        return;
      }
    }
  }

  /** Whether a missing file is one that the real lint would find: our made-up path, or one in its working directory. */
  #lacksOnlyHere(error: unknown, file: string): boolean {
    const message = messageOf(error);
    if (!MISSES_FILE.test(message)) return false;
    const madeUp = ancestors(file).findLast((each) => !kindOf(each));
    const isOfMadeUp = madeUp !== undefined && [madeUp, path.basename(file)].some((each) => message.includes(each));
    return isOfMadeUp || isPreset(this.config) || !this.prober().runsInPlace;
  }

  #toThrows({ rule, uses }: RuleWithValue, result: ProbeResult, scope: Scope, file: string): Throw[] {
    const error = result.thrown.get(rule.id);
    const message = messageOf(error);
    const preset = isPreset(this.config);
    // The real lint has the types that we left out. Whoever uses a preset adds the parser's options.
    const getsTypes = (scope.typed && result.hasTypeScriptNodes) || preset;
    if (getsTypes && (NEEDS_TYPES.test(message) || MISSES_PROGRAM.test(message))) return [];
    // Whoever uses a language plugin's preset names the language.
    if (preset && scope.language === undefined && rule.home?.languages) return [];
    if (this.#lacksOnlyHere(error, file)) return [];
    return uses.map((use) => ({
      ...use,
      rule,
      error,
      lacksTypes: NEEDS_TYPES.test(message),
      file: this.#holds(use.scopes, file) ? file : undefined,
    }));
  }
}
