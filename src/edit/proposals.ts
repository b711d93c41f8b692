import { layerValueWithout, UNKNOWABLE, type Repair } from "../audit/index.js";
import type { Traced } from "../config/index.js";
import { mergeRuleValues, unique, type Context, type RuleValue } from "../shared/index.js";
import { Draft, type FileChange } from "./draft.js";
import { keepFormatted } from "./format.js";
import { intentOf, type Intent } from "./intent.js";
import { place, type Addition } from "./placement.js";
import { tidy } from "./tidy.js";

/** New texts, and what ESLint must make of them. */
export interface Proposal {
  changes: FileChange[];
  intents: Intent[];
}

export async function proposeRepairs(
  repairs: readonly Repair[],
  audited: readonly Traced[],
  context: Context,
): Promise<Proposal> {
  const draft = new Draft();
  for (const { member, renameTo } of repairs) {
    if (renameTo === undefined) draft.removals.add(member);
    else draft.renames.set(member, renameTo);
  }
  const renames = [...draft.renames].filter(([member]) => !draft.removals.has(member));
  const gone = new Set(repairs.map(({ member }) => member));
  const edited = unique(repairs.flatMap(({ member, renameTo }) => [member.key ?? [], renameTo ?? []].flat()));

  const intents: Intent[] = [];
  for (const { config, origins } of repairs.length > 0 ? audited : []) {
    const intent = await intentOf(config, edited, (rule, scope) => {
      const staying = config.settingsIn(scope, rule).map((setting) => {
        const value = layerValueWithout(setting, origins, gone);
        return { setting, value: value === UNKNOWABLE ? undefined : value };
      });
      const arriving = renames
        .filter(([, renameTo]) => renameTo === rule)
        .flatMap(([member]) =>
          config.settingsIn(scope, member.key ?? "").filter((setting) => origins.setting(setting).member === member),
        )
        .map((setting) => ({ setting, value: setting.value }));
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
