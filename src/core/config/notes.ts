import type { Layer } from "../eslint/index.js";
import { truncateList, type Context } from "../util/index.js";
import { causeOf } from "./failures.js";
import { layerLabel } from "./origins/layer-title.js";
import { Origins } from "./origins/origins.js";
import type { ResolvedConfig } from "./resolved-config.js";

export async function noteRefusals(config: ResolvedConfig, context: Context): Promise<void> {
  for (const { refusal, scopes } of config.refused) {
    const layers = refusal.culprits().flatMap((index) => config.layers[index] ?? []);
    const configWithOrigins = { config, origins: await Origins.of(config, context) };
    const labels = layers.map((layer) => layerLabel(layer, configWithOrigins, context));
    const from = labels.length > 0 ? `, because of ${labels.join(" and ")}` : "";
    const cause = await causeOf(refusal.error, config.opened.source, context);
    context.note(`${config.name}: ESLint refuses ${truncateList(config.describe(scopes))}${from}: ${cause}`);
  }
}

/** The layers with rules or plugins that are in no scope. */
export function unreachedLayers({ layers, scopes }: ResolvedConfig): Layer[] {
  const adds = ({ rules, plugins }: Layer): boolean => Object.keys(rules).length + Object.keys(plugins).length > 0;
  return layers.filter(
    (layer) => !scopes.some((scope) => scope.has(layer)) && adds(layer) && !layer.eslintrc?.fromParent,
  );
}

function whyUnreached(layer: Layer, config: ResolvedConfig): string {
  if (!config.reached.has(layer)) return "is not counted: it applies to no path that ESLint lints";
  const cause = layer.selector.opaque
    ? "its function matched no file that was tried"
    : "not all of its paths could be tried";
  return `may apply nowhere: ${cause}. Its rules count as set`;
}

/** A dependency's layers often serve other kinds of project, so those are named only with `verbose`. */
export async function noteUnreachedLayers(config: ResolvedConfig, context: Context): Promise<void> {
  const unreached = config.narrowed ? [] : unreachedLayers(config);
  if (unreached.length === 0) return;
  const origins = await Origins.of(config, context);
  for (const layer of unreached.filter((each) => context.verbose || origins.layer(each).own)) {
    // One preset may be extended in several places, and only the globs tell those apart.
    const isExtension = layer.name?.includes(" > ") === true && layer.globs.length > 0;
    const label =
      layerLabel(layer, { config, origins }, context) +
      (isExtension ? `, extended for ${truncateList(layer.globs)},` : "");
    context.note(`${config.name}: ${label} ${whyUnreached(layer, config)}.`);
  }
}
