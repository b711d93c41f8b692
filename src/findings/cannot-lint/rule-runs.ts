import path from "node:path";
import type { ResolvedConfig, Scope, Setting } from "../../core/config/index.js";
import type { Rule } from "../../core/eslint/index.js";
import { isSlowToStart } from "../../core/knowledge/index.js";
import { canRun, loadedRule } from "../../core/rules/index.js";
import { cached, groupBy, isOn, type RuleValue } from "../../core/util/index.js";
import type { Probed } from "./probed.js";
import { sampleKindOf, type SampleKind } from "./samples.js";

/** The scopes in which files are parsed alike. A rule that runs in one of them runs in all. */
export interface Setup {
  kind: SampleKind;
  /** The same in another config that has the same layers for its parsing. */
  key: string;
  /** A path in the first scope, which need not exist. */
  file: string;
  scopes: [Scope, ...Scope[]];
}

/** One rule with one value, and the scopes of one setup where it has that. */
export interface RuleWithValue {
  rule: Rule;
  value: RuleValue;
  uses: { setting: Setting; scopes: Scope[] }[];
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
    const key = `${kind} ${probed.setupOf(scope)}`;
    byKey.get(key)?.scopes.push(scope);
    byScope.set(
      scope,
      cached(byKey, key, () => ({ kind, key, file: path.join(directory, sample.path), scopes: [scope] })),
    );
  }
  return byScope;
}

/** For each setup, the lints to make. A rule can have only one value in a lint. */
export function runsOf(config: ResolvedConfig, probed: Probed): Map<Setup, RuleWithValue[][]> {
  const setups = setupsOf(config, probed);
  const lints = new Map<Setup, RuleWithValue[][]>();
  const splits = new Map<readonly Scope[], Map<Setup | undefined, Scope[]>>();
  for (const id of config.configured.filter((each) => config.settingsOf(each).some(({ value }) => isOn(value)))) {
    const runs = new Map<Setup, Map<unknown, RuleWithValue>>();
    for (const { settings, scopes, value } of config.stacksOf(id)) {
      const setting = settings.at(-1);
      if (!setting || !isOn(value)) continue;
      for (const [setup, alike] of cached(splits, scopes, () => groupBy(scopes, (scope) => setups.get(scope)))) {
        if (!setup || isSlowToStart(id)) continue;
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
  // A parser or a processor may fail by itself.
  for (const setup of setups.values())
    if (!lints.has(setup) && setup.scopes[0].layers.some(({ changesParsing }) => changesParsing))
      lints.set(setup, [[]]);
  return lints;
}
