import path from "node:path";
import type { ResolvedConfig, Scope, Setting } from "../../../config/index.js";
import { optionsAsReceived, type Rule } from "../../../eslint/index.js";
import { isSlowToStart } from "../../../knowledge/index.js";
import { RuleProber, type ProbedRule, type ProbeResult } from "../../../lint/index.js";
import { cached, fingerprint, groupBy, isOn, messageOf, toJson, type RuleValue } from "../../../shared/index.js";
import { isPreset } from "../../languages.js";
import { canRun, loadedRule } from "../unknown-rule.js";
import { sampleKindOf, sampleTexts, type SampleKind } from "./samples.js";

/** A rule that throws, or with no `rule`, a lint that fails with none on. */
export interface Throw {
  rule?: Rule;
  setting?: Setting;
  error: unknown;
  /** It asks for type information, and the scope gives none. */
  lacksTypes: boolean;
  scopes: Scope[];
}

/** The scopes in which files are parsed alike. A rule that runs in one of them runs in all. */
interface Setup {
  kind: SampleKind;
  /** The same in another config that has the same layers for its parsing. */
  key: string;
  /** A path in the first scope. */
  file: string;
  scopes: [Scope, ...Scope[]];
}

/** One rule with one value, and the scopes of one setup where it has that. */
interface RuleWithValue {
  rule: Rule;
  value: RuleValue;
  uses: { setting: Setting; scopes: Scope[] }[];
}

const NEEDS_TYPES = /type information|parserServices|parserOptions\.project/iu;
/** What a rule says when it takes the types for granted that we left out. */
const MISSES_PROGRAM = /program|checker|getTypeAt|getSymbolAt|getCompilerOptions/iu;
const MISSES_FILE = /ENOENT|no such file|does not exist/iu;

/** What the configs of one command have tried. Those of a monorepo mostly run the same rules in the same way. */
export class Probed {
  readonly #ids = new Map<unknown, number>();
  readonly #passed = new Set<string>();

  idOf(thing: unknown): number {
    return cached(this.#ids, thing, () => this.#ids.size);
  }

  hasPassed(setup: Setup, run: RuleWithValue): boolean {
    return this.#passed.has(this.#keyOf(setup, run));
  }

  pass(setup: Setup, run: RuleWithValue): void {
    this.#passed.add(this.#keyOf(setup, run));
  }

  #keyOf({ key }: Setup, { rule, value }: RuleWithValue): string {
    return `${key} ${this.idOf(rule)} ${fingerprint(value.options)}`;
  }
}

function setupsOf(config: ResolvedConfig, probed: Probed): Map<Scope, Setup> {
  const { directory } = config.opened.source;
  const refused = new Set(config.refused.flatMap(({ scopes }) => scopes));
  const byKey = new Map<string, Setup>();
  const byScope = new Map<Scope, Setup>();
  for (const scope of config.scopes.filter((each) => !refused.has(each))) {
    const sample = scope.samples.find((each) => !each.speculative && sampleKindOf(each.path));
    const kind = sample && sampleKindOf(sample.path);
    if (!sample || !kind) continue;
    const deciding = scope.layers
      .filter(({ changesParsing }) => changesParsing)
      .map(({ eslintrc, name, data }) =>
        probed.idOf(eslintrc ? `${eslintrc.file} ${name?.split(" » ").at(-1) ?? ""}` : data),
      );
    const key = [kind, scope.typed, ...deciding].join();
    byKey.get(key)?.scopes.push(scope);
    byScope.set(
      scope,
      cached(byKey, key, () => ({ kind, key, file: path.join(directory, sample.path), scopes: [scope] })),
    );
  }
  return byScope;
}

