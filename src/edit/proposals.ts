import { enablingKeys, layerValueWithout, pluginSites, UNKNOWABLE, type Move, type Repair } from "../audit/index.js";
import type { Traced } from "../config/index.js";
import { mergeRuleValues, unique, type Context, type RuleValue } from "../shared/index.js";
import { Draft, type FileChange } from "./draft.js";
import { keepFormatted } from "./format.js";
import { intentOf, type Intent } from "./intent.js";
import { loadPlugin } from "./load-plugin.js";
import { place, type Addition } from "./placement.js";
import { tidy } from "./tidy.js";

/** New texts, and what ESLint must make of them. */
export interface Proposal {
  changes: FileChange[];
  intents: Intent[];
}

function loadPlugins(moves: readonly Move[], audited: readonly Traced[], draft: Draft): void {
  const done = new Set<unknown>();
  for (const traced of audited) {
    const needing = moves.filter(({ successors }) => successors.get(traced.config)?.toLoad);
    const { rule, toLoad } = needing[0]?.successors.get(traced.config) ?? {};
    if (!toLoad || !rule?.plugin) continue;
    const keys = needing.flatMap((move) => enablingKeys(move, traced));
    for (const site of pluginSites(traced, keys) ?? []) {
      if (!done.has(site.source)) loadPlugin(site, traced.config.opened.format, rule.plugin, toLoad, draft);
      done.add(site.source);
    }
  }
}

/** Deletes keys or spreads lists, and renames the keys of the `moves`. */
export async function proposeRepairs(
  repairs: readonly Repair[],
  audited: readonly Traced[],
  context: Context,
  moves: readonly Move[] = [],
): Promise<Proposal> {
  const draft = new Draft();
  for (const { member, spread } of repairs) (spread ? draft.spreads : draft.removals).add(member);
  const keys = moves.flatMap((move) => [...move.keys]);
  for (const [member, { to, edits }] of keys) {
    draft.renames.set(member, to);
    for (const edit of edits) draft.editOption(edit);
  }
  loadPlugins(moves, audited, draft);
  const gone = new Set([...draft.removals, ...keys.map(([member]) => member)]);
  const edited = unique([...[...gone].flatMap(({ key }) => key ?? []), ...keys.map(([, { to }]) => to)]);

  const intents: Intent[] = [];
  for (const { config, origins } of gone.size + draft.spreads.size > 0 ? audited : []) {
    const intent = await intentOf(config, edited, (rule, scope) => {
      const staying = config.settingsIn(scope, rule).map((setting) => {
        const value = layerValueWithout(setting, origins, gone);
        return { setting, value: value === UNKNOWABLE ? undefined : value };
      });
      const arriving = moves
        .filter(({ successors }) => successors.get(config)?.rule.id === rule)
        .flatMap(({ from, values }) =>
          config.settingsIn(scope, from).map((setting) => ({ setting, value: values.get(setting) })),
        );
      const ordered = [...staying, ...arriving].sort((a, b) => a.setting.layer.index - b.setting.layer.index);
      return [mergeRuleValues(ordered.flatMap(({ value }) => value ?? []))];
    });
    intents.push(intent);
  }
  tidy(draft, audited);
  return { changes: await keepFormatted(draft.changes(context), context), intents };
}

export interface Adoption extends Traced {
  additions: readonly Addition[];
  /** Globs that limit the new settings further. */
  within?: readonly string[];
}

/** `audited` holds every config that the edit could reach, also those that get nothing themselves. */
export async function proposeAdditions(
  audited: readonly Adoption[],
  context: Context,
): Promise<Proposal & { unplaced: Addition[] }> {
  const draft = new Draft();
  const placements = audited.map((each) =>
    place(each.additions, each, draft, { isAlone: audited.length === 1, within: each.within }),
  );
  const all = audited.flatMap(({ additions }) => additions);
  const edited = unique(all.map(({ rule }) => rule));

  const intents: Intent[] = [];
  for (const [at, { config, additions }] of all.length > 0 ? audited.entries() : []) {
    const intent = await intentOf(config, edited, (rule, scope, sample) => {
      const before = config.valueIn(scope, rule);
      const after = ({ value }: Addition): RuleValue | undefined => mergeRuleValues(before ? [before, value] : [value]);
      const ofRule = all.filter((addition) => addition.rule === rule);
      if (placements[at]?.placed.get(rule)?.has(sample))
        return ofRule.filter((addition) => additions.includes(addition)).map(after);
      // A config may take in another, by the cascade or by an import, and then it gets that one's new settings too.
      return [before, ...ofRule.filter((addition) => !additions.includes(addition)).map(after)];
    });
    intents.push(intent);
  }
  return {
    changes: await keepFormatted(draft.changes(context), context),
    intents,
    unplaced: placements.flatMap(({ unplaced }) => unplaced),
  };
}
