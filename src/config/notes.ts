import type { Layer } from "../eslint/index.js";
import { someOf, type Context } from "../shared/index.js";
import { causeOf } from "./failures.js";
import { Origins } from "./origins/origins.js";
import type { ResolvedConfig } from "./resolved-config.js";

export function layerLabel({ name, index }: Layer): string {
  return name === null ? `layer ${index}` : `layer "${name}"`;
}

export async function noteRefusals(config: ResolvedConfig, context: Context): Promise<void> {
  for (const { refusal, scopes } of config.refused) {
    const layers = refusal.culprits().flatMap((index) => config.layers[index] ?? []);
    const from = layers.length > 0 ? `, because of ${layers.map(layerLabel).join(" and ")}` : "";
    const cause = await causeOf(refusal.error, config.opened.source, context);
    context.note(`${config.name}: ESLint refuses ${someOf(config.describe(scopes))}${from}: ${cause}`);
  }
}

/** A dependency's layers often serve other kinds of project, so those are named only with `verbose`. */
export async function noteUnreachedLayers(config: ResolvedConfig, context: Context): Promise<void> {
  const adds = ({ rules, plugins }: Layer): boolean => Object.keys(rules).length + Object.keys(plugins).length > 0;
  const unreached = config.layers.filter(
    (layer) => !config.reached.has(layer) && adds(layer) && !layer.eslintrc?.fromParent,
  );
  if (config.narrowed || unreached.length === 0) return;
  const origins = context.verbose ? undefined : await Origins.of(config, context);
  for (const layer of unreached) {
    if (origins?.layer(layer).own === false) continue;
    const why = layer.selector.opaque
      ? "its `files` function matched no file that was tried"
      : "it applies to no path that ESLint lints";
    context.note(`${config.name}: ${layerLabel(layer)} is not counted: ${why}.`);
  }
}
