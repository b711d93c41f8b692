import path from "node:path";
import { governing, type Member, type ConfigWithOrigins } from "../../../core/config/index.js";
import { changesOf, Draft, intentOf, type Forecast, type Intent, type Proposal } from "../../../core/edit/index.js";
import { layerValueWithout, UNKNOWABLE } from "../../../core/rules/index.js";
import { mergeRuleValues, relativePath, unique, type Context } from "../../../core/util/index.js";
import type { NarrowTo } from "../../../findings/broad-override.js";
import { narrowLayers } from "./layers.js";
import { siteFor } from "./sites.js";

export function canNarrow(narrowing: NarrowTo): boolean {
  return siteFor(narrowing) !== undefined;
}

/** A narrowed setting keeps its rank among the layers for its files, and is gone for all others. */
function forecastOf(
  { config, origins }: ConfigWithOrigins,
  gone: ReadonlySet<Member>,
  narrowings: readonly NarrowTo[],
): Forecast {
  return (rule, scope, sample) => {
    const file = path.join(config.opened.source.directory, sample.path);
    const values = config.settingsIn(scope, rule).flatMap((setting) => {
      const left = layerValueWithout(setting, origins, gone);
      const { member } = origins.setting(setting);
      const stays = narrowings.some((each) => each.member === member && each.files.includes(file));
      return [...(left && left !== UNKNOWABLE ? [left] : []), ...(stays ? [setting.value] : [])];
    });
    return [mergeRuleValues(values)];
  };
}

/** Deletes the `removals`, and limits each of the `narrowings` to its files. */
export async function proposeNarrowings(
  removals: readonly Member[],
  narrowings: readonly NarrowTo[],
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<Proposal> {
  const draft = new Draft();
  for (const member of removals) draft.removals.add(member);
  narrowLayers(narrowings, configs, draft);

  const gone = new Set([...removals, ...narrowings.map(({ member }) => member)]);
  const edited = unique([...gone].flatMap(({ key }) => key ?? []));
  const opened = configs.map(({ config }) => config.opened);
  const needing = unique(narrowings.flatMap(({ files }) => files));
  const intents: Intent[] = [];
  for (const configWithOrigins of configs) {
    const { config } = configWithOrigins;
    // As samples, each of them is held against its glob by ESLint.
    for (const file of needing.filter((each) => governing(opened, each) === config.opened)) {
      const relative = relativePath(config.opened.source.directory, file);
      config.addSample(config.sampleOf(relative));
    }
    intents.push(await intentOf(config, edited, forecastOf(configWithOrigins, gone, narrowings)));
  }
  return { changes: await changesOf(draft, configs, context), intents };
}
