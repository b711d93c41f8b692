import fs from "node:fs";
import {
  layerLabel,
  parseSource,
  unnamedLayerTitle,
  type Expression,
  type Member,
  type ConfigWithOrigins,
} from "../config/index.js";
import type { Layer, LintCommand } from "../eslint/index.js";
import { unlessThrown, type Context } from "../util/index.js";
import type { Origin } from "./removal.js";
import { memberOf, stringsOf } from "./written.js";

/** The config as a whole. */
export const WHOLE_CONFIG: Origin = { own: true, package: null, file: null };

export function originAt(member: Member): Origin {
  return { ...WHOLE_CONFIG, file: member.parent.source.path, member };
}

/** The deepest of these nested keys that is written out. A key that is not there is passed over. */
function deepestMember(start: Expression | undefined, keys: readonly string[]): Member | undefined {
  let deepest: Member | undefined;
  for (const key of keys) {
    const value = deepest?.value ?? start;
    deepest = (value?.kind === "object" ? memberOf(value, key) : undefined) ?? deepest;
  }
  return deepest;
}

/** The item of the project's own list, or of its `extends`, that brings in a dependency's layer. */
export function entryOfPreset(layer: Layer, { origins }: ConfigWithOrigins): Member | undefined {
  if (!layer.eslintrc) return origins.layer(layer).entry;
  const list = memberOf(origins.root, "extends");
  return list && stringsOf(list).find(({ text }) => text === layer.eslintrc?.extends[0])?.member;
}

/** Where the project can act on a key of a layer, such as `languageOptions.parser`: at the key, or at the preset. */
export function originOfKey(layer: Layer, configWithOrigins: ConfigWithOrigins, ...keys: string[]): Origin {
  const { own, package: owner, file, object } = configWithOrigins.origins.layer(layer);
  const member = deepestMember(object, keys) ?? object?.members[0] ?? entryOfPreset(layer, configWithOrigins);
  return {
    ...(member ? originAt(member) : { own, package: owner, file }),
    kept: configWithOrigins.origins.isKept(layer),
  };
}

/** What the project calls a layer: a preset goes by the code that brings it in. */
export function labelAsWritten(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): string {
  const [extended] = layer.eslintrc?.extends ?? [];
  const { own, entry } = configWithOrigins.origins.layer(layer);
  if (!own && extended !== undefined) return `"${extended}"`;
  return (entry || layer.eslintrc ? unnamedLayerTitle : layerLabel)(layer, configWithOrigins, context);
}

export function originOfCommand({ origin: { file, script, target = "" } }: LintCommand): Origin {
  const read = (): Expression | undefined => parseSource(file, fs.readFileSync(file, "utf8")).exports.get("default");
  const member = deepestMember(unlessThrown(read), script === undefined ? [target] : ["scripts", script]);
  return { ...WHOLE_CONFIG, file, member };
}
