import { readFileSync } from "node:fs";
import { givenNameOf, locationOf, placeOf, type Location, type ConfigWithOrigins } from "../config/index.js";
import type { Layer } from "../eslint/index.js";
import { lintPlanOf } from "../project/index.js";
import type { Context } from "../util/index.js";
import { findList, memberOf, stringsOf, type Written } from "./written.js";

/** What makes ESLint lint a file, or pass it by. */
export type ReasonKind =
  /** ESLint's own extensions. */
  | "default"
  /** A layer's `files`; for a file that is not linted, that none names it. */
  | "files"
  /** `--ext` in the lint script. */
  | "ext"
  /** The lint script's paths. */
  | "script"
  /** An unquoted glob of the lint script, which the shell expands to fewer files. */
  | "shell"
  /** A pattern of the config, an ignore file or `--ignore-pattern`. */
  | "ignores"
  /** What ESLint ignores unasked, such as node_modules. */
  | "default-ignores"
  | "dotfile"
  /** The file is not below the config's directory. */
  | "outside";

/** The location is that of the pattern. */
export interface Reason extends Location {
  kind: ReasonKind;
  pattern: string | null;
  /** Set where the pattern ignores a directory above the file. */
  directory: string | null;
  /** The name of the layer that has the pattern. */
  layer: string | null;
  /** The dependency that has the pattern. */
  package: string | null;
}

export function reasonOf(kind: ReasonKind, known: Partial<Reason> = {}): Reason {
  const nowhere = { file: null, line: null, column: null };
  return { kind, pattern: null, directory: null, layer: null, package: null, ...nowhere, ...known };
}

export function locationOfString({ member: { parent, start } }: Written, context: Context): Location {
  return { file: context.show(parent.source.path), ...placeOf(parent.source, start) };
}

/** Where a line of a plain file is, by its index. */
export function locationOfLine(file: string, find: (lines: string[]) => number, context: Context): Location {
  const index = find(readFileSync(file, "utf8").split(/\r?\n/u));
  return { file: context.show(file), line: index === -1 ? null : index + 1, column: null };
}

/** The line of a string that follows a key of package.json. */
export function locationInManifest(file: string, key: string, text: string, context: Context): Location {
  const find = (lines: string[]): number => {
    const start = lines.findIndex((line) => line.includes(`"${key}"`));
    return lines.findIndex((line, at) => at >= start && line.includes(JSON.stringify(text)));
  };
  return locationOfLine(file, find, context);
}

export function reasonInScript(
  kind: ReasonKind,
  pattern: string,
  { config }: ConfigWithOrigins,
  context: Context,
): Reason {
  const { directory, commands = lintPlanOf(directory, context).commands } = config.opened.source;
  const { file, script } =
    (commands.find(({ args }) => args.some((word) => word.includes(pattern))) ?? commands[0])?.origin ?? {};
  if (file === undefined) return reasonOf(kind, { pattern });
  const location =
    script === undefined ? { file: context.show(file) } : locationInManifest(file, "scripts", script, context);
  return reasonOf(kind, { pattern, ...location });
}

/** A factory adds the `ignores` that it is given to its own, and `extends` puts a layer's `files` on a preset's layers. */
function findPassedOn(
  key: "files" | "ignores",
  pattern: string,
  { config, origins }: ConfigWithOrigins,
): Written | undefined {
  const layerObjects = new Set(config.layers.map((layer) => origins.layer(layer).object));
  const lists = (origins.entry?.objects ?? [])
    .filter((object) => (key === "files" ? memberOf(object, "extends") : !layerObjects.has(object)))
    .flatMap((object) => memberOf(object, key) ?? []);
  const found = lists.flatMap((list) => stringsOf(list)).filter(({ text }) => text === pattern);
  return found.length === 1 ? found[0] : undefined;
}

/** A pattern in a layer's `files` or `ignores`. */
export function reasonInLayer(
  key: "files" | "ignores",
  pattern: string,
  layer: Layer,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): Reason {
  if (layer.fromScript) return reasonInScript(key === "files" ? "ext" : key, pattern, configWithOrigins, context);
  const { config, origins } = configWithOrigins;
  const origin = origins.layer(layer);
  const isFlat = config.opened.format === "flat";
  const list = isFlat ? findList(origins, config.layers, layer, key) : memberOf(origin.object, key);
  const inList = list && stringsOf(list).findLast(({ text }) => text === pattern);
  const isExtension = isFlat && layer.name?.includes(" > ") === true;
  const written =
    inList ?? (key === "ignores" || isExtension ? findPassedOn(key, pattern, configWithOrigins) : undefined);
  const known = { pattern, layer: isFlat && !(written && isExtension) ? (givenNameOf(layer) ?? null) : null };
  if (written) return reasonOf(key, { ...known, ...locationOfString(written, context) });
  if (!origin.own) return reasonOf(key, { ...known, package: isExtension ? null : origin.package });
  return reasonOf(key, { ...known, ...locationOf({ member: list, file: origin.file }, context) });
}