/** ESLint's own rules run on any parser's tree. Only an option such as a bad pattern or selector can make them throw. */
function isKnownToRun(id: string, { options }: RuleValue, scope: Scope): boolean {
  if (isSlowToStart(id)) return true;
  const isCore = !id.includes("/") && !scope.plugins.has("");
  return isCore && scope.language === undefined && !/[^\w\s",:{}[\]-]|\w\[/u.test(JSON.stringify(toJson(options)));
}

/** For each setup, the lints to make. A rule can have only one value in a lint. */
function runsOf(config: ResolvedConfig, setups: ReadonlyMap<Scope, Setup>): Map<Setup, RuleWithValue[][]> {
  const lints = new Map<Setup, RuleWithValue[][]>();
  const splits = new Map<readonly Scope[], Map<Setup | undefined, Scope[]>>();
  for (const id of config.configured.filter((each) => config.settingsOf(each).some(({ value }) => isOn(value)))) {
    const runs = new Map<Setup, Map<unknown, RuleWithValue>>();
    for (const { settings, scopes, value } of config.stacksOf(id)) {
      const setting = settings.at(-1);
      if (!setting || !isOn(value)) continue;
      for (const [setup, alike] of cached(splits, scopes, () => groupBy(scopes, (scope) => setups.get(scope)))) {
        if (!setup || !alike[0] || isKnownToRun(id, value, alike[0])) continue;
        const scope = alike.find((each) => canRun(id, each, config));
        const rule = scope && loadedRule(id, scope, config);
        if (!rule) continue;
        const ofSetup = cached(runs, setup, () => new Map());
        const run = cached(ofSetup, value.options.length > 0 ? value.options : null, () => {
          const created = { rule, value, uses: [] };
          (cached(lints, setup, () => [])[ofSetup.size] ??= []).push(created);
          return created;
        });
        run.uses.push({ setting, scopes: alike });
      }
    }
  }
  return lints;
}

/** Whether the real ESLint would throw so too: on a file that exists, and with the types that the scope gives. */
function isReal(error: unknown, hasTypes: boolean, config: ResolvedConfig): boolean {
  const message = messageOf(error);
  if (MISSES_FILE.test(message)) return false;
  // Whoever uses a preset adds the parser's options.
  if (!hasTypes && !isPreset(config)) return true;
  return !NEEDS_TYPES.test(message) && !MISSES_PROGRAM.test(message);
}

function toThrows(runs: readonly RuleWithValue[], result: ProbeResult, scope: Scope, config: ResolvedConfig): Throw[] {
  const hasTypes = scope.typed && result.hasTypeScriptNodes;
  return runs.flatMap(({ rule, uses }) => {
    const error = result.thrown.get(rule.id);
    if (!result.thrown.has(rule.id) || !isReal(error, hasTypes, config)) return [];
    // Whoever uses a language plugin's preset names the language.
    if (isPreset(config) && scope.language === undefined && rule.home?.languages) return [];
    return uses.map((use) => ({ ...use, rule, error, lacksTypes: NEEDS_TYPES.test(messageOf(error)) }));
  });
}

/** Runs each rule that is on, once for each way in which files are parsed, on a small text of their language. */
export function findThrows(config: ResolvedConfig, probed: Probed): Throw[] {
  const setups = setupsOf(config, probed);
  const work = runsOf(config, setups);
  // A parser or a processor may fail by itself.
  for (const setup of setups.values())
    if (!work.has(setup) && setup.scopes[0].layers.some(({ changesParsing }) => changesParsing)) work.set(setup, [[]]);
  if (work.size === 0) return [];

  const prober = new RuleProber(config.opened);
  const received = new Map<Rule, Map<unknown, unknown[] | undefined>>();
  const toProbed = ({ rule, value }: RuleWithValue): ProbedRule[] => {
    const ofRule = cached(received, rule, () => new Map());
    const options = cached(ofRule, value.options.length > 0 ? value.options : null, () =>
      optionsAsReceived(rule, value.options, config.eslint),
    );
    return options ? [{ id: rule.id, original: rule.original, options }] : [];
  };
  const lint = (setup: Setup, all: readonly RuleWithValue[]): Throw[] => {
    const { file, kind, scopes } = setup;
    const runs = all.filter((run) => !probed.hasPassed(setup, run));
    if (runs.length === 0 && all.length > 0) return [];
    const result = prober.probe(file, sampleTexts(kind), runs.flatMap(toProbed));
    if (!result) return [];
    for (const run of result.failure === undefined ? runs : [])
      if (!result.thrown.has(run.rule.id)) probed.pass(setup, run);
    if (result.failure === undefined) return toThrows(runs, result, scopes[0], config);
    return MISSES_FILE.test(messageOf(result.failure)) ? [] : [{ error: result.failure, lacksTypes: false, scopes }];
  };
  return [...work].flatMap(([setup, lints]) => lints.flatMap((runs) => lint(setup, runs)));
}
