import path from "node:path";
import type { ResolvedConfig, Scope, Setting } from "../../../config/index.js";
import { optionsAsReceived, RuleProber, type ProbedRule, type ProbeResult, type Rule } from "../../../eslint/index.js";
import { isSlowToStart } from "../../../knowledge/index.js";
import { cached, groupBy, isOn, messageOf, type RuleValue } from "../../../shared/index.js";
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
  /** For each scope, a path in it. */
  paths: Map<Scope, string>;
}

/** One rule with one value, and the scopes of one setup where it has that. */
interface Run {
  rule: Rule;
  value: RuleValue;
  uses: { setting: Setting; scopes: Scope[] }[];
}

const NEEDS_TYPES = /type information|parserServices|parserOptions\.project/iu;
/** What a rule says when it takes the types for granted that we left out. */
const MISSES_PROGRAM = /program|checker|getTypeAt|getSymbolAt|getCompilerOptions/iu;
const MISSES_FILE = /ENOENT|no such file|does not exist/iu;

function setupsOf(config: ResolvedConfig): Map<Scope, Setup> {
  const { directory } = config.opened.source;
  const refused = new Set(config.refused.flatMap(({ scopes }) => scopes));
  const byKey = new Map<string, Setup>();
  const byScope = new Map<Scope, Setup>();
  for (const scope of config.scopes.filter((each) => !refused.has(each))) {
    const sample = scope.samples.find((each) => !each.speculative && sampleKindOf(each.path));
    const kind = sample && sampleKindOf(sample.path);
    if (!sample || !kind) continue;
    const key = [kind, ...scope.layers.filter(({ changesParsing }) => changesParsing).map(({ index }) => index)].join();
    const setup = cached(byKey, key, () => ({ kind, paths: new Map() }));
    setup.paths.set(scope, path.join(directory, sample.path));
    byScope.set(scope, setup);
  }
  return byScope;
}

/** ESLint tests its own rules on scripts. Only their options, such as a bad regular expression, can make them throw. */
function isKnownToRun(id: string, value: RuleValue, { kind }: Setup, scope: Scope): boolean {
  if (isSlowToStart(id)) return true;
  const isScript = scope.language === undefined && ["js", "ts", "vue", "svelte"].includes(kind);
  return (
    isScript &&
    !id.includes("/") &&
    !scope.plugins.has("") &&
    !/[^\w\s",:{}[\]-]|\w\[/u.test(JSON.stringify(value.options))
  );
}

function runsOf(config: ResolvedConfig, setups: ReadonlyMap<Scope, Setup>): Map<Scope, Run[]> {
  const byScope = new Map<Scope, Run[]>();
  const splits = new Map<readonly Scope[], Map<Setup | undefined, Scope[]>>();
  for (const id of config.configured.filter((each) => config.settingsOf(each).some(({ value }) => isOn(value)))) {
    const runs = new Map<Setup, Map<unknown, Run>>();
    for (const { settings, scopes, value } of config.stacksOf(id)) {
      const setting = settings.at(-1);
      if (!setting || !isOn(value)) continue;
      for (const [setup, alike] of cached(splits, scopes, () => groupBy(scopes, (scope) => setups.get(scope)))) {
        if (!setup || !alike[0] || isKnownToRun(id, value, setup, alike[0])) continue;
        const scope = alike.find((each) => canRun(id, each, config));
        const rule = scope && loadedRule(id, scope, config);
        if (!rule) continue;
        const ofSetup = cached(runs, setup, () => new Map());
        const run = cached(ofSetup, value.options.length > 0 ? value.options : null, () => {
          const created = { rule, value, uses: [] };
          cached(byScope, scope, () => []).push(created);
          return created;
        });
        run.uses.push({ setting, scopes: alike });
      }
    }
  }
  return byScope;
}

/** Whether the real ESLint would throw so too: on a file that exists, and with the types that the scope gives. */
function isReal(error: unknown, hasTypes: boolean, config: ResolvedConfig): boolean {
  const message = messageOf(error);
  if (MISSES_FILE.test(message)) return false;
  // Whoever uses a preset adds the parser's options.
  if (!hasTypes && !isPreset(config)) return true;
  return !NEEDS_TYPES.test(message) && !MISSES_PROGRAM.test(message);
}

function toThrows(runs: readonly Run[], result: ProbeResult, scope: Scope, config: ResolvedConfig): Throw[] {
  const hasTypes = scope.typed && result.hasTypeScriptNodes;
  return runs.flatMap(({ rule, uses }) => {
    const error = result.thrown.get(rule.id);
    if (!result.thrown.has(rule.id) || !isReal(error, hasTypes, config)) return [];
    return uses.map((use) => ({ ...use, rule, error, lacksTypes: NEEDS_TYPES.test(messageOf(error)) }));
  });
}

/** Runs each rule that is on, once for each way in which files are parsed, on a small text of their language. */
export function findThrows(config: ResolvedConfig): Throw[] {
  const setups = setupsOf(config);
  const work = runsOf(config, setups);
  // A parser or a processor may fail by itself.
  for (const { paths } of new Set(setups.values())) {
    const [scope] = paths.keys();
    const isTried = [...paths.keys()].some((each) => work.has(each));
    if (scope && !isTried && scope.layers.some(({ changesParsing }) => changesParsing)) work.set(scope, []);
  }
  if (work.size === 0) return [];

  const prober = new RuleProber(config.opened);
  return [...work].flatMap(([scope, runs]): Throw[] => {
    const setup = setups.get(scope);
    const rules = runs.flatMap(({ rule, value }): ProbedRule[] => {
      const options = optionsAsReceived(rule, value.options, config.eslint);
      return options ? [{ id: rule.id, options }] : [];
    });
    const result = setup && prober.probe(setup.paths.get(scope) ?? "", sampleTexts(setup.kind), rules);
    if (!result) return [];
    if (result.failure === undefined) return toThrows(runs, result, scope, config);
    const failure = { error: result.failure, lacksTypes: false, scopes: [...setup.paths.keys()] };
    return MISSES_FILE.test(messageOf(result.failure)) ? [] : [failure];
  });
}
