import path from "node:path";
import { findConfigForFile, type ConfigWithOrigins, type Member } from "../../../core/config/index.js";
import {
  renderDraft,
  Draft,
  createIntent,
  type Forecast,
  type Intent,
  type Proposal,
} from "../../../core/edit/index.js";
import { layerValueWithout, UNKNOWABLE } from "../../../core/rules/index.js";
import {
  isText,
  mergeRuleValues,
  relativePath,
  unique,
  type Context,
  type RuleValue,
} from "../../../core/util/index.js";
import type { NarrowingTarget } from "../../../findings/broad-override.js";
import { findInsertionPoint } from "./insertion-points.js";
import { narrowLayers } from "./layers.js";

export function canNarrow(narrowing: NarrowingTarget): boolean {
  return findInsertionPoint(narrowing) !== undefined;
}

/**
 * Predicts each rule's value after the edit. For its listed files, a narrowed setting keeps its precedence among the
 * layers. For all other files, it is gone.
 */
function forecastOf(
  { config, origins }: ConfigWithOrigins,
  gone: ReadonlySet<Member>,
  narrowings: readonly NarrowingTarget[],
): Forecast {
  return (rule, scope, sample) => {
    const file = path.join(config.opened.source.directory, sample.path);
    const values: RuleValue[] = [];
    for (const setting of config.settingsIn(scope, rule)) {
      const remaining = layerValueWithout(setting, origins, gone);
      if (remaining && remaining !== UNKNOWABLE) values.push(remaining);
      const { member } = origins.setting(setting);
      const stillApplies = narrowings.some(
        (narrowing) => narrowing.member === member && narrowing.files.includes(file),
      );
      if (stillApplies) values.push(setting.value);
    }
    return [mergeRuleValues(values)];
  };
}

/** Deletes the `removals`, and limits each of the `narrowings` to its files. */
export async function proposeNarrowings(
  removals: readonly Member[],
  narrowings: readonly NarrowingTarget[],
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<Proposal> {
  const draft = new Draft();
  for (const member of removals) draft.removals.add(member);
  narrowLayers(narrowings, configs, draft);

  const gone = new Set([...removals, ...narrowings.map(({ member }) => member)]);
  const editedRules = unique([...gone].map(({ key }) => key).filter(isText));
  const opened = configs.map(({ config }) => config.opened);
  const listedFiles = unique(narrowings.flatMap(({ files }) => files));
  const intents: Intent[] = [];
  for (const configWithOrigins of configs) {
    const { config } = configWithOrigins;
    // Add the listed files as samples, so that the verification has ESLint match each of them against its new glob.
    for (const file of listedFiles) {
      if (findConfigForFile(opened, file) !== config.opened) continue;
      const relative = relativePath(config.opened.source.directory, file);
      config.addSample(config.sampleOf(relative));
    }
    intents.push(await createIntent(config, editedRules, forecastOf(configWithOrigins, gone, narrowings)));
  }
  return { changes: await renderDraft(draft, configs, context), intents };
}
