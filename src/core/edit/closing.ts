import type { Collection, Member, ConfigWithOrigins } from "../config/index.js";
import type { Layer } from "../eslint/index.js";

/**
 * The first of the items that end a list of layers with eslint-config-prettier, or with a preset that is built on it.
 * People keep those last. `undefined` also if they set one of the `rules`, whose new layer must then follow them.
 */
export function closingPrettierIn(
  list: Collection,
  rules: readonly string[],
  { config, origins }: ConfigWithOrigins,
): Member | undefined {
  const isForPrettier = (layer: Layer): boolean => {
    const { own, package: owner } = origins.layer(layer);
    return (
      !own &&
      `${owner ?? ""} ${layer.name ?? ""}`.includes("prettier") &&
      !rules.some((id) => Object.hasOwn(layer.rules, id))
    );
  };
  const isClosing = (item: Member): boolean => {
    const layers = config.layers.filter((layer) => origins.layer(layer).entry === item);
    return layers.length > 0 && layers.every(isForPrettier);
  };
  return list.members[list.members.findLastIndex((item) => !isClosing(item)) + 1];
}
